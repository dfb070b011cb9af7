import { idOf, type Problem } from "../../model/problem.js";
import { hasReach, isOnGlobe } from "../../model/reach/metric.js";
import {
  belongsTo,
  COLUMNS,
  FLAG_ROLES,
  GROUP_ROLES,
  NAMED_ROLES,
  NUMBER_ROLES,
  ROLES,
} from "../../model/spec/columns.js";
import { versionFor } from "../../model/spec/rules.js";
import { type Field, problemFields, recordOf } from "./fields.js";
import { jsonFields, jsonItems, type Lines } from "./pieces.js";

const notOf = (side: "site" | "place") => ["side", ...ROLES.filter((role) => !belongsTo(role, side))];

/** It gets the earliest version that no release would misread. A reach is written as a rule, and `edges` may be its pairs. */
export function* writeProblemFile(problem: Problem, edges: () => Problem): Lines {
  const { vertexCount, siteCount, rules, distances, radius } = problem;
  const ofColumns = [...NUMBER_ROLES, ...FLAG_ROLES, ...GROUP_ROLES].map((role) =>
    problem[role] ? COLUMNS[role].since : 1,
  );
  // Positions make these edges again, and there may be very many.
  const isImplied = !distances && (siteCount ?? radius) !== undefined && hasReach(problem);
  const { sources, targets, directed } = distances ?? (isImplied ? problem : edges());
  yield* jsonFields({
    version: Math.max((siteCount ?? distances) === undefined ? 1 : 2, versionFor(rules), ...ofColumns),
    directed,
    // Without this, networkx would make a multigraph of it.
    multigraph: false,
    ...rules,
    [distances?.kind === "paths" ? "along" : "distance"]: distances && "length",
    unit: distances?.unit,
    credit: problem.credit,
    ...Object.fromEntries(NAMED_ROLES.map((role) => [role, problem[role] && role])),
    radius: radius?.every(Number.isNaN) ? undefined : radius && "radius",
  });
  const fields = [...problemFields(problem), ...reachFields(problem)];
  function* list(name: string, start: number, end: number, leftOut: string[]) {
    const own = fields.filter((field) => !leftOut.includes(field.name));
    yield `  "${name}": [`;
    yield* jsonItems(end - start, (i) => recordOf(own, start + i));
    yield "  ],";
  }
  if (siteCount === undefined) yield* list("nodes", 0, vertexCount, []);
  else {
    yield* list("sites", 0, siteCount, notOf("site"));
    yield* list("places", siteCount, vertexCount, notOf("place"));
  }
  const count = isImplied ? 0 : sources.length;
  const nameOf = (end: number) => (distances?.nodeOf ? end + 1 : idOf(problem, end));
  const edgeAt = (edge: number) => ({
    source: nameOf(sources[edge]),
    target: nameOf(targets[edge]),
    length: distances?.lengths[edge],
  });
  // A node is known by its edges, so one without any gets a loop.
  const bare = distances?.nodeOf ? bareNodes(distances.nodeOf, sources, targets) : [];
  const loopAt = (node: number) => ({ source: node + 1, target: node + 1, length: 0 });
  yield '  "edges": [';
  yield* jsonItems(count + bare.length, (edge) => (edge < count ? edgeAt(edge) : loopAt(bare[edge - count])));
  yield "  ]\n}";
}

function bareNodes(nodeOf: Int32Array, ...ends: Int32Array[]): number[] {
  const bare = new Set(nodeOf);
  for (const nodes of ends) for (const node of nodes) bare.delete(node);
  return [...bare];
}

function reachFields(problem: Problem): Field[] {
  const { radius, distances } = problem;
  const { nodeOf } = distances ?? {};
  const fields: Field[] = [];
  if (radius) {
    const spelled = (value: number) => (isOnGlobe(problem) ? `${value}m` : value);
    fields.push({
      name: "radius",
      type: "string",
      at: (v) => (Number.isNaN(radius[v]) ? undefined : spelled(radius[v])),
    });
  }
  if (nodeOf) fields.push({ name: "node", type: "double", at: (vertex) => nodeOf[vertex] + 1 });
  return fields;
}

import { inNeighbours } from "../../model/adjacency.js";
import { InputError } from "../../model/errors.js";
import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { markedIds } from "../../model/problem.js";
import { seeksTrips } from "../../model/spec/rules.js";
import { csvLines } from "./csv.js";
import { recordOf, spelled } from "./fields.js";
import { ownFields } from "./own-columns.js";
import { commentOn, jsonFields, jsonItems, type Lines } from "./pieces.js";
import { answerFields, summaryOf, type WrittenPlan } from "./plan.js";

const VERSION = 1;

export function* writeCsv(answer: WrittenPlan): Lines {
  const ours = answerFields(answer);
  const fields = [...ours, ...(yield* ownFields(answer.problem, ours, false))];
  function* rows() {
    yield fields.map(({ name }) => name);
    for (let vertex = 0; vertex < answer.problem.vertexCount; vertex++)
      yield fields.map(({ at }) => spelled(at(vertex)));
  }
  yield* csvLines({ [Symbol.iterator]: rows });
}

export function* writeJsonSolution(answer: WrittenPlan): Lines {
  const fields = answerFields(answer);
  // A release that reads version 1 would judge a plan of partial service as if it had to serve everything.
  const { problem, result } = answer;
  const isNew = seeksTrips(problem.rules) || hasCapacities(problem) || problem.rules?.serveEach !== undefined;
  yield* jsonFields({ version: isNew ? 3 : result.served === undefined ? VERSION : 2, ...result });
  yield '  "nodes": [';
  yield* jsonItems(answer.problem.vertexCount, (vertex) => ({
    ...recordOf(fields, vertex),
    servedBy: fields[2].at(vertex) ?? null,
  }));
  yield "  ]\n}";
}

export function* writeGeoJson(answer: WrittenPlan): Lines {
  const { vertexCount, lat, lon, x, y } = answer.problem;
  const [across, up] = lat && lon ? [lon, lat] : [x, y];
  const inGeometry = lat && lon ? ["lat", "lon"] : ["x", "y"];
  const ours = answerFields(answer);
  const fields = [
    ...ours.filter(({ name }) => !inGeometry.includes(name)),
    ...(yield* ownFields(answer.problem, ours, true)),
  ];
  const { crs: name, siteCount } = answer.problem;
  const isPlanar = across !== undefined && across === x;
  const [planar, crs] = [
    (isPlanar && !name) || undefined,
    isPlanar && name ? { type: "name", properties: { name } } : undefined,
  ];
  yield* jsonFields({ type: "FeatureCollection", version: VERSION, planar, crs, result: summaryOf(answer) });
  yield '  "features": [';
  yield* jsonItems(vertexCount, (vertex) => {
    const coordinates = [across?.[vertex], up?.[vertex]];
    const geometry = coordinates.every(Number.isFinite) ? { type: "Point", coordinates } : null;
    // GDAL takes the property "id" for a key where a feature has none, and a site and a place may share it.
    return {
      type: "Feature",
      id: siteCount === undefined ? undefined : vertex + 1,
      geometry,
      properties: recordOf(fields, vertex),
    };
  });
  yield "  ]\n}";
}

/** PACE knows vertices only by their numbers, as `writePace` gives them. */
export function* writePaceSolution({ problem, assignment }: WrittenPlan): Lines {
  const numbers = markedIds({}, assignment.chosen);
  if (problem.ids) yield "c The vertices are numbered from 1, in the order of the input.";
  yield String(numbers.length);
  for (const number of numbers) yield String(number);
}

/** Each edge once. Loops are kept only where they matter, which is where edges are to be covered. */
export function* writePace(problem: Joined): Lines {
  const { vertexCount, ids, pairs } = problem;
  const { sources, targets, directed } = pairs;
  const coversEdges = problem.rules?.cover === "edges";
  if (problem.siteCount !== undefined) {
    throw new InputError("a .gr file has no sites and places. Export to json, lp or mps.");
  }
  if (directed && !coversEdges) {
    throw new InputError("a .gr file has no direction. Give --undirected, or export to json.");
  }
  const { start, items } = inNeighbours(pairs, false);
  const loops = new Set(coversEdges ? sources.filter((source, edge) => source === targets[edge]) : []);
  for (const [vertex, id] of ids?.entries() ?? []) yield `c ${vertex + 1} is ${commentOn(id)}`;
  yield `p ds ${vertexCount} ${items.length / 2 + loops.size}`;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (loops.has(vertex)) yield `${vertex + 1} ${vertex + 1}`;
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      if (vertex < items[i]) yield `${vertex + 1} ${items[i] + 1}`;
    }
  }
}

import { InputError, quote } from "../model/errors.js";
import { MAX_AMOUNT } from "../model/limits.js";
import type { AttributeOptions } from "../model/options.js";
import { idOf, isId, type Problem, type VertexId } from "../model/problem.js";
import { inOwnUnit } from "../model/reach/metric.js";
import { bothSides } from "../model/sides.js";
import type { Check } from "../model/spec/checks.js";
import { AMOUNT, checkOption, FLAG } from "../model/spec/checks.js";
import type { NamedColumns, RoleOfKind } from "../model/spec/columns.js";
import { AXES, COLUMNS, FLAG_ROLES, NAMED_ROLES } from "../model/spec/columns.js";
import type { Rules } from "../model/spec/rules.js";
import { parseQuantity, unitInName } from "../model/spec/units.js";
import { vertexFinder } from "../model/vertex-index.js";
import { listed } from "../words/text.js";
import { type Attributes, isObject, type Linked, readLinks } from "./node-link-edges.js";
import { mergeRules, rulesIn } from "./rules.js";

/** A vertex. It may have other attributes too, which options such as `id`, `cost` and `radius` can name. */
export interface GraphNode {
  id?: VertexId;
  cost?: number;
  profit?: number;
  demand?: number;
  required?: boolean;
  forbidden?: boolean;
  exempt?: boolean;
}

type Nodes = readonly (VertexId | GraphNode | object)[];

/** A graph as networkx and d3 write it. */
export interface NodeLinkGraph extends Linked {
  nodes: Nodes;
}

/**
 * Each side has its own ids, and an edge leads from a site to a place. With `along`, the edges are a network instead,
 * on which each site and place stands at its `node`, or else at the node of its own id.
 */
export interface SitesAndPlaces extends Linked {
  sites: Nodes;
  places: Nodes;
}

export function fromNodeLink(graph: NodeLinkGraph | SitesAndPlaces, given: AttributeOptions & Rules): Problem {
  checkOption("directed", graph.directed, FLAG);
  const options = { ...given, ...measuresOf(graph, given) };
  const idName = options.id ?? "id";
  const listOf = (name: string, nodes: Nodes) => {
    if (!Array.isArray(nodes)) throw new InputError(`${name} is ${quote(nodes)}. Give a list.`);
    return Array.from(nodes, (node): Attributes => (isObject(node) ? node : { [idName]: node }));
  };
  const sides =
    "nodes" in graph ? [listOf("nodes", graph.nodes)] : [listOf("sites", graph.sites), listOf("places", graph.places)];
  const vertices =
    sides.length === 1
      ? readVertices("nodes", sides[0], options)
      : bothSides(readVertices("sites", sides[0], options), readVertices("places", sides[1], options));
  const links = readLinks(graph, vertices, sides.flat(), options);
  const problem = { ...vertices, ...links, rules: rulesIn(graph) };
  if (options.radius === undefined) return problem;
  const measured = { ...problem, rules: mergeRules(problem.rules, given) };
  return { ...problem, radius: readRadii(sides[0], options.radius, measured) };
}

/** The attributes to measure by. Other programs use these keys of a graph for other things than names. */
export function measuresOf(
  graph: object,
  options: AttributeOptions,
): Pick<Linked, "distance" | "along"> & NamedColumns {
  const named = (value: unknown) => (typeof value === "string" && value !== "none" ? value : undefined);
  const { distance, along } = (options.distance ?? options.along) === undefined ? (graph as Linked) : options;
  if (named(distance) !== undefined && named(along) !== undefined) {
    throw new InputError("both distance and along are given. Choose distance for whole ways, or along for paths.");
  }
  const { version = 1, ...own } = graph as NamedColumns & { version?: number };
  const columns = NAMED_ROLES.map((role) => [
    role,
    named(options[role] ?? (role === "radius" || version >= COLUMNS[role].since ? own[role] : undefined)),
  ]);
  return { distance: named(distance), along: named(along), ...Object.fromEntries(columns) };
}

function readVertices(list: "nodes" | "sites" | "places", nodes: Attributes[], options: AttributeOptions) {
  const idName = options.id ?? "id";
  const ids = nodes.map((node, vertex) => readId(node[idName], `the ${idName} of ${list}[${vertex}]`));
  const find = vertexFinder({ ids, vertexCount: ids.length });
  const repeated = ids.findIndex((id, vertex) => find(id) !== vertex);
  if (repeated >= 0) throw new InputError(`the id ${quote(ids[repeated])} is repeated. Give each vertex its own id.`);
  const has = (name: string) => nodes.some((node) => node[name] != null);
  const usual = (axis: RoleOfKind<"position">) =>
    COLUMNS[axis].names.find((name) =>
      name === axis ? has(name) : nodes.every((node) => Number.isFinite(node[name])),
    ) ?? axis;
  const named = (role: "cost" | "profit", sure: string[] = [role]) =>
    options[role] === "none" && !has("none") ? "" : (options[role] ?? sure.find(has) ?? role);
  const chosenNames = [
    ...(list === "places"
      ? []
      : [options.cost, options.profit, options.radius, options.existing, options.capacity, options.siteGroup]),
    ...(list === "sites" ? [] : [options.demand, options.group]),
  ];
  for (const name of chosenNames) {
    if (name !== undefined && name !== "none" && nodes.length > 0 && !has(name)) {
      throw new InputError(`no vertex has the attribute ${quote(name)}. Name one that the vertices have.`);
    }
  }
  const position = (name: string) =>
    has(name) ? Float64Array.from(nodes, (node) => (typeof node[name] === "number" ? node[name] : NaN)) : undefined;
  const existing =
    list !== "places" && options.existing !== undefined
      ? (readFlags(nodes, ids, options.existing) ?? new Uint8Array(ids.length))
      : undefined;
  const costName = named("cost", ["cost", "weight"]);
  const priced =
    existing && has(costName)
      ? nodes.map((node, site) => (existing[site] ? { [costName]: node[costName] ?? 0 } : node))
      : nodes;
  return {
    vertexCount: ids.length,
    ids,
    ...(list !== "places" && {
      cost: readAmounts(priced, ids, costName, "defaultCost", options.defaultCost),
      capacity: readEach(nodes, ids, options.capacity, "forbidden", AMOUNT, 0, (values) => Float64Array.from(values)),
      siteGroup: readEach(nodes, ids, options.siteGroup, "forbidden", GROUP, "", (values) => values.map(String)),
      profit: readAmounts(nodes, ids, named("profit"), "defaultProfit", options.defaultProfit),
    }),
    ...(list !== "sites" && readDemands(nodes, ids, options.demand ?? COLUMNS.demand.names.find(has), options)),
    ...(list !== "sites" && {
      group: readEach(nodes, ids, options.group, "exempt", GROUP, "", (values) => values.map(String)),
    }),
    ...Object.fromEntries(
      FLAG_ROLES.map((role) => [role, role === "existing" ? existing : readFlags(nodes, ids, role)]),
    ),
    ...Object.fromEntries(AXES.map((axis) => [axis, position(usual(axis))])),
  };
}

function readDemands(nodes: Attributes[], ids: VertexId[], name: string | undefined, options: AttributeOptions) {
  if (name === undefined || name === "none") return {};
  const values = nodes.map((node) => node[name] ?? (node.exempt ? 0 : undefined));
  const bad = values.findIndex((value) => !AMOUNT.accepts(value) || Number(value) > MAX_AMOUNT);
  if (bad < 0) return { demand: Float64Array.from(values as number[]) };
  const demandFault = `the ${name} of ${quote(ids[bad])} is ${quote(values[bad])}. Give ${AMOUNT.wanted}.`;
  if (options.demand !== undefined) throw new InputError(demandFault);
  return { demandFault };
}

const GROUP = { accepts: (value: unknown) => isId(value) && value !== "", wanted: "the name of a group" };

/** An attribute that every vertex must have, unless it has the flag that is its `excuse`. */
function readEach<Value, Column>(
  nodes: Attributes[],
  ids: VertexId[],
  name: string | undefined,
  excuse: RoleOfKind<"flag">,
  { accepts, wanted }: Pick<Check, "accepts" | "wanted">,
  none: Value,
  columnOf: (values: Value[]) => Column,
): Column | undefined {
  if (name === undefined) return undefined;
  return columnOf(
    nodes.map((node, vertex) => {
      if (accepts(node[name])) return node[name] as Value;
      if (node[excuse] && (node[name] ?? "") === "") return none;
      throw new InputError(`the ${name} of ${quote(ids[vertex])} is ${quote(node[name])}. Give ${wanted}.`);
    }),
  );
}

function readRadii(nodes: Attributes[], name: string, problem: Problem): Float64Array {
  const radii = new Float64Array(problem.vertexCount).fill(NaN);
  for (const [vertex, { [name]: value }] of nodes.entries()) {
    if (value === undefined || value === null) continue;
    const what = `the ${name} ${quote(value)} of ${quote(idOf(problem, vertex))}`;
    const quantity = isId(value) ? parseQuantity(value) : undefined;
    if (!quantity) throw new InputError(`${what} is no reach. Give ${AMOUNT.wanted}, or text such as "2km".`);
    radii[vertex] = inOwnUnit({ ...quantity, unit: quantity.unit ?? unitInName(name) }, problem, what);
  }
  return radii;
}

function readId(id: unknown, what: string): VertexId {
  if (isId(id)) return id;
  throw new InputError(`${what} is ${quote(id)}. Give text or a number.`);
}

function readAmounts(nodes: Attributes[], ids: VertexId[], name: string, option: string, fallback?: number) {
  checkOption(option, fallback, AMOUNT);
  const values = nodes.map((node) => node[name] ?? fallback);
  const lacking = ids.filter((_, vertex) => values[vertex] === undefined);
  if (lacking.length === ids.length) return undefined;
  if (lacking.length > 0) {
    throw new InputError(`${name} is missing on ${listed(lacking)}. Give every vertex one, or set ${option}.`);
  }
  return Float64Array.from(values, (value, vertex) => {
    if (typeof value === "number") return value;
    throw new InputError(`the ${name} of ${quote(ids[vertex])} is ${quote(value)}. Give ${AMOUNT.wanted}.`);
  });
}

function readFlags(nodes: Attributes[], ids: VertexId[], name: string): Uint8Array | undefined {
  if (!nodes.some((node) => node[name])) return undefined;
  return Uint8Array.from(nodes, (node, vertex) => {
    const flag = node[name] ?? false;
    if (typeof flag === "boolean" || flag === 0 || flag === 1) return Number(flag);
    throw new InputError(`${name} is ${quote(flag)} on ${quote(ids[vertex])}. Give ${FLAG.wanted}.`);
  });
}

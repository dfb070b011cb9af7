import { InputError, quote } from "./errors.js";
import type { AttributeOptions } from "./options.js";
import type { Problem, Rules, VertexId } from "./problem.js";
import { AMOUNT, checkOption, FLAG, mergeRules } from "./rules.js";
import { vertexFinder } from "./vertex-index.js";
import { listed } from "./words.js";

/** A vertex. It may have other attributes too, which the options `id`, `cost` and `profit` can name. */
export interface GraphNode {
  id?: VertexId;
  cost?: number;
  profit?: number;
  required?: boolean;
  forbidden?: boolean;
  exempt?: boolean;
}

type EdgeEnd = VertexId | { id: VertexId };
export type GraphEdge = { source: EdgeEnd; target: EdgeEnd } | readonly [VertexId, VertexId];

/** A graph as networkx and d3 write it. */
export interface NodeLinkGraph extends Rules {
  directed?: boolean;
  nodes: readonly (VertexId | GraphNode | object)[];
  edges?: readonly GraphEdge[];
  /** Another name for `edges`. */
  links?: readonly GraphEdge[];
}

type Attributes = Record<string, unknown>;

export function fromNodeLink(graph: NodeLinkGraph, options: AttributeOptions): Problem {
  checkOption("directed", graph.directed, FLAG);
  const idName = options.id ?? "id";
  const nodes = Array.from(graph.nodes, (node): Attributes => (isObject(node) ? node : { [idName]: node }));
  const ids = nodes.map((node, vertex) => readId(node[idName], idName, vertex));
  const find = vertexFinder({ ids, vertexCount: ids.length });
  const repeated = ids.findIndex((id, vertex) => find(id) !== vertex);
  if (repeated >= 0) throw new InputError(`the id ${quote(ids[repeated])} is repeated. Give each vertex its own id.`);
  const has = (name: string) => nodes.some((node) => node[name] != null);
  const costName = options.cost ?? (has("cost") || !has("weight") ? "cost" : "weight");
  for (const name of [options.cost, options.profit]) {
    if (name !== undefined && nodes.length > 0 && !has(name)) {
      throw new InputError(`no vertex has the attribute ${quote(name)}. Name one that the vertices have.`);
    }
  }
  const position = (name: string) =>
    has(name) ? Float64Array.from(nodes, (node) => (typeof node[name] === "number" ? node[name] : NaN)) : undefined;
  return {
    vertexCount: ids.length,
    ids,
    directed: graph.directed ?? false,
    ...readEdges(graph.edges ?? graph.links ?? [], find, idName),
    cost: readAmounts(nodes, ids, costName, "defaultCost", options.defaultCost),
    profit: readAmounts(nodes, ids, options.profit ?? "profit", "defaultProfit", options.defaultProfit),
    required: readFlags(nodes, ids, "required"),
    forbidden: readFlags(nodes, ids, "forbidden"),
    exempt: readFlags(nodes, ids, "exempt"),
    lat: position("lat"),
    lon: position("lon"),
    x: position("x"),
    y: position("y"),
    rules: mergeRules(graph),
  };
}

function isObject(value: unknown): value is Attributes {
  return typeof value === "object" && value !== null;
}

export function isId(value: unknown): value is VertexId {
  return typeof value === "string" || Number.isFinite(value);
}

function readId(id: unknown, name: string, vertex: number): VertexId {
  if (isId(id)) return id;
  throw new InputError(`the ${name} of nodes[${vertex}] is ${quote(id)}. Give text or a number.`);
}

function readEdges(edges: unknown, find: (id: VertexId) => number, idName: string) {
  if (!Array.isArray(edges)) throw new InputError(`edges is ${quote(edges)}. Give a list of { source, target }.`);
  const vertexAt = (end: unknown, edge: number) => {
    // A d3 simulation replaces each end by its node.
    const id = isObject(end) ? end[idName] : end;
    if (!isId(id)) throw new InputError(`an end of edges[${edge}] is ${quote(id)}. Give { source, target } with ids.`);
    const vertex = find(id);
    if (vertex >= 0) return vertex;
    throw new InputError(`edges[${edge}] names ${quote(id)}, which is no vertex. Add it to nodes, or correct it.`);
  };
  const sources = new Int32Array(edges.length);
  const targets = new Int32Array(edges.length);
  for (let i = 0; i < edges.length; i++) {
    const edge: unknown = edges[i];
    const [source, target] = Array.isArray(edge) ? edge : isObject(edge) ? [edge.source, edge.target] : [];
    sources[i] = vertexAt(source, i);
    targets[i] = vertexAt(target, i);
  }
  return { sources, targets };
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

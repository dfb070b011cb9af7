// The edges of a graph that is given as an object, with their lengths.
import { InputError, quote } from "../model/errors.js";
import type { AttributeOptions } from "../model/options.js";
import { type Distances, isId, type Problem, type VertexId } from "../model/problem.js";
import { conflictIn, withoutEndless } from "../model/reach/table.js";
import { AMOUNT } from "../model/spec/checks.js";
import type { Rules } from "../model/spec/rules.js";
import { type Unit, unitInName } from "../model/spec/units.js";
import { vertexFinder } from "../model/vertex-index.js";

type EdgeEnd = VertexId | { id: VertexId };
/** An edge may have other attributes too, which `distance` and `along` can name. A list's third item is its length. */
export type GraphEdge =
  | { source: EdgeEnd; target: EdgeEnd; [attribute: string]: unknown }
  | { source: EdgeEnd; target: EdgeEnd }
  // Not a tuple, since TypeScript takes a pair in a variable for a list of any length.
  | readonly VertexId[];

export interface Linked extends Rules, Pick<AttributeOptions, "distance" | "along" | "radius"> {
  directed?: boolean;
  edges?: readonly GraphEdge[];
  /** Another name for `edges`. */
  links?: readonly GraphEdge[];
  /** Of the edges' lengths, where their name does not tell it. */
  unit?: Unit;
}

export type Attributes = Record<string, unknown>;

export function isObject(value: unknown): value is Attributes {
  return typeof value === "object" && value !== null;
}

export function readLinks(
  graph: Linked,
  { ids = [], siteCount }: Pick<Problem, "ids" | "siteCount">,
  nodes: Attributes[],
  { id: idName = "id", distance, along }: AttributeOptions,
): Pick<Problem, "directed" | "sources" | "targets" | "distances"> {
  const edges: unknown = graph.edges ?? graph.links ?? [];
  if (!Array.isArray(edges)) throw new InputError(`edges is ${quote(edges)}. Give a list of { source, target }.`);
  const isNetwork = siteCount !== undefined && along !== undefined;
  const network = new Map<string, number>();
  const nodeNamed = (id: VertexId) => network.get(`${id}`) ?? network.set(`${id}`, network.size).size - 1;
  const among = (list: string, start: number, end: number): Among => {
    const find = vertexFinder({ ids: ids.slice(start, end), vertexCount: end - start });
    return { list, find: (id) => (find(id) < 0 ? -1 : start + find(id)) };
  };
  const from = isNetwork
    ? { list: "", find: nodeNamed }
    : among(siteCount === undefined ? "nodes" : "sites", 0, siteCount ?? ids.length);
  const to = isNetwork || siteCount === undefined ? from : among("places", siteCount, ids.length);
  const directed = (siteCount !== undefined && !isNetwork) || (graph.directed ?? false);
  const links = { directed, ...readEdges(edges, from, to, idName) };
  const name = distance ?? along;
  if (name === undefined) return links;

  const kind = along === undefined ? "table" : "paths";
  const lengths = Float64Array.from(edges, (edge, i) => {
    const length: unknown = Array.isArray(edge) ? edge[2] : edge[name];
    if (length === Infinity || (length === null && kind === "table")) return Infinity;
    if (AMOUNT.accepts(length)) return Number(length);
    throw new InputError(`the ${name} of edges[${i}] is ${quote(length)}. Give ${AMOUNT.wanted}.`);
  });
  const all: Distances = { kind, ...links, lengths, unit: graph.unit ?? unitInName(name) };
  const [first, second] = kind === "table" ? (conflictIn(all, ids.length) ?? []) : [];
  if (first !== undefined) {
    throw new InputError(`edges[${first}] and edges[${second}] give one pair with two values of ${name}. Keep one.`);
  }
  const distances = withoutEndless(all);
  if (!isNetwork) return { directed, sources: distances.sources, targets: distances.targets, distances };
  const nodeOf = Int32Array.from(nodes, ({ node }, vertex) => {
    const at = isId(node) ? network.get(`${node}`) : network.get(`${ids[vertex]}`);
    if (at !== undefined) return at;
    throw new InputError(`${quote(ids[vertex])} stands at no node that an edge names. Give it a "node" that does.`);
  });
  const none = new Int32Array(0);
  return { directed: true, sources: none, targets: none, distances: { ...distances, nodeOf, nodeCount: network.size } };
}

/** The vertices that one end of an edge may name. */
interface Among {
  list: string;
  find: (id: VertexId) => number;
}

function readEdges(edges: unknown[], from: Among, to: Among, idName: string) {
  const vertexAt = (end: unknown, edge: number, { list, find }: Among) => {
    // A d3 simulation replaces each end by its node.
    const id = isObject(end) ? end[idName] : end;
    if (!isId(id)) throw new InputError(`an end of edges[${edge}] is ${quote(id)}. Give { source, target } with ids.`);
    const vertex = find(id);
    if (vertex >= 0) return vertex;
    throw new InputError(`edges[${edge}] names ${quote(id)}, which is no vertex. Add it to ${list}, or correct it.`);
  };
  const sources = new Int32Array(edges.length);
  const targets = new Int32Array(edges.length);
  for (let i = 0; i < edges.length; i++) {
    const edge: unknown = edges[i];
    const [source, target] = Array.isArray(edge) ? edge : isObject(edge) ? [edge.source, edge.target] : [];
    sources[i] = vertexAt(source, i, from);
    targets[i] = vertexAt(target, i, to);
  }
  return { sources, targets };
}

import { inNeighbours, type Links, neighbourhoods } from "../adjacency.js";
import { type Incidence, type SparseRows, sortEachRow, transpose, unlessAllOne } from "../cover.js";
import { InputError } from "../errors.js";
import { MAX_EDGES } from "../limits.js";
import type { Joined } from "../problem.js";

/** In `candidateOf`, the vertices that are no candidates. */
export const REQUIRED = -1;
export const EXCLUDED = -2;

/** The needs that the required vertices leave, and who serves them. */
export interface Needs extends Incidence {
  /** The vertex that each need stands for; for an edge, one of its ends. */
  readonly vertexOfNeed: Int32Array;
  /** 1 for the vertex of each need that has too few servers. Such a need is left out. */
  readonly unservable: Uint8Array;
}

/** The rules that say who serves a vertex, with their defaults. */
export interface Serving {
  readonly directed: boolean;
  readonly hops: number;
  readonly times: number;
  readonly total: boolean;
}

export function servingOf({ pairs: { directed }, vertexCount, rules = {} }: Joined): Serving {
  const { hops = 1, times = 1, total = false } = rules;
  // More than all vertices is as impossible as any greater number, and fits 32 bits.
  return { directed, hops, times: Math.min(times, vertexCount + 1), total };
}

/** The needs of one hop where every vertex is a candidate and a need, as in the plain problem, in fewer passes. */
export function plainNeeds(links: Links, directed: boolean): Needs {
  const count = links.vertexCount;
  const servers = neighbourhoods(links, directed, true);
  const vertexOfNeed = new Int32Array(count);
  for (let need = 0; need < count; need++) vertexOfNeed[need] = need;
  // Without direction, each vertex serves just those that serve it, and one list does for both.
  const needs = directed ? transpose(servers, count) : sortEachRow(servers);
  const unservable = new Uint8Array(count);
  return { candidateCount: count, needCount: count, needs, servers, times: undefined, vertexOfNeed, unservable };
}

export function needsOf(problem: Joined, candidateOf: Int32Array, candidateCount: number): Needs {
  const { exempt, rules } = problem;
  if (rules?.cover === "edges") return edgeNeeds(problem.pairs, candidateOf, candidateCount);
  const reach = new Reach(problem.pairs, servingOf(problem), exempt, candidateOf, MAX_EDGES);
  while (!reach.advance(MAX_EDGES));
  if (!reach.needs.isFull) return reach.needs.finish(candidateCount);
  throw new InputError(`hops joins more than ${MAX_EDGES} pairs of vertices. Give fewer hops.`);
}

/** Lists who can serve each vertex, some vertices at a time. */
export class Reach {
  readonly needs: NeedList;
  private next = 0;
  private readonly graph: SparseRows;
  private readonly reached: Int32Array;
  private readonly reachedFrom: Int32Array;

  /** The pairs that one hop makes are never too many. */
  constructor(
    links: Links,
    private readonly serving: Serving,
    private readonly exempt: Uint8Array | undefined,
    candidateOf: Int32Array,
    maxPairs: number,
  ) {
    const { vertexCount } = links;
    const graph = inNeighbours(links, serving.directed);
    this.graph = graph;
    this.needs = new NeedList(candidateOf, vertexCount, vertexCount + graph.items.length, maxPairs, serving.times);
    this.reached = new Int32Array(vertexCount);
    this.reachedFrom = new Int32Array(vertexCount).fill(-1);
  }

  /** Goes on for about this many steps, and says whether it is done. */
  advance(steps: number): boolean {
    const { graph, needs, reached, reachedFrom, exempt } = this;
    const { hops, total } = this.serving;
    const stepsPerVertex = hops > 1 ? 2 + ((graph.items.length / (reached.length + 1)) | 0) : 1;
    for (let left = steps; this.next < reached.length && !needs.isFull; this.next++) {
      if (left <= 0) return false;
      if (exempt !== undefined && exempt[this.next] !== 0) continue;
      const count = reach(graph, this.next, hops, reached, reachedFrom);
      needs.add(this.next, reached, total ? 1 : 0, count);
      left -= count * stepsPerVertex;
    }
    return true;
  }
}

/** Lists in `reached` the vertices up to `hops` edges away, and returns their number. */
function reach(
  { start, items }: SparseRows,
  origin: number,
  hops: number,
  reached: Int32Array,
  reachedFrom: Int32Array,
): number {
  reached[0] = origin;
  reachedFrom[origin] = origin;
  let count = 1;
  for (let hop = 0, next = 0; hop < hops && next < count; hop++) {
    for (const ringEnd = count; next < ringEnd; next++) {
      for (let i = start[reached[next]], end = start[reached[next] + 1]; i < end; i++) {
        if (reachedFrom[items[i]] === origin) continue;
        reachedFrom[items[i]] = origin;
        reached[count++] = items[i];
      }
    }
  }
  return count;
}

function edgeNeeds(links: Links, candidateOf: Int32Array, candidateCount: number): Needs {
  const { vertexCount, sources, targets } = links;
  const { start, items } = inNeighbours(links, false);
  const looped = new Uint8Array(vertexCount);
  for (let edge = 0; edge < sources.length; edge++) if (sources[edge] === targets[edge]) looped[sources[edge]] = 1;
  const needs = new NeedList(candidateOf, sources.length, 2 * sources.length, MAX_EDGES, 1);
  const ends = new Int32Array(2);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    ends[0] = vertex;
    if (looped[vertex]) needs.add(vertex, ends, 0, 1);
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      ends[1] = items[i];
      if (vertex < items[i]) needs.add(vertex, ends, 0, 2);
    }
  }
  return needs.finish(candidateCount);
}

class NeedList {
  /** Whether the pairs would pass `maxPairs`, so that the list is of no use. */
  isFull = false;
  private count = 0;
  private readonly start: Int32Array;
  private readonly vertexOfNeed: Int32Array;
  private readonly lacking: Int32Array;
  private readonly unservable: Uint8Array;
  private items: Int32Array;

  constructor(
    private readonly candidateOf: Int32Array,
    maxNeeds: number,
    expectedPairs: number,
    private readonly maxPairs: number,
    private readonly times: number,
  ) {
    this.start = new Int32Array(maxNeeds + 1);
    this.vertexOfNeed = new Int32Array(maxNeeds);
    this.lacking = new Int32Array(times > 1 ? maxNeeds : 0);
    this.unservable = new Uint8Array(candidateOf.length);
    this.items = new Int32Array(expectedPairs);
  }

  /** Adds the need of `vertex`, which `vertices` from `from` up to `count` can serve. */
  add(vertex: number, vertices: Int32Array, from: number, count: number): void {
    const first = this.start[this.count];
    if (first + count > this.items.length && !this.grow(first + count)) return;
    let end = first;
    let lacking = this.times;
    for (let i = from; i < count; i++) {
      const candidate = this.candidateOf[vertices[i]];
      if (candidate === REQUIRED && --lacking === 0) return;
      if (candidate >= 0) this.items[end++] = candidate;
    }
    if (end - first < lacking) {
      this.unservable[vertex] = 1;
      return;
    }
    if (this.times > 1) this.lacking[this.count] = lacking;
    this.vertexOfNeed[this.count++] = vertex;
    this.start[this.count] = end;
  }

  finish(candidateCount: number): Needs {
    const { start, items, unservable } = this;
    const needCount = this.count;
    const servers: SparseRows = { start: start.subarray(0, needCount + 1), items: items.subarray(0, start[needCount]) };
    const vertexOfNeed = this.vertexOfNeed.subarray(0, needCount);
    const needs = transpose(servers, candidateCount);
    const times = unlessAllOne(this.lacking.subarray(0, needCount));
    return { candidateCount, needCount, needs, servers, times, vertexOfNeed, unservable };
  }

  private grow(size: number): boolean {
    this.isFull = size > this.maxPairs;
    if (this.isFull) return false;
    const items = new Int32Array(Math.min(2 * size, this.maxPairs));
    items.set(this.items);
    this.items = items;
    return true;
  }
}

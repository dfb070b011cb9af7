// Distances that are given link by link: a table's pairs as they stand, or shortest paths by Dijkstra's method.
import type { SparseRows } from "../cover.js";
import type { Distances, Problem } from "../problem.js";
import type { Metric, Nearest } from "./metric.js";
import { NodeHeap } from "./queue.js";

/** 0.1 and 0.2 make a path of 0.3, though the sum of their doubles is a hair more. */
const PATH_SLACK = 1 + 1e-12;

/** The indices of `keys`, in a row for each key. Each row is sorted. */
export function groupedBy(keys: Int32Array, keyCount: number): SparseRows {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i]]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const items = new Int32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) items[--start[keys[i]]] = i;
  return { start, items };
}

/** For each node, where its links lead and how long they are. */
function outgoing({ sources, targets, lengths, directed }: Distances, nodeCount: number) {
  const count = sources.length;
  const tails = directed ? sources : new Int32Array(2 * count);
  if (!directed) {
    tails.set(sources);
    tails.set(targets, count);
  }
  const { start, items } = groupedBy(tails, nodeCount);
  const lengthOf = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const link = items[i];
    lengthOf[i] = lengths[link < count ? link : link - count];
    items[i] = link < count ? targets[link] : sources[link - count];
  }
  return { start, heads: items, lengths: lengthOf };
}

export class LinkMetric implements Metric {
  readonly symmetric: boolean;
  readonly found: Int32Array;
  private readonly graph: ReturnType<typeof outgoing>;
  private readonly followsPaths: boolean;
  private readonly siteCount: number;
  private readonly nodeOf?: Int32Array;
  /** For each node, the vertices to be found that stand there. */
  private readonly targetsAt?: SparseRows;
  /** The nodes that the last search came to, and for each node how far it is and from which vertex. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly away: Float64Array;
  private readonly origin: Int32Array;
  private readonly queue = new NodeHeap();

  /** With `sites`, the links are followed backwards, and those are what it finds. */
  constructor({ vertexCount, siteCount = 0 }: Problem, distances: Distances, sites?: Int32Array) {
    const { nodeOf, nodeCount = vertexCount } = distances;
    this.symmetric = !distances.directed;
    this.graph = outgoing(
      sites ? { ...distances, sources: distances.targets, targets: distances.sources } : distances,
      nodeCount,
    );
    this.followsPaths = distances.kind === "paths";
    this.siteCount = siteCount;
    this.nodeOf = nodeOf;
    const nodes = sites ? sites.map((site) => nodeOf?.[site] ?? site) : nodeOf?.subarray(siteCount);
    this.targetsAt = nodes && groupedBy(nodes, nodeCount);
    const { items = [] } = this.targetsAt ?? {};
    for (let i = 0; i < items.length; i++) items[i] = sites ? sites[items[i]] : siteCount + items[i];
    this.found = new Int32Array(vertexCount);
    this.reached = new Int32Array(nodeCount);
    this.away = new Float64Array(nodeCount).fill(Infinity);
    this.origin = new Int32Array(nodeCount);
  }

  around(from: number, reach: number): number {
    const { found, reached, targetsAt, siteCount } = this;
    this.forget();
    this.arrive(this.node(from), 0, from);
    this.search(this.followsPaths ? reach * PATH_SLACK : reach);
    let count = 0;
    for (let i = 0; i < this.reachedCount; i++) {
      const node = reached[i];
      if (targetsAt === undefined) {
        if (node >= siteCount) found[count++] = node;
        continue;
      }
      for (let at = targetsAt.start[node]; at < targetsAt.start[node + 1]; at++) {
        found[count++] = targetsAt.items[at];
      }
    }
    return count;
  }

  get work(): number {
    const { start, heads } = this.graph;
    return this.reachedCount * (this.followsPaths ? 30 + Math.ceil(heads.length / start.length) : 6);
  }

  /** Marks the nodes that the last call of `around` came to. */
  markNodes(marks: Uint8Array): void {
    for (let i = 0; i < this.reachedCount; i++) marks[this.reached[i]] = 1;
  }

  distanceTo(index: number): number {
    return this.distanceOf(this.found[index]);
  }

  fillNearest(among: Int32Array, { server, distance }: Nearest): void {
    this.forget();
    for (const vertex of among) this.arrive(this.node(vertex), 0, vertex);
    this.search(Infinity);
    for (let vertex = this.siteCount; vertex < server.length; vertex++) {
      if (server[vertex] >= 0 || this.away[this.node(vertex)] === Infinity) continue;
      server[vertex] = this.origin[this.node(vertex)];
      distance[vertex] = this.distanceOf(vertex);
    }
  }

  private distanceOf(vertex: number): number {
    const away = this.away[this.node(vertex)];
    return this.followsPaths && !Number.isInteger(away) ? toFourteenDigits(away) : away;
  }

  private node(vertex: number): number {
    return this.nodeOf === undefined ? vertex : this.nodeOf[vertex];
  }

  private forget(): void {
    for (let i = 0; i < this.reachedCount; i++) this.away[this.reached[i]] = Infinity;
    this.reachedCount = 0;
  }

  /** Takes this way to a node if it is shorter than the one known, or as short and from an earlier vertex. */
  private arrive(node: number, length: number, origin: number, goesOn = true): void {
    const known = this.away[node];
    if (length > known || (length === known && origin >= this.origin[node])) return;
    if (known === Infinity) this.reached[this.reachedCount++] = node;
    this.away[node] = length;
    this.origin[node] = origin;
    if (goesOn) this.queue.push(node, length);
  }

  private search(limit: number): void {
    const { queue, away, followsPaths } = this;
    const { start, heads, lengths } = this.graph;
    while (queue.size > 0) {
      const length = queue.least;
      const node = queue.pop();
      if (length > away[node]) continue;
      const origin = followsPaths ? this.origin[node] : node;
      for (let i = start[node], end = start[node + 1]; i < end; i++) {
        const total = length + lengths[i];
        const head = heads[i];
        if (total <= limit && total <= away[head])
          this.arrive(head, total, origin, followsPaths && start[head] < start[head + 1]);
      }
    }
  }
}

const POWERS = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));

/** Without the noise of a long sum. Printing and parsing would do it too, many times slower. */
function toFourteenDigits(value: number): number {
  const power = POWERS[13 - Math.floor(Math.log10(value))];
  return power === undefined ? value : Math.round(value * power) / power;
}

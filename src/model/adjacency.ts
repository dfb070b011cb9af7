import type { SparseRows } from "./cover.js";

/** The part of a `Problem` that makes its graph. */
export interface Links {
  readonly vertexCount: number;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

/** For each vertex, the other vertices with an edge to it, each once. Undirected edges count both ways. */
export function inNeighbours(links: Links, directed: boolean): SparseRows {
  return neighbourhoods(links, directed, false);
}

/** The same, and where they are `closed`, each begins with its own vertex. */
export function neighbourhoods(
  { vertexCount, sources, targets }: Links,
  directed: boolean,
  closed: boolean,
): SparseRows {
  const start = new Int32Array(vertexCount + 1);
  if (closed) start.fill(1, 0, vertexCount);
  countEnds(targets, start);
  if (!directed) countEnds(sources, start);
  for (let vertex = 0; vertex < vertexCount; vertex++) start[vertex + 1] += start[vertex];
  const rows: SparseRows = { start, items: new Int32Array(start[vertexCount]) };
  fillBackwards(rows, targets, sources);
  if (!directed) fillBackwards(rows, sources, targets);
  if (closed) for (let vertex = 0; vertex < vertexCount; vertex++) rows.items[--start[vertex]] = vertex;
  return withoutRepeats(rows, closed);
}

function countEnds(ends: Int32Array, count: Int32Array): void {
  for (let edge = 0; edge < ends.length; edge++) count[ends[edge]]++;
}

function fillBackwards({ start, items }: SparseRows, rowOf: Int32Array, itemOf: Int32Array): void {
  for (let edge = rowOf.length - 1; edge >= 0; edge--) items[--start[rowOf[edge]]] = itemOf[edge];
}

function withoutRepeats({ start, items }: SparseRows, keepsOwn: boolean): SparseRows {
  const vertexCount = start.length - 1;
  const seenBy = new Int32Array(vertexCount).fill(-1);
  let size = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = start[vertex];
    start[vertex] = size;
    if (!keepsOwn) seenBy[vertex] = vertex;
    for (let i = first, end = start[vertex + 1]; i < end; i++) {
      if (seenBy[items[i]] === vertex) continue;
      seenBy[items[i]] = vertex;
      items[size++] = items[i];
    }
  }
  start[vertexCount] = size;
  return { start, items: items.subarray(0, size) };
}

// Vertex covers for the engine vertex-cover.

import type { SparseRows } from "../../model/cover.js";
import { InputError, quote } from "../../model/errors.js";
import type { Joined } from "../../model/problem.js";
import { idOf, type VertexId } from "../../model/problem.js";
import { vertexFinder } from "../../model/vertex-index.js";

/**
 * Marks a small vertex cover, in linear time: leaves out a vertex of least degree, takes its neighbours, and repeats.
 * That is the exact rule for degrees 0 and 1, so a forest gets a smallest cover, and no vertex taken is redundant.
 */
export function smallCover({ start, items }: SparseRows): Uint8Array {
  const vertexCount = start.length - 1;
  const inCover = new Uint8Array(vertexCount);
  const settled = new Uint8Array(vertexCount);
  const degree = new Int32Array(vertexCount);
  // A vertex is queued again whenever its degree falls. Its older entries come up later, when it is settled.
  const byDegree: number[][] = [];
  let least = 0;
  const queue = (vertex: number, newDegree: number) => {
    degree[vertex] = newDegree;
    while (byDegree.length <= newDegree) byDegree.push([]);
    byDegree[newDegree].push(vertex);
    least = Math.min(least, newDegree);
  };
  const take = (vertex: number) => {
    inCover[vertex] = settled[vertex] = 1;
    for (let i = start[vertex]; i < start[vertex + 1]; i++)
      if (!settled[items[i]]) queue(items[i], degree[items[i]] - 1);
  };
  for (let vertex = 0; vertex < vertexCount; vertex++) queue(vertex, start[vertex + 1] - start[vertex]);
  while (least < byDegree.length) {
    const vertex = byDegree[least].pop();
    if (vertex === undefined) least++;
    if (vertex === undefined || settled[vertex]) continue;
    settled[vertex] = 1;
    for (let i = start[vertex]; i < start[vertex + 1]; i++) if (!settled[items[i]]) take(items[i]);
  }
  return inCover;
}

/** Marks the user's vertex cover, once it is checked. Loops need no covering: they join no two vertices. */
export function givenCover(problem: Joined, ids: readonly VertexId[]): Uint8Array {
  if (!Array.isArray(ids)) throw new InputError(`the vertex cover is ${quote(ids)}. Give a list of ids.`);
  const find = vertexFinder(problem);
  const inCover = new Uint8Array(problem.vertexCount);
  for (const id of ids) {
    const vertex = find(id);
    if (vertex < 0) throw new InputError(`the vertex cover holds ${quote(id)}. Give only vertices of the graph.`);
    inCover[vertex] = 1;
  }
  for (const [edge, source] of problem.pairs.sources.entries()) {
    const target = problem.pairs.targets[edge];
    if (source === target || inCover[source] || inCover[target]) continue;
    const ends = `${quote(idOf(problem, source))} and ${quote(idOf(problem, target))}`;
    throw new InputError(`the vertex cover misses the edge between ${ends}. Add one of the two.`);
  }
  return inCover;
}

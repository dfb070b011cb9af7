// Lays out a connected graph so that distances in the picture follow distances in the graph. Pivot MDS (Brandes and
// Pich) finds the overall shape; stochastic descent on the stress (Zheng, Pawar and Goodman) then spreads the detail.
// Both look only at a few pivots and at near pairs, so the time is linear in the graph.
import type { SparseRows } from "../../model/cover.js";
import { emptyPoints, type Points } from "./points.js";
import { seededRandom } from "./random.js";
import { forestFrom } from "./walks.js";

/** Pivots times vertices: what one round may cost. */
const PIVOT_WORK = 500_000;
const ROUNDS = 24;
const SIBLINGS_A_ROUND = 4;

interface Pivot {
  vertex: number;
  distance: Int32Array;
}

/** Edges come out about one unit long. */
export function* stressLayout(graph: SparseRows): Generator<void, Points> {
  const count = graph.start.length - 1;
  if (count <= 2) return { x: Float64Array.from({ length: count }, (_, i) => i), y: new Float64Array(count) };
  const random = seededRandom(count);
  const pivots = yield* farApart(graph, Math.min(count, 200, Math.max(8, Math.floor(PIVOT_WORK / count))));
  const points = project(pivots.slice(0, 30), count, random);
  for (let round = 0; round < ROUNDS; round++) {
    const step = 30 * 0.002 ** (round / (ROUNDS - 1));
    yield;
    pullToPivots(points, pivots, step, random);
    yield;
    pullNearPairs(points, graph, step, random);
  }
  return points;
}

/** Each pivot is the vertex farthest from those before it. */
function* farApart(graph: SparseRows, pivotCount: number): Generator<void, Pivot[]> {
  const nearest = new Float64Array(graph.start.length - 1).fill(Infinity);
  const pivots: Pivot[] = [];
  for (let vertex = 0; pivots.length < pivotCount; ) {
    const distance = forestFrom(graph, [vertex]).depth;
    pivots.push({ vertex, distance });
    yield;
    for (let i = 0; i < nearest.length; i++) nearest[i] = Math.min(nearest[i], distance[i]);
    for (let i = 0; i < nearest.length; i++) if (nearest[i] > nearest[vertex]) vertex = i;
  }
  return pivots;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The squared distances to each pivot, less the means of their row and their column. */
function doubleCentred(pivots: Pivot[], count: number): Float64Array[] {
  const columns = pivots.map(({ distance }) => new Float64Array(distance).map((d) => d * d));
  const rowMean = new Float64Array(count);
  for (const column of columns) {
    const mean = column.reduce((sum, value) => sum + value) / count;
    for (let i = 0; i < count; i++) {
      column[i] -= mean;
      rowMean[i] += column[i] / columns.length;
    }
  }
  for (const column of columns) for (let i = 0; i < count; i++) column[i] -= rowMean[i];
  return columns;
}

/** The two leading eigenvectors of a symmetric matrix, by power iteration. */
function leadingAxes(matrix: Float64Array[], random: () => number): Float64Array[] {
  const axes: Float64Array[] = [];
  while (axes.length < 2) {
    let axis = Float64Array.from(matrix, () => random() - 0.5);
    for (let round = 0; round < 60; round++) {
      const next = Float64Array.from(matrix, (row) => dot(row, axis));
      const overlap = axes.length ? dot(next, axes[0]) : 0;
      const apart = next.map((value, i) => value - (overlap && overlap * axes[0][i]));
      const length = Math.sqrt(dot(apart, apart)) || 1;
      axis = apart.map((value) => value / length);
    }
    axes.push(axis);
  }
  return axes;
}

function project(pivots: Pivot[], count: number, random: () => number): Points {
  const columns = doubleCentred(pivots, count);
  const axes = leadingAxes(
    columns.map((a) => Float64Array.from(columns, (b) => dot(a, b))),
    random,
  );
  const { x, y } = emptyPoints(count);
  columns.forEach((column, pivot) => {
    for (let i = 0; i < count; i++) {
      x[i] += column[i] * axes[0][pivot];
      y[i] += column[i] * axes[1][pivot];
    }
  });
  let drawn = 0;
  let wanted = 0;
  for (const { vertex, distance } of pivots) {
    for (let i = 0; i < count; i++) {
      drawn += Math.sqrt((x[i] - x[vertex]) ** 2 + (y[i] - y[vertex]) ** 2);
      wanted += distance[i];
    }
  }
  // The jitter parts vertices that are equally far from every pivot.
  const rescale = (value: number) => (value * wanted) / (drawn || 1) + (random() - 0.5) / 2;
  return { x: x.map(rescale), y: y.map(rescale) };
}

/** Moves a vertex `share` of the way to where it would be `distance` from another. */
function pull({ x, y }: Points, vertex: number, other: number, distance: number, share: number): void {
  const dx = x[vertex] - x[other];
  const dy = y[vertex] - y[other];
  const move = share * (distance / (Math.sqrt(dx * dx + dy * dy) || 1) - 1);
  x[vertex] += dx * move;
  y[vertex] += dy * move;
}

function pullToPivots(points: Points, pivots: Pivot[], step: number, random: () => number): void {
  const count = points.x.length;
  // A pivot stands for the vertices around it, though for fewer of them when it is near.
  const standsFor = count / pivots.length;
  const first = Math.floor(random() * pivots.length);
  for (let turn = 0; turn < pivots.length; turn++) {
    const { vertex, distance } = pivots[(first + turn) % pivots.length];
    for (let i = 0; i < count; i++) {
      const d = distance[i];
      if (d > 0) pull(points, i, vertex, d, Math.min(0.5, (step * Math.min(standsFor, d)) / (2 * d * d)));
    }
  }
}

/** Holds neighbours one apart, and pushes apart a sample of those that share a neighbour. */
function pullNearPairs(points: Points, { start, items }: SparseRows, step: number, random: () => number): void {
  const anyNeighbour = (vertex: number) =>
    items[start[vertex] + Math.floor(random() * (start[vertex + 1] - start[vertex]))];
  for (let vertex = 0; vertex < points.x.length; vertex++) {
    const degree = start[vertex + 1] - start[vertex];
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      pull(points, vertex, items[i], 1, Math.min(0.5, step / Math.sqrt(degree)));
    }
    for (let turn = 0; turn < SIBLINGS_A_ROUND; turn++) {
      const sibling = anyNeighbour(anyNeighbour(vertex));
      if (sibling !== vertex) pull(points, vertex, sibling, 2, Math.min(0.25, step / 4));
    }
  }
}

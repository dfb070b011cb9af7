import type { SparseRows } from "../../model/cover.js";
import { emptyPoints, moveToOrigin, type Points } from "./points.js";
import { stressLayout } from "./stress.js";

const GAP = 1.5;
const ASPECT = 1.5;

/** Lays out each connected component by itself, and sets them in rows, the tallest first. */
export function* layOut(graph: SparseRows): Generator<void, Points> {
  const parts = [];
  for (const { vertices, subgraph } of componentsOf(graph)) {
    const points = roomy(yield* stressLayout(subgraph));
    parts.push({ vertices, points, ...moveToOrigin(points) });
  }
  parts.sort((a, b) => b.height - a.height);
  const area = parts.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const rowWidth = parts.reduce((widest, { width }) => Math.max(widest, width), Math.sqrt(area * ASPECT));
  const all = emptyPoints(graph.start.length - 1);
  let left = 0;
  let top = 0;
  let bottom = 0;
  for (const { vertices, points, width, height } of parts) {
    if (left + width > rowWidth) [left, top] = [0, bottom + GAP];
    vertices.forEach((vertex, i) => {
      all.x[vertex] = left + points.x[i];
      all.y[vertex] = top + points.y[i];
    });
    left += width + GAP;
    bottom = Math.max(bottom, top + height);
  }
  return all;
}

/**
 * Distances alone crowd a network with hubs into its middle. This pushes each vertex outwards to make room for those
 * inside it, and enlarges the whole until every vertex has about a unit of area.
 */
function roomy({ x, y }: Points): Points {
  const count = x.length;
  if (count < 50) return { x, y };
  const [middleX, middleY] = [x, y].map((values) => values.toSorted()[count >> 1]);
  const squared = x.map((_, i) => (x[i] - middleX) ** 2 + (y[i] - middleY) ** 2);
  const outwards = [...squared.keys()].sort((a, b) => squared[a] - squared[b]);
  const outermost = squared[outwards[count - 1]];
  const room = Math.min(0.1, (0.08 * outermost) / count);
  const scale = Math.max(1, Math.sqrt(count / (Math.PI * (outermost + room * count))));
  outwards.forEach((vertex, inside) => {
    const stretch = scale * Math.sqrt(1 + (room * inside) / (squared[vertex] || 1));
    x[vertex] = (x[vertex] - middleX) * stretch;
    y[vertex] = (y[vertex] - middleY) * stretch;
  });
  return { x, y };
}

/** Each component, with its vertices numbered from 0. */
function* componentsOf({ start, items }: SparseRows): Generator<{ vertices: number[]; subgraph: SparseRows }> {
  const local = new Int32Array(start.length - 1).fill(-1);
  // One component at a time has these.
  const neighbours = new Int32Array(items.length);
  for (let root = 0; root < local.length; root++) {
    if (local[root] >= 0) continue;
    local[root] = 0;
    const vertices = [root];
    const starts = [0];
    let count = 0;
    for (const vertex of vertices) {
      for (let i = start[vertex]; i < start[vertex + 1]; i++) {
        if (local[items[i]] < 0) local[items[i]] = vertices.push(items[i]) - 1;
        neighbours[count++] = local[items[i]];
      }
      starts.push(count);
    }
    yield { vertices, subgraph: { start: Int32Array.from(starts), items: neighbours.subarray(0, count) } };
  }
}

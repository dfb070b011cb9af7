import type { SparseRows } from "../../model/cover.js";

export interface SpanningForest {
  /** The vertices reached, nearest first. */
  order: Int32Array;
  /** Arcs from the nearest root; -1 where there is no way. */
  depth: Int32Array;
  /** The vertex before each on that way; -1 for roots and for those not reached. */
  parent: Int32Array;
}

/** A breadth-first search from all the roots at once. */
export function forestFrom({ start, items }: SparseRows, roots: Iterable<number>, hops = Infinity): SpanningForest {
  const order = new Int32Array(start.length - 1);
  const depth = new Int32Array(order.length).fill(-1);
  const parent = new Int32Array(order.length).fill(-1);
  let reached = 0;
  for (const root of roots) {
    depth[root] = 0;
    order[reached++] = root;
  }
  for (let head = 0; head < reached && depth[order[head]] < hops; head++) {
    const vertex = order[head];
    for (let i = start[vertex], end = start[vertex + 1]; i < end; i++) {
      const next = items[i];
      if (depth[next] >= 0) continue;
      depth[next] = depth[vertex] + 1;
      parent[next] = vertex;
      order[reached++] = next;
    }
  }
  return { order: order.subarray(0, reached), depth, parent };
}

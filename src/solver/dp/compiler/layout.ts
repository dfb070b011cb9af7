// The order in which the compiler visits the bags, and the bit that each node has in them.

import type { Incidence, SparseRows } from "../../../model/cover.js";
import { lowestBit } from "../../base/arrays.js";
import type { Elimination } from "../elimination.js";

/** A bag may hold this many candidates, and as many needs: one for each bit of an integer. */
export const SLOTS = 32;

/** An elimination of the incidence graph, laid out for the compiler. Nodes are the candidates, then the needs. */
export interface Layout extends Elimination {
  /** For each node, its position in `order`. */
  readonly rank: Int32Array;
  /** The nodes with each subtree in one run, children first, so that waiting tables form a stack. */
  readonly schedule: Int32Array;
  readonly childCount: Int32Array;
  /** For each node, its bit in every table that holds it. Nodes of one kind that share a bag have different bits. */
  readonly slot: Int32Array;
  /** For each node, those that it serves or is served by and that are eliminated after it. */
  readonly later: SparseRows;
}

/** Gives undefined where a bag has more candidates or needs than slots. */
export function layoutOf(incidence: Incidence, graph: SparseRows, elimination: Elimination): Layout | undefined {
  const slot = assignSlots(elimination, incidence.candidateCount);
  if (slot === undefined) return undefined;
  const { order, bags, width } = elimination;
  const rank = new Int32Array(order.length);
  for (let position = 0; position < order.length; position++) rank[order[position]] = position;
  const childCount = new Int32Array(order.length);
  const schedule = postorder(elimination, rank, childCount);
  return { order, bags, width, rank, schedule, childCount, slot, later: laterNeighbours(graph, rank) };
}

function assignSlots({ order, bags }: Elimination, candidateCount: number): Int32Array | undefined {
  const slot = new Int32Array(order.length);
  for (let position = order.length - 1; position >= 0; position--) {
    const isCandidate = order[position] < candidateCount;
    let free = -1;
    for (let i = bags.start[position], end = bags.start[position + 1]; i < end; i++) {
      const sameKind = isCandidate ? bags.items[i] < candidateCount : bags.items[i] >= candidateCount;
      if (sameKind) free &= ~(1 << slot[bags.items[i]]);
    }
    if (free === 0) return undefined;
    slot[order[position]] = lowestBit(free);
  }
  return slot;
}

/** A node's parent is the member of its bag that is eliminated first. Counts the children too. */
function postorder({ order, bags }: Elimination, rank: Int32Array, childCount: Int32Array): Int32Array {
  const root = order.length;
  const parent = new Int32Array(root);
  const subtreeSize = new Int32Array(root + 1);
  for (let position = 0; position < root; position++) {
    let first = root;
    for (let i = bags.start[position], end = bags.start[position + 1]; i < end; i++) {
      first = Math.min(first, rank[bags.items[i]]);
    }
    parent[position] = first;
    subtreeSize[position]++;
    subtreeSize[first] += subtreeSize[position];
    if (first < root) childCount[order[first]]++;
  }
  // Each subtree fills its run from the back: first its root, then its children's runs.
  const schedule = new Int32Array(root);
  const runEnd = new Int32Array(root + 1);
  runEnd[root] = root;
  for (let position = root - 1; position >= 0; position--) {
    runEnd[position] = runEnd[parent[position]] - 1;
    schedule[runEnd[position]] = order[position];
    runEnd[parent[position]] -= subtreeSize[position];
  }
  return schedule;
}

function laterNeighbours({ start, items }: SparseRows, rank: Int32Array): SparseRows {
  const later: SparseRows = { start: new Int32Array(start.length), items: new Int32Array(items.length / 2) };
  let size = 0;
  for (let node = 0; node < rank.length; node++) {
    for (let i = start[node], end = start[node + 1]; i < end; i++) {
      if (rank[items[i]] > rank[node]) later.items[size++] = items[i];
    }
    later.start[node + 1] = size;
  }
  return later;
}

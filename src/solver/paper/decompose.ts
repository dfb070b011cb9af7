// Tree decompositions from elimination orders.

import { type Graph, toProblem } from "../../input/problem.js";
import { inNeighbours } from "../../model/adjacency.js";
import { type NiceDecomposition, toNice } from "../../model/check/decomposition.js";
import type { SparseRows } from "../../model/cover.js";
import { InputError } from "../../model/errors.js";
import type { Decomposition, ProblemOptions } from "../../model/options.js";
import { checkOption, FLAG } from "../../model/spec/checks.js";
import { finish, type Steps } from "../base/steps.js";
import { type Elimination, eliminationOrder } from "../dp/elimination.js";

export interface DecomposeOptions extends ProblemOptions {
  /** Use only leaf, introduce, forget and join nodes, and list them in `nodes`. */
  nice?: boolean;
}

/** Far beyond what a dynamic program can use. Eliminating a vertex takes the square of its bag. */
const MAX_WIDTH = 500;
/** The most vertices in all the bags of a nice decomposition together. */
const MAX_NICE_ENTRIES = 50_000_000;

/** The tree decomposition that the `treewidth` engine uses. It ignores direction, and may not be the narrowest. */
export function decompose(graph: Graph, options: DecomposeOptions & { nice: true }): NiceDecomposition;
export function decompose(graph: Graph, options?: DecomposeOptions): Decomposition;
export function decompose(graph: Graph, options: DecomposeOptions = {}): Decomposition {
  const problem = toProblem(graph, options);
  checkOption("nice", options.nice, FLAG);
  const elimination = finish(narrowestOrder(inNeighbours(problem.pairs, false), MAX_WIDTH));
  if (!elimination) {
    throw new InputError(`no tree decomposition of width ${MAX_WIDTH} or less was found. The engine auto needs none.`);
  }
  const decomposition = decompositionOf(elimination);
  if (!options.nice) return decomposition;
  const { bags, edges } = decomposition;
  // A parent is reached from each child one vertex at a time.
  if (edges.reduce((sum, [parent]) => sum + bags[parent].length ** 2, 0) > MAX_NICE_ENTRIES) {
    throw new InputError(
      `a nice decomposition of width ${elimination.width} is too large for this graph. Leave out nice.`,
    );
  }
  return toNice(decomposition);
}

/** The better of the least-degree and least-fill orders, or undefined where both are wider than `maxWidth`. */
export function* narrowestOrder(graph: SparseRows, maxWidth: number): Steps<Elimination | undefined> {
  const byDegree = yield* eliminationOrder(graph, "degree", maxWidth);
  const byFill = yield* eliminationOrder(graph, "fill", byDegree?.width ?? maxWidth);
  if (!byDegree || !byFill) return byDegree ?? byFill;
  return byFill.width < byDegree.width || stateCount(byFill) < stateCount(byDegree) ? byFill : byDegree;
}

function stateCount({ order, bags: { start } }: Elimination): number {
  return order.reduce((sum, _, position) => sum + 3 ** (start[position + 1] - start[position]), 0);
}

/** A bag for each vertex, the last eliminated first. Its parent is that of its neighbour who is eliminated next. */
function decompositionOf({ order, bags: { start, items } }: Elimination): Decomposition {
  const decomposition: Decomposition = { bags: [], edges: [] };
  const bagOf = new Int32Array(order.length);
  for (let position = order.length - 1, bag = 0; position >= 0; position--, bag++) {
    const neighbours = items.subarray(start[position], start[position + 1]);
    bagOf[order[position]] = bag;
    decomposition.bags.push([order[position], ...neighbours].sort((a, b) => a - b));
    // The top of another component has no neighbours, and hangs from the first bag.
    const parent = neighbours.reduce((latest, vertex) => Math.max(latest, bagOf[vertex]), 0);
    if (bag > 0) decomposition.edges.push([parent, bag]);
  }
  return decomposition;
}

// Theorem 7.13: the dynamic program over a tree decomposition, ours or the user's.
import { inNeighbours } from "../../model/adjacency.js";
import { checkDecomposition, leavingOrder } from "../../model/decomposition.js";
import { SLOTS } from "../dp/compiler/plan.js";
import type { EngineContext } from "../portfolio/engines.js";
import type { Engine } from "../state/run.js";
import { narrowestOrder } from "./decompose.js";
import { solveInOrder } from "./eliminate.js";
import { outOfRoom } from "./run-program.js";

/** Only a bag that is mostly required, forbidden or exempt vertices could be wider and still fit. */
const MAX_WIDTH = 2 * SLOTS;

export function treewidth(context: EngineContext): Engine {
  const { problem, settings } = context;
  const { decomposition } = settings;
  if (decomposition) {
    checkDecomposition(problem, decomposition);
    const width = decomposition.bags.reduce((most, bag) => Math.max(most, bag.length), 0) - 1;
    return (run) => solveInOrder(run, context, leavingOrder(decomposition, problem.vertexCount), `at width ${width}`);
  }
  return function* (run) {
    const elimination = yield* narrowestOrder(inNeighbours(problem, false), MAX_WIDTH);
    if (!elimination) throw outOfRoom(settings, `at a width above ${MAX_WIDTH}`);
    yield* solveInOrder(run, context, elimination.order, `at width ${elimination.width}`);
  };
}

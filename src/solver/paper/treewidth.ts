// Theorem 7.13: the dynamic program over a tree decomposition, ours or the user's.

import { published } from "../../input/published.js";
import { inNeighbours } from "../../model/adjacency.js";
import { checkDecomposition, leavingOrder } from "../../model/check/decomposition.js";
import { SLOTS } from "../dp/compiler/layout.js";
import type { EngineContext } from "../state/settings.js";
import type { Stage } from "../state/stage.js";
import { narrowestOrder } from "./decompose.js";
import { solveInOrder } from "./eliminate.js";
import { outOfRoom, paperStage } from "./run-program.js";

/** Only a bag that is mostly required, forbidden or exempt vertices could be wider and still fit. */
const MAX_WIDTH = 2 * SLOTS;

export function treewidth(context: EngineContext): Stage {
  const { problem, settings } = context;
  const { decomposition } = settings;
  if (decomposition) {
    checkDecomposition(published(problem), decomposition);
    const width = decomposition.bags.reduce((most, bag) => Math.max(most, bag.length), 0) - 1;
    const order = leavingOrder(decomposition, problem.vertexCount);
    return paperStage(settings, (run) => solveInOrder(run, context, order, `at width ${width}`));
  }
  return paperStage(settings, function* (run) {
    const elimination = yield* narrowestOrder(inNeighbours(problem.pairs, false), MAX_WIDTH);
    if (!elimination) throw outOfRoom(settings, `at a width above ${MAX_WIDTH}`);
    yield* solveInOrder(run, context, elimination.order, `at width ${elimination.width}`);
  });
}

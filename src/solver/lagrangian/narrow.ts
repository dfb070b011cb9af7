import type { Steps } from "../base/steps.js";
import { coreAt } from "./core/core.js";
import { widen } from "./core/expanding-core.js";
import { searchDual } from "./dual/dual-search.js";
import type { Lagrangian } from "./lagrangian.js";

/** Steps 1 to 7: multipliers the budget, then solves ever wider windows around the cheapest priced cover. */
export function* narrow(lagrangian: Lagrangian): Steps {
  yield* widen(lagrangian, yield* searchDual(lagrangian), coreAt);
}

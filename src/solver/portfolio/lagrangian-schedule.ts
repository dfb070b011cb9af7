// What runs when in one round of the Lagrangian method.

import type { Steps } from "../base/steps.js";
import { Expansion, expandingCore } from "../lagrangian/core/expanding-core.js";
import { dualSearch } from "../lagrangian/dual/dual-search.js";
import { fill, firstCore } from "../lagrangian/fill.js";
import { Lagrangian } from "../lagrangian/lagrangian.js";
import { sizeSplit } from "../lagrangian/size-split.js";
import { anyCover, mostSetsTie, steepCore, tiedBound } from "../lagrangian/tight-budgets.js";
import type { Run } from "../state/run.js";
import { perform, type Stage } from "../state/stage.js";
import { checkMemory, Effort } from "./effort.js";

/** Each round allows larger programs than the last. */
export function* lagrangianRound(run: Run): Steps {
  if (run.proven) return;
  const { isFirst, effort } = run.shared(Effort).next();
  if (mostSetsTie(run)) {
    if (isFirst) yield* perform(tiedBound, run, effort);
    yield* perform(FILL, run);
    yield* findAnySet(run);
    if (!run.incumbent) return checkMemory(run, effort);
    yield* expandFrom(steepCore, run, effort);
  }
  yield* expandFrom(dualSearch, run, effort);
  if (isFirst && !run.shared(Lagrangian).isCramped) yield* perform(FILL, run);
  yield* findAnySet(run);
  checkMemory(run, effort);
}

/** Expands the core that a stage makes. */
function* expandFrom(first: Stage, run: Run, effort: number): Steps {
  const expansion = run.shared(Expansion);
  yield* perform(first, run, effort);
  if (expansion.core?.margin === 0) yield* perform(FILL, run);
  if (expansion.core) yield* perform(expandingCore, run, effort);
  if (expansion.paused) yield* perform(sizeSplit, run, effort);
  if (expansion.paused) yield* perform(expandingCore, run, effort);
}

function* findAnySet(run: Run): Steps {
  if (run.incumbent) return;
  yield* perform(anyCover(lagrangianRound), run);
  if (run.incumbent) yield* perform(FILL, run);
}

export const FILL = fill(function* (knapsack) {
  yield* perform(dualSearch, knapsack);
  yield* perform(firstCore, knapsack);
});

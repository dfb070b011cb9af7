// Cores of the candidates with small reduced cost, as in Caprara, Fischetti and Toth's heuristic for set cover. Each
// gives a good set, and a proof once its limit covers the gap to the relaxation's bound.

import { boundPast, marginFor } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { fixByReducedCost, presolveFurther } from "../lp/fixing.js";
import { wholeKernel } from "../state/kernel.js";
import { lagrangianCosts } from "../state/multipliers.js";
import type { Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";
import { Lagrangian } from "./lagrangian.js";
import { LinearBound, wideStart } from "./linear-bound.js";

/** The limit on reduced costs of the first core that is not yet solved. */
class FirstUnsolved {
  limit = 0;
}

/** `solveCore` is the engine for each core. */
export const reducedCostCores = (solveCore: Engine): Stage => ({
  name: "reduced-cost cores",
  engine: "priced",
  supports: ["minSize", "maxSize"],
  *run(run) {
    const { solved } = run.shared(LinearBound);
    const next = run.shared(FirstUnsolved);
    for (next.limit ||= Math.max(wideStart(run).margin, 1); solved && !run.proven; next.limit *= 3) {
      const limit = Math.min(next.limit, marginFor(solved, run.wanted));
      const kernel = fixByReducedCost(run.cover, solved.reducedCost, limit);
      if (!kernel) run.tighten(boundPast(solved, limit));
      else if (!(yield* solveWithin(run, kernel, boundPast(solved, limit), solveCore))) return;
    }
  },
});

/** Runs an engine on the smallest problem that is known to hold every better set. */
export function* solveRemainder(run: Run, engine: Engine): Steps {
  const { cover } = run;
  const { solved } = run.shared(LinearBound);
  if (!solved || cover.minimal) return void (yield* solveWithin(run, wholeKernel(cover), -Infinity, engine));
  const estimate = {
    ...solved,
    error: solved.error + run.shared(Lagrangian).magnitudes.roundingError(solved.multipliers),
  };
  const limit = marginFor(estimate, run.wanted);
  const fixed = fixByReducedCost(cover, solved.reducedCost, limit);
  if (!fixed) return run.tighten(boundPast(estimate, limit));
  const kernel = yield* presolveFurther(fixed, lagrangianCosts(cover, solved.multipliers), limit);
  yield* solveWithin(run, kernel, boundPast(estimate, limit), engine);
}

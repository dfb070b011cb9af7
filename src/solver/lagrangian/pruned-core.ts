// A core for graphs that stay wide after presolve. The needs get duals, and the program keeps only partial covers of
// small penalty: reduced-cost fixing of its states. If the cheapest cover's penalty plus the margin is within the
// limit, nothing was lost.

import { byCost, limitsSize, pick } from "../../model/cover.js";
import { addUp, boundPast, type Estimate, marginFor, slackDownTo, upperBound, widened } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { MAX_WIDTH, programOf } from "../dp/compile.js";
import type { Penalties } from "../dp/compiler/penalties.js";
import type { Program } from "../dp/program.js";
import { fixByReducedCost, presolveFurther } from "../lp/fixing.js";
import { Relaxation } from "../lp/relaxation.js";
import { reducedCosts } from "../lp/safe-bound.js";
import { expand, type Kernel, nest } from "../state/kernel.js";
import {
  lagrangianCosts,
  lagrangianProfit,
  type MultiplierBox,
  type Multipliers,
  pointBox,
} from "../state/multipliers.js";
import type { Stage } from "../state/stage.js";
import { type Subproblem, subproblemOf } from "../state/subproblem.js";
import { presolveAt } from "./compiled.js";
import { type Core, coreOf } from "./core/core.js";
import { Expansion } from "./core/expanding-core.js";
import { descend } from "./dual/descend.js";
import { Lagrangian } from "./lagrangian.js";
import { wideStart } from "./linear-bound.js";
import { worstPenalty } from "./worst-penalty.js";

/** The limit on penalties grows by this while no cover is within it. */
const GROWTH = 1.6;

export const prunedCore: Stage = {
  name: "pruned core",
  engine: "priced",
  // Fixing a candidate as chosen would lose sight of whether a minimal cover needs it.
  supports: ["minSize", "maxSize"],
  *run(run, effort) {
    const lagrangian = Lagrangian.of(run, effort);
    const { multipliers, margin } = wideStart(run);
    run.shared(Expansion).begin(yield* prunedCoreAt(lagrangian, multipliers, margin), prunedCoreAt);
  },
};

function* prunedCoreAt(lagrangian: Lagrangian, multipliers: Multipliers, margin: number): Steps<Core | undefined> {
  const { run, cover, magnitudes } = lagrangian;
  const subproblem = yield* presolveAt(run, pointBox(multipliers), margin);
  const { needDual, reducedCost, ...own } = yield* dualsOfNeeds(lagrangian, subproblem, multipliers);
  const error = magnitudes.roundingError(multipliers);
  // A cover's slack against this is its penalty.
  const relaxed: Estimate = {
    value: addUp(lagrangianProfit(cover, subproblem.settled, multipliers), own.value),
    error: own.error + 2 * error,
  };
  run.tighten(upperBound(relaxed));
  const costs = lagrangianCosts(subproblem, multipliers);
  const terms = subproblem.servers.items.length + subproblem.candidateCount;
  for (let limit = Math.max(margin, 1); !run.proven; ) {
    const enough = marginFor(relaxed, run.wanted);
    limit = Math.min(limit, enough);
    const pastLimit = boundPast(relaxed, limit);
    const fixed = fixByReducedCost(subproblem, reducedCost, limit);
    const kernel = fixed && (yield* presolveFurther(fixed, costs, margin));
    const program =
      kernel && (yield* compilePruned(lagrangian, kernel, { needDual, reducedCost, limit: widened(limit, terms) }));
    if (kernel && !program) return undefined;
    if (!kernel || !program || program.isEmpty) {
      run.tighten(pastLimit);
      limit *= GROWTH;
      continue;
    }
    const compiled = { ...subproblemOf(cover, nest(subproblem, kernel)), program, error };
    const found = lagrangian.evaluate(compiled, multipliers);
    lagrangian.offer(compiled, found.chosen);
    const penalty = widened(worstPenalty(subproblem, { needDual, reducedCost }, expand(kernel, found.chosen)), terms);
    const needed = slackDownTo({ value: addUp(penalty, margin), error: relaxed.error }, 0);
    if (needed <= limit) {
      return yield* reoptimised(lagrangian, coreOf(compiled, lagrangian.sampleCompiled(compiled, multipliers), margin));
    }
    if (limit === enough) {
      // The core may lack the cheapest cover only if that is no news either.
      const outsideBound = Math.max(boundPast(found, margin), pastLimit);
      return yield* reoptimised(lagrangian, { ...coreOf(compiled, found, margin), outsideBound });
    }
    run.tighten(Math.max(upperBound(found), pastLimit));
    limit = Math.min(needed + 2 * relaxed.error, GROWTH * GROWTH * limit);
  }
  return undefined;
}

/** Duals for the needs of a subproblem, with the multipliers of cost and size held fixed. */
function* dualsOfNeeds(lagrangian: Lagrangian, subproblem: Subproblem, multipliers: Multipliers) {
  const cost = lagrangianCosts(subproblem, multipliers);
  const plain = byCost({ ...subproblem, cost, budget: 0, minSize: 0, maxSize: cost.length, minimal: false });
  const relaxation = new Relaxation(plain, { cost: 0, size: 0 });
  const tolerance = lagrangian.ratios.spreadAt(multipliers) / 100;
  yield* relaxation.improve(() => tolerance, 100 * lagrangian.effort);
  return { needDual: relaxation.best.needDual, ...reducedCosts(plain, relaxation.best) };
}

function compilePruned({ maxTransitions }: Lagrangian, kernel: Kernel, whole: Penalties): Steps<Program | undefined> {
  const reducedCost = pick(whole.reducedCost, kernel.original);
  const needDual = pick(whole.needDual, kernel.originalNeed);
  return programOf(kernel, MAX_WIDTH, { maxTransitions, penalties: { reducedCost, needDual, limit: whole.limit } });
}

/** The core's multipliers came from the relaxation. Its own best ones make for shorter lists. */
function* reoptimised(lagrangian: Lagrangian, core: Core): Steps<Core> {
  const start = core.origin.multipliers;
  const sizeReach = limitsSize(lagrangian.cover) ? lagrangian.ratios.spreadAt(start) : 0;
  const box: MultiplierBox = {
    low: { cost: start.cost / 2, size: start.size - sizeReach },
    high: { cost: 2 * start.cost, size: start.size + sizeReach },
  };
  const descent = { box, start, margin: core.margin, madeForBox: false };
  return { ...core, evaluation: yield* descend(lagrangian, core.compiled, descent) };
}

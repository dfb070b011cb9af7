// A window for graphs that stay wide after reduction. The needs get multipliers too, and the program keeps only partial
// covers of small penalty. If the cheapest cover's penalty plus the margin is within the limit, nothing was lost.
import { type Cover, limitsSize, pick } from "../../../model/cover.js";
import type { Steps } from "../../base/steps.js";
import { quickProgram } from "../../base/wasm/quick.js";
import { MAX_WIDTH } from "../../dp/compile.js";
import type { Penalties } from "../../dp/compiler/penalties.js";
import { fixByReducedCost, presolveFurther } from "../../lp/fixing.js";
import { Relaxation, reducedCosts } from "../../lp/relaxation.js";
import { expand, type Kernel, nest } from "../../state/kernel.js";
import {
  lagrangianCosts,
  lagrangianProfit,
  type MultiplierBox,
  type Multipliers,
  pointBox,
} from "../../state/multipliers.js";
import { type Compiled, evaluate, presolveAt, type Subproblem, subproblemOf } from "../compiled.js";
import { descend } from "../dual/descend.js";
import type { Lagrangian } from "../lagrangian.js";
import { type Core, coreOf } from "./core.js";
import { worstPenalty } from "./worst-penalty.js";

/** The limit on penalties grows by this while no cover is within it. */
const GROWTH = 1.6;

export function* prunedCoreAt(
  lagrangian: Lagrangian,
  multipliers: Multipliers,
  margin: number,
): Steps<Core | undefined> {
  const { run, cover, magnitudes } = lagrangian;
  const subproblem = yield* presolveAt(run, pointBox(multipliers), margin);
  const { needDual, reducedCost, bound, error } = yield* dualsOfNeeds(lagrangian, subproblem, multipliers);
  // No cover earns more than this less its penalty.
  const ceiling =
    lagrangianProfit(cover, subproblem.settled, multipliers) + bound + magnitudes.roundingError(multipliers, 0, 0);
  run.tighten(ceiling);
  const priced = lagrangianCosts(subproblem, multipliers);
  const slop = 2 * error + 4 * magnitudes.roundingError(multipliers, 0, 0);
  for (let limit = Math.max(margin, 1); !run.proven; ) {
    const enough = ceiling - run.wanted + slop;
    limit = Math.min(limit, enough);
    const fixed = fixByReducedCost(subproblem, reducedCost, limit);
    const kernel = fixed && (yield* presolveFurther(fixed, priced, margin));
    const core = kernel && (yield* compilePruned(lagrangian, subproblem, kernel, { needDual, reducedCost, limit }));
    if (kernel && !core) return undefined;
    if (!kernel || !core || core.program.isEmpty) {
      run.tighten(limit === enough ? -Infinity : ceiling - limit + slop);
      limit *= GROWTH;
      continue;
    }
    const found = evaluate(cover, magnitudes, core, multipliers);
    lagrangian.offer(core, found);
    const needed = worstPenalty(subproblem, { needDual, reducedCost }, expand(kernel, found.chosen)) + margin + slop;
    if (needed <= limit)
      return yield* repriced(lagrangian, coreOf(core, lagrangian.sampleCompiled(core, multipliers), margin));
    if (limit === enough) {
      // The core may lack the cheapest cover only if that is no news either.
      return yield* repriced(lagrangian, coreOf(core, found, margin));
    }
    run.tighten(Math.max(found.bound + found.error, ceiling - limit + slop));
    limit = Math.min(needed + slop, GROWTH * GROWTH * limit);
  }
  return undefined;
}

/** Multipliers for the needs of the part in doubt, with the multipliers of cost and size held fixed. */
function* dualsOfNeeds(lagrangian: Lagrangian, subproblem: Subproblem, multipliers: Multipliers) {
  const { candidateCount } = subproblem;
  const priced: Cover = {
    ...subproblem,
    cost: new Float64Array(candidateCount),
    profit: lagrangianCosts(subproblem, multipliers).map((cost) => -cost),
    budget: 0,
    minSize: 0,
    maxSize: candidateCount,
    minimal: false,
  };
  const relaxation = new Relaxation(priced, { cost: 0, size: 0 });
  const tolerance = lagrangian.ratios.spreadAt(multipliers) / 100;
  yield* relaxation.improve(() => tolerance, 100 * lagrangian.effort);
  return { ...relaxation.best, ...reducedCosts(priced, relaxation.best) };
}

function* compilePruned(
  lagrangian: Lagrangian,
  subproblem: Subproblem,
  kernel: Kernel,
  penalties: Penalties,
): Steps<Compiled | undefined> {
  const program = yield* quickProgram(kernel, MAX_WIDTH, {
    maxTransitions: lagrangian.maxTransitions,
    penalties: {
      reducedCost: pick(penalties.reducedCost, kernel.original),
      needDual: pick(penalties.needDual, kernel.originalNeed),
      limit: penalties.limit,
    },
  });
  return program && { ...subproblemOf(lagrangian.cover, nest(subproblem, kernel)), program };
}

/** The window's multipliers came from the relaxation. The core's own best multipliers make for shorter lists. */
function* repriced(lagrangian: Lagrangian, window: Core): Steps<Core> {
  const { multipliers } = window.origin;
  const sizeReach = limitsSize(lagrangian.cover) ? lagrangian.ratios.spreadAt(multipliers) : 0;
  const box: MultiplierBox = {
    low: { cost: multipliers.cost / 2, size: multipliers.size - sizeReach },
    high: { cost: 2 * multipliers.cost, size: multipliers.size + sizeReach },
  };
  const descent = { box, start: multipliers, tolerance: window.margin / 50, madeForBox: false };
  return { ...window, evaluation: yield* descend(lagrangian, window.core, descent) };
}

// What the priced engine does where the graph stays too wide for its plain program.

import type { Steps } from "../base/steps.js";
import { fixByReducedCost, presolveFurther } from "../lp/fixing.js";
import { type ReducedCosts, Relaxation, reducedCosts } from "../lp/relaxation.js";
import { type Kernel, wholeKernel } from "../state/kernel.js";
import { lagrangianCosts } from "../state/multipliers.js";
import { SubRun } from "../state/sub-run.js";
import { widen } from "./core/expanding-core.js";
import { prunedCoreAt } from "./core/pruned-core.js";
import { settledMultipliers } from "./dual/dual-search.js";
import { firstMargin, firstMultipliers } from "./dual/guesses.js";
import { Lagrangian } from "./lagrangian.js";
import { narrow } from "./narrow.js";

/** Wide windows grow fast with their margin, so they start this much narrower. */
const MARGIN_SHARE = 1 / 8;

export class Wide {
  private relaxation: Relaxation | undefined;
  private reduced: ReducedCosts | undefined;
  /** The limit on reduced costs of the first restriction that is not yet solved. */
  private limit = 0;

  constructor(private readonly lagrangian: Lagrangian) {}

  /** Tries a proof with penalties, and where that fails, restrictions to the candidates that the multipliers favour. */
  *attempt(): Steps {
    const { lagrangian } = this;
    const { run, cover } = lagrangian;
    // Fixing a candidate as chosen would lose sight of whether it is needed, so minimal covers get the bound alone.
    if (cover.minimal) return void (yield* this.relax());
    const multipliers = settledMultipliers(lagrangian) ?? (yield* this.relax()).best.multipliers;
    const margin = MARGIN_SHARE * firstMargin(lagrangian, multipliers);
    if (!run.proven) yield* widen(lagrangian, yield* prunedCoreAt(lagrangian, multipliers, margin), prunedCoreAt);
    if (run.proven) return;
    if (!this.reduced) yield* this.relax();
    this.limit ||= Math.max(margin, 1);
    yield* this.solveRestrictions();
  }

  /** The smallest problem known to hold every better set, for a solver of last resort. */
  *remainder(): Steps<SubRun | undefined> {
    const { run, cover } = this.lagrangian;
    if (!this.reduced || !this.relaxation || cover.minimal) {
      return new SubRun(run, wholeKernel(cover), -Infinity);
    }
    const { kernel, limit, outsideBound } = this.fixAt(this.reduced, Infinity);
    if (!kernel) return undefined;
    const priced = lagrangianCosts(cover, this.relaxation.best.multipliers);
    return new SubRun(run, yield* presolveFurther(kernel, priced, limit), outsideBound);
  }

  private *relax(): Steps<Relaxation> {
    const { lagrangian } = this;
    const { run, cover, ratios } = lagrangian;
    const relaxation =
      this.relaxation ?? new Relaxation(cover, lagrangian.best?.multipliers ?? firstMultipliers(lagrangian));
    this.relaxation = relaxation;
    yield* relaxation.improve(() => ratios.spreadAt(relaxation.best.multipliers) / 20, 600 * lagrangian.effort);
    this.reduced = reducedCosts(cover, relaxation.best);
    if (this.reduced.bound < run.bound) run.multiplier = relaxation.best.multipliers.cost;
    run.tighten(this.reduced.bound);
    return relaxation;
  }

  /** Each restriction gives a good set, and a proof once its limit covers the gap to the relaxation's bound. */
  private *solveRestrictions(): Steps {
    const { run, effort } = this.lagrangian;
    for (; this.reduced && !run.proven; this.limit *= 3) {
      const { kernel, outsideBound } = this.fixAt(this.reduced, this.limit);
      if (!kernel) continue;
      const restriction = new SubRun(run, kernel, outsideBound);
      yield* restriction.solve((part) => narrow(new Lagrangian(part, effort)));
      if (!restriction.run.proven) return;
    }
  }

  /** Fixes each candidate whose reduced cost passes a limit, which need not be more than any better set can lose. */
  private fixAt({ reducedCost, bound, error }: ReducedCosts, most: number): Fixing {
    const { run, cover } = this.lagrangian;
    const limit = Math.min(most, bound - run.wanted + 2 * error + 0.01);
    const outsideBound = bound - limit + error;
    const kernel = fixByReducedCost(cover, reducedCost, limit);
    if (!kernel) run.tighten(outsideBound);
    return { kernel, limit, outsideBound };
  }
}

interface Fixing {
  /** Undefined where a need is left with no server. */
  kernel: Kernel | undefined;
  limit: number;
  /** No cover that differs from the kernel's decisions earns more. */
  outsideBound: number;
}

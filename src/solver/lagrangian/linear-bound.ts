// The linear relaxation of the whole cover, for graphs that are too wide for the dynamic program.

import type { Footprint } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import { upperBound } from "../base/rounding.js";
import { until } from "../base/steps.js";
import { release } from "../base/wasm/dispatch.js";
import type { RelaxedPoint } from "../lp/ascent.js";
import { ascend, dualsOfLosses } from "../lp/ascent.js";
import { improve, type Relaxation, relaxationOf } from "../lp/relaxation.js";
import { type ReducedCosts, reducedCosts } from "../lp/safe-bound.js";
import type { Multipliers } from "../state/multipliers.js";
import type { Stage } from "../state/stage.js";
import { firstMultipliers } from "./dual/guesses.js";
import { Lagrangian } from "./lagrangian.js";

/** The relaxation is solved once twice the iterations gain less than this share of what a chosen candidate is worth. */
const PRECISION = 0.01;
/** The method's own arrays, and the copies that it publishes. */
const RELAXATION: Footprint = { perPair: 4, perNode: 56 };

/** A long stretch of iterations is published on the way too. */
const PUBLISH_EVERY = { work: 5e7, perPair: 10 };
/** By then a dual ascent is within a few percent of the relaxation, and gains little more. */
const MOST_ROUNDS = 14;

/** The relaxation as far as it is solved. */
export interface Linear extends ReducedCosts {
  readonly multipliers: Multipliers;
  readonly duals: Float64Array;
  /** How much of each candidate it chooses. */
  readonly share: Float64Array;
  /** What the needs pay for each candidate that it chooses. */
  readonly usualWorth: number;
}

export class LinearBound {
  relaxation: Relaxation | undefined;
  solved: Linear | undefined;
  /** The most rounds that a dual ascent has had. */
  ascentRounds = 0;
  /** Where a full ascent ended, for the relaxation to go on from. */
  ascended: RelaxedPoint | undefined;
  hasConverged = false;
  /** Whether `solved` has been rounded to a set. */
  isRounded = false;

  giveBack: (() => void) | undefined;

  /** What is `solved` stays. */
  end(): void {
    if (this.relaxation) release(this.relaxation);
    this.giveBack?.();
    this.relaxation = this.giveBack = undefined;
  }
}

/** Each call goes on where the last ended, for `effort` work at most. */
export const linearRelaxation: Stage = {
  name: "linear relaxation",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal", "times", "slack"],
  *run(run, effort) {
    const { cover } = run;
    const linear = run.shared(LinearBound);
    const lagrangian = run.shared(Lagrangian);
    if (linear.hasConverged) return;
    linear.giveBack ??= run.memory.take(bytesOf(cover, RELAXATION, true));
    linear.relaxation ??= relaxationOf(
      cover,
      lagrangian.best?.multipliers ?? firstGuess(lagrangian),
      run.carryover.duals ? { duals: run.carryover.duals } : linear.ascended,
    );
    linear.ascended = undefined;
    const { relaxation } = linear;
    const publish = () => {
      const duals = relaxation.bestDual.slice();
      run.carryover.duals = duals;
      const multipliers = { cost: duals[cover.needCount], size: duals[cover.needCount + 1] };
      const share = relaxation.shares();
      const size = share.reduce((sum, own, v) => (cover.slack?.[v] ? sum : sum + own), 1);
      const paid = duals.subarray(0, cover.needCount).reduce((sum, dual) => sum + dual, 0);
      const usualWorth = Math.max(paid, Math.abs(relaxation.bound) / 100) / size;
      linear.solved = { ...reducedCosts(cover, duals), multipliers, duals, share, usualWorth };
      linear.isRounded = false;
      if (linear.solved.value < run.bound) run.multiplier = multipliers.cost;
      run.tighten(upperBound(linear.solved));
    };
    const tolerance = () => {
      publish();
      return PRECISION * (linear.solved?.usualWorth ?? 0);
    };
    // Strands share the relaxation, and another may bring it to its end meanwhile.
    let published = 0;
    const hasConverged = yield* until(improve(relaxation, tolerance, effort), (work) => {
      if (
        work > published + PUBLISH_EVERY.work + PUBLISH_EVERY.perPair * cover.servers.items.length &&
        !linear.hasConverged
      ) {
        published = work;
        publish();
      }
      return linear.hasConverged;
    });
    linear.hasConverged ||= hasConverged === true;
    // The test for convergence has just published.
    if (linear.hasConverged) linear.end();
    else publish();
  },
};

/** A bound in a few passes. Its effort is the rounds of balancing. */
export const dualAscent: Stage = {
  name: "dual ascent",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal", "times", "slack"],
  *run(run, effort) {
    const rounds = Math.min(effort, MOST_ROUNDS);
    const { cover } = run;
    const linear = run.shared(LinearBound);
    if (linear.ascentRounds >= rounds) return;
    linear.ascentRounds = rounds;
    const point = yield* ascend(cover, firstGuess(run.shared(Lagrangian)).cost, rounds);
    run.tighten(upperBound(reducedCosts(cover, point.duals)));
    if (rounds === MOST_ROUNDS && !linear.relaxation) linear.ascended = point;
    if (cover.slack) run.tighten(upperBound(reducedCosts(cover, dualsOfLosses(cover))));
  },
};

/** With slack, the plain knapsack says nothing. What the whole loss would buy is a start. */
function firstGuess(lagrangian: Lagrangian): Multipliers {
  const { cover, magnitudes } = lagrangian;
  if (lagrangian.run.multiplier) return { cost: lagrangian.run.multiplier, size: 0 };
  if (!cover.slack || cover.budget === 0) return firstMultipliers(lagrangian);
  const losses = magnitudes.plain.profit;
  const paysForSites = cover.cost.some((cost, v) => cost > 0 && !cover.slack?.[v]);
  return { cost: paysForSites ? losses / cover.budget / 4 : losses / magnitudes.plain.cost / 4 || 0, size: 0 };
}

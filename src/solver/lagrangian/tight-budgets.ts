// Stages for the ends of the range: where most sets tie, or where the budget is barely enough for any cover.

import { byCost } from "../../model/cover.js";
import { until } from "../base/steps.js";
import type { Multipliers } from "../state/multipliers.js";
import { type Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { coreAt } from "./core/core.js";
import { Expansion } from "./core/expanding-core.js";
import { firstMargin, firstMultipliers } from "./dual/guesses.js";
import { Lagrangian, PROGRAM_RULES } from "./lagrangian.js";

/** A multiplier this many times the usual ones lets cost alone decide. */
const STEEP = 64;

/** Whether most candidates earn just what they cost at the knapsack's break ratio, as with unit values. */
export function mostSetsTie(run: Run): boolean {
  const lagrangian = run.shared(Lagrangian);
  // With slack, no candidate earns, and the plain knapsack says nothing.
  return run.cover.budget > 0 && !run.cover.slack && lagrangian.ratios.spreadAt(firstMultipliers(lagrangian)) === 0;
}

function sampleAt(name: string, multipliersOf: (lagrangian: Lagrangian) => Multipliers): Stage {
  return {
    name,
    engine: "priced",
    supports: PROGRAM_RULES,
    *run(run, effort) {
      const lagrangian = Lagrangian.of(run, effort);
      yield* lagrangian.sample(multipliersOf(lagrangian));
    },
  };
}

/** Where most sets tie, this bound is likely exact. */
export const tiedBound = sampleAt("tied bound", firstMultipliers);

/** For the least budget that is enough: at a multiplier far above any profit, one sample mostly settles it. */
export const steepBound = sampleAt("steep bound", ({ cover }) => ({
  cost: STEEP * cover.profit.reduce((most, profit) => Math.max(most, profit), 0),
  size: 0,
}));

/** Where filling falls short of a tied bound, a steep multiplier rules out all but the covers that fit. */
export const steepCore: Stage = {
  name: "steep core",
  engine: "priced",
  supports: ["minimal"],
  *run(run, effort) {
    const lagrangian = Lagrangian.of(run, effort);
    const steep = { cost: STEEP * firstMultipliers(lagrangian).cost, size: 0 };
    run.shared(Expansion).begin(yield* coreAt(lagrangian, steep, firstMargin(lagrangian, steep)));
  },
};

class CostAlone extends Run {
  constructor(whole: Run) {
    super(byCost(whole.cover), whole.settings, whole);
  }
}

/** Lowers the cost of a cover with the engine `lower`, until it fits the budget or provably cannot. */
export const anyCover = (lower: Engine): Stage => ({
  name: "any cover",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal", "times"],
  *run(run) {
    if (run.incumbent || run.cover.cost.every((cost) => cost === 0)) return;
    const inner = run.shared(CostAlone);
    let offered: Uint8Array | undefined;
    const isSettled = () => {
      if (inner.incumbent && inner.incumbent !== offered) run.offer(inner.incumbent);
      offered = inner.incumbent;
      if (-inner.bound > run.cover.budget) run.tighten(-Infinity);
      return run.incumbent !== undefined || run.proven;
    };
    yield* until(lower(inner), isSettled);
    if (isSettled()) inner.end();
  },
});

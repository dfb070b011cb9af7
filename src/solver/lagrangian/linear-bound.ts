// The linear relaxation of the whole cover, for graphs that are too wide for the dynamic program.

import { upperBound } from "../base/rounding.js";
import { Relaxation } from "../lp/relaxation.js";
import { type Duals, type ReducedCosts, reducedCosts } from "../lp/safe-bound.js";
import type { Multipliers } from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { settledMultipliers } from "./dual/dual-search.js";
import { firstMargin, firstMultipliers } from "./dual/guesses.js";
import { Lagrangian } from "./lagrangian.js";

/** Wide cores grow fast with their margin, so they start this much narrower. */
const MARGIN_SHARE = 1 / 8;

export class LinearBound {
  solved: (Duals & ReducedCosts) | undefined;
}

export const linearRelaxation: Stage = {
  name: "linear relaxation",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal"],
  *run(run, effort) {
    const linear = run.shared(LinearBound);
    if (linear.solved) return;
    const lagrangian = run.shared(Lagrangian);
    const relaxation = new Relaxation(run.cover, lagrangian.best?.multipliers ?? firstMultipliers(lagrangian));
    yield* relaxation.improve(() => lagrangian.ratios.spreadAt(relaxation.best.multipliers) / 20, 600 * effort);
    linear.solved = { ...relaxation.best, ...reducedCosts(run.cover, relaxation.best) };
    if (linear.solved.value < run.bound) run.multiplier = linear.solved.multipliers.cost;
    run.tighten(upperBound(linear.solved));
  },
};

/** The best multipliers known for a wide graph, and the margin to begin with. */
export function wideStart(run: Run): { multipliers: Multipliers; margin: number } {
  const lagrangian = run.shared(Lagrangian);
  const multipliers =
    settledMultipliers(run) ?? run.shared(LinearBound).solved?.multipliers ?? firstMultipliers(lagrangian);
  return { multipliers, margin: MARGIN_SHARE * firstMargin(lagrangian, multipliers) };
}

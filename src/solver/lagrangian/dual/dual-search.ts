// Finds the multipliers that give the least bound, and the first core around them.

import { limitsSize } from "../../../model/cover.js";
import type { Steps } from "../../base/steps.js";
import type { MultiplierBox, Multipliers } from "../../state/multipliers.js";
import type { Stage } from "../../state/stage.js";
import { type Core, coreAt, coreOf } from "../core/core.js";
import { Expansion } from "../core/expanding-core.js";
import { Lagrangian, PROGRAM_RULES } from "../lagrangian.js";
import { boxstep } from "./boxstep.js";
import { CLOSE_ENOUGH, descend, MAX_STEPS } from "./descend.js";
import { bracketOf, cross, everyMultiplierFrom, firstMargin, interpolate } from "./guesses.js";
import { lowestPoint } from "./kelley.js";

/** Half the range of multipliers that a core is made for, in margins for each typical cost. */
const RANGE = 2;
/** A guess is trusted within this many half ranges of a sample. */
const CLOSE = 6;
/** After this many steps only Kelley's method is used, which is slower but cannot stall. */
const GUESSES = 8;

/** Leaves no core where the graph is too wide. */
export const dualSearch: Stage = {
  name: "dual search",
  engine: "priced",
  supports: PROGRAM_RULES,
  *run(run, effort) {
    const lagrangian = Lagrangian.of(run, effort);
    const found = limitsSize(run.cover) ? yield* boxstep(lagrangian) : yield* searchCostMultiplier(lagrangian);
    if (!found || run.proven) return;
    const core = "margin" in found ? found : yield* coreAt(lagrangian, found, firstMargin(lagrangian, found));
    run.shared(Expansion).begin(core);
  },
};

/**
 * Whole samples only guide. Once a guess is close, one subproblem is compiled for a range of multipliers, and the rest
 * of the search runs on that alone.
 */
function* searchCostMultiplier(lagrangian: Lagrangian): Steps<Core | Multipliers | undefined> {
  const { run, cover, covers, magnitudes } = lagrangian;
  const meanCost = magnitudes.plain.cost / cover.candidateCount;
  let range = RANGE;
  for (let step = 0; step < MAX_STEPS && !run.proven; step++) {
    const { over, under } = bracketOf(lagrangian);
    const guess = step < GUESSES ? interpolate(lagrangian, over, under) : undefined;
    // No multiplier may be high enough, and only the cheapest cover can tell.
    if (guess === undefined && step >= 3 && covers.every(({ cost }) => cost > cover.budget)) {
      if (!(yield* lagrangian.sampleCheapest())) return undefined;
      continue;
    }
    const cost = guess ?? cross(lagrangian, over, under !== undefined || step >= 4);
    const start = { cost, size: 0 };
    const margin = firstMargin(lagrangian, start);
    const reach = (range * margin) / meanCost || 0;
    if (run.samples.every(({ multipliers }) => Math.abs(multipliers.cost - cost) > CLOSE * reach)) {
      if (!(yield* lagrangian.sample(start))) return undefined;
      continue;
    }
    const box: MultiplierBox = {
      low: { cost: Math.min(cost, Math.max(cost - reach, over?.multipliers.cost ?? 0)), size: 0 },
      high: { cost: Math.max(cost, Math.min(cost + reach, under?.multipliers.cost ?? Infinity)), size: 0 },
    };
    const compiled = yield* lagrangian.compile(box, margin);
    if (!compiled) {
      if (range === 0) return undefined;
      range = 0;
      continue;
    }
    const best = yield* descend(lagrangian, compiled, { box, start, margin, madeForBox: true });
    const floor = lowestPoint(cover, covers, everyMultiplierFrom(cost)).value;
    if (best.value - floor <= margin / 8 + 2 * best.error + CLOSE_ENOUGH) return coreOf(compiled, best, margin);
  }
  return lagrangian.best?.multipliers;
}

// Step 1: find the multipliers that give the least bound, and the first core around them.
import { limitsSize } from "../../../model/cover.js";
import type { Steps } from "../../base/steps.js";
import type { MultiplierBox, Multipliers } from "../../state/multipliers.js";
import { type Core, coreAt, coreOf } from "../core/core.js";
import type { Lagrangian } from "../lagrangian.js";
import { boxstep } from "./boxstep.js";
import { descend, MAX_STEPS } from "./descend.js";
import { bracketOf, cross, everyMultiplierFrom, firstMargin, interpolate } from "./guesses.js";
import { lowestPoint } from "./kelley.js";

/** Half the range of multipliers that a core is made for, in margins for each typical cost. */
const RANGE = 2;
/** An aim is trusted within this many half ranges of a sample. */
const CLOSE = 6;
/** After this many steps only `cross` aims, which is slower but cannot stall. */
const GUESSES = 8;

/** Gives undefined where the graph is too wide, or where the samples already settled the run. */
export function* searchDual(lagrangian: Lagrangian): Steps<Core | undefined> {
  if (!limitsSize(lagrangian.cover)) return yield* searchCostMultiplier(lagrangian);
  const multipliers = yield* boxstep(lagrangian);
  return multipliers && !lagrangian.run.proven
    ? yield* coreAt(lagrangian, multipliers, firstMargin(lagrangian, multipliers))
    : undefined;
}

/** The best multipliers so far, if no others can give a much lower bound. */
export function settledMultipliers({ best, cover, covers, ratios }: Lagrangian): Multipliers | undefined {
  if (!best || limitsSize(cover)) return undefined;
  const floor = lowestPoint(cover, covers, everyMultiplierFrom(best.multipliers.cost)).value;
  return best.bound - floor <= ratios.spreadAt(best.multipliers) / 5 ? best.multipliers : undefined;
}

/**
 * Whole samples only aim. Once the aim is close, one core is made for a range of multipliers, and the rest of the search
 * runs on that core alone.
 */
function* searchCostMultiplier(lagrangian: Lagrangian): Steps<Core | undefined> {
  const { run, cover, magnitudes } = lagrangian;
  const meanCost = magnitudes.plain.cost / cover.candidateCount;
  let range = RANGE;
  for (let step = 0; step < MAX_STEPS && !run.proven; step++) {
    const { over, under } = bracketOf(lagrangian);
    const fits = lagrangian.covers.some(({ cost }) => cost <= cover.budget);
    const guess = step < GUESSES ? interpolate(lagrangian, over, under) : undefined;
    // No multiplier may be high enough, and only the cheapest cover can tell.
    if (guess === undefined && !fits && step >= 3) {
      if (!(yield* lagrangian.sampleCheapest())) return undefined;
      continue;
    }
    const multipliers = { cost: guess ?? cross(lagrangian, over, under !== undefined || step >= 4), size: 0 };
    const margin = firstMargin(lagrangian, multipliers);
    const reach = (range * margin) / meanCost || 0;
    const isClose = lagrangian.samples.some(
      (sample) => Math.abs(sample.multipliers.cost - multipliers.cost) <= CLOSE * reach,
    );
    if (!isClose) {
      if (!(yield* lagrangian.sample(multipliers))) return undefined;
      continue;
    }
    const box: MultiplierBox = {
      low: {
        cost: Math.min(multipliers.cost, Math.max(multipliers.cost - reach, over?.multipliers.cost ?? 0)),
        size: 0,
      },
      high: {
        cost: Math.max(multipliers.cost, Math.min(multipliers.cost + reach, under?.multipliers.cost ?? Infinity)),
        size: 0,
      },
    };
    const core = yield* lagrangian.core(box, margin);
    if (!core) {
      if (range === 0) return undefined;
      range = 0;
      continue;
    }
    const evaluation = yield* descend(lagrangian, core, {
      box,
      start: multipliers,
      tolerance: margin / 50,
      madeForBox: true,
    });
    const floor = lowestPoint(cover, lagrangian.covers, everyMultiplierFrom(multipliers.cost)).value;
    if (evaluation.bound - floor <= margin / 8 + 2 * evaluation.error + 0.01) return coreOf(core, evaluation, margin);
  }
  const multipliers = lagrangian.best?.multipliers;
  return multipliers && !run.proven
    ? yield* coreAt(lagrangian, multipliers, firstMargin(lagrangian, multipliers))
    : undefined;
}

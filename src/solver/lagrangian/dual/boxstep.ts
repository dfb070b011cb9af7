import type { Steps } from "../../base/steps.js";
import type { Multipliers } from "../../state/multipliers.js";
import type { Best, Lagrangian } from "../lagrangian.js";
import { MAX_STEPS } from "./descend.js";
import { firstMargin, firstMultipliers } from "./guesses.js";
import { lowestPoint } from "./kelley.js";

/**
 * The multipliers of cost and size, by cutting planes in a box that follows the best sample, and grows while the lowest
 * point lies on its edge.
 */
export function* boxstep(
  lagrangian: Lagrangian,
  from?: Multipliers,
  tolerance?: number,
): Steps<Multipliers | undefined> {
  const { run, cover, ratios, magnitudes } = lagrangian;
  const { plain } = magnitudes;
  let multipliers = from ?? firstMultipliers(lagrangian);
  let sizeRadius = (ratios.spreadAt(multipliers) || plain.profit / plain.size || 1) / 2;
  let atEdge = false;
  for (let step = 0; step < MAX_STEPS; step++) {
    if (!(yield* lagrangian.sample(multipliers))) return undefined;
    const best = lagrangian.best as Best;
    if (run.proven) break;
    if (atEdge && best.multipliers === multipliers) sizeRadius *= 2;
    const costRadius = plain.cost > 0 ? (sizeRadius * plain.size) / plain.cost : 0;
    const { cost, size } = best.multipliers;
    const low = lowestPoint(cover, lagrangian.covers, {
      low: { cost: Math.max(0, cost - costRadius), size: size - sizeRadius },
      high: { cost: cost + costRadius, size: size + sizeRadius },
    });
    if (best.bound - low.value <= (tolerance ?? firstMargin(lagrangian, best.multipliers) / 8) + best.error + 0.01)
      break;
    // Where profit follows from cost and size, the best multipliers are round numbers at which every set ties exactly.
    const round = {
      cost: Number(low.multipliers.cost.toPrecision(9)),
      size: Number(low.multipliers.size.toPrecision(7)),
    };
    multipliers = ratios.spreadAt(round) === 0 ? round : low.multipliers;
    atEdge =
      Math.abs(multipliers.size - size) > 0.99 * sizeRadius || Math.abs(multipliers.cost - cost) > 0.99 * costRadius;
  }
  return lagrangian.best?.multipliers;
}

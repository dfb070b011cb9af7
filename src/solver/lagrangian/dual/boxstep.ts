// The multipliers of cost and size together, by the Boxstep method of Marsten, Hogan and Blankenship: cutting planes in
// a box that follows the best sample, and grows while the lowest point lies on its edge.

import type { Steps } from "../../base/steps.js";
import type { Multipliers } from "../../state/multipliers.js";
import type { Lagrangian } from "../lagrangian.js";
import { CLOSE_ENOUGH, MAX_STEPS } from "./descend.js";
import { firstMargin, firstMultipliers } from "./guesses.js";
import { lowestPoint } from "./kelley.js";
export function* boxstep(
  lagrangian: Lagrangian,
  from?: Multipliers,
  tolerance?: number,
): Steps<Multipliers | undefined> {
  const { run, cover, ratios, covers } = lagrangian;
  const { plain } = lagrangian.magnitudes;
  let point = from ?? firstMultipliers(lagrangian);
  let sizeRadius = (ratios.spreadAt(point) || plain.profit / plain.size || 1) / 2;
  let atEdge = false;
  for (let step = 0; step < MAX_STEPS; step++) {
    if (!(yield* lagrangian.sample(point))) return undefined;
    const { best } = lagrangian;
    if (!best || run.proven) break;
    if (atEdge && best.multipliers === point) sizeRadius *= 2;
    const costRadius = plain.cost > 0 ? (sizeRadius * plain.size) / plain.cost : 0;
    const { cost, size } = best.multipliers;
    const { multipliers: lowest, value } = lowestPoint(cover, covers, {
      low: { cost: Math.max(0, cost - costRadius), size: size - sizeRadius },
      high: { cost: cost + costRadius, size: size + sizeRadius },
    });
    const enough = tolerance ?? firstMargin(lagrangian, best.multipliers) / 8;
    if (best.value - value <= enough + best.error + CLOSE_ENOUGH) break;
    // Where profit follows from cost and size, the best multipliers are round numbers at which every set ties exactly.
    const round = { cost: Number(lowest.cost.toPrecision(9)), size: Number(lowest.size.toPrecision(7)) };
    point = ratios.spreadAt(round) === 0 ? round : lowest;
    atEdge = Math.abs(point.size - size) > 0.99 * sizeRadius || Math.abs(point.cost - cost) > 0.99 * costRadius;
  }
  return lagrangian.best?.multipliers;
}

// Guesses at the right multiplier of cost. A poor guess only costs time.

import type { MultiplierBox, Multipliers, Sample } from "../../state/multipliers.js";
import type { Lagrangian } from "../lagrangian.js";
import { lowestPoint } from "./kelley.js";

/** High multipliers make the graph wide, so no guess lies more than this factor above the highest so far. */
const LEAP = 6;

/** The plain knapsack's break ratio. */
export function firstMultipliers({ ratios, cover, magnitudes }: Lagrangian): Multipliers {
  return {
    cost: ratios.multiplierAt(cover.budget / magnitudes.plain.cost || Number(magnitudes.plain.cost === 0)),
    size: 0,
  };
}

/** The more candidates there are, the more ways to fill the budget with little slack. */
export function firstMargin({ ratios, cover }: Lagrangian, multipliers: Multipliers): number {
  return ratios.spreadAt(multipliers) * Math.min(0.25, 2 / Math.sqrt(cover.candidateCount));
}

/** Up to far beyond any multiplier of use. */
export function everyMultiplierFrom(multiplier: number): MultiplierBox {
  return { low: { cost: 0, size: 0 }, high: { cost: 1000 * (multiplier + 1), size: 0 } };
}

/** The samples closest to the right multiplier whose covers are over and under the budget. */
export function bracketOf({ run, cover }: Lagrangian): { over?: Sample; under?: Sample } {
  const sorted = run.samples.toSorted((a, b) => a.multipliers.cost - b.multipliers.cost);
  return {
    over: sorted.findLast(({ totals }) => totals.cost > cover.budget),
    under: sorted.find(({ totals }) => totals.cost <= cover.budget),
  };
}

/** A guess from the samples nearest to the budget, if it lands between the closest two. */
export function interpolate(
  lagrangian: Lagrangian,
  over: Sample | undefined,
  under: Sample | undefined,
): number | undefined {
  const { samples, multiplier, cover } = lagrangian.run;
  if (samples.length === 0) return (cover.slack && multiplier) || firstMultipliers(lagrangian).cost;
  const low = over?.multipliers.cost ?? -Number.MIN_VALUE;
  const high = Math.min(under?.multipliers.cost ?? Infinity, low > 0 ? LEAP * low : Infinity);
  return [byHyperbola(lagrangian), byShare(lagrangian)].find((multiplier) => multiplier > low && multiplier < high);
}

/** Where the lines of the covers cross. */
export function cross({ cover, covers }: Lagrangian, over: Sample | undefined, mayLeap: boolean): number {
  if (!over) return 0;
  const crossing = lowestPoint(cover, covers, everyMultiplierFrom(over.multipliers.cost)).multipliers.cost;
  return mayLeap ? crossing : Math.min(crossing, (LEAP / 2) * over.multipliers.cost || 1);
}

/** A cover's cost is close to linear in the share of all cost that pays for itself, until that share gets small. */
function byShare({ cover, ratios, run: { samples }, magnitudes }: Lagrangian): number {
  const [last, before] = spacedSamples(samples, cover.budget);
  const share = ratios.shareAt(last.multipliers.cost);
  const slope = before
    ? (last.totals.cost - before.totals.cost) / (share - ratios.shareAt(before.multipliers.cost))
    : (magnitudes.plain.cost - last.totals.cost) / (1 - share);
  const aimed = share + (cover.budget - last.totals.cost) / slope;
  return aimed > 0 ? ratios.multiplierAt(aimed) : Number.NaN;
}

/** As the multiplier rises, the cost falls towards that of the cheapest cover much as a hyperbola does. */
function byHyperbola({ cover, run: { samples } }: Lagrangian): number {
  const spaced = spacedSamples(samples, cover.budget);
  if (spaced.length < 3) return Number.NaN;
  const [x1, x2, x3] = spaced.map(({ multipliers }) => multipliers.cost);
  const [y1, y2, y3] = spaced.map(({ totals }) => totals.cost - cover.budget);
  const crossRatio = (y1 * (y2 - y3) * (x2 - x1)) / (y3 * (y2 - y1) * (x2 - x3));
  return (x1 - crossRatio * x3) / (1 - crossRatio);
}

/** The samples nearest to the budget first, without those so close to a nearer one that their slope is noise. */
function spacedSamples(samples: Sample[], budget: number): Sample[] {
  const miss = ({ totals }: Sample) => Math.abs(totals.cost - budget);
  const spaced: Sample[] = [];
  for (const sample of samples.toSorted((a, b) => miss(a) - miss(b))) {
    const isApart = spaced.every((other) => Math.abs(other.totals.cost - sample.totals.cost) > miss(other) / 2);
    if (isApart && spaced.push(sample) === 3) break;
  }
  return spaced;
}

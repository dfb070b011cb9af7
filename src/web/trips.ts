// Trips in a few bands of length, which the chart counts people by and the map colours places by.

import type { Provision } from "../model/check/provision.js";
import { demandOf, type Problem } from "../model/problem.js";
import type { Unit } from "../model/spec/units.js";
import type { Plan } from "./plan.js";
import { amount } from "./words.js";

export const MOST_BANDS = 5;

/** The unit in which trips up to `longest` are best told, and its size in theirs. */
export function tripMeasure(longest: number, unit?: Unit): { size: number; name: string } {
  if (unit === "m" && longest >= 1000) return { size: 1000, name: "km" };
  return unit === "s" && longest >= 60 ? { size: 60, name: "min" } : { size: 1, name: unit ?? "" };
}

export interface Bands {
  /** Such as "5–10", in `unit`. */
  names: string[];
  unit: string;
  bandOf(distance: number): number;
}

const NEARLY_ALL = 0.95;
const SLICES = 20;
const spans = new WeakMap<Plan, number>();

/** The longest trip; but where nearly all travel less than half of it, theirs, or they would share one band. */
function spanOf(problem: Problem, { provision, servedDemand }: Plan, reach: number): number {
  const totals = demandByBand(problem, provision, {
    names: new Array(SLICES),
    bandOf: (distance) => Math.min(SLICES - 1, Math.floor((SLICES * distance) / reach)),
  });
  for (let slice = 0, within = 0; slice < SLICES / 2; slice++) {
    within += totals[slice];
    if (within >= NEARLY_ALL * servedDemand && within > 0) return (reach * (slice + 1)) / SLICES;
  }
  return reach;
}

/** Round and equally wide. The last takes any longer trips, of a remote few or of today. */
export function bandsOf(problem: Problem, plan: Plan): Bands | undefined {
  const { reach, unit, before } = plan.figures;
  if (!reach) return undefined;
  const span = spans.get(plan) ?? spanOf(problem, plan, reach);
  spans.set(plan, span);
  const { size, name } = tripMeasure(span, unit);
  const least = span / size / MOST_BANDS;
  const power = 10 ** Math.floor(Math.log10(least));
  const width = power * ((power < 1 ? [1, 2, 2.5, 5] : [1, 2, 3, 4, 5]).find((times) => times * power >= least) ?? 10);
  const longest = Math.max(reach, before?.reach ?? 0) / size;
  const count = Math.min(MOST_BANDS, Math.ceil(longest / width));
  const edge = (band: number) => amount(band * width);
  return {
    names: Array.from({ length: count }, (_, band) =>
      band === count - 1 && longest > count * width ? `over ${edge(band)}` : `${edge(band)}–${edge(band + 1)}`,
    ),
    unit: name,
    bandOf: (distance) => Math.max(0, Math.min(count, Math.ceil(distance / size / width)) - 1),
  };
}

/** The demand in each band, and last that which is unserved. */
export function demandByBand(problem: Problem, provision: Provision, { names, bandOf }: Omit<Bands, "unit">): number[] {
  const { trips, unserved, received, allocation } = provision;
  const totals = new Array<number>(names.length + 1).fill(0);
  for (let place = 0; trips && place < problem.vertexCount; place++) {
    const demand = demandOf(problem, place);
    const part = !unserved[place]
      ? 1
      : allocation && received?.[place]
        ? received[place] / allocation.loads.load[place]
        : 0;
    totals[bandOf(trips.distance[place])] += part * demand;
    totals[names.length] += (1 - part) * demand;
  }
  return totals;
}

import type { Scaled } from "../../../model/amounts.js";
import { amountOf, scale } from "../../../model/amounts.js";
import { pick } from "../../../model/cover.js";
import { tidied } from "../../../model/decimal.js";
import type { Loads } from "../../../model/flow/loads.js";
import type { Problem } from "../../../model/problem.js";
import { demandOf } from "../../../model/problem.js";

// Distances as whole steps, and demands as whole weights, so that totals of travel are exact.

/** Rounding to steps moves the travel by less than this share. */
const PRECISION = 1e-5;
const MOST_DECIMALS = 6;
/** Demands with too many digits are scaled to this total, and each place's travel is rounded down. */
const TOTAL_WEIGHT = 2 ** 30;

export interface Grid {
  /** Only where distances are rounded. */
  readonly step: number | undefined;
  /** The travel that one unit of cost stands for. */
  readonly unit: number;
  /** For each place, what a unit of distance costs it. */
  slopeOf(place: number): number;
  /** For a distance that is no trip, and so may lie anywhere between two steps. */
  roundedDown(distance: number): number;
  /** Never more than the trip is worth. */
  costOf(place: number, distance: number): number;
}

export class Grids {
  readonly totalDemand: number;
  private readonly scaled: Scaled;
  /** Every distance is a multiple of it, if there is one. */
  private readonly lengthStep: number | undefined;

  constructor(problem: Problem, places: Int32Array, loads: Loads | undefined) {
    const own = loads
      ? { ...loads.scaled, units: pick(loads.load, places) }
      : scale(
          Float64Array.from(places, (place) => demandOf(problem, place)),
          "down",
        );
    this.scaled = own;
    this.totalDemand = amountOf(
      own.units.reduce((sum, units) => sum + units, 0),
      own,
    );
    const lengths = problem.distances?.lengths;
    const fits = (power: number) =>
      lengths?.every(
        (length) => Math.round(length * power) / power === length && (power === 1 || length * power < 1e11),
      );
    const decimals = Array.from({ length: MOST_DECIMALS + 1 }, (_, count) => count).find((count) => fits(10 ** count));
    this.lengthStep = decimals === undefined ? undefined : Number(`1e-${decimals}`);
  }

  /** Fine enough for plans with about this travel. */
  gridFor(travel: number): Grid {
    const { scaled, lengthStep, totalDemand } = this;
    const { units } = scaled;
    const perUnit = amountOf(1, scaled);
    if (lengthStep && !scaled.rounded && travel / perUnit / lengthStep <= Number.MAX_SAFE_INTEGER) {
      const unit = tidied(perUnit * lengthStep);
      return {
        step: undefined,
        roundedDown: (distance) => Math.floor(distance / lengthStep + 1e-9) * lengthStep,
        unit,
        slopeOf: (place) => units[place] / lengthStep,
        costOf: (place, distance) => units[place] * Math.round(distance / lengthStep),
      };
    }
    const step = Number(`1e${Math.floor(Math.log10((0.9 * PRECISION * travel) / totalDemand))}`);
    const shrink = Math.min(1, TOTAL_WEIGHT / (totalDemand / perUnit));
    return {
      step,
      roundedDown: (distance) => distance,
      unit: (perUnit * step) / shrink,
      slopeOf: (place) => (units[place] * shrink) / step,
      costOf: (place, distance) => Math.floor(units[place] * shrink * Math.floor(distance / step)),
    };
  }
}

import type { Scaled } from "../amounts.js";
import { scale } from "../amounts.js";
import { decimalOf, multiply, wholeSteps } from "../decimal.js";
import type { Problem } from "../problem.js";
import { shareOf } from "../spec/checks.js";

// Demands and capacities in one whole unit, so that flows are exact.

/** Amounts with more digits than this in their total are rounded, which leaves room to weigh them by distances. */
const DIGITS = 10;

export interface Loads {
  /** For each vertex. An exempt one has no load. */
  readonly load: Float64Array;
  readonly room: Float64Array;
  /** What the units are worth. */
  readonly scaled: Scaled;
  /** The step to which the amounts were rounded, if they were. */
  readonly step: number | undefined;
}

export function hasCapacities({ capacity, rules }: Problem): boolean {
  return (capacity ?? rules?.capacityEach) !== undefined;
}

export function capacityOf({ capacity, rules }: Problem, site: number): number {
  return capacity?.[site] ?? rules?.capacityEach ?? Infinity;
}

export function loadsOf(problem: Problem): Loads {
  const { vertexCount, siteCount = vertexCount, demand, exempt } = problem;
  const amounts = new Float64Array(vertexCount + siteCount);
  let total = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    amounts[vertex] = exempt?.[vertex] ? 0 : (demand?.[vertex] ?? 1);
    total += amounts[vertex];
  }
  // Room for more than everyone is all alike, and must not cost the others their digits.
  const plenty = Number((2 * total).toPrecision(1));
  for (let site = 0; site < siteCount; site++)
    amounts[vertexCount + site] = Math.min(capacityOf(problem, site), plenty);
  let scaled = scale(amounts, "down");
  let step: number | undefined;
  if (scaled.rounded || (scaled.exponent < 0 && total * 10 ** -scaled.exponent > 10 ** (DIGITS + 2))) {
    const exponent = Math.ceil(Math.log10(total)) - DIGITS;
    const unit = Number(`1e${exponent}`);
    scaled = {
      units: amounts.map((amount) => Math.max(Math.sign(amount), Math.round(amount / unit))),
      factor: 1n,
      exponent,
      rounded: false,
    };
    step = unit;
  }
  if (problem.rules?.serveEach !== undefined) scaled = refined(scaled, vertexCount, problem.rules.serveEach);
  return { load: scaled.units.subarray(0, vertexCount), room: scaled.units.subarray(vertexCount), scaled, step };
}

/** In a unit so fine that this share of any load is whole, as groups may have to split a site's last unit. */
function refined(scaled: Scaled, loadCount: number, share: string | number): Scaled {
  const total = scaled.units.subarray(0, loadCount).reduce((sum, units) => sum + units, 1);
  const digits = Math.min(-decimalOf(shareOf(share)).exponent, DIGITS + 2 - Math.ceil(Math.log10(total)));
  if (digits <= 0) return scaled;
  return { ...scaled, units: scaled.units.map((units) => units * 10 ** digits), exponent: scaled.exponent - digits };
}

/** The least whole part of `total` that is this share of it. */
export function quotaOf(total: number, share: string | number): number {
  return Number(wholeSteps(multiply({ digits: BigInt(total), exponent: 0 }, decimalOf(shareOf(share))), 0, "up"));
}

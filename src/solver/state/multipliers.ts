import type { Cover } from "../../model/cover.js";
import { chosenSums, magnitudeSums, weigh } from "../base/wasm/quick-sums.js";

/**
 * What a unit of budget and a chosen candidate are charged, in profit. A candidate's Lagrangian cost is
 * `cost` × its cost − its profit + `size`. The multiplier of cost is never negative; that of size may be.
 */
export interface Multipliers {
  readonly cost: number;
  readonly size: number;
}

/** All multipliers from `low` to `high`. */
export interface MultiplierBox {
  readonly low: Multipliers;
  readonly high: Multipliers;
}

export interface Totals {
  readonly cost: number;
  readonly profit: number;
  readonly size: number;
}

/** A cover of least Lagrangian cost at some multipliers. That does not depend on the budget. */
export interface Sample {
  readonly multipliers: Multipliers;
  readonly totals: Totals;
}

interface Amounts {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
}

export function pointBox(multipliers: Multipliers): MultiplierBox {
  return { low: multipliers, high: multipliers };
}

export function lagrangianCosts({ cost, profit }: Amounts, multipliers: Multipliers): Float64Array {
  return weigh(cost, profit, multipliers.cost, multipliers.size);
}

export function totalsOf({ cost, profit }: Amounts, chosen: Uint8Array): Totals {
  const sums = chosenSums(cost, profit, chosen);
  return { cost: sums[0], profit: sums[1], size: sums[2] };
}

export function sumOf(a: Totals, b: Totals): Totals {
  return { cost: a.cost + b.cost, profit: a.profit + b.profit, size: a.size + b.size };
}

/** The limit on size that a multiplier of size pushes against. */
export function bindingSize({ minSize, maxSize }: Cover, multipliers: Multipliers): number {
  return multipliers.size > 0 ? maxSize : minSize;
}

/** A cover's profit plus the worth of the room that it leaves. The greatest over all covers bounds the optimum. */
export function lagrangianProfit(cover: Cover, totals: Totals, multipliers: Multipliers): number {
  const sizeLeft = bindingSize(cover, multipliers) - totals.size;
  return totals.profit + multipliers.cost * (cover.budget - totals.cost) + multipliers.size * sizeLeft;
}

/** The sizes of a cover's numbers, from which the size of rounding errors follows. */
export class Magnitudes {
  readonly plain: Totals;
  /** Each candidate counts (its needs + 4)² times: a rule adds up to that many terms' errors. */
  private readonly weighted: Totals;

  constructor({ cost, profit, needs, budget, candidateCount }: Cover) {
    const [totalCost, totalProfit, weightedCost, weightedProfit, weights] = magnitudeSums(cost, profit, needs.start);
    this.plain = { cost: totalCost, profit: totalProfit, size: candidateCount };
    this.weighted = { cost: weightedCost + 4 * budget, profit: weightedProfit, size: weights };
  }

  /**
   * How far rounding can move a Lagrangian total, where the dynamic program adds `additions` times Lagrangian costs whose
   * absolute values total `pricedSum`. Bounds and windows are widened by this, so no proof rests on luck.
   */
  roundingError(multipliers: Multipliers, additions: number, pricedSum: number): number {
    const sizeOf = (totals: Totals) =>
      multipliers.cost * totals.cost + totals.profit + Math.abs(multipliers.size) * totals.size;
    const whole = Number.isInteger(multipliers.cost) && Number.isInteger(multipliers.size);
    if (whole && sizeOf(this.plain) <= Number.MAX_SAFE_INTEGER) return 0;
    return Number.EPSILON * (sizeOf(this.weighted) + 2 * additions * pricedSum);
  }
}

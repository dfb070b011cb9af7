// The budget and the limit on size, moved into the objective: Lagrangian relaxation.

import type { Cover } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { sumError } from "../base/rounding.js";
import type { Amounts, Totals } from "./passes.js";
import { magnitudeSums, weigh } from "./sums.js";

/**
 * What a unit of budget and a chosen candidate are charged, in profit. A candidate's Lagrangian cost is
 * `cost` × its cost − its profit + `size`. The multiplier of cost is never negative; that of size may be.
 */
export interface Multipliers {
  readonly cost: Real;
  readonly size: Real;
}

/** All multipliers from `low` to `high`. */
export interface MultiplierBox {
  readonly low: Multipliers;
  readonly high: Multipliers;
}

export type { Amounts, Totals };

/** A cover of least Lagrangian cost at some multipliers. That does not depend on the budget. */
export interface Sample {
  readonly multipliers: Multipliers;
  readonly totals: Totals;
}

export function pointBox(multipliers: Multipliers): MultiplierBox {
  return { low: multipliers, high: multipliers };
}

export function lagrangianCosts({ cost, profit }: Amounts, multipliers: Multipliers): Float64Array {
  return weigh(cost, profit, multipliers.cost, multipliers.size);
}

export function sizeOf(chosen: Uint8Array): number {
  let size = 0;
  for (let candidate = 0; candidate < chosen.length; candidate++) size += chosen[candidate];
  return size;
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
  /** The same, with the budget for a cost that is less: no Lagrangian total is larger than these make. */
  private readonly greatest: Totals;
  /** Each candidate counts (its needs + 4)² times: a presolve rule adds up to that many terms' errors. */
  private readonly weighted: Totals;

  constructor({ cost, profit, needs, budget, candidateCount }: Cover) {
    const [totalCost, totalProfit, weightedCost, weightedProfit, weights] = magnitudeSums(cost, profit, needs.start);
    this.plain = { cost: totalCost, profit: totalProfit, size: candidateCount };
    this.greatest = { ...this.plain, cost: Math.max(totalCost, budget) };
    this.weighted = { cost: weightedCost + 4 * budget, profit: weightedProfit, size: weights };
  }

  /**
   * How far rounding can move a Lagrangian total, through presolve and `additions` additions of Lagrangian costs whose
   * absolute values total `sum`. Whole multipliers keep every such total an integer, and so exact while it is small.
   */
  roundingError({ cost, size }: Multipliers, additions = 0, sum = 0): number {
    const magnitude = (totals: Totals) => cost * totals.cost + totals.profit + Math.abs(size) * totals.size;
    if (Number.isInteger(cost) && Number.isInteger(size) && magnitude(this.greatest) <= Number.MAX_SAFE_INTEGER)
      return 0;
    return sumError(1, magnitude(this.weighted)) + sumError(2 * additions, sum);
  }
}

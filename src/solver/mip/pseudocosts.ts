// Bénichou's pseudocosts: how much the bound has risen, on average, for each unit that a column was pushed down or up.
import type { Real } from "../base/arrays.js";

/** A rise counts for at least this, so that a product still tells the other side's rises apart. */
const LEAST_RISE: Real = 1e-6;

export class Pseudocosts {
  /** Two entries a column, down then up. The last two are for all columns together. */
  private readonly total: Float64Array;
  private readonly count: Int32Array;

  constructor(columnCount: number) {
    this.total = new Float64Array(2 * columnCount + 2);
    this.count = new Int32Array(2 * columnCount + 2);
  }

  /** A column at `value` was fixed at `side`. */
  record(column: number, side: number, value: Real, rise: Real): void {
    const distance = Math.abs(side - value);
    if (!(distance > 1e-6 && rise < Infinity)) return;
    const rate = Math.max(rise, 0) / distance;
    const all = this.count.length - 2 + side;
    this.total[2 * column + side] += rate;
    this.count[2 * column + side]++;
    this.total[all] += rate;
    this.count[all]++;
  }

  observations(column: number): number {
    return Math.min(this.count[2 * column], this.count[2 * column + 1]);
  }

  rise(column: number, side: number, value: Real): Real {
    const at = this.count[2 * column + side] > 0 ? 2 * column + side : this.count.length - 2 + side;
    const rate: Real = this.count[at] > 0 ? this.total[at] / this.count[at] : 1;
    return rate * Math.abs(side - value);
  }
}

/** Achterberg's product rule. */
export function branchingScore(down: Real, up: Real): Real {
  return Math.max(down, LEAST_RISE) * Math.max(up, LEAST_RISE);
}

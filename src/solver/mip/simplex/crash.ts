// The cheap part of a crossover. The dual of a row that holds no basic column can move alone, with no factorisation.
import type { Real } from "../../base/arrays.js";
import { addRow, isShort, type Matrix } from "../matrix.js";

const TIGHT: Real = 1e-7;

/** Moves such duals to 0, or until a column's reduced cost is 0, and marks what becomes basic. The objective does not fall. */
export class Crash {
  work = 0;
  private readonly columnCount: number;
  private blocker = -1;

  /** All arrays are over the columns and then the logicals, whose reduced costs are the negated duals. */
  constructor(
    private readonly rows: Matrix,
    private readonly columns: Matrix,
    private readonly reducedCost: Float64Array,
    private readonly isBasic: Uint8Array,
  ) {
    this.columnCount = columns.start.length - 1;
  }

  /** Each pass leaves room for the next, and only the last takes a column that ties rows together. */
  settle(lower: Float64Array, upper: Float64Array): void {
    const { reducedCost, isBasic, columnCount } = this;
    for (let pass = 0; pass < 3; pass++) {
      for (let logical = columnCount; logical < reducedCost.length; logical++) {
        const row = logical - columnCount;
        const own = reducedCost[logical];
        if (own === 0) continue;
        const activity = this.activityOf(row);
        if (activity === Infinity) continue;
        const inwards: Real = own > 0 ? -1 : 1;
        const limit = own > 0 ? lower[logical] : upper[logical];
        const surplus = inwards * (limit + activity);
        let step: Real = surplus > -TIGHT ? inwards * this.longestStep(row, inwards, Math.abs(own)) : 0;
        let isSettled = surplus > -TIGHT && (this.blocker < 0 || pass === 2 || isShort(this.columns, this.blocker));
        if (!isSettled && surplus < TIGHT) {
          step = -inwards * this.longestStep(row, -inwards, Infinity);
          isSettled = this.blocker >= 0 && isShort(this.columns, this.blocker);
        }
        if (!isSettled) continue;
        this.work += addRow(this.rows, row, step, reducedCost);
        reducedCost[logical] += step;
        const entering = this.blocker < 0 ? logical : this.blocker;
        reducedCost[entering] = 0;
        isBasic[logical] = 0;
        isBasic[entering] = 1;
      }
    }
  }

  /** With each column where its reduced cost puts it. Infinity where one is basic. */
  private activityOf(row: number): Real {
    const { start, items, values } = this.rows;
    let activity: Real = 0;
    for (let i = start[row]; i < start[row + 1]; i++) {
      if (this.isBasic[items[i]] === 1) return Infinity;
      if (this.reducedCost[items[i]] < 0) activity += values[i];
    }
    this.work += 4 * (start[row + 1] - start[row]);
    return activity;
  }

  /** How much of the row can be added before a reduced cost changes its sign. Notes whose. */
  private longestStep(row: number, sign: Real, most: Real): Real {
    const { start, items, values } = this.rows;
    let longest = most;
    this.blocker = -1;
    for (let i = start[row]; i < start[row + 1]; i++) {
      const own = this.reducedCost[items[i]];
      const rate = own < 0 ? sign * values[i] : -sign * values[i];
      if (rate <= 0 || Math.abs(own) >= longest * rate) continue;
      longest = Math.abs(own) / rate;
      this.blocker = items[i];
    }
    return longest;
  }
}

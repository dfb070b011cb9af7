import type { Real } from "../../model/hot.js";
import { sumError } from "../base/rounding.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { addRow, rowTimes } from "../mip/matrix.js";
import { DROPPED, OPEN, TAKEN } from "../state/kernel.js";
import { Filler } from "./filler.js";

// What is left of least travel once each place has a price: choose the sites that earn most, within the limits on sites.
// Rows that share no site are kept exactly, each as a continuous knapsack. The others have prices too.

export class Chooser {
  /** OPEN, TAKEN or DROPPED for each site. */
  readonly fate: Uint8Array;
  /** After `choose`: how much of each site is chosen, and what choosing it costs. */
  readonly share: Float64Array;
  readonly reduced: Float64Array;
  /** Above 0 it presses a row's sum up, and below 0 down. `choose` sets those of the rows that are kept exactly. */
  readonly rowPrice: Float64Array;
  readonly isExact: Uint8Array;
  /** The sum of the sizes of all terms in the last value. */
  magnitude: Real = 0;
  private readonly filler: Filler;

  constructor(readonly limits: ZeroOneProgram) {
    const siteCount = limits.cost.length;
    const { start, items, values } = limits.rows;
    const isExact = new Uint8Array(limits.lower.length);
    const isClaimed = new Uint8Array(siteCount);
    for (let row = 0; row < isExact.length; row++) {
      isExact[row] = 1;
      for (let i = start[row]; i < start[row + 1]; i++)
        if (isClaimed[items[i]] === 1 || values[i] < 0) isExact[row] = 0;
      for (let i = start[row]; i < start[row + 1]; i++) isClaimed[items[i]] |= isExact[row];
    }
    this.isExact = isExact;
    this.fate = new Uint8Array(siteCount);
    this.share = new Float64Array(siteCount);
    this.reduced = new Float64Array(siteCount);
    this.rowPrice = new Float64Array(isExact.length);
    this.filler = new Filler(siteCount);
  }

  /**
   * With the prices of all places added, no set that agrees with `fate` has less travel. Where a row is just full, a range
   * of prices gives that value: `favoursDropping` takes the one that speaks most against the sites left out.
   */
  choose(earnings: Float64Array, favoursDropping: boolean): Real {
    const { fate, share, reduced, rowPrice, isExact } = this;
    const { rows, lower, upper } = this.limits;
    for (let site = 0; site < fate.length; site++) reduced[site] = -earnings[site];
    for (let row = 0; row < isExact.length; row++)
      if (isExact[row] === 0 && rowPrice[row] !== 0) addRow(rows, row, -rowPrice[row], reduced);
    for (let site = 0; site < fate.length; site++)
      share[site] = fate[site] === TAKEN || (fate[site] === OPEN && reduced[site] < 0) ? 1 : 0;
    let value: Real = 0;
    let magnitude: Real = 0;
    for (let row = 0; row < isExact.length; row++) {
      if (isExact[row] === 1) this.fillRow(row, favoursDropping);
      const term = rowPrice[row] * (rowPrice[row] > 0 ? lower[row] : upper[row]);
      value += term;
      magnitude += Math.abs(term);
    }
    for (let site = 0; site < fate.length; site++) {
      if (fate[site] === DROPPED) continue;
      if (fate[site] === TAKEN || reduced[site] < 0) value += reduced[site];
      magnitude += 2 * earnings[site] + Math.abs(reduced[site]);
    }
    this.magnitude = magnitude;
    return value;
  }

  private fillRow(row: number, favoursDropping: boolean): void {
    const { fate, share, reduced, filler } = this;
    const { rows, lower, upper } = this.limits;
    const { start, items, values } = rows;
    const sum = rowTimes(rows, row, share);
    this.rowPrice[row] = 0;
    if (sum >= lower[row] && sum <= upper[row]) return;
    let room = sum < lower[row] ? lower[row] : upper[row];
    filler.count = 0;
    for (let i = start[row]; i < start[row + 1]; i++) {
      const site = items[i];
      if (fate[site] === TAKEN) room -= values[i];
      if (fate[site] !== OPEN) continue;
      filler.add(site, reduced[site] / values[i], values[i]);
      share[site] = 0;
    }
    if (filler.count === 0) return;
    filler.fill(room);
    let last: Real = -Infinity;
    for (let i = 0; i < filler.taken; i++) {
      share[filler.ids[i]] = 1;
      last = Math.max(last, filler.keys[i]);
    }
    if (filler.taken < filler.count) share[filler.ids[filler.taken]] = filler.part;
    const isLast = filler.taken === filler.count || (favoursDropping && filler.part === 0 && filler.taken > 0);
    const price = isLast ? last : filler.keys[filler.taken];
    this.rowPrice[row] = sum < lower[row] ? Math.max(price, 0) : Math.min(price, 0);
    addRow(rows, row, -this.rowPrice[row], reduced);
  }

  /** No less than the rounding error of the last value, with the prices of the places that total `paid`. */
  errorWith(paid: Real, placeCount: number): Real {
    let rowTerms: Real = 0;
    const { start, values } = this.limits.rows;
    for (let row = 0; row < this.rowPrice.length; row++) {
      for (let i = start[row]; i < start[row + 1]; i++) rowTerms += Math.abs(this.rowPrice[row] * values[i]);
    }
    return (
      sumError(placeCount + this.fate.length + this.rowPrice.length + 8, paid + this.magnitude) +
      sumError(this.rowPrice.length + 8, rowTerms)
    );
  }
}

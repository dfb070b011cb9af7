import type { Trips } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import { addDown } from "../base/rounding.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { rowTimes } from "../mip/matrix.js";
import { DROPPED } from "../state/kernel.js";
import { Chooser } from "./chooser.js";
import { Filler } from "./filler.js";

// The Lagrangian relaxation of "each place is assigned once", raised by the volume algorithm of Barahona and Anbil. Each
// place's step is in proportion to its own price, as demands and distances differ by orders of magnitude.

/** The step, as a share of the one that would reach the target. */
const FIRST_STEP: Real = 0.1;
const LONGEST_STEP: Real = 2;

export class PriceAscent {
  work = 0;
  /** The best prices so far, what the sites earn at them, and the value of the relaxation there. */
  readonly prices: Float64Array;
  readonly earnings: Float64Array;
  value: Real = -Infinity;
  /** How much of each site the latest solutions choose on average. */
  readonly meanShare: Float64Array;
  readonly chooser: Chooser;
  private readonly rowPrices: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialEarnings: Float64Array;
  /** For each place and each row, the unit of its steps. */
  private readonly unit: Float64Array;
  private readonly rowUnit: Float64Array;
  /** How far each place is from being assigned once: in the latest solution, and on average. */
  private readonly lack: Float64Array;
  private readonly meanLack: Float64Array;
  private readonly rowLack: Float64Array;
  private readonly filler: Filler;
  private step: Real = FIRST_STEP;
  private norm: Real = 0;
  private failures = 0;
  private patience = 0;
  private blend: Real = 1;
  private leastBlend: Real = 1;

  constructor(
    private readonly trips: Trips,
    limits: ZeroOneProgram,
  ) {
    const placeCount = trips.outside.length;
    const unit = new Float64Array(placeCount);
    const prices = new Float64Array(placeCount);
    let total: Real = 1;
    for (let place = 0; place < placeCount; place++) {
      prices[place] = Math.min(trips.prices[place], trips.outside[place]);
      total += prices[place];
    }
    for (let place = 0; place < placeCount; place++)
      unit[place] = prices[place] + ((prices[place] > 0 ? 0.001 : 0.1) * total) / placeCount;
    const rowUnit = new Float64Array(limits.lower.length);
    const { start, values } = limits.rows;
    let siteCount: Real = limits.cost.length;
    for (let row = 0; row < rowUnit.length; row++) {
      let sum: Real = 0;
      for (let i = start[row]; i < start[row + 1]; i++) sum += Math.abs(values[i]);
      const mean = sum / Math.max(1, start[row + 1] - start[row]);
      if (row === 0) siteCount = Math.min(siteCount, limits.upper[0] / mean);
      const members = Math.min(limits.upper[row], sum) / mean;
      rowUnit[row] =
        sum > 0 ? total / (1 + siteCount) / (mean * mean) / (4 + Math.min(Math.abs(members), siteCount)) : 0;
    }
    this.prices = prices;
    this.unit = unit;
    this.rowUnit = rowUnit;
    this.earnings = new Float64Array(limits.cost.length);
    this.trialEarnings = new Float64Array(limits.cost.length);
    this.meanShare = new Float64Array(limits.cost.length);
    this.chooser = new Chooser(limits);
    this.rowPrices = new Float64Array(rowUnit.length);
    this.rowLack = new Float64Array(rowUnit.length);
    this.trial = new Float64Array(placeCount);
    this.lack = new Float64Array(placeCount);
    this.meanLack = new Float64Array(placeCount);
    this.filler = new Filler(trips.room === undefined ? 0 : placeCount);
  }

  /** For other fates, or other prices. The step shrinks after `patience` failures, and each solution counts for `blend` of the mean. */
  restart(step: Real, patience: number, blend: Real): void {
    this.value = -Infinity;
    this.step = step;
    this.patience = patience;
    this.failures = 0;
    this.blend = 1;
    this.leastBlend = blend;
    this.norm = 0;
  }

  /** One step towards a value of `target`. */
  iterate(target: Real): void {
    const { trial, prices, unit, meanLack, chooser, rowPrices } = this;
    const { outside } = this.trips;
    const length = this.norm > 0 ? (this.step * (target - this.value)) / this.norm : 0;
    let paid: Real = 0;
    for (let place = 0; place < trial.length; place++) {
      const price = prices[place] + length * unit[place] * meanLack[place];
      trial[place] = Math.min(Math.max(price, 0), outside[place]);
      paid += trial[place];
    }
    for (let row = 0; row < rowPrices.length; row++) {
      const price = rowPrices[row] + length * this.rowUnit[row] * this.rowLack[row];
      chooser.rowPrice[row] = price * rowPrices[row] < 0 ? 0 : price;
    }
    for (let site = 0; site < this.earnings.length; site++)
      this.trialEarnings[site] = chooser.fate[site] === DROPPED ? 0 : this.earned(site, 0);
    const value = paid + chooser.choose(this.trialEarnings, false);
    const agreement = this.assign();
    if (value > this.value) {
      this.value = value;
      prices.set(trial);
      rowPrices.set(chooser.rowPrice);
      this.earnings.set(this.trialEarnings);
      this.failures = 0;
      if (agreement > 0) this.step = Math.min(LONGEST_STEP, 1.15 * this.step);
    } else if (++this.failures >= this.patience) {
      this.failures = 0;
      this.step *= 0.66;
    }
    this.average();
    this.work += 5 * trial.length + 12 * this.earnings.length;
  }

  /** Chooses again at the best prices, and gives a true bound. */
  safeBound(favoursDropping: boolean): Real {
    const { prices, chooser } = this;
    let paid: Real = 0;
    for (let place = 0; place < prices.length; place++) paid += prices[place];
    chooser.rowPrice.set(this.rowPrices);
    const value = paid + chooser.choose(this.earnings, favoursDropping);
    return addDown(value, -2 * chooser.errorWith(paid, prices.length));
  }

  /** What a site earns at the trial's prices. It is given `share` of the places that pay. */
  private earned(site: number, share: Real): Real {
    const { trial, lack } = this;
    const { serves, cost, load, room } = this.trips;
    const { start, items } = serves;
    const end = start[site + 1];
    this.work += end - start[site];
    if (load !== undefined && room !== undefined) return this.earnedWithin(site, share, load, room[site]);
    if (share > 0) {
      for (let i = start[site]; i < end; i++) lack[items[i]] -= trial[items[i]] > cost[i] ? share : 0;
      return 0;
    }
    let one: Real = 0;
    let other: Real = 0;
    let i = start[site];
    // Twice the positive part, with no branch, and in two chains.
    for (; i + 1 < end; i += 2) {
      const first = trial[items[i]] - cost[i];
      const second = trial[items[i + 1]] - cost[i + 1];
      one += first + Math.abs(first);
      other += second + Math.abs(second);
    }
    return (one + other) / 2 + (i < end ? Math.max(0, trial[items[i]] - cost[i]) : 0);
  }

  /** Any toll on its room bounds what it can earn, so nothing rests on the selection. */
  private earnedWithin(site: number, share: Real, load: Float64Array, room: Real): Real {
    const { trial, lack, filler } = this;
    const { serves, cost } = this.trips;
    const { start, items } = serves;
    let wanted: Real = 0;
    filler.count = 0;
    for (let i = start[site]; i < start[site + 1]; i++) {
      const place = items[i];
      if (trial[place] <= cost[i]) continue;
      filler.add(i, (cost[i] - trial[place]) / load[place], load[place]);
      wanted += load[place];
    }
    filler.taken = filler.count;
    if (wanted > room) filler.fill(room);
    const toll: Real = filler.taken < filler.count ? -filler.keys[filler.taken] : 0;
    let total = toll * room;
    for (let at = 0; at < filler.count; at++) {
      const i = filler.ids[at];
      total += Math.max(0, trial[items[i]] - cost[i] - toll * load[items[i]]);
      if (at <= filler.taken) lack[items[i]] -= at < filler.taken ? share : share * filler.part;
    }
    this.work += 12 * filler.count;
    return total;
  }

  /** Gives how well the new direction agrees with the mean. */
  private assign(): Real {
    const { lack, meanLack, unit, trial } = this;
    const { outside } = this.trips;
    const { share } = this.chooser;
    lack.fill(1);
    for (let site = 0; site < share.length; site++) if (share[site] > 0) this.earned(site, share[site]);
    let agreement: Real = 0;
    for (let place = 0; place < lack.length; place++) {
      if (trial[place] >= outside[place] && lack[place] > 0) lack[place] = 0;
      agreement += unit[place] * lack[place] * meanLack[place];
    }
    return agreement;
  }

  private average(): void {
    const { lack, meanLack, meanShare, unit, prices, blend, chooser, rowLack, rowPrices } = this;
    const { outside } = this.trips;
    const { rows, lower, upper } = chooser.limits;
    let norm: Real = 0;
    for (let place = 0; place < lack.length; place++) {
      const mean = meanLack[place] + blend * (lack[place] - meanLack[place]);
      meanLack[place] = mean;
      if (prices[place] < outside[place] || mean < 0) norm += unit[place] * mean * mean;
    }
    for (let site = 0; site < meanShare.length; site++)
      meanShare[site] += blend * (chooser.share[site] - meanShare[site]);
    for (let row = 0; row < rowLack.length; row++) {
      if (chooser.isExact[row] === 1) continue;
      const sum = rowTimes(rows, row, meanShare);
      rowLack[row] =
        rowPrices[row] > 0 || (rowPrices[row] === 0 && sum < lower[row])
          ? lower[row] - sum
          : rowPrices[row] < 0 || sum > upper[row]
            ? upper[row] - sum
            : 0;
      norm += this.rowUnit[row] * rowLack[row] * rowLack[row];
    }
    this.norm = norm;
    this.blend = Math.max(this.leastBlend, blend / (1 + blend));
  }
}

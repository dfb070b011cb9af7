// Builds one Pareto list as the union of sums of other lists, leaving out the pairs past its limits.

import { grown, type Real, toInteger, zeroed } from "../../base/arrays.js";
import { type Job, STRIDE } from "../../base/steps.js";
import { ParetoList } from "./pairs.js";

/** A table over cost pays once the sums outnumber its cells by this much. */
const DENSE_RATIO = 4;
const MAX_DENSE_CELLS = 1 << 23;

/** As a job, it finishes the sums that `beginSums` was given. */
export class Union implements Job {
  list = new ParetoList();
  /** Inner-loop steps since the caller last set it to 0. */
  work = 0;
  maxCost: Real = Infinity;
  maxSize: Real = Infinity;
  /** A pair is kept only if costMultiplier × cost − profit + sizeMultiplier × size is at most `maxLagrangian`. */
  costMultiplier: Real = 0;
  sizeMultiplier: Real = 0;
  maxLagrangian: Real = Infinity;
  private spare = new ParetoList();
  private readonly dense = new ParetoList();
  private losses: Float64Array = new Float64Array(0);
  /** The sums that are under way: each pair of the short list from `next` on, with all of the long one. */
  private short = new ParetoList();
  private next = 0;
  private shortEnd = 0;
  private long = new ParetoList();
  private longFirst = 0;
  private longEnd = 0;
  /** Their table, if they have one: for each cost from `leastCost` on, the greatest profit and the two sets that give it. */
  private cells = 0;
  private leastCost: Real = 0;
  private bestProfit: Float64Array = new Float64Array(0);
  private bestSets: Int32Array = new Int32Array(0);

  get bytes(): Real {
    return this.list.bytes + this.spare.bytes + this.dense.bytes;
  }

  clear(): void {
    this.list.length = 0;
  }

  /** Room for a number for each pair of the list. */
  scratch(): Float64Array {
    if (this.losses.length < this.list.length) this.losses = grown(this.losses, this.list.length);
    return this.losses;
  }

  /** Begins to add every sum of a pair of `a` and a pair of `b`, each within its range. They must have no `extra`. */
  beginSums(a: ParetoList, aFirst: number, aEnd: number, b: ParetoList, bFirst: number, bEnd: number): void {
    const isShort = aEnd - aFirst < bEnd - bFirst;
    this.short = isShort ? a : b;
    this.next = isShort ? aFirst : bFirst;
    this.shortEnd = isShort ? aEnd : bEnd;
    this.long = isShort ? b : a;
    this.longFirst = isShort ? bFirst : aFirst;
    this.longEnd = isShort ? bEnd : aEnd;
    const cells = this.denseCells();
    this.cells = cells;
    if (cells === 0) return;
    if (cells > this.bestProfit.length) this.bestProfit = grown(this.bestProfit, cells);
    this.bestProfit.fill(-Infinity, 0, cells);
    this.bestSets = zeroed(this.bestSets, 2 * cells);
  }

  advance(): boolean {
    const { long, longFirst, longEnd } = this;
    const { cost, profit, size, set } = this.short;
    while (this.next < this.shortEnd) {
      if (this.work >= STRIDE) return false;
      const i = this.next++;
      if (this.cells > 0) this.enter(cost[i], profit[i], set[i]);
      else this.addShifted(long, longFirst, longEnd, cost[i], profit[i], size[i], set[i]);
    }
    if (this.cells > 0) this.addTable(size[this.shortEnd - 1] + long.size[longFirst]);
    return true;
  }

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /**
   * Adds the pairs of `source` from `first` to `end`, each summed with the one pair that is given.
   * Either that pair's set or the source's `extra` sets must be empty.
   */
  addShifted(
    source: ParetoList,
    first: number,
    end: number,
    cost: Real,
    profit: Real,
    size: number,
    set: number,
  ): void {
    const { list: old, spare: merged, costMultiplier, sizeMultiplier, maxLagrangian, maxCost, maxSize } = this;
    merged.reserve(old.length + end - first);
    const { cost: oldCost, profit: oldProfit, size: oldSize, length: oldEnd } = old;
    const { cost: sourceCost, profit: sourceProfit, size: sourceSize } = source;
    let length = 0;
    let lastSize = 0;
    let lastProfit: Real = -Infinity;
    for (let i = 0, j = first; i < oldEnd || j < end; ) {
      let fromOld = j === end;
      if (!fromOld && i < oldEnd) {
        const newSize = sourceSize[j] + size;
        const newCost = sourceCost[j] + cost;
        if (oldSize[i] !== newSize) fromOld = oldSize[i] < newSize;
        else fromOld = oldCost[i] === newCost ? oldProfit[i] >= sourceProfit[j] + profit : oldCost[i] < newCost;
      }
      const at = fromOld ? i++ : j++;
      const nextProfit = fromOld ? oldProfit[at] : sourceProfit[at] + profit;
      const nextSize = fromOld ? oldSize[at] : sourceSize[at] + size;
      if (nextSize === lastSize && nextProfit <= lastProfit) continue;
      const nextCost = fromOld ? oldCost[at] : sourceCost[at] + cost;
      if (nextCost > maxCost || nextSize > maxSize) continue;
      if (costMultiplier * nextCost - nextProfit + sizeMultiplier * nextSize > maxLagrangian) continue;
      lastSize = nextSize;
      lastProfit = nextProfit;
      merged.cost[length] = nextCost;
      merged.profit[length] = nextProfit;
      merged.size[length] = nextSize;
      merged.set[length] = fromOld ? old.set[at] : source.set[at];
      merged.extra[length++] = fromOld ? old.extra[at] : set + source.extra[at];
    }
    merged.length = length;
    this.work += 10 + 2 * (oldEnd + end - first);
    this.list = merged;
    this.spare = old;
  }

  /** The cells of a table over cost for these sums, or 0 where merging lists is better. */
  private denseCells(): number {
    const { short, next, shortEnd, long, longFirst, longEnd } = this;
    const shortLength: Real = shortEnd - next;
    if (shortLength < 2 * DENSE_RATIO) return 0;
    if (short.size[next] !== short.size[shortEnd - 1] || long.size[longFirst] !== long.size[longEnd - 1]) return 0;
    this.leastCost = short.cost[next] + long.cost[longFirst];
    const cells = Math.min(short.cost[shortEnd - 1] + long.cost[longEnd - 1], this.maxCost) - this.leastCost + 1;
    const pays = cells > 0 && cells <= MAX_DENSE_CELLS && cells * DENSE_RATIO <= shortLength * (longEnd - longFirst);
    return pays ? toInteger(cells) : 0;
  }

  private enter(cost: Real, profit: Real, set: number): void {
    const { long, longEnd, cells, bestProfit, bestSets } = this;
    const shift = cost - this.leastCost;
    for (let j = this.longFirst; j < longEnd && long.cost[j] + shift < cells; j++) {
      const cell = toInteger(long.cost[j] + shift);
      if (long.profit[j] + profit <= bestProfit[cell]) continue;
      bestProfit[cell] = long.profit[j] + profit;
      bestSets[2 * cell] = long.set[j];
      bestSets[2 * cell + 1] = set;
    }
    this.work += longEnd - this.longFirst;
  }

  private addTable(size: number): void {
    const { dense, bestProfit, bestSets } = this;
    dense.length = 0;
    let best: Real = -Infinity;
    for (let cell = 0; cell < this.cells; cell++) {
      if (bestProfit[cell] <= best) continue;
      best = bestProfit[cell];
      dense.push(this.leastCost + cell, best, size, bestSets[2 * cell], bestSets[2 * cell + 1]);
    }
    this.cells = 0;
    this.addShifted(dense, 0, dense.length, 0, 0, 0, 0);
  }
}

// Builds one Pareto list as the union of sums of other lists, leaving out the pairs past its limits.

import { STRIDE, type Steps } from "../../base/steps.js";
import { Pairs, type Span } from "./pairs.js";

/** A table over cost pays once the sums outnumber its cells by this much. */
const DENSE_RATIO = 4;
const MAX_DENSE_CELLS = 1 << 23;

export class Union {
  list = new Pairs();
  /** Inner-loop steps since the caller last set it to 0. */
  work = 0;
  maxCost = Infinity;
  maxSize = Infinity;
  /** A pair is kept only if costMultiplier × cost − profit + sizeMultiplier × size is at most `maxLagrangian`. */
  costMultiplier = 0;
  sizeMultiplier = 0;
  maxLagrangian = Infinity;
  private spare = new Pairs();
  private readonly dense = new Pairs();

  get bytes(): number {
    return this.list.bytes + this.spare.bytes + this.dense.bytes;
  }

  clear(): void {
    this.list.length = 0;
  }

  /** Adds every sum of a pair of `a` and a pair of `b`. */
  *addSums(a: Span, b: Span): Steps {
    const [short, long] = a.end - a.first < b.end - b.first ? [a, b] : [b, a];
    const cells = this.denseCells(short, long);
    if (cells > 0) return yield* this.addSumsByTable(short, long, cells);
    const { cost, profit, size, set } = short.pairs;
    for (let i = short.first; i < short.end; i++) {
      this.addShifted(long.pairs, long.first, long.end, cost[i], profit[i], size[i], set[i]);
      if (this.work >= STRIDE) yield this.takeWork();
    }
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
  addShifted(source: Pairs, first: number, end: number, cost: number, profit: number, size: number, set: number): void {
    const { list: old, spare: merged, costMultiplier, sizeMultiplier, maxLagrangian, maxCost, maxSize } = this;
    merged.reserve(old.length + end - first);
    const { cost: oldCost, profit: oldProfit, size: oldSize, length: oldEnd } = old;
    const { cost: sourceCost, profit: sourceProfit, size: sourceSize } = source;
    let length = 0;
    let lastSize = -Infinity;
    let lastProfit = 0;
    for (let i = 0, j = first; i < oldEnd || j < end; ) {
      let fromOld = j === end;
      if (!fromOld && i < oldEnd) {
        const order =
          oldSize[i] - (sourceSize[j] + size) ||
          oldCost[i] - (sourceCost[j] + cost) ||
          sourceProfit[j] + profit - oldProfit[i];
        fromOld = order <= 0;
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
  private denseCells(short: Span, long: Span): number {
    const sums = (short.end - short.first) * (long.end - long.first);
    if (short.end - short.first < 2 * DENSE_RATIO || !hasOneSize(short) || !hasOneSize(long)) return 0;
    const least = short.pairs.cost[short.first] + long.pairs.cost[long.first];
    const most = short.pairs.cost[short.end - 1] + long.pairs.cost[long.end - 1];
    const cells = Math.min(most, this.maxCost) - least + 1;
    return cells <= MAX_DENSE_CELLS && cells * DENSE_RATIO <= sums ? cells : 0;
  }

  private *addSumsByTable(short: Span, long: Span, cells: number): Steps {
    const table: Table = {
      least: short.pairs.cost[short.first] + long.pairs.cost[long.first],
      profit: new Float64Array(cells).fill(-Infinity),
      sets: new Int32Array(2 * cells),
    };
    for (let i = short.first; i < short.end; i++) {
      enter(table, long, short.pairs.cost[i], short.pairs.profit[i], short.pairs.set[i]);
      this.work += long.end - long.first;
      if (this.work >= STRIDE) yield this.takeWork();
    }
    const size = short.pairs.size[short.first] + long.pairs.size[long.first];
    const { dense } = this;
    dense.length = 0;
    for (let cell = 0, best = -Infinity; cell < cells; cell++) {
      if (table.profit[cell] <= best) continue;
      best = table.profit[cell];
      dense.push(table.least + cell, best, size, table.sets[2 * cell], table.sets[2 * cell + 1]);
    }
    this.addShifted(dense, 0, dense.length, 0, 0, 0, 0);
  }
}

/** For each cost from `least` on, the greatest profit and the two sets that give it. */
interface Table {
  least: number;
  profit: Float64Array;
  sets: Int32Array;
}

function enter(table: Table, { pairs, first, end }: Span, cost: number, profit: number, set: number): void {
  const shift = cost - table.least;
  const best = table.profit;
  for (let j = first; j < end && pairs.cost[j] + shift < best.length; j++) {
    const cell = (pairs.cost[j] + shift) | 0;
    if (pairs.profit[j] + profit <= best[cell]) continue;
    best[cell] = pairs.profit[j] + profit;
    table.sets[2 * cell] = pairs.set[j];
    table.sets[2 * cell + 1] = set;
  }
}

function hasOneSize({ pairs, first, end }: Span): boolean {
  return pairs.size[first] === pairs.size[end - 1];
}

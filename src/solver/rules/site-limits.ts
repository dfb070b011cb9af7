import type { Cover } from "../../model/cover.js";
import { siteCountOf } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import { indicesBelow } from "../base/sort.js";
import { bounded } from "../mip/cuts.js";
import type { Matrix, ZeroOneProgram } from "../mip/matrix.js";
import { MatrixWriter, transposed } from "../mip/matrix.js";

// The rows of a cover that are about its sites alone, for heuristics and relaxations that keep them as they go.

/** Those that can bind, the longest and tightest first. Its costs are 0. */
export function siteLimitsOf(cover: Cover): ZeroOneProgram {
  const siteCount = siteCountOf(cover);
  const candidates = indicesBelow(siteCount);
  const sum = (weights: Float64Array, sign: number) =>
    weights.reduce((total, weight) => total + (sign * weight > 0 ? weight : 0), 0);
  const rows = [
    { candidates, weights: new Float64Array(siteCount).fill(1), least: cover.minSize, most: cover.maxSize },
    { candidates, weights: cover.cost.subarray(0, siteCount), least: -Infinity, most: cover.budget },
    ...(cover.sideRows ?? []).filter((row) => row.candidates.every((candidate) => candidate < siteCount)),
  ]
    .filter(({ weights, least, most }) => least > sum(weights, -1) || most < sum(weights, 1))
    .map((row) => ({ ...row, room: Math.min(2, row.most / (sum(row.weights, 1) || 1)) }))
    .sort(
      (a, b) =>
        Number(a.room >= 1) - Number(b.room >= 1) || b.candidates.length - a.candidates.length || a.room - b.room,
    );
  const matrix = new MatrixWriter();
  for (const row of rows) {
    for (const [i, weight] of row.weights.entries()) if (weight !== 0) matrix.add(row.candidates[i], weight);
    matrix.endRow();
  }
  const [lower, upper] = (["least", "most"] as const).map((limit) => Float64Array.from(rows, (row) => row[limit]));
  return bounded(new Float64Array(siteCount), matrix.finish(), lower, upper);
}

/** The sums of those rows for a set that changes. */
export class Tally {
  readonly chosen: Uint8Array;
  readonly sums: Float64Array;
  /** How many rows are over their limits, and how many under. */
  over = 0;
  under = 0;
  private readonly bySite: Matrix;

  constructor(readonly limits: ZeroOneProgram) {
    this.chosen = new Uint8Array(limits.cost.length);
    this.sums = new Float64Array(limits.lower.length);
    this.bySite = transposed(limits.rows, limits.cost.length);
    for (let row = 0; row < limits.lower.length; row++) this.count(row, 1);
  }

  flip(site: number): void {
    const { start, items, values } = this.bySite;
    const sign: Real = this.chosen[site] === 1 ? -1 : 1;
    this.chosen[site] ^= 1;
    for (let i = start[site]; i < start[site + 1]; i++) {
      this.count(items[i], -1);
      this.sums[items[i]] += sign * values[i];
      this.count(items[i], 1);
    }
  }

  become(chosen: Uint8Array): void {
    for (let site = 0; site < this.chosen.length; site++) if (this.chosen[site] !== chosen[site]) this.flip(site);
  }

  /** Whether no row would pass its upper limit for it. */
  hasRoomFor(site: number): boolean {
    const { start, items, values } = this.bySite;
    for (let i = start[site]; i < start[site + 1]; i++)
      if (values[i] > 0 && this.sums[items[i]] + values[i] > this.limits.upper[items[i]]) return false;
    return true;
  }

  /** How much further from their limits the rows would be with both sites flipped, each as a share of its limit. -1 is no site. */
  strainOf(one: number, other: number): Real {
    let strain: Real = 0;
    if (one >= 0) strain += this.flipStraining(one);
    if (other >= 0) strain += this.flipStraining(other);
    if (one >= 0) this.flip(one);
    if (other >= 0) this.flip(other);
    return strain;
  }

  private flipStraining(site: number): Real {
    const before = this.strainAt(site);
    this.flip(site);
    return this.strainAt(site) - before;
  }

  private strainAt(site: number): Real {
    const { start, items } = this.bySite;
    const { lower, upper } = this.limits;
    let strain: Real = 0;
    for (let i = start[site]; i < start[site + 1]; i++) {
      const row = items[i];
      strain +=
        Math.max(0, this.sums[row] - upper[row]) / (1 + Math.abs(upper[row])) +
        Math.max(0, lower[row] - this.sums[row]) / (1 + Math.abs(lower[row]));
    }
    return strain;
  }

  private count(row: number, sign: number): void {
    if (this.sums[row] > this.limits.upper[row]) this.over += sign;
    if (this.sums[row] < this.limits.lower[row]) this.under += sign;
  }
}

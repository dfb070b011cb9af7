// The linear relaxation by a first-order method: the restarted, reflected Halpern form of the primal-dual hybrid
// gradient method (Lu and Yang). Its diagonal steps follow the size of each variable, and candidates of large reduced
// cost are priced only now and then, as in sifting. It need not converge: any duals give a true bound.
// Its time goes into scattered reads, so it works in single precision, and twice as much stays in the cache.

import type { Cover, SparseRows } from "../../model/cover.js";
import { type Real, toInteger } from "../base/arrays.js";
import { STRIDE, type Steps } from "../base/steps.js";
import { fitsWasm, instantiate } from "../base/wasm/dispatch.js";
import type { Multipliers } from "../state/multipliers.js";
import type { PlainCover } from "../state/plain-cover.js";
import type { RelaxedPoint } from "./ascent.js";

/** Iterations between two full pricings, each of which gives a bound. At first, what may rest changes quickly. */
const FIRST_PERIOD = 10;
const PERIOD = 32;
/** A variable's step is in proportion to its value plus this share of the usual one. */
const PRIMAL_FLOOR: Real = 0.1;
const DUAL_FLOOR: Real = 0.5;
/** A candidate rests while its reduced cost is above this share of what its needs pay. */
const RESTING: Real = 0.05;
/** A need without a dual rests while it is served this much more than it wants. */
const SURPLUS: Real = 0.1;
/** A need that is short of servers wakes about this many for each that it wants. */
const WOKEN = 2;
/** It restarts at once when those that rest wrongly pass this share of the candidates in use. */
const MOST_MISSED: Real = 0.1;

/** It starts from as much of a point as is known, and else from the multipliers. */
export function relaxationOf(
  cover: Cover,
  start: Multipliers,
  { duals = new Float64Array(0), shares = new Float64Array(0) }: Partial<RelaxedPoint> = {},
): Relaxation {
  return instantiate("Relaxation", Relaxation, fitsWasm(cover), cover, start.cost, start.size, duals, shares);
}

/** Doubles the iterations until that lowers the bound by no more than `tolerance`, and says whether that took at most `maxWork`. */
export function* improve(relaxation: Relaxation, tolerance: () => number, maxWork: number): Steps<boolean> {
  let work = 0;
  for (let end = Math.max(4 * PERIOD, 2 * relaxation.iterations), before = relaxation.bound; ; end *= 2) {
    relaxation.recentBound = Infinity;
    while (relaxation.iterations < end) {
      if (work > maxWork) return false;
      const done = relaxation.advance(end);
      work += done;
      yield done;
    }
    if (Math.abs(before - relaxation.recentBound) <= tolerance()) return true;
    before = relaxation.bound;
  }
}

export class Relaxation {
  iterations = 0;
  /** The least bound so far, before it is made safe. */
  bound: Real = Infinity;
  /** The same since the caller last cleared it. */
  recentBound: Real = Infinity;
  /** How much of each candidate is chosen, after the last plain step. */
  private readonly share: Float32Array;
  /** Duals are those of the needs, then the multipliers of cost and size. These gave `bound`. */
  readonly bestDual: Float64Array;
  private readonly primal: Float32Array;
  private readonly dual: Float32Array;
  /** Where the point was at the last restart. */
  private readonly primalAnchor: Float32Array;
  private readonly dualAnchor: Float32Array;
  private readonly plainDual: Float32Array;
  /** For each row: its sum at the reflected point, or scratch. */
  private readonly sums: Float32Array;
  private readonly primalStep: Float32Array;
  private readonly dualStep: Float32Array;
  private readonly dualScale: Float32Array;
  /** 1 for each candidate that the limits on size count, if there are any. */
  private readonly counted: Uint8Array;
  private readonly isAwake: Uint8Array;
  private readonly mayRest: Uint8Array;
  /** Each candidate's reduced cost at the last pricing, for each unit that its needs pay. */
  private readonly markup: Float32Array;
  /** 0 for a need that has no dual and is served well enough without one. */
  private readonly isActive: Uint8Array;
  /** Those that are awake and the active needs, as lists, and the active needs of each one that is awake. */
  private readonly awake: Int32Array;
  private awakeCount = 0;
  private readonly activeNeeds: Int32Array;
  private activeCount = 0;
  private readonly active: SparseRows;
  /** Dual steps are multiplied by this and primal steps divided. */
  private balance: Real = 1;
  private nextPricing: number = FIRST_PERIOD;
  private sinceRestart = 0;
  private residualAtRestart: Real = Infinity;
  private lastResidual: Real = Infinity;
  private work = 0;

  constructor(
    private readonly cover: PlainCover,
    costMultiplier: Real,
    sizeMultiplier: Real,
    given: Float64Array,
    givenShares: Float64Array,
  ) {
    const { candidateCount, needCount, cost, profit, needs, slack } = cover;
    const dual = new Float32Array(needCount + 2).fill(Infinity);
    const counted = new Uint8Array(candidateCount);
    // Each need starts with the least that a server asks for each of its needs.
    for (let v = 0; v < candidateCount; v++) {
      const isSlack = slack !== undefined && slack[v] === 1;
      if (!isSlack && (cover.minSize > 0 || cover.maxSize < candidateCount)) counted[v] = 1;
      const asked =
        Math.max(costMultiplier * cost[v] - profit[v] + sizeMultiplier * counted[v], 0) /
        (needs.start[v + 1] - needs.start[v]);
      for (let i = needs.start[v]; i < needs.start[v + 1]; i++)
        if (asked < dual[needs.items[i]]) dual[needs.items[i]] = asked;
    }
    dual[needCount] = costMultiplier;
    dual[needCount + 1] = sizeMultiplier;
    for (let row = 0; row < given.length; row++) dual[row] = given[row];
    this.counted = counted;
    this.active = { start: needs.start.slice(), items: new Int32Array(needs.items.length + 1) };
    this.isActive = new Uint8Array(needCount).fill(1);
    this.dual = dual;
    this.bestDual = new Float64Array(needCount + 2);
    this.plainDual = dual.slice();
    this.dualAnchor = dual.slice();
    this.sums = new Float32Array(needCount + 2);
    this.dualStep = new Float32Array(needCount + 2);
    this.dualScale = new Float32Array(needCount + 2);
    const share = new Float32Array(candidateCount);
    for (let v = 0; v < givenShares.length; v++) share[v] = givenShares[v];
    this.share = share;
    this.primal = share.slice();
    this.primalAnchor = share.slice();
    this.primalStep = new Float32Array(candidateCount);
    this.isAwake = new Uint8Array(candidateCount).fill(1);
    this.mayRest = new Uint8Array(candidateCount);
    this.markup = new Float32Array(candidateCount);
    this.awake = new Int32Array(candidateCount);
    this.activeNeeds = new Int32Array(needCount);
    this.price();
    this.sift();
    this.scaleSteps();
  }

  shares(): Float64Array {
    const shares = new Float64Array(this.share.length);
    for (let v = 0; v < shares.length; v++) shares[v] = this.share[v];
    return shares;
  }

  /** Iterates for a stride, or up to iteration `end`, and returns the work done. */
  advance(end: number): number {
    this.work = 0;
    while (this.work < STRIDE && this.iterations < end) {
      const steps: Real = ++this.sinceRestart;
      const pull = 1 / (steps + 1);
      const residual = Math.sqrt(this.stepPrimal(pull) * this.balance + this.stepDual(pull) / this.balance);
      if (++this.iterations < this.nextPricing) continue;
      this.nextPricing += Math.min(PERIOD, FIRST_PERIOD + (this.iterations >> 3));
      const missed = this.price();
      const stalls = residual > this.lastResidual && residual < 0.8 * this.residualAtRestart;
      this.lastResidual = residual;
      if (
        missed > MOST_MISSED ||
        residual < 0.2 * this.residualAtRestart ||
        stalls ||
        3 * this.sinceRestart > this.iterations
      )
        this.restart(residual);
    }
    return this.work;
  }

  private stepPrimal(pull: Real): Real {
    const { needCount, cost, profit } = this.cover;
    const needs = this.active;
    const { start, items } = needs;
    const { primal, dual, primalAnchor, primalStep, share, sums, counted, awake, awakeCount } = this;
    const costMultiplier = dual[needCount];
    const sizeMultiplier = dual[needCount + 1];
    const scale = 1 / this.balance;
    let spent: Real = 0;
    let size: Real = 0;
    let moved: Real = 0;
    sums.fill(0);
    for (let k = 0; k < awakeCount; k++) {
      const v = awake[k];
      const reducedCost = costMultiplier * cost[v] - profit[v] + sizeMultiplier * counted[v] - sumOver(needs, k, dual);
      const step = primal[v] - scale * primalStep[v] * reducedCost;
      const next = 0.5 * (Math.abs(step) - Math.abs(step - 1) + 1);
      const reflected = step <= 0 ? -primal[v] : 2 * next - primal[v];
      moved += ((next - primal[v]) * (next - primal[v])) / primalStep[v];
      share[v] = step <= 0 ? 0 : next;
      primal[v] = reflected + pull * (primalAnchor[v] - reflected);
      if (reflected === 0) continue;
      for (let i = start[k], end = start[k + 1]; i < end; i++) sums[items[i]] += reflected;
      spent += cost[v] * reflected;
      size += reflected * counted[v];
    }
    sums[needCount] = spent;
    sums[needCount + 1] = size;
    this.work += (12 * awakeCount + start[awakeCount] + 4 * this.activeCount) >> 1;
    return moved;
  }

  private stepDual(pull: Real): Real {
    const { needCount, times, budget, minSize, maxSize } = this.cover;
    const { dual, dualStep, sums, balance, activeNeeds, activeCount } = this;
    let moved: Real = 0;
    for (let k = 0; k < activeCount; k++) {
      const need = activeNeeds[k];
      const wanted = times === undefined ? 1 : times[need];
      const step = dual[need] + balance * dualStep[need] * (wanted - sums[need]);
      moved += this.moveDual(need, 0.5 * (step + Math.abs(step)), pull);
    }
    const costStep = balance * dualStep[needCount];
    if (costStep > 0)
      moved += this.moveDual(needCount, Math.max(0, dual[needCount] + costStep * (sums[needCount] - budget)), pull);
    const last = needCount + 1;
    const sizeStep = balance * dualStep[last];
    const sizeMultiplier =
      Math.max(0, dual[last] + sizeStep * (sums[last] - maxSize)) +
      Math.min(0, dual[last] + sizeStep * (sums[last] - minSize));
    return sizeStep > 0 ? moved + this.moveDual(last, sizeMultiplier, pull) : moved;
  }

  private moveDual(row: number, next: Real, pull: Real): Real {
    const change = next - this.dual[row];
    const reflected = next + change;
    this.plainDual[row] = next;
    this.dual[row] = reflected + pull * (this.dualAnchor[row] - reflected);
    return (change * change) / this.dualStep[row];
  }

  /** Works out the bound, and how many of those that rest should not, as a share of those that the solution uses. */
  private price(): Real {
    const { candidateCount, needCount, cost, profit, needs, times, budget, minSize, maxSize } = this.cover;
    const { plainDual, counted, share, sums } = this;
    const costMultiplier = plainDual[needCount];
    const sizeMultiplier = plainDual[needCount + 1];
    let bound = costMultiplier * budget + sizeMultiplier * (sizeMultiplier > 0 ? maxSize : minSize);
    let missed: Real = 0;
    let used: Real = 1;
    sums.fill(0);
    for (let v = 0; v < candidateCount; v++) {
      const paid = sumOver(needs, v, plainDual);
      const reducedCost = costMultiplier * cost[v] - profit[v] + sizeMultiplier * counted[v] - paid;
      if (reducedCost < 0) bound -= reducedCost;
      if (reducedCost < 0 && this.isAwake[v] === 0) missed++;
      const isFar = reducedCost > (this.isAwake[v] === 1 ? RESTING : RESTING / 2) * paid && share[v] === 0;
      this.mayRest[v] = isFar ? 1 : 0;
      this.markup[v] = reducedCost / (paid + 1e-30);
      if (share[v] === 0) continue;
      used++;
      for (let i = needs.start[v], end = needs.start[v + 1]; i < end; i++) sums[needs.items[i]] += share[v];
    }
    for (let need = 0; need < needCount; need++) {
      const wanted = times === undefined ? 1 : times[need];
      bound -= plainDual[need] * wanted;
      if (this.isActive[need] === 0 && sums[need] < 0.97 * wanted) missed++;
    }
    this.work += needs.items.length >> 1;
    if (bound < this.recentBound) this.recentBound = bound;
    if (bound < this.bound) {
      this.bound = bound;
      for (let row = 0; row < plainDual.length; row++) this.bestDual[row] = plainDual[row];
    }
    return missed / used;
  }

  /** Just after a pricing: decides which candidates and needs take part until the next restart. */
  private sift(): void {
    const { needs, times } = this.cover;
    const { isAwake, isActive, sums, active } = this;
    for (let v = 0; v < isAwake.length; v++) isAwake[v] = 1 - this.mayRest[v];
    this.activeCount = 0;
    for (let need = 0; need < isActive.length; need++) {
      const wanted = times === undefined ? 1 : times[need];
      const isTight = this.plainDual[need] > 0 || sums[need] < wanted * (1 + SURPLUS);
      isActive[need] = isTight ? 1 : 0;
      if (isTight) this.activeNeeds[this.activeCount++] = need;
      if (sums[need] < 0.5 * wanted) this.wakeServers(need, wanted);
    }
    let size = 0;
    this.awakeCount = 0;
    for (let v = 0; v < isAwake.length; v++) {
      if (isAwake[v] === 0) continue;
      for (let i = needs.start[v], end = needs.start[v + 1]; i < end; i++) {
        active.items[size] = needs.items[i];
        size += isActive[needs.items[i]];
      }
      this.awake[this.awakeCount++] = v;
      active.start[this.awakeCount] = size;
    }
    this.work += 2 * size;
  }

  /** The dual of a need that cannot be served would run away. So it gets the best of each stretch of its servers. */
  private wakeServers(need: number, wanted: number): void {
    const { start, items } = this.cover.servers;
    const { markup } = this;
    const end = start[need + 1];
    const stretch = 1 + toInteger((end - start[need]) / (WOKEN * wanted + 1));
    for (let from = start[need]; from < end; from += stretch) {
      let best = items[from];
      for (let i = from + 1, to = Math.min(from + stretch, end); i < to; i++)
        if (markup[items[i]] < markup[best]) best = items[i];
      this.isAwake[best] = 1;
    }
    this.work += (end - start[need]) >> 1;
  }

  private restart(residual: Real): void {
    const { share, plainDual } = this;
    const primalMove = distance(share, this.primalAnchor, this.primalStep);
    const dualMove = distance(plainDual, this.dualAnchor, this.dualStep);
    if (primalMove > 0 && dualMove > 0)
      this.balance = Math.min(Math.max(Math.sqrt((this.balance * dualMove) / primalMove), 1e-3), 1e3);
    this.primal.set(share);
    this.primalAnchor.set(share);
    this.dual.set(plainDual);
    this.dualAnchor.set(plainDual);
    this.sift();
    this.scaleSteps();
    this.sinceRestart = 0;
    this.residualAtRestart = residual;
  }

  /** Pock and Chambolle's diagonal steps, which hold for any positive scales of the rows and columns. */
  private scaleSteps(): void {
    const { candidateCount, needCount, cost, profit } = this.cover;
    const needs = this.active;
    const { dual, dualScale, dualStep, sums, share, counted } = this;
    let totalDual: Real = 0;
    let totalCost: Real = 0;
    let totalProfit: Real = 0;
    for (let need = 0; need < needCount; need++) totalDual += dual[need];
    for (let v = 0; v < candidateCount; v++) {
      totalCost += cost[v];
      totalProfit += Math.abs(profit[v]);
    }
    // Where no need has a dual yet, a small share of the profit stands in.
    const floor =
      DUAL_FLOOR *
      Math.max(
        totalDual / (needCount + 1),
        (0.01 * (totalProfit + 1)) / (this.cover.needs.items.length + candidateCount + 1),
      );
    for (let row = 0; row < needCount + 2; row++) dualScale[row] = Math.abs(dual[row]) + floor;
    dualScale[needCount] = dual[needCount] + (floor * candidateCount) / (totalCost + 1);
    sums.fill(0);
    for (let k = 0; k < this.awakeCount; k++) {
      const v = this.awake[k];
      const scale = share[v] + PRIMAL_FLOOR;
      for (let i = needs.start[k]; i < needs.start[k + 1]; i++) sums[needs.items[i]] += scale;
      sums[needCount] += scale * cost[v];
      sums[needCount + 1] += scale * counted[v];
      const load =
        sumOver(needs, k, dualScale) + dualScale[needCount] * cost[v] + dualScale[needCount + 1] * counted[v];
      this.primalStep[v] = scale / Math.max(load, 1e-9);
    }
    // The margin is for the candidates that wake before the next restart.
    for (let row = 0; row < needCount + 2; row++)
      dualStep[row] = (row < needCount ? this.isActive[row] === 1 : sums[row] > 0)
        ? dualScale[row] / (sums[row] + PRIMAL_FLOOR)
        : 0;
    if (totalCost > 0) dualStep[needCount] = dualScale[needCount] / (sums[needCount] + totalCost / candidateCount);
  }
}

/** The total of `values` over a row's members. Two sums keep the processor busy while loads are under way. */
function sumOver({ start, items }: SparseRows, row: number, values: Float32Array): Real {
  const end = start[row + 1];
  let i = start[row];
  let one: Real = 0;
  let two: Real = 0;
  for (; i + 4 <= end; i += 4) {
    one += values[items[i]] + values[items[i + 1]];
    two += values[items[i + 2]] + values[items[i + 3]];
  }
  for (; i < end; i++) one += values[items[i]];
  return one + two;
}

function distance(a: Float32Array, b: Float32Array, step: Float32Array): Real {
  let sum: Real = 0;
  for (let i = 0; i < a.length; i++) if (step[i] > 0) sum += ((a[i] - b[i]) * (a[i] - b[i])) / step[i];
  return Math.sqrt(sum);
}

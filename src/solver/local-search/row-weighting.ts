// Row weighting local search, after Gao, Yao, Weise and Li (RWLS), with the swaps of Zhang, Lü, Su and others (VWTS)
// widened to any costs, and a profit to reach as one more row.

import type { Incidence } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { Heap } from "../base/heap.js";
import { bytesOf } from "../base/memory.js";
import { Random } from "../base/random.js";
import { fitsWasm, instantiate } from "../base/wasm/dispatch.js";
import { Snapshot } from "./snapshot.js";

/** Sums of costs closer than this fraction may differ by rounding alone. */
export const ROUNDING: Real = 1e-12;
/** The weight of profit is turned by this factor, after this many steps and one more for each chosen candidate. */
const TURN: Real = 1.02;
const STEPS_PER_TURN = 20;
/** How many raises a need's first weight is worth, at least. */
const INERTIA = 3;
/** A dropped candidate may not come back for this many moves, and at random up to as many again. */
const TENURE = 2;

export interface Walk {
  /** Not negative. */
  readonly cost: Float64Array;
  /** Missing where only the cost is to fall. */
  readonly profit?: Float64Array;
  /** The candidates that earn, by falling profit for their cost. */
  readonly byWorth: Int32Array;
  /** A guess at the profit that a unit of cost buys. */
  readonly multiplier: Real;
  /** The cover to start from. */
  readonly start: Uint8Array;
  /** How many raises a need's first weight is worth. */
  readonly inertia: Real;
  readonly seed: Real;
}

/** A walk for the least cost. */
export function walkFrom(cost: Float64Array, start: Uint8Array, random: Random): Walk {
  const inertia = INERTIA * 4 ** random.fraction();
  return { cost, byWorth: new Int32Array(0), multiplier: 1, start, inertia, seed: random.below(2 ** 30) };
}

export function walkBytes(incidence: Incidence): number {
  return bytesOf(incidence, { perPair: 0, perNode: 56 }, true);
}

export function rowWeighting(incidence: Incidence, walk: Walk): RowWeighting {
  return instantiate("RowWeighting", RowWeighting, fitsWasm(incidence), incidence, walk);
}

/**
 * A walk among sets that serve almost every need. Each step serves one open need and drops the candidates that are
 * missed least. Needs that stay open gain weight, which drives the walk out of every local optimum.
 */
export class RowWeighting {
  /** It seeks a cover that costs at most `limit` and earns at least `target`. Each one found tightens one of them. */
  limit: Real = Infinity;
  target: Real = -Infinity;
  foundCount = 0;
  readonly chosen: Uint8Array;
  private readonly snapshot: Snapshot;
  private spent: Real = 0;
  private earned: Real = 0;
  private work = 0;
  /** How many needs, and then candidates, have been set up. */
  private ready = 0;
  private readonly weight: Float64Array;
  private profitWeight: Real = 0;
  private untilTurn = 0;
  private surplus: Real = 0;
  /** What a need gains at each step that it is open: its cheapest server's cost. */
  private readonly raise: Float64Array;
  /** For each need, how many more servers it has than it wants, and the exclusive or of them all. */
  private readonly spare: Int32Array;
  private readonly owner: Int32Array;
  /** For each chosen candidate, the weight of its needs that have no server to spare. */
  private readonly loss: Float64Array;
  /** While a newcomer is judged: how much of that it would take over, and the candidates for which that is not 0. */
  private readonly relief: Float64Array;
  private readonly relieved: Int32Array;
  private readonly perCost: Float64Array;
  private readonly profit: Float64Array;
  /** When each candidate last came or went. */
  private readonly stamp: Float64Array;
  private readonly open: Int32Array;
  private readonly openAt: Int32Array;
  private openCount = 0;
  private openWeight: Real = 0;
  /** The chosen candidates by how much they are missed, except the newest, which may not leave for the next. */
  private readonly leavers: Heap;
  private newest = -1;
  private clock: Real = 0;
  private readonly random: Random;

  constructor(
    private readonly incidence: Incidence,
    private readonly given: Walk,
  ) {
    const { candidateCount, needCount } = incidence;
    const { profit } = given;
    const chosen = new Uint8Array(candidateCount);
    const stamp = new Float64Array(candidateCount);
    this.chosen = chosen;
    this.stamp = stamp;
    this.snapshot = new Snapshot(chosen);
    this.leavers = new Heap(stamp);
    this.random = new Random(given.seed);
    this.profit = profit === undefined ? new Float64Array(candidateCount) : profit;
    this.relief = new Float64Array(candidateCount);
    this.relieved = new Int32Array(candidateCount);
    this.loss = new Float64Array(candidateCount);
    this.perCost = new Float64Array(candidateCount);
    this.weight = new Float64Array(needCount);
    this.raise = new Float64Array(needCount);
    this.spare = new Int32Array(needCount);
    this.owner = new Int32Array(needCount);
    this.open = new Int32Array(needCount);
    this.openAt = new Int32Array(needCount);
  }

  /** The last cover that was found. */
  found(): Uint8Array {
    return this.snapshot.chosen;
  }

  /** Walks for about `allowance` work, and returns the work done. */
  walk(allowance: number): number {
    const earns = this.given.profit !== undefined;
    this.work = 0;
    while (this.ready < this.weight.length + this.chosen.length && this.work < allowance) this.setUp(this.ready++);
    while (this.work < allowance) {
      if (this.openCount === 0 && this.spent <= this.limit && this.earned >= this.target) {
        this.snapshot.take();
        this.foundCount++;
        if (earns) this.target = this.earned + 1;
        else this.limit = this.spent * (1 - ROUNDING);
      }
      if (this.leavers.size === 0) this.release();
      if (this.spent > this.limit && this.leavers.size > 0) this.drop(this.leavers.at(0));
      else if (earns) this.stepForProfit();
      else if (this.openCount > 0) this.serve();
      else break;
    }
    return this.work;
  }

  private setUp(index: number): void {
    const { servers, needCount, times } = this.incidence;
    const { cost, start, inertia } = this.given;
    if (index >= needCount) {
      const candidate = index - needCount;
      this.perCost[candidate] = 1 / Math.max(cost[candidate], 1e-9);
      if (start[candidate] === 1) this.swapIn(candidate);
      this.work += 4;
      return;
    }
    let least = Infinity;
    for (let i = servers.start[index]; i < servers.start[index + 1]; i++)
      least = Math.min(least, cost[servers.items[i]]);
    this.raise[index] = Math.max(least, 1e-9);
    this.weight[index] = inertia * this.raise[index];
    this.spare[index] = times === undefined ? -1 : -times[index];
    this.reopen(index);
  }

  /** Profit that falls short counts as one more open need. Its weight falls again while there is enough. */
  private stepForProfit(): void {
    const isShort = this.earned < this.target;
    this.surplus += isShort ? -1 : 1;
    if (--this.untilTurn <= 0) this.turnProfitWeight();
    const earner = isShort && this.random.below(4 * this.openCount + 1) === 0 ? this.bestEarner() : -1;
    if (earner >= 0) this.swapIn(earner);
    else if (this.openCount > 0) this.serve();
    else if (this.leavers.size > 0) this.drop(this.leavers.at(0));
    this.work += 10;
  }

  private turnProfitWeight(): void {
    const { leavers } = this;
    if (this.profitWeight > 0) this.profitWeight *= this.surplus > 0 ? 1 / TURN : TURN;
    else {
      let missed: Real = 0;
      for (let candidate = 0; candidate < this.loss.length; candidate++) missed += this.loss[candidate];
      this.profitWeight = (missed + 1) / (this.spent + 1) / this.given.multiplier;
    }
    // The weight must stay within reach of the others.
    this.profitWeight = Math.min(Math.max(this.profitWeight, 1e-30), 1e30);
    for (let place = 0; place < leavers.size; place++) leavers.rekey(place, this.worthOf(leavers.at(place)));
    leavers.restore();
    this.surplus = 0;
    this.untilTurn = STEPS_PER_TURN + (leavers.size >> 2);
    this.work += 8 * leavers.size;
  }

  /** The best of the first few that are not chosen, and have been out for a while. */
  private bestEarner(): number {
    const { byWorth } = this.given;
    const rested = this.clock - 4 - this.random.below(20);
    let best = -1;
    let i = 0;
    for (let left = 1 + this.random.below(4); i < byWorth.length && left > 0; i++) {
      const candidate = byWorth[i];
      if (this.chosen[candidate] === 1 || (this.stamp[candidate] > rested && this.stamp[candidate] > 0)) continue;
      if (best < 0 || this.stamp[candidate] < this.stamp[best]) best = candidate;
      left--;
    }
    this.work += i;
    return best;
  }

  /** Serves an open need. If that is no step forward, another that is still open gains weight. */
  private serve(): void {
    const before = this.openWeight;
    this.swapIn(this.bestServer(this.open[this.random.below(this.openCount)]));
    if (this.openCount === 0 || this.openWeight < before - 1e-9 * before) return;
    const need = this.open[this.random.below(this.openCount)];
    this.weight[need] += this.raise[need];
    this.openWeight += this.raise[need];
    if (this.incidence.times !== undefined) this.tellChosen(need, this.raise[need]);
  }

  private swapIn(candidate: number): void {
    const { leavers } = this;
    this.add(candidate);
    while (this.spent > this.limit && leavers.size > 0) this.drop(leavers.at(0));
    this.release();
    this.newest = candidate;
  }

  private bestServer(need: number): number {
    const { start, items } = this.incidence.servers;
    const { stamp, chosen, leavers } = this;
    const rested = this.clock - TENURE - this.random.below(TENURE + 1);
    const rate: Real = leavers.size > 0 ? this.worthOf(leavers.at(0)) : 0;
    let best = -1;
    let bestWorth = -Infinity;
    for (let i = start[need], end = start[need + 1]; i < end; i++) {
      const server = items[i];
      if (chosen[server] === 1) continue;
      const worth = stamp[server] > rested && stamp[server] > 0 ? -1e300 : this.promiseOf(server, rate);
      if (worth > bestWorth || (worth === bestWorth && stamp[server] < stamp[best])) {
        best = server;
        bestWorth = worth;
      }
    }
    return best;
  }

  /**
   * What adding a candidate gains, where money is otherwise found at `rate`: the weight of its open needs, and what is
   * saved by dropping instead a neighbour whose needs it takes over.
   */
  private promiseOf(candidate: number, rate: Real): Real {
    const { start, items } = this.incidence.needs;
    const { weight, spare, owner, relief, relieved, loss, profit, profitWeight } = this;
    const { cost } = this.given;
    // Where a need wants several servers, `owner` names none.
    const sole = this.incidence.times === undefined ? 0 : -1;
    let gain = profitWeight * profit[candidate];
    let count = 0;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      const need = items[i];
      if (spare[need] > sole) continue;
      if (spare[need] < 0) gain += weight[need];
      else {
        const other = owner[need];
        if (relief[other] === 0) relieved[count++] = other;
        relief[other] += weight[need];
      }
    }
    let saving: Real = 0;
    for (let i = 0; i < count; i++) {
      const other = relieved[i];
      const saved = rate * cost[other] - (loss[other] - relief[other] + profitWeight * profit[other]);
      if (saved > 0 && other !== this.newest) saving += saved;
      relief[other] = 0;
    }
    this.work += 8 + ((start[candidate + 1] - start[candidate]) >> 1) + 2 * count;
    return (gain + saving) * this.perCost[candidate];
  }

  private worthOf(candidate: number): Real {
    return (this.loss[candidate] + this.profitWeight * this.profit[candidate]) * this.perCost[candidate];
  }

  private release(): void {
    if (this.newest >= 0) this.leavers.insert(this.newest, this.worthOf(this.newest));
    this.newest = -1;
  }

  private add(candidate: number): void {
    const { start, items } = this.incidence.needs;
    const { weight, spare, owner } = this;
    let loss: Real = 0;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      const need = items[i];
      const left = ++spare[need];
      if (left <= 0) loss += weight[need];
      if (left === 0) this.close(need);
      else if (left === 1) this.tellChosen(need, -weight[need]);
      owner[need] ^= candidate;
    }
    this.loss[candidate] = loss;
    this.moved(candidate, 1);
  }

  private drop(candidate: number): void {
    const { start, items } = this.incidence.needs;
    const { weight, spare, owner } = this;
    this.leavers.delete(candidate);
    this.moved(candidate, 0);
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      const need = items[i];
      const left = --spare[need];
      owner[need] ^= candidate;
      if (left === -1) this.reopen(need);
      else if (left === 0) this.tellChosen(need, weight[need]);
    }
    this.loss[candidate] = 0;
  }

  private moved(candidate: number, chosen: number): void {
    const { start } = this.incidence.needs;
    this.chosen[candidate] = chosen;
    this.spent += this.given.cost[candidate] * (2 * chosen - 1);
    this.earned += this.profit[candidate] * (2 * chosen - 1);
    this.stamp[candidate] = ++this.clock;
    this.snapshot.touch(candidate);
    this.work += 50 + start[candidate + 1] - start[candidate];
  }

  private close(need: number): void {
    const last = this.open[--this.openCount];
    this.open[this.openAt[need]] = last;
    this.openAt[last] = this.openAt[need];
    this.openWeight -= this.weight[need];
  }

  private reopen(need: number): void {
    this.openAt[need] = this.openCount;
    this.open[this.openCount++] = need;
    this.openWeight += this.weight[need];
  }

  /** Changes the loss of a need's chosen servers. Where it wants several, only its row can name them. */
  private tellChosen(need: number, change: Real): void {
    if (this.incidence.times === undefined) {
      this.changeLoss(this.owner[need], change);
      return;
    }
    const { start, items } = this.incidence.servers;
    for (let i = start[need]; i < start[need + 1]; i++)
      if (this.chosen[items[i]] === 1) this.changeLoss(items[i], change);
    this.work += start[need + 1] - start[need];
  }

  private changeLoss(candidate: number, change: Real): void {
    this.loss[candidate] += change;
    this.leavers.update(candidate, this.worthOf(candidate));
    this.work += 10;
  }
}

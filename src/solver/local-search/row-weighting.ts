// Row weighting local search, after Gao, Yao, Weise and Li (RWLS), with a profit to reach as one more row.

import type { Incidence } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { Heap } from "../base/heap.js";
import { Random } from "../base/random.js";
import { instantiate } from "../base/wasm/dispatch.js";
import { fitsWasm } from "../state/plain-cover.js";
import { Snapshot } from "./snapshot.js";

/** With this many open needs, the walk stops shedding: each would breed others faster than they are served. */
const MOST_OPEN = 5;
/** Dropping a hub opens many needs at once; raising them all at every step would be quadratic. */
const MOST_RAISED = 40;
/** Sums of costs closer than this fraction may differ by rounding alone. */
export const ROUNDING: Real = 1e-12;
/** The weight of profit is turned by this factor, after this many steps and one more for each chosen candidate. */
const TURN: Real = 1.02;
const STEPS_PER_TURN = 20;
const SPARSE_INERTIA = 3;
const DENSE_INERTIA = 300;
/** Past this many needs for each candidate, a cover counts as dense. */
const DENSE = 80;
const TENURE = 4;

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
  /** For how many moves a dropped candidate may not come back. With 0, until something changes around it. */
  readonly tenure: Real;
  readonly seed: Real;
}

/** A walk for the least cost. Where each move opens many needs, weights rise fast and wake nearly every candidate. */
export function walkFrom({ needs }: Incidence, cost: Float64Array, start: Uint8Array, random: Random): Walk {
  const isDense = needs.items.length > DENSE * cost.length;
  const inertia = (isDense ? DENSE_INERTIA : SPARSE_INERTIA) * 3 ** random.fraction();
  const tenure = isDense ? TENURE * random.below(2) : 0;
  return { cost, byWorth: new Int32Array(0), multiplier: 1, start, inertia, tenure, seed: random.below(2 ** 30) };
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
  /** For each candidate, the weight of its open needs and, if it is chosen, of those with none to spare. */
  private readonly gain: Float64Array;
  private readonly loss: Float64Array;
  private readonly perCost: Float64Array;
  private readonly profit: Float64Array;
  /** When each candidate last came or went. */
  private readonly stamp: Float64Array;
  /** 0 for a dropped candidate until something changes around it. */
  private readonly awake: Uint8Array;
  private readonly open: Int32Array;
  private readonly openAt: Int32Array;
  private openCount = 0;
  /** The chosen candidates by how much they are missed, except the newest, which may not leave yet. */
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
    this.gain = new Float64Array(candidateCount);
    this.loss = new Float64Array(candidateCount);
    this.perCost = new Float64Array(candidateCount);
    this.awake = new Uint8Array(candidateCount);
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

  /** Walks for about `allowance` work, keeping `room` below the limit for the next candidate. Returns the work done. */
  walk(allowance: number, room: Real): number {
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
      const isFull = this.openCount === 0 ? this.spent > this.limit : this.spent + room > this.limit;
      if (isFull && this.openCount < MOST_OPEN && this.leavers.size > 0) this.drop(this.leavers.at(0));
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
      if (start[candidate] === 1) this.add(candidate);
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
    if (earner >= 0) this.add(earner);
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

  /** Adds weight to the open needs, and serves one of them. */
  private serve(): void {
    const { start, items } = this.incidence.servers;
    const { gain } = this;
    for (let k = Math.min(this.openCount, MOST_RAISED) - 1; k >= 0; k--) {
      const need = this.open[k];
      const more = this.raise[need];
      this.weight[need] += more;
      for (let i = start[need], end = start[need + 1]; i < end; i++) gain[items[i]] += more;
      this.work += 2 + ((start[need + 1] - start[need]) >> 1);
      if (this.incidence.times !== undefined) this.tellChosen(need, 0);
    }
    this.add(this.bestServer(this.open[this.random.below(this.openCount)]));
  }

  private bestServer(need: number): number {
    const { start, items } = this.incidence.servers;
    const { gain, awake, perCost, profit, profitWeight, stamp, chosen, clock } = this;
    const { tenure } = this.given;
    let best = -1;
    let bestWorth = -Infinity;
    for (let i = start[need], end = start[need + 1]; i < end; i++) {
      const server = items[i];
      let worth = (gain[server] + profitWeight * profit[server]) * perCost[server];
      if (worth < bestWorth || chosen[server] === 1) continue;
      if (tenure > 0 ? clock - stamp[server] < tenure : awake[server] === 0) worth = -1e300;
      if (worth > bestWorth || (worth === bestWorth && stamp[server] < stamp[best])) {
        best = server;
        bestWorth = worth;
      }
    }
    this.work += start[need + 1] - start[need];
    return best;
  }

  private worthOf(candidate: number): Real {
    const missed = this.gain[candidate] + this.loss[candidate] + this.profitWeight * this.profit[candidate];
    return missed * this.perCost[candidate];
  }

  private release(): void {
    if (this.newest >= 0) this.leavers.insert(this.newest, this.worthOf(this.newest));
    this.newest = -1;
  }

  private add(candidate: number): void {
    const { start, items } = this.incidence.needs;
    const { weight, spare, owner } = this;
    let loss: Real = 0;
    this.release();
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      const need = items[i];
      const left = ++spare[need];
      if (left === 0) {
        loss += weight[need];
        this.close(need);
      } else if (left === 1) this.tellChosen(need, -weight[need]);
      owner[need] ^= candidate;
    }
    this.loss[candidate] = loss;
    this.newest = candidate;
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
    this.awake[candidate] = 0;
  }

  private moved(candidate: number, chosen: number): void {
    const { start } = this.incidence.needs;
    this.chosen[candidate] = chosen;
    this.spent += this.given.cost[candidate] * (2 * chosen - 1);
    this.earned += this.profit[candidate] * (2 * chosen - 1);
    this.stamp[candidate] = ++this.clock;
    this.snapshot.touch(candidate);
    this.work += 30 + start[candidate + 1] - start[candidate];
  }

  private close(need: number): void {
    const last = this.open[--this.openCount];
    this.open[this.openAt[need]] = last;
    this.openAt[last] = this.openAt[need];
    this.tellServers(need, -this.weight[need]);
    if (this.incidence.times !== undefined) this.tellChosen(need, this.weight[need]);
  }

  private reopen(need: number): void {
    this.openAt[need] = this.openCount;
    this.open[this.openCount++] = need;
    this.tellServers(need, this.weight[need]);
    if (this.incidence.times !== undefined) this.tellChosen(need, -this.weight[need]);
  }

  private tellServers(need: number, change: Real): void {
    const { start, items } = this.incidence.servers;
    const { gain, awake } = this;
    const end = start[need + 1];
    for (let i = start[need]; i < end; i++) {
      gain[items[i]] += change;
      awake[items[i]] = 1;
    }
    this.work += 4 + ((end - start[need]) >> 1);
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
    this.work += 5;
  }
}

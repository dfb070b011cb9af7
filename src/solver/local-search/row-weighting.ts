// Row weighting local search, after Gao, Yao, Weise and Li (RWLS).

import type { Incidence } from "../../model/cover.js";
import { Heap } from "../base/heap.js";
import type { Random } from "../base/random.js";
import { Coverage } from "../state/coverage.js";
import { Snapshot } from "./snapshot.js";

/** With this many open needs, the walk stops shedding: each would breed others faster than they are served. */
const MOST_OPEN = 5;
/** Dropping a hub opens many needs at once; raising them all at every step would be quadratic. */
const MOST_RAISED = 40;
/** Sums of costs closer than this fraction may differ by rounding alone. */
export const ROUNDING = 1e-12;

/**
 * A walk among sets that serve almost every need, in the manner of RWLS and NuMVC.
 * Each step serves one open need and drops the candidates that are missed least. Needs that stay open gain weight, which
 * drives the walk out of every local optimum.
 */
export class RowWeighting {
  readonly coverage: Coverage;
  /** The last cover that beat the record. */
  readonly found: Snapshot;
  /** The cost to beat. */
  record = Infinity;
  private total = 0;
  private openCount = 0;
  private work = 0;
  private readonly weight: Float64Array;
  /** What a need gains at each step that it is open: its cheapest server's cost. */
  private readonly raise: Float64Array;
  /** The weight that a chosen candidate alone serves, or the open weight that another would serve. */
  private readonly score: Float64Array;
  /** When each candidate last came or went. */
  private readonly stamp: Float64Array;
  /** 0 for a dropped candidate until something changes around it. */
  private readonly awake: Uint8Array;
  private readonly open: Int32Array;
  private readonly openAt: Int32Array;
  /** The chosen candidates by score for their cost, except the newest, which may not leave yet. */
  private readonly leavers: Heap;
  private newest = -1;
  private clock = 0;

  /** Costs are positive, and there is at least one need. */
  constructor(
    private readonly incidence: Incidence,
    private readonly cost: Float64Array,
    private readonly random: Random,
  ) {
    const { candidateCount, needCount } = incidence;
    this.coverage = new Coverage(incidence);
    this.score = new Float64Array(candidateCount);
    this.stamp = new Float64Array(candidateCount);
    this.awake = new Uint8Array(candidateCount);
    this.leavers = new Heap(this.stamp);
    this.weight = new Float64Array(needCount);
    this.raise = new Float64Array(needCount);
    this.open = new Int32Array(needCount);
    this.openAt = new Int32Array(needCount);
    this.found = new Snapshot(this.coverage.chosen);
  }

  /** Gives a need its first weight, worth `inertia` raises, before anything is chosen. Returns the work done. */
  introduce(need: number, inertia: number): number {
    const { start, items } = this.incidence.servers;
    let least = Infinity;
    for (let i = start[need]; i < start[need + 1]; i++) least = Math.min(least, this.cost[items[i]]);
    this.raise[need] = least;
    this.weight[need] = inertia * least;
    this.reopen(need);
    return 4 + 3 * (start[need + 1] - start[need]);
  }

  /** Walks for about `allowance` work, keeping `room` below the record for the next candidate. Returns the work done. */
  walk(allowance: number, room: number): number {
    this.work = 0;
    while (this.work < allowance) {
      const tooFull = this.openCount < MOST_OPEN && this.total + room >= this.record * (1 - ROUNDING);
      if (this.leavers.size === 0) this.release();
      if ((tooFull || this.openCount === 0) && this.leavers.size > 0) this.drop(this.leavers.top);
      else this.serve();
      if (this.openCount === 0 && this.total < this.record * (1 - ROUNDING)) {
        this.record = this.total;
        this.found.take();
      }
    }
    return this.work;
  }

  /** Adds or removes a candidate, and returns the work done. */
  flip(candidate: number): number {
    this.work = 0;
    this.release();
    if (this.coverage.chosen[candidate] === 1) this.drop(candidate);
    else this.add(candidate);
    return this.work;
  }

  /** Adds weight to the open needs, and serves one of them. */
  private serve(): void {
    const { start, items } = this.incidence.servers;
    const { open, score, weight, raise } = this;
    for (let k = Math.min(this.openCount, MOST_RAISED) - 1; k >= 0; k--) {
      const need = open[k];
      const more = raise[need];
      weight[need] += more;
      for (let i = start[need], end = start[need + 1]; i < end; i++) score[items[i]] += more;
      this.work += 2 + start[need + 1] - start[need];
    }
    this.add(this.bestServer(open[this.random.below(this.openCount)]));
  }

  private bestServer(need: number): number {
    const { start, items } = this.incidence.servers;
    const { score, cost, stamp, awake } = this;
    let best = -1;
    let bestRatio = -Infinity;
    for (let i = start[need], end = start[need + 1]; i < end; i++) {
      const server = items[i];
      const ratio = awake[server] === 1 ? score[server] / cost[server] : 0;
      if (ratio > bestRatio || (ratio === bestRatio && stamp[server] < stamp[best])) {
        best = server;
        bestRatio = ratio;
      }
    }
    return best;
  }

  private release(): void {
    if (this.newest >= 0) this.leavers.insert(this.newest, this.score[this.newest] / this.cost[this.newest]);
    this.newest = -1;
  }

  private add(candidate: number): void {
    const { start, items } = this.incidence.needs;
    const { score, weight } = this;
    const { times, owner } = this.coverage;
    this.coverage.flip(candidate);
    this.release();
    const gain = score[candidate];
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      const need = items[i];
      if (times[need] === 1) this.close(need);
      else if (times[need] === 2) this.rescore(owner[need] ^ candidate, -weight[need]);
    }
    score[candidate] = gain;
    this.newest = candidate;
    this.moved(candidate, 1);
  }

  private drop(candidate: number): void {
    const { start, items } = this.incidence.needs;
    const { score, weight } = this;
    const { times, owner } = this.coverage;
    this.coverage.flip(candidate);
    this.leavers.delete(candidate);
    score[candidate] = 0;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      const need = items[i];
      if (times[need] === 0) this.reopen(need);
      else if (times[need] === 1) this.rescore(owner[need], weight[need]);
    }
    this.awake[candidate] = 0;
    this.moved(candidate, 0);
  }

  private moved(candidate: number, chosen: number): void {
    const { start } = this.incidence.needs;
    this.total += (2 * chosen - 1) * this.cost[candidate];
    this.stamp[candidate] = ++this.clock;
    this.found.touch(candidate);
    this.work += 60 + 2 * (start[candidate + 1] - start[candidate]);
  }

  private rescore(candidate: number, change: number): void {
    this.score[candidate] += change;
    this.leavers.update(candidate, this.score[candidate] / this.cost[candidate]);
    this.work += 10;
  }

  private close(need: number): void {
    const last = this.open[--this.openCount];
    this.open[this.openAt[need]] = last;
    this.openAt[last] = this.openAt[need];
    this.tellServers(need, -this.weight[need]);
  }

  private reopen(need: number): void {
    this.openAt[need] = this.openCount;
    this.open[this.openCount++] = need;
    this.tellServers(need, this.weight[need]);
  }

  private tellServers(need: number, change: number): void {
    const { start, items } = this.incidence.servers;
    const { score, awake } = this;
    const end = start[need + 1];
    for (let i = start[need]; i < end; i++) {
      score[items[i]] += change;
      awake[items[i]] = 1;
    }
    this.work += 2 + end - start[need];
  }
}

// The classical reductions of set cover (essential columns, dominated rows and columns), each with a margin.

import type { SparseRows } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { Queue } from "../base/queue.js";
import { addDown } from "../base/rounding.js";
import { type Job, STRIDE } from "../base/steps.js";
import { DROPPED, OPEN, TAKEN } from "../state/kernel.js";

/** No rule reads further along a row than this, which keeps hubs from making the rules quadratic. */
const LONG_ROW = 200;

/** Bits for the rules, by which any of them can be left out. */
export const SIGN_RULE = 1;
const ONLY_SERVER_RULE = 2;
const REPLACEMENT_RULE = 4;
const FREEING_RULE = 8;
const SUPERSET_RULE = 16;
export const ALL_BUT_SIGN = ONLY_SERVER_RULE | REPLACEMENT_RULE | FREEING_RULE | SUPERSET_RULE;

/** What an exchange of candidates is worth in Lagrangian cost. */
export interface Exchange {
  /** The least that is saved by removing each candidate from a cover. */
  readonly saving: Float64Array;
  /** The most that is paid for making sure that each candidate is in a cover; never negative. */
  readonly outlay: Float64Array;
  /** A rule fires only if it improves every cover that it rules out by more than this. */
  readonly margin: Real;
  /** Whether a chosen candidate must be some need's only chosen server. */
  readonly minimal: boolean;
}

/** Applies the rules until none fires, looking again only where something changed. */
export class MarginRules implements Job {
  work = 0;
  readonly fate: Uint8Array;
  /** 1 for each need that is served, or implied by another. */
  readonly closed: Uint8Array;
  private readonly openServers: Int32Array;
  private readonly openNeeds: Int32Array;
  private readonly candidateQueue: Queue;
  private readonly needQueue: Queue;
  /** Scratch, for each candidate: valid where `mark` is the current `stamp`. */
  private readonly mark: Int32Array;
  private readonly spared: Float64Array;
  private stamp = 0;
  /** Two entries a need: the least outlay for an open server, and the next. */
  private readonly cheapest: Float64Array;

  constructor(
    private readonly needs: SparseRows,
    private readonly servers: SparseRows,
    private readonly exchange: Exchange,
    private readonly skipped: number,
  ) {
    const candidateCount = needs.start.length - 1;
    const needCount = servers.start.length - 1;
    this.fate = new Uint8Array(candidateCount);
    this.closed = new Uint8Array(needCount);
    this.openServers = rowLengths(servers.start);
    this.openNeeds = rowLengths(needs.start);
    this.candidateQueue = new Queue(candidateCount);
    this.needQueue = new Queue(needCount);
    this.mark = new Int32Array(candidateCount);
    this.spared = new Float64Array(candidateCount);
    this.cheapest = new Float64Array(2 * needCount);
    for (let need = 0; need < needCount; need++) this.findCheapest(need);
  }

  advance(): boolean {
    const { candidateQueue, needQueue } = this;
    while (this.work < STRIDE) {
      this.work += 10;
      if (candidateQueue.length > 0) this.examineCandidate(candidateQueue.shift());
      else if (needQueue.length > 0) this.examineNeed(needQueue.shift());
      else return true;
    }
    return false;
  }

  private examineCandidate(candidate: number): void {
    if (this.fate[candidate] !== OPEN) return;
    const { saving, margin, minimal } = this.exchange;
    if (this.openNeeds[candidate] === 0) {
      if (minimal || saving[candidate] > margin) this.fate[candidate] = DROPPED;
    } else if ((this.skipped & REPLACEMENT_RULE) === 0 && saving[candidate] > margin) {
      if (this.isReplaceable(candidate)) this.drop(candidate);
    }
  }

  private examineNeed(need: number): void {
    if (this.closed[need] === 1) return;
    const { start, items } = this.servers;
    const { fate, openNeeds, mark } = this;
    const stamp = ++this.stamp;
    let narrowest = -1;
    let widest = -1;
    let wideCount = 0;
    for (let i = start[need], end = start[need + 1]; i < end; i++) {
      const server = items[i];
      if (fate[server] !== OPEN) continue;
      mark[server] = stamp;
      if (narrowest < 0 || openNeeds[server] < openNeeds[narrowest]) narrowest = server;
      if (openNeeds[server] === 1) continue;
      wideCount++;
      widest = server;
    }
    this.work += start[need + 1] - start[need];
    if (this.openServers[need] === 1) {
      if ((this.skipped & ONLY_SERVER_RULE) === 0) this.take(narrowest);
    } else if (openNeeds[narrowest] > 1) {
      if ((this.skipped & SUPERSET_RULE) === 0) this.closeSupersets(need, narrowest);
    } else if ((this.skipped & FREEING_RULE) === 0 && wideCount === 1 && this.freesEnough(widest)) {
      this.take(widest);
    }
  }

  /**
   * Whether others serve all of a candidate's open needs for enough less: each need's cheapest other server, or one
   * neighbour for all that it can serve and the cheapest for the rest.
   */
  private isReplaceable(candidate: number): boolean {
    const { start, items } = this.needs;
    const { outlay, saving, margin } = this.exchange;
    const { closed, cheapest } = this;
    const saved = saving[candidate];
    const own = outlay[candidate];
    let total: Real = 0;
    this.work += 4 * (start[candidate + 1] - start[candidate]);
    for (let i = start[candidate], last = start[candidate + 1]; i < last; i++) {
      const need = items[i];
      if (closed[need] === 1) continue;
      const other = cheapest[2 * need + (cheapest[2 * need] === own ? 1 : 0)];
      if (!(saved - other > margin)) return false;
      total += other;
    }
    if (total > Number.MAX_SAFE_INTEGER) return false;
    return saved - total > margin || saved - (total - this.bestDiscount(candidate)) > margin;
  }

  private findCheapest(need: number): void {
    const { start, items } = this.servers;
    const { outlay } = this.exchange;
    const { fate } = this;
    const end = Math.min(start[need + 1], start[need] + LONG_ROW);
    let least = Infinity;
    let next = Infinity;
    for (let i = start[need]; i < end; i++) {
      const value = outlay[items[i]];
      if (value >= next || fate[items[i]] !== OPEN) continue;
      if (value < least) {
        next = least;
        least = value;
      } else next = value;
    }
    this.cheapest[2 * need] = least;
    this.cheapest[2 * need + 1] = next;
    this.work += end - start[need];
  }

  /** The most that one other candidate spares of the `cheapest` outlays. */
  private bestDiscount(candidate: number): Real {
    const { start, items } = this.servers;
    const { outlay } = this.exchange;
    const { fate, closed, needs, cheapest, mark, spared } = this;
    const stamp = ++this.stamp;
    let discount: Real = 0;
    for (let i = needs.start[candidate], last = needs.start[candidate + 1]; i < last; i++) {
      const need = needs.items[i];
      if (closed[need] === 1) continue;
      const replaced = cheapest[2 * need + (cheapest[2 * need] === outlay[candidate] ? 1 : 0)];
      const end = Math.min(start[need + 1], start[need] + LONG_ROW);
      this.work += 2 * (end - start[need]);
      for (let j = start[need]; j < end; j++) {
        const other = items[j];
        if (other === candidate || fate[other] !== OPEN) continue;
        spared[other] = (mark[other] === stamp ? spared[other] : -outlay[other]) + replaced;
        mark[other] = stamp;
        if (spared[other] > discount) discount = spared[other];
      }
    }
    return discount;
  }

  /** Whether adding a candidate lets go of enough servers that serve nothing else. */
  private freesEnough(candidate: number): boolean {
    const { needs, servers } = this;
    const { saving, outlay, margin } = this.exchange;
    const { fate, closed, openNeeds } = this;
    const first = needs.start[candidate];
    let freed: Real = 0;
    for (let i = first, last = Math.min(needs.start[candidate + 1], first + LONG_ROW); i < last; i++) {
      const need = needs.items[i];
      if (closed[need] === 1) continue;
      let least = Infinity;
      let j = servers.start[need];
      const end = servers.start[need + 1];
      for (; j < end; j++) {
        const other = servers.items[j];
        if (other === candidate || fate[other] !== OPEN) continue;
        if (openNeeds[other] > 1) break;
        if (saving[other] < least) least = saving[other];
      }
      this.work += 1 + j - servers.start[need];
      if (j < end) continue;
      if (least > 0) freed = addDown(freed, least);
      if (freed - outlay[candidate] > margin) return true;
    }
    return false;
  }

  /**
   * Closes each need whose servers include all those of `need`, which are marked. It is served whenever `need` is,
   * and it can be a candidate's own only if `need` is too.
   */
  private closeSupersets(need: number, member: number): void {
    const { needs, servers } = this;
    const { closed, openServers, mark, stamp } = this;
    const size = openServers[need];
    const first = needs.start[member];
    for (let i = first, last = Math.min(needs.start[member + 1], first + LONG_ROW); i < last; i++) {
      const other = needs.items[i];
      if (other === need || closed[other] === 1 || openServers[other] < size) continue;
      const from = servers.start[other];
      const end = Math.min(servers.start[other + 1], from + LONG_ROW);
      let shared = 0;
      for (let j = from; j < end; j++) if (mark[servers.items[j]] === stamp) shared++;
      this.work += end - from;
      if (shared === size) this.close(other);
    }
  }

  private take(candidate: number): void {
    const { start, items } = this.needs;
    this.fate[candidate] = TAKEN;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      if (this.closed[items[i]] === 0) this.close(items[i]);
    }
  }

  private drop(candidate: number): void {
    const { start, items } = this.needs;
    this.fate[candidate] = DROPPED;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      if (this.closed[items[i]] === 1) continue;
      this.openServers[items[i]]--;
      if (this.exchange.outlay[candidate] <= this.cheapest[2 * items[i] + 1]) this.findCheapest(items[i]);
      this.needQueue.push(items[i]);
    }
  }

  private close(need: number): void {
    const { needs, servers } = this;
    this.closed[need] = 1;
    for (let i = servers.start[need], end = servers.start[need + 1]; i < end; i++) {
      const server = servers.items[i];
      if (this.fate[server] !== OPEN) continue;
      this.candidateQueue.push(server);
      if (--this.openNeeds[server] !== 1) continue;
      // It now serves one need alone, which may let another server of that need be taken.
      let j = needs.start[server];
      while (this.closed[needs.items[j]] === 1) j++;
      this.needQueue.push(needs.items[j]);
    }
  }
}

function rowLengths(start: Int32Array): Int32Array {
  const lengths = new Int32Array(start.length - 1);
  for (let row = 0; row < lengths.length; row++) lengths[row] = start[row + 1] - start[row];
  return lengths;
}

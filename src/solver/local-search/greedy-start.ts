// A first set, so that even a very short run has an answer.

import type { Cover } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { Heap, indexStamps } from "../base/heap.js";
import { indicesBelow, sortedByKey } from "../base/sort.js";
import { complete, type Job, STRIDE } from "../base/steps.js";
import { fitsWasm, instantiate, release } from "../base/wasm/dispatch.js";
import { spendRest } from "../lagrangian/fill.js";
import { completeGreedily } from "../state/greedy.js";
import { GrowingSet } from "../state/growing-set.js";
import type { PlainCover } from "../state/plain-cover.js";
import { PricedDraft } from "../state/priced-draft.js";
import type { Stage } from "../state/stage.js";
import { aimFor } from "./objective.js";

/** For the search, which starts from it too. */
export class GreedyCover {
  chosen: Uint8Array | undefined;
}

export const greedyStart: Stage = {
  name: "greedy cover",
  engine: "search",
  supports: ["minSize", "maxSize", "minimal", "times", "slack"],
  *run(run) {
    const { cover } = run;
    if (cover.slack) {
      const job = instantiate("PartialGreedy", PartialGreedy, fitsWasm(cover), cover);
      try {
        yield* complete(job);
      } finally {
        // Any start of the greedy choice is a set too.
        run.offer(job.finish());
        release(job);
      }
    }
    if (run.incumbent) return;
    const chosen = new Uint8Array(cover.candidateCount);
    yield* completeGreedily(cover, aimFor(cover).plainCost, chosen);
    run.shared(GreedyCover).chosen = chosen.slice();
    if (cover.minimal) dropRedundant(cover, chosen);
    else spendRest(run, chosen);
    run.offer(chosen);
  },
};

function dropRedundant(cover: Cover, chosen: Uint8Array): void {
  const set = new GrowingSet(cover);
  for (let v = 0; v < chosen.length; v++) if (chosen[v] === 1) set.flip(v);
  for (let v = 0; v < chosen.length; v++) if (set.isRedundant(v)) set.flip(v);
  chosen.set(set.chosen);
}

/** The most demand for the money first. A candidate's worth only falls, so it is looked at again only when it leads. */
class PartialGreedy implements Job {
  work = 0;
  private readonly set: PricedDraft;
  private readonly queue: Heap;
  private queued = 0;
  /** Towards a least size, the cheapest candidates are held in reserve until better ones take their places. */
  private readonly reserve: Int32Array;
  private readonly isReserved: Uint8Array;
  private reserveEnd = 0;
  private reservedCost: Real = 0;

  constructor(private readonly cover: PlainCover) {
    const { cost, profit, minSize, candidateCount } = cover;
    const set = new PricedDraft(cover);
    const price = new Float64Array(minSize > 0 ? candidateCount : 0);
    for (let v = 0; v < price.length; v++) price[v] = set.isSlack(v) ? Infinity : cost[v] - profit[v];
    this.set = set;
    this.queue = new Heap(indexStamps(candidateCount));
    this.reserve = sortedByKey(indicesBelow(price.length), price);
    this.isReserved = new Uint8Array(candidateCount);
    while (this.reserveEnd < minSize) {
      const v = this.reserve[this.reserveEnd++];
      this.isReserved[v] = 1;
      this.reservedCost += cost[v];
    }
  }

  advance(): boolean {
    const { set, queue } = this;
    const { candidateCount, maxSize } = this.cover;
    for (; this.queued < candidateCount && this.work < STRIDE; this.queued++)
      if (set.hasRoomFor(this.queued)) queue.insert(this.queued, this.keyOf(this.queued));
    while (queue.size > 0 && !set.isEnough() && set.size < maxSize && this.work < STRIDE) {
      const v = queue.at(0);
      const key = this.keyOf(v);
      queue.update(v, key);
      if (key === 0) queue.delete(v);
      else if (queue.at(0) === v) this.tryToTake(v);
    }
    return this.work < STRIDE;
  }

  finish(): Uint8Array {
    const { set } = this;
    for (let v = 0; v < this.isReserved.length; v++) if (this.isReserved[v] === 1) set.flip(v);
    for (let v = 0; v < this.isReserved.length; v++) set.giveUp(v);
    return set.draft.chosen;
  }

  private tryToTake(v: number): void {
    const { set, reserve, isReserved } = this;
    const { cost, budget } = this.cover;
    this.queue.delete(v);
    while (this.reserveEnd > 0 && isReserved[reserve[this.reserveEnd - 1]] === 0) this.reserveEnd--;
    const replaced = isReserved[v] === 1 || this.reserveEnd === 0 ? v : reserve[this.reserveEnd - 1];
    const stillReserved = this.reservedCost - cost[replaced] * isReserved[replaced];
    if (set.spent + stillReserved + cost[v] > budget) return;
    isReserved[replaced] = 0;
    this.reservedCost = stillReserved;
    this.work += set.flip(v);
  }

  private keyOf(v: number): Real {
    const { cost, profit, budget, maxSize, candidateCount } = this.cover;
    const sites: Real = maxSize;
    const perSite: Real = maxSize < candidateCount ? 1 / (sites + 1) : 1e-12;
    this.work += 30 + this.set.draft.lengthOf(v);
    return -this.set.demandOf(v) / (perSite + (this.set.excusesCost ? -profit[v] : cost[v] / (budget + 1)));
  }
}

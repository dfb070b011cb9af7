// A draft with its totals, and with what it leaves unserved where needs have slack.

import type { Real } from "../base/arrays.js";
import { GrowingSet } from "./growing-set.js";
import type { PlainCover } from "./plain-cover.js";

export class PricedDraft {
  readonly draft: GrowingSet;
  /** Whether the budget limits what goes unserved, and not what the sites cost. */
  excusesCost = false;
  /** Slack is not counted. */
  size = 0;
  spent: Real = 0;
  /** For each need, what leaving it unserved costs or loses. */
  private readonly demand: Float64Array;
  private unservedDemand: Real = 0;

  constructor(private readonly cover: PlainCover) {
    const { cost, profit, needs, needCount, candidateCount } = cover;
    this.draft = new GrowingSet(cover);
    this.demand = new Float64Array(needCount);
    for (let v = 0; v < candidateCount; v++) if (this.isSlack(v) && cost[v] > 0) this.excusesCost = true;
    for (let v = 0; v < candidateCount; v++) {
      if (!this.isSlack(v) || needs.start[v] === needs.start[v + 1]) continue;
      const amount = this.excusesCost ? cost[v] : -profit[v];
      this.demand[needs.items[needs.start[v]]] = amount;
      this.unservedDemand += amount;
    }
  }

  isSlack(candidate: number): boolean {
    const { slack } = this.cover;
    return slack !== undefined && slack[candidate] === 1;
  }

  /** Whether the budget would pay for all that is still unserved. */
  isEnough(): boolean {
    return this.excusesCost && this.spent + this.unservedDemand <= this.cover.budget;
  }

  /** False for slack. */
  hasRoomFor(candidate: number): boolean {
    const { cost, budget, maxSize } = this.cover;
    return this.spent + cost[candidate] <= budget && this.size < maxSize && !this.isSlack(candidate);
  }

  /** The demand that a candidate would newly serve. */
  demandOf(candidate: number): Real {
    const { start, items } = this.cover.needs;
    const { lacking } = this.draft;
    let total: Real = 0;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++)
      if (lacking[items[i]] > 0) total += this.demand[items[i]];
    return total;
  }

  /** Returns the work done. Only additions count for `isEnough`. */
  flip(candidate: number): number {
    const sign = this.draft.chosen[candidate] === 1 ? -1 : 1;
    if (this.excusesCost) this.unservedDemand -= this.demandOf(candidate);
    this.spent += this.cover.cost[candidate] * sign;
    if (!this.isSlack(candidate)) this.size += sign;
    return this.draft.flip(candidate);
  }

  /** Takes a slack candidate whose need is still unserved. */
  giveUp(candidate: number): number {
    return this.isSlack(candidate) && this.draft.gainOf(candidate) > 0 ? this.flip(candidate) : 0;
  }
}

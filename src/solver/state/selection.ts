// A set of candidates with its totals, kept up to date as candidates come and go.

import type { Cover } from "../../model/cover.js";
import { finish } from "../base/steps.js";
import { Coverage } from "./coverage.js";
export class Selection extends Coverage {
  cost = 0;
  profit = 0;
  /** Slack is not counted. */
  size = 0;

  constructor(readonly cover: Cover) {
    super(cover);
  }

  /** Whether the totals keep the budget and the limits on size. */
  get fits(): boolean {
    const { budget, minSize, maxSize } = this.cover;
    return this.cost <= budget && this.size >= minSize && this.size <= maxSize;
  }

  /** Whether it keeps every rule, the budget aside. */
  get keepsRules(): boolean {
    const { minSize, maxSize, minimal } = this.cover;
    if (this.unserved > 0 || this.size < minSize || this.size > maxSize) return false;
    return !minimal || !this.chosen.some((_, candidate) => this.isRedundant(candidate));
  }

  override flip(candidate: number): number {
    const sign = 1 - 2 * this.chosen[candidate];
    this.cost += sign * this.cover.cost[candidate];
    this.profit += sign * this.cover.profit[candidate];
    if (!this.cover.slack?.[candidate]) this.size += sign;
    return super.flip(candidate);
  }
}

/**
 * The set without the candidates that earn nothing and that no rule needs. The most wasteful go first, and of
 * equals the slack, so that no need is given up for nothing.
 */
export function withoutWaste(cover: Cover, chosen: Uint8Array): Uint8Array {
  const { cost, profit, minSize, slack } = cover;
  const idle: number[] = [];
  for (let v = 0; v < chosen.length; v++) if (chosen[v] === 1 && profit[v] <= 0) idle.push(v);
  if (idle.length === 0) return chosen;
  const selection = new Selection(cover);
  finish(selection.become(chosen));
  const spare = idle.filter((v) => selection.isRedundant(v));
  spare.sort((a, b) => profit[a] - profit[b] || (slack ? slack[b] - slack[a] : 0) || cost[b] - cost[a]);
  for (const v of spare) {
    if (selection.isRedundant(v) && (selection.size > minSize || slack?.[v])) selection.flip(v);
  }
  return selection.chosen;
}

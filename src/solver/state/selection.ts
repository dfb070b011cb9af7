import { siteCountOf } from "../../model/cover.js";
import { markedVertices } from "../../model/problem.js";
import { appraise } from "./appraise.js";

// A set of candidates with its totals, kept up to date as candidates come and go.

import type { Cover, SparseRows } from "../../model/cover.js";
import { keepsSideRows } from "../../model/cover.js";
import { hot, isHotSize } from "../../model/hot.js";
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
  if (cover.capacities || cover.trips || (cover.slack && cover.times)) return withoutIdleSites(cover, chosen);
  const { cost, profit, minSize, slack } = cover;
  const spare = Array.from(spareIdle(chosen, profit, cover.needs, cover.needCount, cover.times));
  if (spare.length === 0) return chosen;
  const selection = new Selection(cover);
  finish(selection.become(chosen));
  spare.sort((a, b) => profit[a] - profit[b] || (slack ? slack[b] - slack[a] : 0) || cost[b] - cost[a]);
  for (const v of spare) {
    if (!selection.isRedundant(v) || (selection.size <= minSize && !slack?.[v])) continue;
    selection.flip(v);
    if (!keepsSideRows(cover, selection.chosen)) selection.flip(v);
  }
  return selection.chosen;
}

/** Each trial costs a flow or a pass over the trips. A large plan that was stopped early may keep some waste. */
const MOST_TRIAL_WORK = 5e7;

function withoutIdleSites(cover: Cover, chosen: Uint8Array): Uint8Array {
  const { cost, profit } = cover;
  const sites = markedVertices(chosen.subarray(0, siteCountOf(cover))).filter((site) => profit[site] <= 0);
  const meter = { work: 0 };
  let best =
    sites.length > cover.minSize || profit.some((each) => each > 0) ? appraise(cover, chosen, meter) : undefined;
  for (const site of sites.sort((a, b) => profit[a] - profit[b] || cost[b] - cost[a])) {
    if (!best || meter.work > MOST_TRIAL_WORK) break;
    const trial = appraise(cover, best.chosen.with(site, 0), meter);
    if (trial && trial.profit >= best.profit) best = trial;
  }
  return best?.chosen ?? chosen;
}

/** The chosen candidates that earn nothing, and whose every need has a server to spare. */
const spareIdle = hot("spareIdlePass", spareIdlePass, (chosen, _, needs) =>
  isHotSize(chosen.length + needs.items.length / 8),
);

function spareIdlePass(
  chosen: Uint8Array,
  profit: Float64Array,
  { start, items }: SparseRows,
  needCount: number,
  times: Int32Array | undefined,
): Int32Array {
  const idle = new Int32Array(chosen.length);
  let idleCount = 0;
  for (let v = 0; v < chosen.length; v++) if (chosen[v] === 1 && profit[v] <= 0) idle[idleCount++] = v;
  if (idleCount === 0) return idle.subarray(0, 0);
  const served = new Int32Array(needCount);
  for (let v = 0; v < chosen.length; v++)
    if (chosen[v] === 1) for (let i = start[v]; i < start[v + 1]; i++) served[items[i]]++;
  let count = 0;
  for (let at = 0; at < idleCount; at++) {
    const end = start[idle[at] + 1];
    let i = start[idle[at]];
    while (i < end && served[items[i]] > (times === undefined ? 1 : times[items[i]])) i++;
    if (i === end) idle[count++] = idle[at];
  }
  return idle.subarray(0, count);
}

// The part of a cover that is still in doubt, and a run on it alone.

import { type Cover, pick } from "../../model/cover.js";
import type { Footprint } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import { type Steps, until } from "../base/steps.js";
import { expand, type Kernel, project } from "./kernel.js";
import type { Totals } from "./multipliers.js";
import type { Engine, Run } from "./run.js";
import { chosenTotals } from "./sums.js";

/** A kernel with its amounts. */
export interface Subproblem extends Kernel {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  readonly slack?: Uint8Array;
  /** The totals of the taken candidates. */
  readonly settled: Totals;
}

export function subproblemOf(cover: Cover, kernel: Kernel): Subproblem {
  const { original, taken, merged } = kernel;
  const [cost, profit] = [cover.cost, cover.profit].map((amounts) =>
    merged ? mergedAmounts(amounts, merged) : amounts,
  );
  const settled = chosenTotals({ cost, profit, slack: cover.slack }, taken);
  const slack = cover.slack && project(kernel, cover.slack);
  return { ...kernel, cost: pick(cost, original), profit: pick(profit, original), slack, settled };
}

function mergedAmounts(amounts: Float64Array, merged: Int32Array): Float64Array {
  const sums = amounts.slice();
  for (let i = 0; i < merged.length; i += 2) sums[merged[i + 1]] += sums[merged[i]];
  return sums;
}

/** The totals of some of its candidates, with those of the taken ones. */
export function wholeTotals(subproblem: Subproblem, chosen: Uint8Array): Totals {
  return withSettled(subproblem, chosenTotals(subproblem, chosen));
}

export function withSettled({ settled }: Subproblem, own: Totals): Totals {
  return { cost: settled.cost + own.cost, profit: settled.profit + own.profit, size: settled.size + own.size };
}

/** The subproblem as a cover of its own, with what the taken candidates leave of the limits. */
export function innerCover(whole: Cover, subproblem: Subproblem): Cover {
  const { candidateCount, needCount, needs, servers, times, cost, profit, slack, settled } = subproblem;
  const budget = whole.budget - settled.cost;
  const minSize = Math.max(0, whole.minSize - settled.size);
  const maxSize = Math.min(candidateCount, whole.maxSize - settled.size);
  return {
    candidateCount,
    needCount,
    needs,
    servers,
    times,
    cost,
    profit,
    budget,
    minSize,
    maxSize,
    minimal: whole.minimal,
    slack,
  };
}

/** A kernel with its amounts, and a few sets on it. */
const SUBPROBLEM: Footprint = { perPair: 8, perNode: 24 };

/**
 * Runs an engine on the covers that agree with a kernel's decisions. No other cover earns more than `outsideBound`.
 * With `inherits`, the part also begins with the whole's sets where they fit it.
 */
export function solveWithin(
  whole: Run,
  kernel: Kernel,
  outsideBound: number,
  engine: Engine,
  inherits = false,
): Steps<boolean> {
  return whole.memory.holding(bytesOf(kernel, SUBPROBLEM), () => {
    whole.observer?.narrow(kernel, outsideBound);
    const subproblem = subproblemOf(whole.cover, kernel);
    return solveRestated(whole, innerCover(whole.cover, subproblem), engine, {
      offset: subproblem.settled.profit,
      outsideBound,
      isHidden: !inherits,
      multiplier: whole.multiplier,
      toWhole(own) {
        const { cost, profit } = wholeTotals(subproblem, own);
        return whole.isNews(cost, profit) ? expand(kernel, own) : undefined;
      },
      fromWhole: inherits ? (outer) => project(kernel, outer) : undefined,
    });
  });
}

/** How another cover stands for a run's own. */
interface Restatement {
  /** What a set earns beyond its profit in the other cover. */
  offset?: number;
  /** No set that the other cover leaves out earns more. */
  outsideBound?: number;
  /** Whether the stage in hand takes the credit, so that the log does not see those inside it. */
  isHidden?: boolean;
  multiplier?: number;
  /** Whether it must do without a second thread. */
  isAlone?: boolean;
  /** Gives nothing for a set that is of no use. */
  toWhole?: (chosen: Uint8Array) => Uint8Array | undefined;
  fromWhole?: (chosen: Uint8Array) => Uint8Array;
}

/** Runs an engine on another cover, and passes its news on to the whole. Says whether that cover is settled. */
export function* solveRestated(whole: Run, cover: Cover, engine: Engine, how: Restatement): Steps<boolean> {
  const { offset = 0, outsideBound = -Infinity, isHidden, toWhole = (chosen) => chosen, fromWhole } = how;
  const run = whole.part(cover, how.isAlone);
  if (cover.budget < 0 || cover.minSize > cover.maxSize) run.tighten(-Infinity);
  run.stage = run.foundBy = run.boundBy = whole.stage;
  run.multiplier = how.multiplier;
  if (!isHidden) run.observer = whole.observerOfPart;
  let [known, seen]: (Uint8Array | undefined)[] = [];
  const exchange = () => {
    const outer = whole.incumbent ?? whole.cheapest;
    const own = run.incumbent ?? run.cheapest;
    const found = own && own !== known ? toWhole(own) : undefined;
    if (found) whole.offer(found, isHidden ? whole.stage : run.foundBy);
    known = own;
    if (fromWhole && outer && outer !== seen) run.offer(fromWhole(outer));
    seen = whole.incumbent ?? whole.cheapest;
    // The incumbent of the whole may lie outside, so its profit is passed in as a cut-off.
    run.cutoff = whole.toBeat - offset;
    if (!isHidden) whole.stage = run.stage;
    if (fromWhole && outsideBound === -Infinity) whole.multiplier = run.multiplier;
    whole.tighten(Math.max(run.bound + offset, outsideBound), isHidden ? whole.stage : run.boundBy);
    return run.proven;
  };
  try {
    yield* until(engine(run), exchange);
  } finally {
    run.end();
    exchange();
  }
  return run.proven;
}

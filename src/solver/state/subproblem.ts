// The part of a cover that is still in doubt, and a run on it alone.

import { type Cover, pick } from "../../model/cover.js";
import { type Steps, until } from "../base/steps.js";
import { expand, type Kernel } from "./kernel.js";
import { type Totals, totalsOf } from "./multipliers.js";
import { type Engine, Run } from "./run.js";

/** A kernel with its amounts. */
export interface Subproblem extends Kernel {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  readonly slack?: Uint8Array;
  /** The totals of the taken candidates. */
  readonly settled: Totals;
}

export function subproblemOf(cover: Cover, kernel: Kernel): Subproblem {
  const [cost, profit] = [cover.cost, cover.profit].map((amounts) => pick(amounts, kernel.original));
  const whole = cover.slack;
  const slack = whole && new Uint8Array(kernel.candidateCount).map((_, i) => whole[kernel.original[i]]);
  return { ...kernel, cost, profit, slack, settled: totalsOf(cover, kernel.taken) };
}

/** The totals of some of its candidates, with those of the taken ones. */
export function wholeTotals(subproblem: Subproblem, chosen: Uint8Array): Totals {
  const { settled } = subproblem;
  const own = totalsOf(subproblem, chosen);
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

/**
 * Runs an engine on the covers that agree with a kernel's decisions, and passes its news on to the whole. No other
 * cover earns more than `outsideBound`. Says whether the kernel is settled.
 */
export function* solveWithin(whole: Run, kernel: Kernel, outsideBound: number, engine: Engine): Steps<boolean> {
  whole.observer?.narrow(kernel, outsideBound);
  const subproblem = subproblemOf(whole.cover, kernel);
  const settled = subproblem.settled.profit;
  const run = new Run(innerCover(whole.cover, subproblem), whole.settings);
  if (run.cover.budget < 0 || run.cover.minSize > run.cover.maxSize) run.tighten(-Infinity);
  const exchange = () => {
    if (run.incumbent && run.incumbentProfit + settled > whole.incumbentProfit)
      whole.offer(expand(kernel, run.incumbent));
    // The incumbent of the whole may lie outside, so only its profit is passed in, as a cut-off.
    run.incumbentProfit = Math.max(run.incumbentProfit, whole.incumbentProfit - settled);
    whole.tighten(Math.max(run.bound + settled, outsideBound));
    return run.proven;
  };
  yield* until(engine(run), exchange);
  return exchange();
}

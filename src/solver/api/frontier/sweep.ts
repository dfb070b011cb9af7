// Solves one cover at falling budgets. The presolve, the multipliers and the plan of one budget serve the next.
import { type Cover, totalOf } from "../../../model/cover.js";
import { type Steps, until } from "../../base/steps.js";
import { steepStart } from "../../portfolio/schedule.js";
import type { Sample } from "../../state/multipliers.js";
import { type Carryover, type Engine, Run, type RunSettings } from "../../state/run.js";
import { chosenTotals } from "../../state/sums.js";

/** A set of candidates with its totals. No set within `budget` earns more than `bound`. */
export interface SweepPoint {
  readonly chosen: Uint8Array;
  readonly cost: number;
  readonly profit: number;
  readonly bound: number;
  readonly budget: number;
}

export function pointOf(cover: Cover, chosen: Uint8Array, bound: number, budget: number): SweepPoint {
  const { cost, profit } = chosenTotals(cover, chosen);
  return { chosen, cost, profit, bound, budget };
}

export interface SweepTask {
  readonly cover: Cover;
  /** A valid set that fits every budget. */
  readonly cheapest: Uint8Array;
  /** What a set is worth beyond its profit in the cover. Gaps are about the whole. */
  readonly baseProfit: number;
  readonly settings: RunSettings & { gap: number };
}

/** A budget may take this many even shares of the time that is left, since most take far less than one. After one that ran out of time, it gets one. */
const SHARES = 3;
/** The last budget must end before the whole does, or its point would be lost. */
const MOST_OF_TIME = 0.85;

export class Sweep {
  private readonly samples: Sample[] = [];
  private readonly carryover: Carryover = {};
  private multiplier: number | undefined;
  private ranOut = false;
  private last: SweepPoint | undefined;

  constructor(
    private readonly task: SweepTask,
    private readonly engine: Engine,
  ) {}

  /** `budgetsLeft` counts this one. */
  *solve(budget: number, budgetsLeft: number): Steps<SweepPoint> {
    const { last } = this;
    if (last && last.cost <= budget && last.profit >= last.bound) return last;
    const { cover, cheapest, baseProfit, settings } = this.task;
    const now = performance.now();
    const shares = this.ranOut ? 1 : SHARES;
    const deadline = now + (settings.deadline - now) * Math.min(shares / (budgetsLeft + shares - 1), MOST_OF_TIME);
    const run = new Run({ ...cover, budget }, { ...settings, threads: 1, deadline });
    run.samples = this.samples;
    run.carryover = Object.assign(this.carryover, { plan: last?.chosen });
    run.multiplier = this.multiplier;
    run.offer(last && last.cost <= budget ? last.chosen : cheapest);
    run.tighten(last?.bound ?? Infinity);
    const isDone = () =>
      run.bound - run.incumbentProfit <= settings.gap * Math.max(0, baseProfit + run.bound) ||
      performance.now() >= deadline;
    if (budget === totalOf(cover.cost, cheapest)) yield* until(steepStart(run), isDone);
    yield* until(this.engine(run), isDone);
    this.ranOut = performance.now() >= deadline;
    this.multiplier = run.multiplier;
    this.last = pointOf(cover, run.incumbent ?? cheapest, run.bound, budget);
    return this.last;
  }

  *solveAll(budgets: readonly number[], onPoint: (point: SweepPoint) => void): Steps {
    for (let i = 0; i < budgets.length; i++) {
      onPoint(yield* this.solve(budgets[i], budgets.length - i));
      yield 0;
    }
  }
}

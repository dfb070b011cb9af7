import { type Frontier, InputError, type Result } from "../index.js";
import { CHEAPEST_SHARE, evenBudgets, undominated } from "../model/frontier.js";
import { seeksService } from "../model/spec/rules.js";
import { keyOf, type Runner, type Task } from "./task.js";
import { unlessStopped } from "./time-limit.js";

export interface SpreadOptions {
  /** The greatest budget. */
  most: number;
  /** The profit of all vertices, or for the goal `coverage` their demand, which bounds that of any set. */
  totalWorth: number;
  points: number;
  sets: boolean;
  seconds: number;
  signal: AbortSignal;
  onProgress: (progress: { solved: number; total: number }) => void;
}

/** The budgets are planned to fill this part of what is left. The rest is for travel. */
const BUDGETS_SHARE = 0.8;

/** A frontier whose budgets are solved as the scenarios of a batch. */
export async function spreadFrontier(
  runner: Runner,
  base: Omit<Task, "command">,
  options: SpreadOptions,
): Promise<Frontier> {
  const { most, totalWorth, points, sets, seconds, signal, onProgress } = options;
  const began = performance.now();
  const elapsed = () => (performance.now() - began) / 1000;
  const results: Result[] = [];
  const isCoverage = seeksService(base.settings);

  async function solveAll(command: Task["command"], budgets: number[], share: number): Promise<void> {
    const left = Math.max(0, seconds - elapsed());
    const timeLimit = left === Infinity ? "none" : left * share;
    // The cheapest set that coverage allows need serve nothing.
    const rules = isCoverage && command === "cheapest" && { goal: undefined, serve: 0 };
    const tasks = budgets.map(
      (budget): Task => ({ ...base, command, settings: { ...base.settings, ...rules, budget, timeLimit } }),
    );
    let solved = 0;
    await unlessStopped(left, signal, (stop) =>
      runner.run(
        new Map(tasks.map((task) => [keyOf(task), task])),
        (_, outcome) => {
          if (!outcome.result) throw new InputError(outcome.error);
          results.push(outcome.result);
          if (command === "point") onProgress({ solved: ++solved, total: budgets.length });
        },
        stop,
      ),
    );
  }

  await solveAll("cheapest", [most], CHEAPEST_SHARE);
  const [least] = results.splice(0);
  if (least && !signal.aborted) {
    // Where nothing seems to fit, a solve at the greatest budget settles it and gives the reason.
    const from = "cost" in least ? Math.min(least.cost, most) : most;
    // Long before the greatest budget, coverage has served all that it can.
    if (isCoverage) await solveAll("point", [most], CHEAPEST_SHARE);
    const to = results[0]?.status === "optimal" ? results[0].cost : most;
    const budgets = evenBudgets(Math.min(from, to), to, points, (budget) => Number(budget.toPrecision(12)));
    const slots = await unlessStopped(seconds - elapsed(), signal, () => runner.slots());
    const rounds = Math.ceil(budgets.length / (slots || 1));
    await solveAll("point", budgets.slice(to < most ? 1 : 0), BUDGETS_SHARE / rounds);
  }
  const solutions = results.filter((result) => "vertices" in result);
  // The cheapest set is a point too, where the run ended before its budget was solved.
  if (least && "vertices" in least && least.cost <= most) {
    solutions.push({ ...least, status: "feasible", bound: totalWorth });
  }
  const reason = solutions.length === 0 ? results.find((result) => result.status === "infeasible")?.reason : undefined;
  const precision = results.find((result) => result.precision)?.precision;
  return {
    complete: reason !== undefined,
    // A bound for a budget holds for the lower cost of its set too.
    points: undominated(
      solutions.map(({ cost, profit, served, status, bound, vertices }) => ({
        cost,
        profit,
        ...(isCoverage && { served }),
        status,
        bound,
        ...(sets && { vertices }),
      })),
    ),
    ...(isCoverage && solutions.length > 0 && { demand: solutions[0].demand }),
    seconds: Number(elapsed().toFixed(3)),
    ...(reason && { reason }),
    ...(precision && { precision }),
  };
}

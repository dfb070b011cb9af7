import type { Rounding } from "../../model/amounts.js";
import { InputError } from "../../model/errors.js";
import { type Graph, toUnjoinedProblem } from "../../model/input.js";
import type { SolveOptions } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import type { Result } from "../../model/result.js";
import { type Settings, settingsOf } from "../state/settings.js";
import { checkSet } from "./answer.js";
import { attempt, boundOf, gapBetween } from "./attempt.js";
import { cheapestOf } from "./cheapest.js";
import { explain } from "./explain.js";
import { joined, prepare } from "./prepare.js";
import { outcomeOf, solutionOf, unknownOf, unpreparedOf } from "./result.js";

/** The set of greatest profit that serves every vertex within the budget. */
export async function solve(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  const began = performance.now();
  const given = toUnjoinedProblem(graph, options);
  const budget = given.rules?.budget;
  if (budget === undefined)
    throw new InputError("no budget is given. Give one; cheapest finds the least that is enough.");
  const settings = settingsOf(options, began);
  const problem = await joined(given, settings);
  if (typeof problem === "string") return unpreparedOf(given, "profit", settings, problem);
  return mostProfitable(problem, budget, settings);
}

/** The least budget that is enough, with its set. A budget or a target that is given has no effect. */
export async function cheapest(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  const began = performance.now();
  const given = toUnjoinedProblem(graph, options);
  const settings = settingsOf(options, began);
  const problem = await joined(given, settings);
  if (typeof problem === "string") return unpreparedOf({ ...given, rules: {} }, "cheapest", settings, problem);
  return cheapestOf(problem, settings);
}

/** A second try at rounded costs may pass the time limit by this much, rather than have no set. */
const RETRY_MILLISECONDS = 300;

/** Costs with too many digits are rounded down. If the set then passes the budget, they are rounded up: `firstBound` is from the try before. */
async function mostProfitable(
  problem: Problem,
  budget: number,
  settings: Settings,
  firstBound?: number,
): Promise<Result> {
  const rounding: Rounding = firstBound === undefined ? "down" : "up";
  const encoding = await prepare(problem, "profit", settings, rounding);
  if (typeof encoding === "string") return unpreparedOf(problem, "profit", settings, encoding);
  const ended = await attempt(problem, encoding, settings);
  const { run } = ended;
  if (run.incumbent) {
    const set = checkSet(problem, encoding, run.incumbent);
    if (!set.overBudget) return solutionOf(problem, settings, encoding, ended, set);
    if (!encoding.costs.rounded || rounding === "up") throw new Error("domsack found a set over the budget.");
    const deadline = Math.max(settings.deadline, performance.now() + RETRY_MILLISECONDS);
    return mostProfitable(problem, budget, { ...settings, deadline }, boundOf(encoding, run));
  }
  if (!run.proven) return unknownOf(problem, settings, encoding, ended);

  const { reason, cheapest } = await explain(problem, settings);
  const precision = encoding.precision && { precision: encoding.precision };
  if (firstBound !== undefined && "cost" in cheapest && cheapest.cost <= budget) {
    // Only rounding up shut this set out.
    const { profit, cost, vertices, engine } = cheapest;
    const outcome = outcomeOf(problem, settings, engine, profit, firstBound);
    const gap = gapBetween(profit, firstBound);
    return {
      status: "feasible",
      profit,
      cost,
      bound: firstBound,
      gap,
      vertices,
      ...outcome,
      ...precision,
      stopped: "exhausted",
    };
  }
  return {
    status: "infeasible",
    reason,
    ...outcomeOf(problem, settings, run.boundBy, -Infinity, -Infinity),
    ...precision,
  };
}

import { exactTotal, numberAtLeast } from "../../model/decimal.js";
import type { Encoding, Goal } from "../../model/encode.js";
import type { Problem } from "../../model/problem.js";
import type { Result, Solution, Unknown } from "../../model/result.js";
import type { Settings } from "../state/settings.js";
import { type CheckedSet, checkSet } from "./answer.js";
import { type Attempt, boundOf, gapBetween, secondsSince } from "./attempt.js";

/** What every result ends with. */
export function outcomeOf({ rules }: Problem, { began }: Settings, engine: string, reached: number, bound: number) {
  const target = rules?.target;
  return {
    engine,
    seconds: secondsSince(began),
    ...(target !== undefined && { targetMet: reached >= target || (bound < target ? false : null) }),
  };
}

export function solutionOf(
  problem: Problem,
  settings: Settings,
  encoding: Encoding,
  { run, stopped }: Attempt,
  set: CheckedSet,
): Solution {
  const { goal, costs, profits, precision } = encoding;
  const { profit, cost, vertices } = set;
  const value = goal === "profit" ? profit : cost;
  const bound = run.proven ? value : boundOf(encoding, run);
  const multiplier = goal === "profit" ? run.multiplier : undefined;
  return {
    status: run.proven ? "optimal" : "feasible",
    profit,
    cost,
    bound,
    gap: gapBetween(value, bound),
    vertices,
    ...(multiplier !== undefined && {
      marginalProfit: Number(((multiplier * profits.unit) / costs.unit).toPrecision(3)),
    }),
    ...outcomeOf(problem, settings, run.foundBy, profit, bound),
    ...(precision && { precision }),
    ...(stopped && { stopped }),
  };
}

export function unknownOf(
  problem: Problem,
  settings: Settings,
  encoding: Encoding,
  { run, stopped }: Attempt,
): Unknown {
  const bound = boundOf(encoding, run);
  return {
    status: "unknown",
    bound,
    ...(run.cheapest && { enoughBudget: checkSet(problem, encoding, run.cheapest).cost }),
    ...outcomeOf(problem, settings, run.boundBy, -Infinity, bound),
    ...(encoding.precision && { precision: encoding.precision }),
    stopped,
  };
}

/** The result of a run that met a limit before any engine began. */
export function unpreparedOf(problem: Problem, goal: Goal, settings: Settings, stopped: Result["stopped"]): Unknown {
  const everyVertex = new Uint8Array(problem.vertexCount).fill(1);
  const bound = goal === "profit" ? numberAtLeast(exactTotal(problem.profit, everyVertex)) : 0;
  return { status: "unknown", bound, ...outcomeOf(problem, settings, settings.engine, -Infinity, bound), stopped };
}

// A finding as the public result. `reason` says why there is no set, where that is proven.

import type { Problem } from "../../model/problem.js";
import type { Reason, Result } from "../../model/result.js";
import { gapBetween } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import type { Settings } from "../state/settings.js";
import { secondsSince, valueOfSet } from "./answer.js";
import type { Finding } from "./optimise.js";
export function resultFrom(
  problem: Problem,
  question: Question,
  { began, faults }: Settings,
  finding: Finding,
  reason?: Reason,
): Result {
  const { set, proven, stopped, engine, enoughBudget, marginalProfit } = finding;
  const value = set && valueOfSet(question, set);
  const bound = proven ? (value ?? -Infinity) : finding.bound;
  const target = problem.rules?.target;
  const precision = finding.encoding?.precision;
  const outcome = {
    engine,
    seconds: secondsSince(began),
    ...(target !== undefined && { targetMet: (set?.profit ?? -1) >= target || (bound < target ? false : null) }),
    ...(precision && { precision }),
    ...(stopped && { stopped }),
    ...faultsOf(faults),
  };
  if (reason) return { status: "infeasible", reason, ...outcome };
  if (!set) return { status: "unknown", bound, ...(enoughBudget !== undefined && { enoughBudget }), ...outcome };
  return {
    status: proven ? "optimal" : "feasible",
    profit: set.profit,
    cost: set.cost,
    bound,
    gap: gapBetween(value ?? 0, bound),
    vertices: set.vertices,
    ...set.service,
    ...(marginalProfit !== undefined && { marginalProfit: Number(marginalProfit.toPrecision(3)) }),
    ...outcome,
  };
}

export function faultsOf(faults: Settings["faults"]): Pick<Result, "faults"> {
  return faults.size > 0 ? { faults: Array.from(faults, ([stage, error]) => ({ stage, error })) } : {};
}

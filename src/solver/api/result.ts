import { judgeMarked } from "../../model/check/judge.js";
import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { isMeasured } from "../../model/reach/spread.js";
import type { Figures } from "../../model/result.js";
import type { CheckedSet } from "./answer.js";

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
  const precision = Object.keys(finding.precision ?? {}).length > 0 ? finding.precision : undefined;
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
    ...(problem.pairs && figuresOfSet(problem as Joined, set)),
    ...(marginalProfit !== undefined && { marginalProfit: Number(marginalProfit.toPrecision(3)) }),
    ...outcome,
  };
}

function figuresOfSet(problem: Joined, { marked }: CheckedSet): Figures {
  if (!isMeasured(problem) && !problem.group && !problem.existing && !hasCapacities(problem)) return {};
  const { cost, profit, served, demand, unserved, breaches, ...figures } = judgeMarked(problem, marked, {
    withFigures: true,
  });
  return figures;
}

export function faultsOf(faults: Settings["faults"]): Pick<Result, "faults"> {
  return faults.size > 0 ? { faults: Array.from(faults, ([stage, error]) => ({ stage, error })) } : {};
}

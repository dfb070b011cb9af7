// The public questions that have one set as their answer.

import { InputError } from "../../model/errors.js";
import { type Graph, toUnjoinedProblem } from "../../model/input.js";
import type { SolveOptions } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import { type Goal, posed } from "../../model/question.js";
import type { CoverageResult, LogEntry, Reason, Result } from "../../model/result.js";
import { checkOption, FLAG } from "../../model/rules.js";
import { type Settings, settingsOf } from "../state/settings.js";
import { checkEngine } from "./attempt.js";
import { type Finding, foundLate, optimise } from "./optimise.js";
import { joined } from "./prepare.js";
import { explain, reasonAtAnyCost } from "./reason.js";
import { resultFrom } from "./result.js";
import { economise } from "./thrift.js";

/** The set of greatest profit that serves every vertex within the budget. */
export function solve(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  return answer(graph, options, "profit");
}

/**
 * The least budget that serves every vertex or, with `serve`, that share of the demand. A budget or a target that is
 * given has no effect.
 */
export function cheapest(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  return answer(graph, options, "cheapest");
}

/** The set that serves the most demand within the budget, or with at most `maxSize` vertices. */
export function coverage(graph: Graph, options: SolveOptions = {}): Promise<CoverageResult> {
  return answer(graph, options, "coverage") as Promise<CoverageResult>;
}

async function answer(graph: Graph, options: SolveOptions, goal: Goal): Promise<Result> {
  const began = performance.now();
  const given = posed(toUnjoinedProblem(graph, options), goal, options);
  const { budget, size, maxSize } = given.rules ?? {};
  if (goal === "coverage" && (budget ?? size ?? maxSize) === undefined) {
    throw new InputError("no budget is given. Give one, or a greatest number of vertices as maxSize.");
  }
  if (goal === "profit" && budget === undefined) {
    throw new InputError("no budget is given. Give one; cheapest finds the least that is enough.");
  }
  const settings = settingsOf(options, began);
  checkEngine(given, settings);
  checkOption("verbose", options.verbose, FLAG);
  const log: LogEntry[] = [];
  if (options.verbose) {
    settings.onLog = (entry) => {
      log.push(entry);
      options.onLog?.(entry);
    };
  }
  const { problem, stopped } = await joined(given, settings, goal === "coverage");
  const result =
    problem && !stopped
      ? await conclude(problem, goal, settings)
      : resultFrom(given, goal, settings, await foundLate(given, goal, settings, stopped, problem));
  return options.verbose ? { ...result, log } : result;
}

async function conclude(problem: Problem, goal: Goal, settings: Settings): Promise<Result> {
  const finding = await optimise(problem, goal, settings);
  const result = (changes: Partial<Finding>, reason?: Reason) =>
    resultFrom(problem, goal, settings, { ...finding, ...changes }, reason);
  if (goal === "coverage" && finding.proven && finding.set && finding.encoding) {
    return result({ set: await economise(problem, finding.encoding, settings, finding.set) });
  }
  // With rounded costs, only sets that fit the budget to the last digit may be left. The cheapest one tells.
  const inDoubt = finding.stopped === "exhausted" && finding.encoding?.costs.rounded && goal !== "cheapest";
  if (finding.set || !(finding.proven || inDoubt)) return result({});
  if (goal === "cheapest") return result({}, reasonAtAnyCost(problem, finding.encoding?.unserved ?? -1));
  const { reason, least } = await explain(problem, settings);
  const budget = problem.rules?.budget ?? Infinity;
  if (least.set && least.set.cost <= budget) return result({ set: least.set, engine: least.engine });
  return finding.proven || least.proven || least.bound > budget
    ? result({ proven: true, stopped: undefined }, reason)
    : result({});
}

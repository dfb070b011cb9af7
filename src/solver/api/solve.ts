import { withGoalOf } from "../../input/rules.js";
import type { TravelResult } from "../../model/result.js";
import { withShareOfTime } from "../state/settings.js";
import { findBest } from "./best.js";
import { needsBlame } from "./reason.js";

// From a graph and a question to a verified result.

import { doubtsAbout } from "../../input/doubts.js";
import { type Graph, toUnjoinedProblem } from "../../input/problem.js";
import { checkLimit, posed } from "../../input/rules.js";
import type { Asking } from "../../input/typed.js";
import { refuseIfStrict, unheeded, withWarnings } from "../../input/unheeded.js";
import type { SolveOptions } from "../../model/options.js";
import type { Joined } from "../../model/problem.js";
import { joined } from "../../model/reach/join.js";
import type { CoverageResult, LogEntry, Reason, Result } from "../../model/result.js";
import { checkOption, FLAG } from "../../model/spec/checks.js";
import type { Question } from "../../model/spec/questions.js";
import { seeks, takes } from "../../model/spec/questions.js";
import { type Settings, settingsOf } from "../state/settings.js";
import { checkEngine } from "./attempt.js";
import { type Finding, foundLate } from "./optimise.js";
import { joinInTime } from "./prepare.js";
import { explain, reasonAtAnyCost } from "./reason.js";
import { resultFrom } from "./result.js";
import type { Start } from "./start.js";
import { noWorseThan, startOf } from "./start.js";

/** The set of greatest profit that serves every vertex within the budget. */
export const solve = /* @__PURE__ */ asking<Result>("solve");

/**
 * The least budget that serves every vertex or, with `serve`, that share of the demand. A budget or a target that is
 * given has no effect.
 */
export const cheapest = /* @__PURE__ */ asking<Result>("cheapest");

/** The set that serves the most demand within the budget, or with at most `maxSize` vertices. */
export const coverage = /* @__PURE__ */ asking<CoverageResult>("coverage");

/** The set with the least total of demand times the distance to the nearest chosen vertex: the p-median. */
export const nearest = /* @__PURE__ */ asking<TravelResult>("nearest");

/** The set with the least distance within which everyone is served or, with `serve`, that share: the p-center. */
export const reach = /* @__PURE__ */ asking<TravelResult>("reach");

function asking<Answer>(question: Question) {
  return ((graph: Graph, options: SolveOptions = {}) => ask(question, graph, options)) as Asking<SolveOptions, Answer>;
}

/** Any question by its name, as the command, batches and the page ask it. */
export async function ask(question: Question, graph: Graph, options: SolveOptions): Promise<Result> {
  const began = performance.now();
  const given = posed(toUnjoinedProblem(graph, withGoalOf(question, options)), question, options);
  checkLimit(question, given.rules);
  const warnings = unheeded(graph, options);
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
  const { problem, stopped } = await joinInTime(given, settings, seeks(question, "served"));
  // A reader has said its doubts already.
  if (problem && !stopped && !given.format) warnings.push(...doubtsAbout(problem));
  const start = options.start
    ? startOf(problem && !stopped ? problem : joined(given), options.start, warnings)
    : undefined;
  refuseIfStrict(warnings, options);
  const result =
    problem && !stopped
      ? await conclude(problem, question, settings, start)
      : resultFrom(
          problem ?? { ...given, pairs: undefined },
          question,
          settings,
          noWorseThan(start, question, await foundLate(given, question, settings, stopped, problem)),
        );
  return withWarnings(
    { ...result, ...(given.credit && { credit: given.credit }), ...(options.verbose && { log }) },
    warnings,
  );
}

async function conclude(problem: Joined, question: Question, settings: Settings, start?: Start): Promise<Result> {
  const { plans = 1, replacement } = problem.rules ?? {};
  const hasExtras = plans > 1 || replacement === true;
  const finding = await findBest(problem, question, hasExtras ? withShareOfTime(settings, 0.5) : settings, start);
  const result = (changes: Partial<Finding>, reason?: Reason) =>
    resultFrom(problem, question, settings, { ...finding, ...changes }, reason);
  if (finding.set && (hasExtras || problem.rules?.plans))
    return (await import("./firmness.js")).withFirmness(problem, question, settings, finding);
  if (!finding.set && finding.proven && needsBlame(problem))
    return result({}, await (await import("./blame.js")).blamed(problem, settings));

  // With rounded costs, only sets that fit the budget to the last digit may be left. The cheapest one tells.
  const inDoubt = finding.stopped === "exhausted" && finding.encoding?.costs.rounded && takes(question, "budget");
  if (finding.set || !(finding.proven || inDoubt)) return result({});
  if (!takes(question, "budget")) return result({}, reasonAtAnyCost(problem, finding.encoding?.unserved ?? -1));
  const { reason, least } = await explain(problem, settings);
  const budget = problem.rules?.budget ?? Infinity;
  if (least.set && least.set.cost <= budget) return result({ set: least.set, engine: least.engine });
  return finding.proven || least.proven || least.bound > budget
    ? result({ proven: true, stopped: undefined }, reason)
    : result({});
}

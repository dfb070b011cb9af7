// The command line's report: it has a result or a frontier, and the rest is worked out here.

import type { ReadOptions } from "../../formats/index.js";
import type { Pieces } from "../../formats/write/pieces.js";
import {
  cheapest,
  type Frontier,
  frontier as findFrontier,
  type Problem,
  type Result,
  type SolveOptions,
} from "../../index.js";
import { withAddStated } from "../../model/encode/site-rows.js";
import type { Joined } from "../../model/problem.js";
import { graphOf } from "../../model/reach/join.js";
import { spreadOf } from "../../model/reach/spread.js";
import { gapBetween, type Solution } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import { rulesFor } from "../../model/spec/rules.js";
import { ask } from "../../solver/api/solve.js";
import { findingIn, travelInWords } from "../assumptions.js";
import { type Least, leastOf } from "../budgets.js";
import { axesOf, type Curve, charted, curveOf, isOfTrips, servedCurve, spanAround } from "../curve.js";
import { GOOD_PLANS } from "../firmness.js";
import { backdropOf, type Countries } from "../geo/backdrop.js";
import { fitsCoverage } from "../scenario.js";
import { sketchOf } from "../sketch.js";
import { wordsFor } from "../words.js";
import { type ReportData, today } from "./data.js";
import { reportHtml } from "./html.js";

/** Where a frontier's points have `vertices`, the reader can step through their plans. */
export type Findings = { question: Question } & ({ result: Result } | { frontier: Frontier });

export interface ReportInput {
  /** As `toProblem` gives it, with the rules that it was solved under. */
  problem: Joined;
  findings: Findings;
  files: string[];
  demandColumn?: string;
  reading: Pick<ReadOptions, "by" | "travel">;
  warnings: string[];
  paper: Pick<ReportData, "title" | "remarks" | "hasAppendix">;
  countries: () => Promise<Countries | undefined>;
  /** What the run has left for the solves that the curve needs. */
  limits: Limits;
}

type Limits = Pick<SolveOptions, "signal" | "threads" | "memoryLimit"> & { timeLimit: number };

/** A result that comes without a frontier gets a rough one for its chart in at most this many seconds, and as long to test how firm it is. */
const SKETCH_SECONDS = 2;
const LEAST_SECONDS = 0.5;

export async function renderReport(input: ReportInput): Promise<Pieces> {
  const { findings, files, warnings, paper, limits } = input;
  const { question } = findings;
  const deadline = performance.now() + 1000 * limits.timeLimit;
  const atMost = (seconds: number): Limits => ({
    ...limits,
    timeLimit: Math.max(0, Math.min(seconds, (deadline - performance.now()) / 1000)),
  });
  const isFrontier = "frontier" in findings;
  const rules = withAddStated(question, input.problem, {
    ...rulesFor(question, input.problem.rules),
    // Its budgets are a frontier's limit.
    ...(isFrontier && { budget: Number.MAX_VALUE, target: undefined }),
  });
  const problem = { ...input.problem, rules: isFrontier ? { ...rules, budget: undefined } : rules };
  const { of } = axesOf(question, rules);
  const curve = isFrontier
    ? curveOf(of, findings.frontier, problem, await leastBudget(problem, of, findings.frontier, atMost(LEAST_SECONDS)))
    : await roughCurve(problem, question, findings.result, atMost);
  return reportHtml({
    files,
    problem,
    backdrop: await backdropOf(problem, () => graphOf(problem), input.countries),
    words: wordsFor(problem, input.demandColumn),
    question,
    results: "frontier" in findings ? resultsOf(findings.frontier, of) : [findings.result],
    isFrontier: "frontier" in findings && findings.frontier.points.length > 0,
    curve,
    ...paper,
    date: today(),
    tested: isFrontier ? undefined : await testedAgain(problem, question, findings.result, atMost(SKETCH_SECONDS)),
    notes: [...travelInWords(problem, input.reading), ...warnings.map(findingIn)],
  });
}

/** Someone who pressed Ctrl-C, or ran out of time or memory, wants the file now. */
function isCutShort({ stopped }: Result): boolean {
  return stopped !== undefined && !["gap", "target"].includes(stopped);
}

async function roughCurve(
  posed: Problem,
  question: Question,
  result: Result,
  atMost: (seconds: number) => Limits,
): Promise<Curve | undefined> {
  const axes = axesOf(question, posed.rules ?? {});
  const { of } = axes;
  const spent = posed.rules?.budget ?? ("vertices" in result ? result.vertices.length : 0);
  const problem = charted(posed, question, spanAround(spent, posed, axes));
  if (of === "served" && (!fitsCoverage(problem.rules ?? {}) || problem.demandFault)) return undefined;
  if (isCutShort(result)) return undefined;
  const points = isOfTrips(axes) ? 12 : 30;
  const found = await findFrontier(problem, { budget: problem.rules?.budget, points, ...atMost(SKETCH_SECONDS) });
  if (of === "served") return servedCurve(found, problem, sketchOf(problem, spreadOf(problem)));
  return curveOf(of, found, problem, await leastBudget(problem, of, found, atMost(LEAST_SECONDS)));
}

async function testedAgain(
  problem: Problem,
  question: Question,
  result: Result,
  limits: Limits,
): Promise<Solution | undefined> {
  if (!("vertices" in result)) return undefined;
  if (result.alternatives || result.replacement) return result;
  if (isCutShort(result) || limits.timeLimit === 0) return undefined;
  const open = { ...problem, rules: { ...problem.rules, target: undefined } };
  const again = await ask(question, open, { plans: GOOD_PLANS, replacement: true, start: result.vertices, ...limits });
  return "vertices" in again ? again : undefined;
}

/** Only a complete frontier proves that its first point is the cheapest. Otherwise a short solve usually does. */
async function leastBudget(
  problem: Problem,
  of: Curve["of"],
  frontier: Frontier,
  limits: Limits,
): Promise<Least | undefined> {
  const [first] = of === "profit" ? frontier.points : [];
  if (!first || frontier.complete) return first && { cost: first.cost, proven: true };
  const least = leastOf(await cheapest(problem, limits));
  return least?.proven ? least : { cost: first.cost, proven: false };
}

function resultsOf({ points, reason, precision, unit }: Frontier, of: Curve["of"]): Result[] {
  const outcome = { engine: "auto", seconds: 0, precision };
  if (reason) return [{ ...outcome, status: "infeasible", reason }];
  if (points.length === 0) return [{ ...outcome, status: "unknown", bound: Number.MAX_VALUE }];
  return points.map((point) => {
    const gap = gapBetween(point[of] ?? 0, point.bound);
    return { ...outcome, ...point, unit, gap, vertices: point.vertices ?? [] };
  });
}

// The command line's report: it has a result or a frontier, and the rest is worked out here.

import type { Pieces } from "../../formats/write/pieces.js";
import {
  cheapest,
  type Frontier,
  frontier as findFrontier,
  type Problem,
  type Result,
  type SolveOptions,
} from "../../index.js";
import type { Joined } from "../../model/problem.js";
import { graphOf } from "../../model/reach/join.js";
import { spreadOf } from "../../model/reach/spread.js";
import type { Question } from "../../model/spec/questions.js";
import { seeks } from "../../model/spec/questions.js";
import { rulesFor } from "../../model/spec/rules.js";
import { type Least, leastOf } from "../budgets.js";
import { backdropOf, type Countries } from "../geo/backdrop.js";
import { type Curve, curveOf } from "../plan.js";
import { fitsCoverage, isBackup } from "../scenario.js";
import { backupCurve, servedCurve } from "../served-curve.js";
import { sketchOf } from "../sketch.js";
import { wordsFor } from "../words.js";
import { reportHtml } from "./html.js";

/** Where a frontier's points have `vertices`, the reader can step through their plans. */
export type Findings = { question: Question } & ({ result: Result } | { frontier: Frontier });

export interface ReportInput {
  /** As `toProblem` gives it, with the rules that it was solved under. */
  problem: Joined;
  findings: Findings;
  files: string[];
  demandColumn?: string;
  notes: string[];
  countries: () => Promise<Countries | undefined>;
  /** What the run has left for the solves that the curve needs. */
  limits: Limits;
}

type Limits = Pick<SolveOptions, "signal" | "threads" | "memoryLimit"> & { timeLimit: number };

/** A result that comes without a frontier gets a rough one for its chart, in at most this many seconds. */
const SKETCH_SECONDS = 2;
const LEAST_SECONDS = 0.5;

export async function renderReport(input: ReportInput): Promise<Pieces> {
  const { findings, files, notes, limits } = input;
  const { question } = findings;
  const deadline = performance.now() + 1000 * limits.timeLimit;
  const atMost = (seconds: number): Limits => ({
    ...limits,
    timeLimit: Math.max(0, Math.min(seconds, (deadline - performance.now()) / 1000)),
  });
  const { budget, target, serve, goal, ...rules } = input.problem.rules ?? {};
  const open = { ...input.problem, rules };
  const problem =
    "frontier" in findings ? open : { ...open, rules: { ...rulesFor(question, input.problem.rules), goal: undefined } };
  const of = seeks(question, "profit") ? "profit" : "served";
  const found =
    "frontier" in findings ? findings.frontier : await roughFrontier(open, of, findings.result, atMost(SKETCH_SECONDS));
  const least = found && of === "profit" ? await leastBudget(open, found, atMost(LEAST_SECONDS)) : undefined;
  const curve = () => {
    if (of === "profit" || "frontier" in findings) return found && curveOf(of, found, least);
    if (isBackup(rules) && !open.demandFault) return backupCurve(open, spreadOf(open), findings.result);
    return found && servedCurve(found, sketchOf(open, spreadOf(open)));
  };
  return reportHtml({
    files,
    problem,
    backdrop: await backdropOf(problem, () => graphOf(problem), input.countries),
    words: wordsFor(problem, input.demandColumn),
    question,
    results: "frontier" in findings ? resultsOf(findings.frontier, of) : [findings.result],
    isFrontier: "frontier" in findings && findings.frontier.points.length > 0,
    curve: curve(),
    notes,
  });
}

async function roughFrontier(
  problem: Problem,
  of: Curve["of"],
  result: Result,
  limits: Limits,
): Promise<Frontier | undefined> {
  // Someone who pressed Ctrl-C, or ran out of time or memory, wants the file now.
  if (result.stopped && !["gap", "target"].includes(result.stopped)) return undefined;
  if (of === "profit") return findFrontier(problem, { points: 30, ...limits });
  if (!fitsCoverage(problem.rules ?? {}) || problem.demandFault) return undefined;
  return findFrontier(problem, { goal: "coverage", points: 30, ...limits });
}

/** Only a complete frontier proves that its first point is the cheapest. Otherwise a short solve usually does. */
async function leastBudget(problem: Problem, frontier: Frontier, limits: Limits): Promise<Least | undefined> {
  const [first] = frontier.points;
  if (!first || frontier.complete) return first && { cost: first.cost, proven: true };
  const least = leastOf(await cheapest(problem, limits));
  return least?.proven ? least : { cost: first.cost, proven: false };
}

function resultsOf({ points, reason, precision }: Frontier, of: Curve["of"]): Result[] {
  const outcome = { engine: "auto", seconds: 0, precision };
  if (reason) return [{ ...outcome, status: "infeasible", reason }];
  if (points.length === 0) return [{ ...outcome, status: "unknown", bound: Number.MAX_VALUE }];
  return points.map((point) => {
    const gap = point.bound > 0 ? 1 - (point[of] ?? 0) / point.bound : 0;
    return { ...outcome, ...point, gap, vertices: point.vertices ?? [] };
  });
}

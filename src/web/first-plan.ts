import type { Problem } from "../model/problem.js";
import { demandOf, idOf } from "../model/problem.js";
import type { Spread } from "../model/reach/spread.js";
import { gapBetween } from "../model/result.js";
import { shareOf } from "../model/spec/checks.js";
import type { Question } from "../model/spec/questions.js";
import { QUESTIONS, valueFor } from "../model/spec/questions.js";
import { seeksService } from "../model/spec/rules.js";
import type { Outcome } from "./plan.js";
import { interimOutcome, planOf } from "./plan.js";
import type { Sketch } from "./sketch.js";

// The plan that the page shows until the solver has a better one.

/** The sketch's answer to `coverage` or `cheapest`, with the plainest bound. Nothing where it has no valid one. */
export function firstPlan(problem: Problem, spread: Spread, { sites, points }: Sketch): Outcome | undefined {
  const { budget = Infinity, serve } = problem.rules ?? {};
  const isCoverage = seeksService(problem.rules);
  let demand = 0;
  for (let vertex = 0; vertex < problem.vertexCount; vertex++) demand += demandOf(problem, vertex);
  // A hair above the share, so that rounding cannot leave it short.
  const enough = serve === undefined ? (points.at(-1)?.value ?? 0) : shareOf(serve) * demand * (1 + 1e-9);
  const point = isCoverage
    ? points.findLast(({ cost }) => cost <= budget)
    : points.find(({ value }) => value >= enough);
  if (!point) return undefined;
  const vertices = sites
    .slice(0, point.size)
    .sort((a, b) => a - b)
    .map((site) => idOf(problem, site));
  const plan = planOf(problem, vertices, spread);
  const mustServeAll = !isCoverage && serve === undefined;
  if (plan.cost > budget || (mustServeAll && plan.unserved.length > 0)) return undefined;
  return interimOutcome(plan, vertices, { bound: isCoverage ? plan.totalDemand : 0, gap: 1, seconds: 0 });
}

/** The solver's news, unless its plan is still behind the one on show. Either gets the tighter bound. */
export function better(question: Question, shown: Outcome | undefined, next: Outcome): Outcome {
  const { result } = next;
  if (shown?.result.status !== "feasible" || result.status === "optimal" || result.status === "infeasible") return next;
  const value = valueFor(question, shown.result);
  const sign = QUESTIONS[question].sense;
  const ahead =
    "vertices" in result && sign * valueFor(question, result) >= sign * value
      ? { ...next, result }
      : { ...shown, result: shown.result };
  const { stopped, seconds } = result;
  const bound = sign * Math.min(sign * result.bound, sign * shown.result.bound);
  return {
    ...ahead,
    result: { ...ahead.result, bound, gap: gapBetween(valueFor(question, ahead.result), bound), stopped, seconds },
  };
}

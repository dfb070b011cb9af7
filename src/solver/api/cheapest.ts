import type { Problem } from "../../model/problem.js";
import type { Infeasible, Solution, Unknown } from "../../model/result.js";
import type { Settings } from "../state/settings.js";
import { checkSet } from "./answer.js";
import { attempt } from "./attempt.js";
import { prepare } from "./prepare.js";
import { reasonAtAnyCost } from "./reason.js";
import { outcomeOf, solutionOf, unknownOf, unpreparedOf } from "./result.js";

/** The cheapest valid set. Vertices that cost more than `ceiling` are left out. */
export async function cheapestOf(
  given: Problem,
  settings: Settings,
  ceiling?: number,
): Promise<Solution | Infeasible | Unknown> {
  const problem = { ...given, rules: { ...given.rules, budget: ceiling, target: undefined } };
  // Rounding down could make a vertex free, and then nothing would keep it out of the set.
  const encoding = await prepare(problem, "cheapest", settings, "up");
  if (typeof encoding === "string") return unpreparedOf(problem, "cheapest", settings, encoding);
  const ended = await attempt(problem, encoding, settings);
  const { run } = ended;
  if (!run.incumbent) {
    if (!run.proven) return unknownOf(problem, settings, encoding, ended);
    const reason = reasonAtAnyCost(problem, encoding.unserved);
    return { status: "infeasible", reason, ...outcomeOf(problem, settings, run.boundBy, -Infinity, -Infinity) };
  }
  const solution = solutionOf(problem, settings, encoding, ended, checkSet(problem, encoding, run.incumbent));
  // A few vertices of huge cost can force coarse rounding on all others, and are of no use once a cheaper set is known.
  const isUseless = (vertex: number) => (problem.cost?.[vertex] ?? 1) > solution.cost;
  if (!encoding.costs.rounded || !run.proven || !encoding.vertexOfCandidate.some(isUseless)) return solution;
  const finer = await cheapestOf(given, settings, solution.cost);
  return "cost" in finer && finer.cost <= solution.cost ? finer : solution;
}

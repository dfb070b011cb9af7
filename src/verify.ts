import type { Graph } from "./input/problem.js";
import { toProblem } from "./input/problem.js";
import { checkRules } from "./input/rules.js";
import { unheeded, withWarnings } from "./input/unheeded.js";
import type { Claims } from "./model/check/claims.js";
import { impliedGoal, wrongClaims } from "./model/check/claims.js";
import { judge } from "./model/check/judge.js";
import { InputError } from "./model/errors.js";
import type { ProblemOptions } from "./model/options.js";
import type { VertexId } from "./model/problem.js";
import { isId } from "./model/problem.js";
import type { Verdict } from "./model/result.js";
import { impliedQuestion, partialRule, rulesFor, seeksTrips } from "./model/spec/rules.js";
import { violationOf } from "./words/violation.js";
import type { Voice } from "./words/voice.js";

// The public `verify`: reads a problem and an answer, has them judged, and words what was found.

/** The chosen ids, or a result that holds them. */
export type Answer = readonly VertexId[] | ({ readonly vertices: readonly VertexId[] } & Claims);

/**
 * Judges anyone's answer. The budget and the target are checked where they are given. Vertices may go unserved with
 * `serve` or the goal `coverage`, which is the default for an answer that says how much it has `served`.
 */
export function verify(graph: Graph, answer: Answer, options?: ProblemOptions): Verdict;
export function verify(graph: Graph, options: ProblemOptions & { solution: Answer }): Verdict;
export function verify(graph: Graph, answer: Answer | { solution: Answer }, options?: ProblemOptions): Verdict {
  const isWrapped = typeof answer === "object" && answer !== null && "solution" in answer;
  return isWrapped ? verdictOn(graph, answer.solution, { ...answer, ...options }) : verdictOn(graph, answer, options);
}

export function verdictOn(graph: Graph, answer: Answer, options?: ProblemOptions, voice?: Voice): Verdict {
  const ids: unknown = Array.isArray(answer) ? answer : (answer as { vertices?: unknown } | undefined)?.vertices;
  if (!Array.isArray(ids) || !ids.every(isId)) {
    throw new InputError("the solution is no list of vertex ids. Give such a list, or a result that has vertices.");
  }
  const claims: Claims = "vertices" in answer ? answer : {};
  const implied = impliedGoal(claims, options);
  const read = toProblem(graph, options, implied);
  const goal = read.rules?.goal ?? (claims.served === undefined || partialRule(read.rules) ? undefined : "coverage");
  const given = { ...read, rules: { ...read.rules, goal } };
  const problem = seeksTrips(given.rules)
    ? { ...given, rules: rulesFor(impliedQuestion(given.rules), given.rules) }
    : given;
  checkRules(problem);
  const assignment = Array.isArray(claims.assignment) ? claims.assignment : undefined;
  const { breaches, ...totals } = judge(problem, ids, { withFigures: true, assignment });
  const violations = breaches
    .concat(wrongClaims(claims, totals, problem.rules))
    .map((breach) => violationOf(breach, problem, voice));
  return withWarnings({ valid: violations.length === 0, ...totals, violations }, unheeded(graph, options ?? {}));
}

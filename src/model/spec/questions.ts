import { nearest } from "./questions/nearest.js";
import { reach } from "./questions/reach.js";

// The questions that have one set as their answer. Commands, batches, problem files and the page follow from this table.

import { namesIn } from "./checks.js";
import { cheapest } from "./questions/cheapest.js";
import { coverage } from "./questions/coverage.js";
import type { Worth } from "./questions/question.js";
import { solve } from "./questions/solve.js";
import type { RuleName, Rules } from "./rules.js";

export const QUESTIONS = { solve, cheapest, coverage, nearest, reach };

export type Question = keyof typeof QUESTIONS;
export type Goal = NonNullable<(typeof QUESTIONS)[Question]["goal"]>;

export const QUESTION_NAMES = namesIn(QUESTIONS);
export const GOALS = QUESTION_NAMES.flatMap((question): Goal[] | Goal => QUESTIONS[question].goal ?? []);

export function questionOfGoal(goal: Goal | undefined): Question | undefined {
  return goal && QUESTION_NAMES.find((question) => QUESTIONS[question].goal === goal);
}

/** The rule `goal` of a problem that is about this question. Without one it is about `solve`. */
export function goalFor(question: Question): Goal | undefined {
  return question === "solve" ? undefined : QUESTIONS[question].goal;
}

export function takes(question: Question, rule: RuleName): boolean {
  return QUESTIONS[question].takes.includes(rule);
}

export function seeks(question: Question, field: Worth): boolean {
  return QUESTIONS[question].field === field;
}

/** Whether it is about distances themselves, and so needs no reach. */
export function isAboutTrips(question: Question | undefined): boolean {
  return question !== undefined && (seeks(question, "travel") || seeks(question, "reach"));
}

export function refuses(question: Question, rule: RuleName): boolean {
  return QUESTIONS[question].refuses?.includes(rule) === true;
}

/** What the question judges a set by. */
export function valueFor(question: Question, set: Partial<Record<Worth, number>>): number {
  return set[QUESTIONS[question].field] ?? 0;
}

export function lacksLimit(question: Question, rules: Rules = {}): boolean {
  const { needsOneOf } = QUESTIONS[question];
  return needsOneOf.length > 0 && needsOneOf.every((rule) => rules[rule] === undefined);
}

/** Whether the cover's profit is the problem's, as a target and the price of the budget need. */
export function earnsMost(question: Question): boolean {
  return seeks(question, "profit") && QUESTIONS[question].sense > 0;
}

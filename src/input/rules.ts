import { InputError } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import { checkOption } from "../model/spec/checks.js";
import type { Question } from "../model/spec/questions.js";
import { earnsMost, goalFor, lacksLimit, QUESTIONS, questionOfGoal, seeks, takes } from "../model/spec/questions.js";
import type { RuleName, Rules } from "../model/spec/rules.js";
import {
  COMMON_RULES,
  countingRule,
  partialRule,
  RULE_NAMES,
  RULES,
  ruleAgainstPartial,
  rulesFor,
} from "../model/spec/rules.js";

// Rules as they are given: checked, merged, and fitted to a question.

/** The rules that a graph holds as keys of its own. */
export function rulesIn(graph: Rules): Rules {
  const names = RULE_NAMES.filter((name) => !RULES[name].isForeign?.(graph[name]));
  return mergeRules(Object.fromEntries(names.map((name) => [name, graph[name]])));
}

/** The rules that the sources give, checked. A later source overrides an earlier one. */
export function mergeRules(...sources: (object | undefined)[]): Rules {
  const merged: Record<string, unknown> = {};
  for (const source of sources as (Record<string, unknown> | undefined)[]) {
    for (const name of RULE_NAMES) {
      const value = source?.[name] ?? undefined;
      checkOption(name, value, RULES[name].check);
      if (value !== undefined) merged[name] = value;
    }
  }
  const rules: Rules = merged;
  if (rules.cover === "edges" && (rules.hops ?? 1) !== 1) {
    throw new InputError(`hops is ${rules.hops}, but only its own two ends cover an edge. Leave out hops or cover.`);
  }
  const counting = countingRule(rules);
  if (rules.cover === "edges" && counting) {
    throw new InputError(`${counting} is about serving vertices, but cover is edges. Leave out one of them.`);
  }
  return rules;
}

/** Refuses what has no meaning for partial service, or is not known for it. */
export function checkPartial({ rules = {}, demandFault }: Problem): void {
  const partial = partialRule(rules);
  if (!partial) return;
  if (demandFault) {
    const other = demandFault.includes("--demand") ? "" : "name another column with --demand, or ";
    throw new InputError(`${demandFault} Or ${other}give --demand none.`);
  }
  const rule = ruleAgainstPartial(rules);
  if (!rule) return;
  const given = rule.spec.check.kind === "choice" ? `${rule.name} ${rule.value}` : rule.name;
  throw new InputError(`${partial} does not take ${given}. ${rule.spec.notPartial}`);
}

/**
 * The problem with just the rules that this question goes by. What a problem holds for another question is dropped, but
 * what the caller `asked` for is refused, as is a share to serve where everything must be.
 */
export function posed<Given extends Problem>(problem: Given, question: Question, asked: Rules): Given {
  const named = questionOfGoal(asked.goal);
  if (named && goalFor(named) && named !== question) {
    throw new InputError(`the goal ${asked.goal} is a question of its own. Ask ${named}, or leave out goal.`);
  }
  const insisted = seeks(question, "served") ? asked : { ...asked, serve: problem.rules?.serve };
  for (const name of RULE_NAMES) {
    const isTaken = name === "goal" || COMMON_RULES.includes(name) || takes(question, name);
    if (isTaken || (insisted[name] ?? undefined) === undefined || QUESTIONS[question].ignores?.includes(name)) continue;
    throw new InputError(RULES[name].refusal?.(question) ?? `${question} does not take ${name}. Leave it out.`);
  }
  const fitted = { ...problem, rules: rulesFor(question, problem.rules) };
  checkPartial(fitted);
  return fitted;
}

/** Refuses a question that has nothing to limit it. `spell` gives a rule's name as the caller knows it. */
export function checkLimit(
  question: Question,
  rules: Rules | undefined,
  spell: (rule: RuleName) => string = String,
): void {
  if (!lacksLimit(question, rules)) return;
  const [first, ...others] = QUESTIONS[question].needsOneOf;
  const advice =
    others.length > 0
      ? `, or ${others.map(spell).join(" or ")}`
      : first === "budget"
        ? "; cheapest finds the least that is enough"
        : "";
  throw new InputError(`no ${first} is given. Give ${spell(first)}${advice}.`);
}

/** The question whose answers a frontier follows as the budget grows. */
export function frontierQuestion({ goal }: Rules = {}): Question {
  const question = questionOfGoal(goal) ?? "solve";
  if (takes(question, "budget") && (earnsMost(question) || seeks(question, "served"))) return question;
  throw new InputError(`the goal ${goal} has no frontier. Leave it out.`);
}

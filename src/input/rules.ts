import { withAddStated } from "../model/encode/site-rows.js";
import { InputError, quote } from "../model/errors.js";
import { hasCapacities } from "../model/flow/loads.js";
import type { Problem } from "../model/problem.js";
import { idOf } from "../model/problem.js";
import { hasDistances, hasReach } from "../model/reach/metric.js";
import { isMeasured } from "../model/reach/spread.js";
import { checkOption } from "../model/spec/checks.js";
import { COLUMNS } from "../model/spec/columns.js";
import { flagOf } from "../model/spec/options.js";
import type { Question } from "../model/spec/questions.js";
import {
  earnsMost,
  goalFor,
  isAboutTrips,
  lacksLimit,
  QUESTIONS,
  questionOfGoal,
  refuses,
  seeks,
  takes,
} from "../model/spec/questions.js";
import type { RuleName, Rules } from "../model/spec/rules.js";
import {
  countingRule,
  goesBy,
  partialRule,
  RULE_NAMES,
  RULES,
  ruleAgainstPartial,
  rulesFor,
  rulesInForce,
  seeksTrips,
} from "../model/spec/rules.js";
import { counted } from "../words/text.js";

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

/** Refuses rules that lack their column, that contradict each other, or that are not known together. */
export function checkRules(problem: Problem): void {
  const { rules = {}, demandFault } = problem;
  const partial = partialRule(rules);
  checkSiteRules(problem);
  checkTrips(problem);
  if (demandFault && (partial ?? (rules.goal === "nearest" || rules.then || problem.group || hasCapacities(problem)))) {
    const other = demandFault.includes("--demand") ? "" : "name another column with --demand, or ";
    throw new InputError(`${demandFault} Or ${other}give --demand none.`);
  }
  const rule = partial && ruleAgainstPartial(rules);
  if (!rule) return;
  const given = rule.spec.check.kind === "choice" ? `${rule.name} ${rule.value}` : rule.name;
  throw new InputError(`${partial} does not take ${given}. ${rule.spec.notPartial}`);
}

function checkSiteRules(problem: Problem): void {
  const { rules = {}, existing, vertexCount } = problem;
  const { close = 0, minEach = 0, maxEach = Infinity, times = 1, minimal, cover } = rules;
  for (const { name, spec } of vertexCount > 0 ? rulesInForce(rules) : []) {
    if (spec.needs && !problem[spec.needs])
      throw new InputError(`${name} needs ${COLUMNS[spec.needs].help}. Name it with ${flagOf(spec.needs)}.`);
  }
  const standing = existing?.reduce((count, exists) => count + exists, 0) ?? 0;
  if (close > standing)
    throw new InputError(
      `close is ${close}, but only ${counted(standing, "site exists", "sites exist")}. Give at most ${standing}.`,
    );
  if (minEach > maxEach)
    throw new InputError(`minEach is ${minEach}, which is more than the maxEach of ${maxEach}. Change one.`);
  const torn =
    (rules.close ?? rules.move) === undefined
      ? (existing?.findIndex((exists, site) => Boolean(exists && problem.forbidden?.[site])) ?? -1)
      : -1;
  if (torn >= 0)
    throw new InputError(
      `${quote(idOf(problem, torn))} exists, and so stays, but is forbidden. Change one, or give close or move.`,
    );
  if (rules.differ !== undefined && rules.plans === undefined)
    throw new InputError("differ is about further plans. Say how many with plans.");
  if (problem.capacity && rules.capacityEach !== undefined)
    throw new InputError("both capacity and capacityEach are given. Choose one.");
  const other = cover === "edges" ? "cover edges" : times > 1 ? "times" : minimal && "minimal";
  if (other && hasCapacities(problem))
    throw new InputError(`capacities do not go with ${other}. Leave out one of them.`);
  if (cover === "edges" && problem.group)
    throw new InputError("group is about serving vertices, but cover is edges. Leave out one of them.");
}

function checkTrips(problem: Problem): void {
  const { rules = {}, radius, vertexCount } = problem;
  const asker = seeksTrips(rules) ? rules.goal : rules.then && "then nearest";
  if (!asker || vertexCount === 0) return;
  if (!hasDistances(problem) || !isMeasured(problem)) {
    const advice = hasDistances(problem)
      ? "Give --within, and leave out hops and cover."
      : "Give each vertex lat and lon, or x and y; or name the edges' lengths with --distance or --along.";
    throw new InputError(`${asker} needs ${hasDistances(problem) ? "a reach" : "distances"}. ${advice}`);
  }
  if (rules.goal === "reach" && radius)
    throw new InputError("reach finds one reach for all sites, and so takes no radius. Leave it out.");
  if (rules.goal === "nearest" && (rules.times ?? 1) > 1 && !hasReach(problem))
    throw new InputError("nearest takes times only with a reach. Give --within.");
  // The least travel takes any place with a site in reach as served, which under these it need not be.
  const stricter = hasCapacities(problem) ? "capacities" : (rules.times ?? 1) > 1 && "times";
  const hindrance = rules.minimal ? "minimal" : stricter && partialRule(rules) && `${stricter} where some go unserved`;
  if (rules.then && hindrance)
    throw new InputError(`then nearest does not go with ${hindrance}. Leave out one of them.`);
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
  const { serve, serveEach } = problem.rules ?? {};
  const insisted = seeks(question, "served") ? asked : { ...asked, serve, serveEach };
  for (const name of RULE_NAMES) {
    const isTaken = name === "goal" || goesBy(question, name);
    // A stored reach is another question's answer. Any other rule that it refuses would change the problem.
    const value = refuses(question, name) && name !== "within" ? problem.rules?.[name] : insisted[name];
    if (
      isTaken ||
      (value ?? RULES[name].fallback) === RULES[name].fallback ||
      QUESTIONS[question].ignores?.includes(name)
    )
      continue;
    throw new InputError(RULES[name].refusal?.(question) ?? `${question} does not take ${name}. Leave it out.`);
  }
  const fitted = { ...problem, rules: withAddStated(question, problem, rulesFor(question, problem.rules)) };
  checkRules(fitted);
  return fitted;
}

/** Refuses a question that has nothing to limit it. `spell` gives a rule's name as the caller knows it. */
export function checkLimit(
  question: Question,
  rules: Rules | undefined,
  spell: (rule: RuleName) => string = String,
): void {
  if (!lacksLimit(question, rules)) return;
  const [first, ...others] = QUESTIONS[question].needsOneOf.filter((rule) => !RULES[rule].needs);
  const advice =
    others.length > 0
      ? `, or ${others.map(spell).join(" or ")}`
      : first === "budget"
        ? "; cheapest finds the least that is enough"
        : "";
  const today =
    QUESTIONS[question].needsOneOf.includes("add") && isAboutTrips(question)
      ? ` To plan from today's sites, give ${spell("add")} with their column.`
      : "";
  throw new InputError(`no ${first} is given. Give ${spell(first)}${advice}.${today}`);
}

/** The question whose answers a frontier follows as the budget grows. */
export function frontierQuestion({ goal }: Rules = {}): Question {
  const question = questionOfGoal(goal) ?? "solve";
  if (takes(question, "budget") && (earnsMost(question) || seeks(question, "served") || isAboutTrips(question)))
    return question;
  throw new InputError(`the goal ${goal} has no frontier. Leave it out.`);
}

/** A problem that is asked about trips needs no reach, which the goal tells. */
export function withGoalOf<Options extends Rules>(question: Question | undefined, options: Options): Options {
  return question && isAboutTrips(question) && typeof options === "object"
    ? { ...options, goal: goalFor(question) }
    : options;
}

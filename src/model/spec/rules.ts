import { groupsOf, miscountedGroup } from "../groups.js";
import type { Problem } from "../problem.js";
import type { Declaration, ValuesOf } from "./checks.js";
import { AMOUNT, DISTANCE, FLAG, namesIn, oneOf, SHARE, wholeNumberFrom } from "./checks.js";
import type { Goal, Question } from "./questions.js";
import {
  GOALS,
  goalFor,
  isAboutTrips,
  QUESTION_NAMES,
  QUESTIONS,
  questionOfGoal,
  refuses,
  seeks,
  takes,
} from "./questions.js";

// The rules that a valid set must keep. Flags, checks, problem files, batch columns and Redis jobs follow from this table.

/** Of these vertices, the chosen ones together weigh from `least` to `most`. Weights are whole numbers, by default 1. */
export interface SideRow {
  readonly vertices: ArrayLike<number>;
  readonly weights?: ArrayLike<number>;
  readonly least?: number;
  readonly most?: number;
}

export interface RuleSpec<Value = unknown> extends Declaration<Value> {
  /** Whether a graph's key of this name is some other program's, such as a `total` of rows. */
  isForeign?(value: unknown): boolean;
  /** The column without which it has no meaning. */
  needs?: "existing" | "group" | "siteGroup";
  /** What a question says that does not take it. */
  refusal?(question: string): string;
  /** The advice where it is refused because not everything need be served. */
  notPartial?: string;
  /** For a rule that the encoder has no code for: what it asks, and `verify`'s own check of that, which says what is wrong. */
  side?: {
    rows(value: Value, problem: Problem): SideRow[];
    breach(value: Value, problem: Problem, chosen: Uint8Array): string | undefined;
  };
}

function rule<Value>(spec: RuleSpec<Value>): RuleSpec<Value> {
  return spec;
}

/** A key that other programs may have used for something else before it was a rule. */
function newRule<Value>(spec: Omit<RuleSpec<Value>, "since">): RuleSpec<Value> {
  return { ...spec, since: 3, isForeign: (value) => typeof value === "object" };
}

export const MOST_PLANS = 100;

export const RULES = {
  /** The most that the chosen vertices may cost together. */
  budget: rule({
    check: AMOUNT,
    since: 1,
    short: "b",
    value: "N",
    help: "the most that the chosen vertices may cost together",
  }),
  /** Stop as soon as it is known whether this profit can be reached. */
  target: rule({
    check: AMOUNT,
    since: 1,
    value: "D",
    help: "only decide whether this profit can be reached",
    refusal: (question) =>
      `${question} does not take target, which is about profit. To reach a share, ask cheapest to serve it.`,
  }),
  /** Choose exactly this many vertices, required ones included. */
  size: rule({ check: wholeNumberFrom(0), since: 1, value: "K", help: "choose exactly K vertices" }),
  /** Choose at most this many vertices, required ones included. */
  maxSize: rule({ check: wholeNumberFrom(0), since: 1, value: "K", help: "choose at most K vertices" }),
  /** No chosen vertex can be removed, required ones aside. */
  minimal: rule({
    check: FLAG,
    since: 1,
    fallback: false,
    help: "no chosen vertex can be removed, required ones aside",
    notPartial: "Leave it out: no plan holds a site that adds nothing.",
  }),
  /** What must be covered. `edges` is Vertex Cover Knapsack. Default `vertices`. */
  cover: rule({
    check: oneOf(["vertices", "edges"]),
    since: 1,
    fallback: "vertices",
    value: "WHAT",
    affectsReading: true,
    help: "what must be covered; edges is Vertex Cover Knapsack",
    notPartial: "Only vertices have a demand, so leave it out.",
  }),
  /** A chosen vertex serves those up to this many edges away. Default 1. */
  hops: rule({
    check: wholeNumberFrom(0),
    since: 1,
    fallback: 1,
    value: "R",
    help: "a chosen vertex serves those up to R edges away",
  }),
  /** Serve up to this far, in place of along the edges: `"2km"`, `"10min"`, or a number in the data's unit. */
  within: rule({
    check: DISTANCE,
    since: 1,
    value: "DISTANCE",
    affectsReading: true,
    help: "serve up to this far: 2km, 500m, 1mi, 10min, or a number in the data's unit",
  }),
  /** A vertex is served once this many chosen vertices reach it. Default 1. */
  times: rule({
    check: wholeNumberFrom(1),
    since: 2,
    fallback: 1,
    value: "K",
    help: "a vertex is served once K chosen vertices reach it",
    isForeign: (value) => typeof value === "object",
  }),
  /** A chosen vertex does not serve itself: total domination. */
  total: rule({
    check: FLAG,
    since: 2,
    fallback: false,
    help: "a chosen vertex does not serve itself",
    isForeign: (value) => !FLAG.accepts(value),
  }),
  /** For `cheapest` and `reach`: the share of the demand that must be served, as `"95%"` or `0.95`. */
  serve: rule({
    check: SHARE,
    since: 2,
    value: "SHARE",
    help: "serve only this share of the demand, such as 95%",
    refusal: () =>
      "serve goes only with cheapest and reach, which find the least cost or distance for that share. Or leave it out.",
  }),
  /** The share of its demand that each `group` must get. */
  serveEach: newRule({
    check: SHARE,
    value: "SHARE",
    needs: "group",
    help: "serve at least this share of each --group",
    refusal: (question) =>
      `${question} serves everyone, and so takes no serveEach. Leave it out, or ask cheapest, coverage or reach.`,
  }),
  /** At most this many sites that are not `existing`, beside those that move. */
  add: newRule({
    check: wholeNumberFrom(0),
    value: "K",
    needs: "existing",
    help: "open at most K new sites; 0 assesses today's",
  }),
  /** Exactly this many `existing` sites close, beside those that move. Without `add` or a budget, none opens. */
  close: newRule({
    check: wholeNumberFrom(0),
    value: "K",
    needs: "existing",
    help: "close exactly K of today's sites",
  }),
  /** At most this many `existing` sites close, and as many others open. */
  move: newRule({
    check: wholeNumberFrom(0),
    value: "K",
    needs: "existing",
    help: "close at most K of today's sites, and open as many",
  }),
  /** The least and the most that are chosen in each `siteGroup`. */
  minEach: newRule({
    check: wholeNumberFrom(0),
    value: "K",
    needs: "siteGroup",
    help: "choose at least K in each --site-group",
    side: {
      rows: (least, problem) => groupsOf(problem, "siteGroup").map(({ vertices }) => ({ vertices, least })),
      breach: (least, problem, chosen) => miscountedGroup(problem, chosen, least, Infinity),
    },
  }),
  maxEach: newRule({
    check: wholeNumberFrom(0),
    value: "K",
    needs: "siteGroup",
    help: "choose at most K in each --site-group",
    side: {
      rows: (most, problem) => groupsOf(problem, "siteGroup").map(({ vertices }) => ({ vertices, most })),
      breach: (most, problem, chosen) => miscountedGroup(problem, chosen, 0, most),
    },
  }),
  /** One capacity for all sites, in place of a column. */
  capacityEach: newRule({
    check: AMOUNT,
    value: "N",
    help: "the most demand that any site can serve, in place of --capacity",
  }),
  /** Of the best plans, the one with the least travel, proven. */
  // biome-ignore lint/suspicious/noThenProperty: it holds no function, so nothing takes it for a promise
  then: newRule({
    check: oneOf(["nearest"]),
    value: "AIM",
    help: "of the best plans, prove the one with the least travel",
  }),
  /** Also the next best plans, as `alternatives`: this many with the best. */
  plans: newRule({ check: wholeNumberFrom(1, MOST_PLANS), value: "K", help: "also give the next best K - 1 plans" }),
  /** Each of those has at least this many sites that each earlier plan lacks. */
  differ: newRule({
    check: wholeNumberFrom(1),
    value: "D",
    help: "with at least D sites that each earlier plan lacks",
  }),
  /** Also how much worse the best plan without each chosen site is. */
  replacement: newRule({ check: FLAG, fallback: false, help: "say what the best plan without each chosen site loses" }),
  /** What `frontier`, `verify` and exports are about. With `coverage`, vertices may go unserved. Default `profit`. */
  goal: rule({
    check: oneOf(GOALS),
    since: 2,
    fallback: "profit",
    value: "GOAL",
    affectsReading: true,
    help: "the question that it is about",
    isForeign: (value) => !GOALS.includes(value as Goal),
  }),
};

export type RuleName = keyof typeof RULES;

/** What a valid set must satisfy. A problem file may hold these; options override them. */
export interface Rules extends ValuesOf<typeof RULES> {}

export const RULE_NAMES = namesIn(RULES);

/** Those that every question takes. */
export const COMMON_RULES = RULE_NAMES.filter(
  (name) => name !== "goal" && !QUESTION_NAMES.some((question) => takes(question, name)),
);

/** The rules that are given and change anything. */
export function rulesInForce(rules: Rules = {}): { name: RuleName; value: unknown; spec: RuleSpec }[] {
  return RULE_NAMES.map((name) => ({ name, value: rules[name], spec: RULES[name] as RuleSpec })).filter(
    ({ value, spec }) => value !== undefined && value !== spec.fallback,
  );
}

/** The name of a rule under which one chosen vertex in reach may not be enough. */
export function countingRule({ times = 1, total }: Rules = {}): "times" | "total" | undefined {
  return times > 1 ? "times" : total ? "total" : undefined;
}

/** Whether the rules are about serving the most, with no share to reach. */
export function seeksService({ goal }: Rules = {}): boolean {
  return seeks(questionOfGoal(goal) ?? "solve", "served");
}

/** Whether the rules are about the least travel, or the least reach. */
export function seeksTrips({ goal }: Rules = {}): boolean {
  return isAboutTrips(questionOfGoal(goal));
}

/** The name of the question or rule that lets vertices go unserved, if any does. */
export function partialRule(rules: Rules = {}): string | undefined {
  return seeksService(rules) ? rules.goal : (["serve", "serveEach"] as const).find((name) => rules[name] !== undefined);
}

/** The first rule that leaves no room for some to go unserved. */
export function ruleAgainstPartial(rules: Rules) {
  return rulesInForce(rules).find(({ spec }) => spec.notPartial);
}

/** The question that rules are about, where nobody names one. */
export function impliedQuestion({ goal, serve, serveEach, budget }: Rules = {}): Question {
  const named = questionOfGoal(goal) ?? "solve";
  return named === "solve" && ((serve ?? serveEach) !== undefined || budget === undefined) ? "cheapest" : named;
}

export function goesBy(question: Question, rule: RuleName): boolean {
  return COMMON_RULES.includes(rule) ? !refuses(question, rule) : takes(question, rule);
}

/** Without the rules of other questions. */
export function rulesFor(question: Question, rules: Rules = {}): Rules {
  const own = RULE_NAMES.filter((name) => rules[name] !== undefined && goesBy(question, name));
  return { ...Object.fromEntries(own.map((name) => [name, rules[name]])), goal: goalFor(question) };
}

/** The latest version of problem files and Redis jobs. */
export const LATEST_VERSION = Math.max(...Object.values({ ...RULES, ...QUESTIONS }).map(({ since }) => since));

/** The earliest version that says all that these rules mean. */
export function versionFor(rules: Rules = {}): number {
  const question = QUESTIONS[questionOfGoal(rules.goal) ?? "solve"];
  // Version 2 refused the two together.
  const together = (rules.times ?? 1) > 1 && partialRule(rules) ? 3 : 1;
  return Math.max(question.since, together, ...rulesInForce(rules).map(({ spec }) => spec.since));
}

// What each budget, or each number of sites, buys.

import { demandOf, type Problem } from "../model/problem.js";
import { unitOf } from "../model/reach/spread.js";
import type { Frontier } from "../model/result.js";
import type { Worth } from "../model/spec/questions/question.js";
import { isAboutTrips, QUESTIONS, type Question, seeks } from "../model/spec/questions.js";
import type { Rules } from "../model/spec/rules.js";
import type { Unit } from "../model/spec/units.js";
import { capital, counted } from "../words/text.js";
import { tripInWords } from "../words/trips.js";
import { type Least, totalCost } from "./budgets.js";
import type { Plan } from "./plan.js";
import type { Sketch } from "./sketch.js";
import { amount, type Words } from "./words.js";

export interface CurvePoint {
  /** Or the number of sites. */
  cost: number;
  /** The profit, the demand served, or the mean or the longest trip. */
  value: number;
}

export interface Axes {
  of: Exclude<Worth, "cost">;
  against: "cost" | "size";
}

export interface Curve extends Axes {
  /** By rising cost. */
  points: CurvePoint[];
  /** Whether these are all the best trade-offs. */
  complete: boolean;
  /** Of trips. */
  unit?: Unit;
  /** For a curve of profit, where it starts. */
  least?: Least;
  /** Whether it is proven that no budget is enough. */
  impossible?: boolean;
}

/** Without a budget, trips go by the number of sites. */
export function axesOf(question: Question, { budget }: Rules): Axes {
  const { field } = QUESTIONS[question];
  return {
    of: field === "cost" ? "served" : field,
    against: isAboutTrips(question) && budget === undefined ? "size" : "cost",
  };
}

export function isOfTrips({ of }: Axes): boolean {
  return of === "travel" || of === "reach";
}

export function pointOf(plan: Plan, { of, against }: Axes): CurvePoint {
  const { meanTrip = 0, reach = 0 } = plan.figures;
  const value = { profit: plan.profit, served: plan.servedDemand, travel: meanTrip, reach }[of];
  return { cost: against === "size" ? plan.vertices.length : plan.cost, value };
}

/** A curve that is sampled or unfinished may know less than the plan does. */
export function curveThrough(point: CurvePoint, curve: Curve): Curve {
  const sense = isOfTrips(curve) ? -1 : 1;
  const beats = (one: CurvePoint, other: CurvePoint) =>
    one.cost <= other.cost && sense * one.value >= sense * other.value;
  if (curve.complete || curve.points.length === 0 || curve.points.some((each) => beats(each, point))) return curve;
  const points = [...curve.points.filter((each) => !beats(point, each)), point];
  return { ...curve, points: points.sort((a, b) => a.cost - b.cost) };
}

/** One point is a curve only where it is proven to be all of it. */
export function isWorthPrinting({ points, complete }: Curve): boolean {
  return points.length > (complete ? 0 : 1);
}

export function curveTitle({ of, against }: Axes, { demand, site }: Words): string {
  const name = { profit: "Profit", served: `${capital(demand[1])} served`, travel: "Mean trip", reach: "Longest trip" }[
    of
  ];
  return `${name} against ${against === "size" ? site[1] : "budget"}`;
}

export function pointInWords({ of, against, unit }: Curve, { cost, value }: CurvePoint): string {
  if (of === "profit" || of === "served")
    return `${amount(cost)} ${of === "profit" ? "earns" : "serves"} ${amount(value)}`;
  const spent = against === "size" ? counted(cost, "site") : amount(cost);
  return `${spent}: ${tripInWords(value, unit)} ${of === "travel" ? "on average" : "at most"}`;
}

/** The most that a plan without a budget may have. */
export function sitesAllowed({ existing, rules = {} }: Problem): number {
  const limit = rules.size ?? rules.maxSize;
  const { close = 0, add = limit === undefined || (rules.close ?? rules.move) !== undefined ? 0 : Infinity } = rules;
  const standing = existing?.reduce((count, flag) => count + flag, 0) ?? 0;
  return Math.min(limit ?? Infinity, standing - close + add);
}

/** Trips go on shortening until every site is chosen, so their curve ends some way past the plan. */
export function spanAround(spent: number, problem: Problem, { against }: Axes): number {
  const sites = problem.siteCount ?? problem.vertexCount;
  const all = against === "size" ? sites : totalCost(problem);
  return Math.min(all, Math.ceil(Math.max(2.5 * spent, (8 * all) / sites)));
}

/** The problem whose frontier is the curve for this question. A curve of trips ends at `span`. */
export function charted<Given extends Problem>(problem: Given, question: Question, span?: number): Given {
  const { budget, target, serve, serveEach, then, plans, differ, replacement, ...rules } = problem.rules ?? {};
  const add =
    problem.existing &&
    (rules.add ??
      (rules.move !== undefined || (rules.close !== undefined && budget === undefined) ? 0 : problem.vertexCount));
  if (seeks(question, "profit")) return { ...problem, rules: { ...rules, add } };
  const own = { ...rules, add, serveEach, goal: "coverage" as const };
  if (!isAboutTrips(question)) return { ...problem, rules: own };
  const limit =
    budget === undefined
      ? { size: undefined, maxSize: span, add: problem.existing && problem.vertexCount }
      : { budget: span };
  return { ...problem, rules: { ...own, serve, goal: rules.goal, ...limit } };
}

/** A frontier, or as much of it as has been found. */
export type Found = Pick<Frontier, "points" | "complete" | "reason" | "against">;

export function curveOf(of: Curve["of"], found: Found, problem: Problem, least?: Least): Curve {
  const { against = "cost", complete, reason } = found;
  let demand = 0;
  for (let vertex = 0; of === "travel" && vertex < problem.vertexCount; vertex++) demand += demandOf(problem, vertex);
  const points = found.points.map((point) => ({ cost: point[against] ?? 0, value: (point[of] ?? 0) / (demand || 1) }));
  return { of, against, points, complete, unit: unitOf(problem), least, impossible: reason !== undefined };
}

const STEPS = 50;

/** One point for each step along either axis, and the last. */
function thinned(points: CurvePoint[]): CurvePoint[] {
  const last = points[points.length - 1];
  const stepOf = ({ cost, value }: CurvePoint) =>
    Math.floor(STEPS * (cost / (last.cost || 1) + value / (last.value || 1)));
  return points.filter((point, at) => at === 0 || point === last || stepOf(point) > stepOf(points[at - 1]));
}

/** The solver's points, and where those may be too few or too poor, the upper hull of them and the sketch's. */
export function servedCurve(found: Found, problem: Problem, { points }: Sketch): Curve {
  const curve = curveOf("served", found, problem);
  if (found.complete || found.reason || points.length === 0) return curve;
  const hull: CurvePoint[] = [];
  for (const next of [...curve.points, ...thinned(points)].sort((a, b) => a.cost - b.cost || b.value - a.value)) {
    if (next.value <= (hull.at(-1)?.value ?? -1)) continue;
    while (hull.length > 1 && isUnderChord(hull[hull.length - 2], hull[hull.length - 1], next)) hull.pop();
    hull.push(next);
  }
  return { ...curve, points: hull };
}

function isUnderChord(left: CurvePoint, middle: CurvePoint, right: CurvePoint): boolean {
  return (
    (middle.value - left.value) * (right.cost - left.cost) < (right.value - left.value) * (middle.cost - left.cost)
  );
}

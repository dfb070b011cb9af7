// A result as the views need it: by vertex, and in totals.

import { type Assignment, assignmentOf, demandTotals } from "../model/check/assignment.js";
import { exactTotal, numberOf } from "../model/decimal.js";
import type { Problem, VertexId } from "../model/problem.js";
import { type Spread, spreadOf } from "../model/reach/spread.js";
import type { Frontier, Result, Solution } from "../model/result.js";
import type { Least } from "./budgets.js";
import { finderOf } from "./network.js";
import { amount } from "./words.js";

export interface Plan extends Assignment {
  vertices: number[];
  /** Those that need service and have none, the greatest demand first. */
  unserved: number[];
  servedDemand: number;
  totalDemand: number;
  cost: number;
  profit: number;
  /** On streets: 1 for each of their points that a chosen site reaches. */
  reached?: Uint8Array;
}

export interface Outcome {
  result: Result;
  plan?: Plan;
  /** Where there is no plan: those that could not be served even if every site were chosen. */
  unreachable?: number[];
}

export function planOf(problem: Problem, ids: readonly VertexId[], spread: Spread = spreadOf(problem)): Plan {
  const vertices = ids.map(finderOf(problem, "site")).filter((vertex) => vertex >= 0);
  const assignment = assignmentOf(problem, vertices, spread);
  const { served, demand } = demandTotals(problem, assignment);
  const [cost, profit] = [problem.cost, problem.profit].map((values) =>
    numberOf(exactTotal(values, assignment.chosen)),
  );
  const unserved = unservedIn(problem, assignment);
  const reached = problem.streets && new Uint8Array(problem.distances?.nodeCount ?? 0);
  if (reached) for (const site of vertices) spread.markNodes?.(site, reached);
  return { ...assignment, reached, vertices, unserved, servedDemand: served, totalDemand: demand, cost, profit };
}

function unservedIn({ vertexCount, exempt, demand, rules }: Problem, { served }: Assignment): number[] {
  const unserved: number[] = [];
  if (rules?.cover === "edges") return unserved;
  for (let vertex = 0; vertex < vertexCount; vertex++) if (!served[vertex] && !exempt?.[vertex]) unserved.push(vertex);
  return demand ? unserved.sort((a, b) => demand[b] - demand[a]) : unserved;
}

export function outcomeOf(problem: Problem, result: Result, spread: () => Spread = () => spreadOf(problem)): Outcome {
  if ("vertices" in result) return { result, plan: planOf(problem, result.vertices, spread()) };
  if (result.status !== "infeasible" || result.reason.code === "budget") return { result };
  const sites = Array.from({ length: problem.siteCount ?? problem.vertexCount }, (_, vertex) => vertex);
  const allowed = sites.filter((vertex) => !problem.forbidden?.[vertex]);
  return { result, unreachable: unservedIn(problem, assignmentOf(problem, allowed, spread())) };
}

/** A plan that was found on the way, and what is proven so far. */
export function interimOutcome(
  plan: Plan,
  vertices: VertexId[],
  proof: Pick<Solution, "bound" | "gap" | "seconds">,
): Outcome {
  const { cost, profit, servedDemand: served } = plan;
  return { plan, result: { status: "feasible", engine: "auto", cost, profit, served, vertices, ...proof } };
}

export function unservedOf(outcome: Outcome | undefined): number[] {
  return outcome?.plan?.unserved ?? outcome?.unreachable ?? [];
}

/** The others that a vertex serves when it is chosen. */
export function reachedFrom(spread: Spread, vertex: number): number[] {
  const found: number[] = [];
  spread.each(vertex, (other) => found.push(other));
  return found;
}

/** How a plan differs from another. */
export interface Changes {
  added: number[];
  dropped: number[];
}

/** As vertices of the problem that `after` is about. Nothing where either result has no plan. */
export function changesBetween(before: Result, after: Result, problem: Problem): Changes | undefined {
  if (!("vertices" in before && "vertices" in after)) return undefined;
  const only = (own: VertexId[], other: Set<VertexId>) =>
    own
      .filter((id) => !other.has(id))
      .map(finderOf(problem, "site"))
      .filter((vertex) => vertex >= 0);
  return {
    added: only(after.vertices, new Set(before.vertices)),
    dropped: only(before.vertices, new Set(after.vertices)),
  };
}

export interface CurvePoint {
  cost: number;
  /** The profit, or the demand served. */
  value: number;
}

/** What each budget buys. */
export interface Curve {
  of: "profit" | "served";
  /** By rising cost. */
  points: CurvePoint[];
  /** Whether these are all the best trade-offs. */
  complete: boolean;
  /** For a curve of profit, where it starts. */
  least?: Least;
  /** Whether it is proven that no budget is enough. */
  impossible?: boolean;
}

export function pointInWords({ of }: Curve, { cost, value }: CurvePoint): string {
  return `${amount(cost)} ${of === "profit" ? "earns" : "serves"} ${amount(value)}`;
}

/** A frontier, or as much of it as has been found. */
export type Found = Pick<Frontier, "points" | "complete" | "reason">;

export function curveOf(of: Curve["of"], frontier: Found, least?: Least): Curve {
  const points = frontier.points.map((point) => ({ cost: point.cost, value: point[of] ?? 0 }));
  return { of, points, complete: frontier.complete, least, impossible: frontier.reason !== undefined };
}

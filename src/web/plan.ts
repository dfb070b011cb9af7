// A result as the views need it: by vertex, and in totals.

import { type Assignment, assignmentOf, demandTotals, withReachOf } from "../model/check/assignment.js";
import { figuresOf, fortunesOf } from "../model/check/figures.js";
import { type Provision, provisionOf } from "../model/check/provision.js";
import { exactTotal, numberOf } from "../model/decimal.js";
import type { Problem, VertexId } from "../model/problem.js";
import { markedVertices, marksOf } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import { measuredSpread, type Spread, spreadOf } from "../model/reach/spread.js";
import type { Figures, GroupFigures, Result, Solution } from "../model/result.js";
import { finderOf } from "./network.js";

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
  /** Its trips, its districts, and how it stands beside today. */
  figures: Omit<Figures, "assignment" | "loads">;
  /** What today's sites do for each place, and whether the plan leaves it better off (1) or worse (-1). */
  today?: { provision: Provision; fortunes: Int8Array; groups?: GroupFigures[] };
}

export interface Outcome {
  result: Result;
  plan?: Plan;
  /** Where there is no plan: those that could not be served even if every site were chosen. */
  unreachable?: number[];
}

export function planOf(given: Problem, ids: readonly VertexId[], loosest: Spread = spreadOf(given)): Plan {
  const vertices = ids.map(finderOf(given, "site")).filter((vertex) => vertex >= 0);
  const { metric } = loosest;
  const provide = (sites: Uint8Array) =>
    metric && !hasReach(given)
      ? provisionOf(given, sites, undefined, metric)
      : assignmentOf(given, markedVertices(sites), loosest).provision;
  const isOfReach = metric && given.rules?.goal === "reach";
  const problem = isOfReach ? withReachOf(given, provide(marksOf(vertices, given.vertexCount))) : given;
  const spread = isOfReach ? measuredSpread(problem, metric) : loosest;
  const assignment = assignmentOf(problem, vertices, spread);
  const { chosen, provision } = assignment;
  const { served, demand } = demandTotals(problem, assignment);
  const [cost, profit] = [problem.cost, problem.profit].map((values) => numberOf(exactTotal(values, chosen)));
  const unserved = unservedIn(problem, assignment);
  const isOnStreets = problem.distances?.nodeOf && hasReach(problem);
  const reached = isOnStreets ? new Uint8Array(problem.distances?.nodeCount ?? 0) : undefined;
  if (reached) for (const site of vertices) spread.markNodes?.(site, reached);
  const before = given.existing && provide(given.existing);
  const { assignment: allotments, loads, ...figures } = figuresOf(given, chosen, provision, () => before as Provision);
  const today = before && {
    provision: before,
    fortunes: fortunesOf(given, provision, before),
    groups: given.group && figuresOf({ ...given, existing: undefined }, chosen, before, provide).groups,
  };
  const totals = { servedDemand: served, totalDemand: demand, cost, profit };
  return { ...assignment, ...totals, reached, vertices, unserved, figures, today };
}

function unservedIn({ vertexCount, exempt, demand, rules }: Problem, { served }: Assignment): number[] {
  const unserved: number[] = [];
  if (rules?.cover === "edges") return unserved;
  for (let vertex = 0; vertex < vertexCount; vertex++) if (!served[vertex] && !exempt?.[vertex]) unserved.push(vertex);
  return demand ? unserved.sort((a, b) => demand[b] - demand[a]) : unserved;
}

export function outcomeOf(problem: Problem, result: Result, spread: () => Spread = () => spreadOf(problem)): Outcome {
  if ("vertices" in result) {
    const plan = planOf(problem, result.vertices, spread());
    // The point of a frontier has no mean trip of its own.
    return { result: { meanTrip: plan.figures.meanTrip, ...result }, plan };
  }
  if (result.status !== "infeasible" || result.reason.code === "budget") return { result };
  // Capacities leave some unserved who are in reach.
  const unlimited = withoutCapacities(problem);
  const sites = Array.from({ length: problem.siteCount ?? problem.vertexCount }, (_, vertex) => vertex);
  const allowed = sites.filter((vertex) => !problem.forbidden?.[vertex]);
  return { result, unreachable: unservedIn(problem, assignmentOf(unlimited, allowed, spread())) };
}

/** A plan that was found on the way, and what is proven so far. */
export function interimOutcome(
  plan: Plan,
  vertices: VertexId[],
  proof: Pick<Solution, "bound" | "gap" | "seconds">,
): Outcome {
  const { cost, profit, servedDemand: served } = plan;
  return {
    plan,
    result: { status: "feasible", engine: "auto", cost, profit, served, vertices, ...plan.figures, ...proof },
  };
}

export function unservedOf(outcome: Outcome | undefined): number[] {
  return outcome?.plan?.unserved ?? outcome?.unreachable ?? [];
}

/** The others that a vertex serves when it is chosen. Nothing where there is no reach to bound them. */
export function reachedFrom(problem: Problem, spread: Spread, vertex: number): number[] | undefined {
  if (spread.metric && !hasReach(problem)) return undefined;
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

export function isSamePlan(...results: (Result | undefined)[]): boolean {
  const [one, other] = results.map(
    (result) => result && "vertices" in result && result.vertices.map(String).sort().join("\n"),
  );
  return typeof one === "string" && one === other;
}

/** A `Plan` has the unserved and who goes where by index, which is quicker to hand over and to store. */
export function withoutLists({ unserved, assignment, ...result }: Solution): Solution {
  return result.alternatives ? { ...result, alternatives: result.alternatives.map(withoutLists) } : result;
}

export function withoutCapacities(problem: Problem): Problem {
  return { ...problem, capacity: undefined, rules: { ...problem.rules, capacityEach: undefined } };
}

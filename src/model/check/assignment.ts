import { amountOf } from "../amounts.js";
// What a set of chosen vertices does for each vertex, as the plans, the report and the page show it.
import { numberOf, Totals } from "../decimal.js";
import { InputError, quote } from "../errors.js";
import type { Allocation } from "../flow/allocation.js";
import { eachFlow } from "../flow/allocation.js";
import type { Problem, VertexId } from "../problem.js";
import { demandOf } from "../problem.js";
import type { Nearest } from "../reach/metric.js";
import { asWithin } from "../reach/metric.js";
import { nearestServers } from "../reach/nearest.js";
import { eachServed, type Spread, spreadOf } from "../reach/spread.js";
import type { Figures } from "../result.js";
import { vertexFinder } from "../vertex-index.js";
import type { Provision } from "./provision.js";
import { provisionOf, serviceAmong } from "./provision.js";

export interface Assignment extends Nearest {
  /** 1 for each chosen vertex. */
  readonly chosen: Uint8Array;
  /** How many chosen vertices serve each vertex. */
  readonly reachedBy: Int32Array;
  /** 1 where that is as many as the rules ask for. */
  readonly served: Uint8Array;
  /** For a chosen vertex, the demand of the served vertices that it is nearest to. */
  readonly assigned: Float64Array;
  /** For a chosen vertex, the demand that would go unserved without it. */
  readonly sole: Float64Array;
  readonly provision: Provision;
}

/** The vertices that have these ids. */
export function verticesOf(problem: Problem, ids: readonly VertexId[]): number[] {
  const find = vertexFinder(problem);
  return ids.map((id) => {
    if (find(id) < 0) throw new InputError(`${quote(id)} is not a vertex of this problem.`);
    return find(id);
  });
}

/** For a problem as `toProblem` gives it. */
export function assignmentOf(
  problem: Problem,
  vertices: Iterable<number>,
  spread: Spread = spreadOf(problem),
): Assignment {
  const { vertexCount, rules } = problem;
  const times = rules?.times ?? 1;
  const members = [...new Set(vertices)];

  const chosen = new Uint8Array(vertexCount);
  const reachedBy = new Int32Array(vertexCount);
  for (const from of members) {
    chosen[from] = 1;
    eachServed(problem, spread, from, (vertex) => reachedBy[vertex]++);
  }
  const nearest = nearestServers(problem, members, spread);
  const outOfReach = reachedBy.map((count, vertex) => Number(count < times && !problem.exempt?.[vertex]));
  const provision = provisionOf(problem, chosen, Uint8Array.from(outOfReach), spread.metric);
  const served = new Uint8Array(vertexCount).map((_, vertex) => Number(reachedBy[vertex] >= times));
  const [assigned, sole] = [new Totals(vertexCount), new Totals(vertexCount)];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (served[vertex]) assigned.add(nearest.server[vertex], demandOf(problem, vertex));
    if (times === 1 && reachedBy[vertex] === 1) sole.add(nearest.server[vertex], demandOf(problem, vertex));
  }
  for (const from of times === 1 ? [] : members) {
    eachServed(
      problem,
      spread,
      from,
      (vertex) => reachedBy[vertex] === times && sole.add(from, demandOf(problem, vertex)),
    );
  }
  const plain = { ...nearest, chosen, reachedBy, served, assigned: assigned.finish(), sole: sole.finish(), provision };
  return provision.allocation ? withLoads(plain, provision.allocation) : plain;
}

/** Each place gets the site that takes the most of it, and each site what it takes. */
function withLoads(plain: Assignment, allocation: Allocation): Assignment {
  const { server, distance, served, provision } = plain;
  const [taken, largest] = [0, 1].map(() => new Float64Array(server.length));
  for (let place = 0; place < server.length; place++) {
    if (provision.unserved[place]) served[place] = 0;
    if (allocation.loads.load[place] > 0) [server[place], distance[place]] = [-1, Infinity];
  }
  eachFlow(allocation, (site, place, units, away) => {
    taken[site] += units;
    if (units > largest[place]) [largest[place], server[place], distance[place]] = [units, site, away];
  });
  return { ...plain, assigned: taken.map((units) => units && amountOf(units, allocation.loads.scaled)) };
}

/** A plan for the least reach serves within that, and its figures and outputs go by it. */
export function withReachOf<Given extends Problem>(problem: Given, { reach }: Pick<Figures, "reach">): Given {
  if (problem.rules?.goal !== "reach" || reach === undefined) return problem;
  return { ...problem, rules: { ...problem.rules, within: asWithin(reach, problem) } };
}

/** The demand that is served, and all that there is. */
export function demandTotals(problem: Problem, { provision }: Assignment): { served: number; demand: number } {
  const exact = serviceAmong(problem, provision);
  return { served: numberOf(exact.served), demand: numberOf(exact.demand) };
}

// What a set of chosen vertices does for each vertex, as the plans, the report and the page show it.
import { numberOf, tidied } from "../decimal.js";
import { InputError, quote } from "../errors.js";
import type { Problem, VertexId } from "../problem.js";
import type { Nearest } from "../reach/metric.js";
import { nearestServers } from "../reach/nearest.js";
import { eachServed, type Spread, spreadOf } from "../reach/spread.js";
import { vertexFinder } from "../vertex-index.js";
import { exactService } from "./service.js";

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
}

/** The vertices that have these ids. */
export function verticesOf(problem: Problem, ids: readonly VertexId[]): number[] {
  const find = vertexFinder(problem);
  return ids.map((id) => {
    if (find(id) < 0) throw new InputError(`${quote(id)} is not a vertex of this problem.`);
    return find(id);
  });
}

/** What serving the vertex counts for. */
export function demandOf({ demand, exempt }: Pick<Problem, "demand" | "exempt">, vertex: number): number {
  return exempt?.[vertex] ? 0 : (demand?.[vertex] ?? 1);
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
  return { ...nearest, chosen, reachedBy, served, assigned: assigned.finish(), sole: sole.finish() };
}

/** The demand that is served, and all that there is. */
export function demandTotals(problem: Problem, { served }: Assignment): { served: number; demand: number } {
  const exact = exactService(
    problem,
    served.map((flag, vertex) => Number(!flag && !problem.exempt?.[vertex])),
  );
  return { served: numberOf(exact.served), demand: numberOf(exact.demand) };
}

/** Sums of decimals, by Kahan's method, so that a million tenths still print as they should. */
class Totals {
  private readonly sums: Float64Array;
  private readonly excess: Float64Array;

  constructor(count: number) {
    this.sums = new Float64Array(count);
    this.excess = new Float64Array(count);
  }

  add(index: number, value: number): void {
    const step = value - this.excess[index];
    const sum = this.sums[index] + step;
    this.excess[index] = sum - this.sums[index] - step;
    this.sums[index] = sum;
  }

  finish(): Float64Array {
    return this.sums.map(tidied);
  }
}

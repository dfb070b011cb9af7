// From a cover's sets and profits to the user's terms.

import { decode, type Encoding } from "../../model/encode.js";
import { idOf, type Problem, type VertexId } from "../../model/problem.js";
import type { Progress } from "../../model/result.js";
import { judge } from "../../model/verify.js";
import type { Run } from "../state/run.js";
import { withoutWaste } from "../state/selection.js";
export interface CheckedSet {
  /** Over the candidates. */
  chosen: Uint8Array;
  vertices: VertexId[];
  cost: number;
  profit: number;
  /** Whether it passes the problem's budget, which the caller must decide about. */
  overBudget: boolean;
}

/** A set of candidates without its waste, after `verify` has accepted all but its cost. */
export function checkSet(problem: Problem, encoding: Encoding, found: Uint8Array): CheckedSet {
  const chosen = withoutWaste(encoding.cover, found);
  const marked = decode(problem, encoding, chosen);
  const vertices: VertexId[] = [];
  for (let vertex = 0; vertex < marked.length; vertex++) if (marked[vertex]) vertices.push(idOf(problem, vertex));
  const { cost, profit, violations } = judge(problem, vertices);
  const fault = violations.find(({ code }) => code !== "budget" && code !== "target");
  if (fault) throw new Error(`domsack found a set that is not valid: ${fault.message}. Please report this fault.`);
  return { chosen, vertices, cost, profit, overBudget: violations.some(({ code }) => code === "budget") };
}

/** A profit of the cover as a profit, or for the cheapest set a cost. */
export function objectiveOf({ goal, costs, profits }: Encoding, coverProfit: number): number {
  return goal === "profit" ? profits.toProblem(coverProfit) : costs.toProblem(0 - coverProfit);
}

export function gapBetween(value: number, bound: number): number {
  return value === bound ? 0 : Math.abs(bound - value) / Math.max(bound, value);
}

export function progressOf(run: Run, encoding: Encoding, began: number): Progress {
  const best = run.incumbent ? objectiveOf(encoding, run.incumbentProfit) : null;
  const bound = objectiveOf(encoding, Math.max(run.bound, run.leastProfit));
  return { best, bound, gap: best === null ? null : gapBetween(best, bound), seconds: secondsSince(began) };
}

export function secondsSince(began: number): number {
  return Math.round(1000 * (performance.now() - began)) / 1e6;
}

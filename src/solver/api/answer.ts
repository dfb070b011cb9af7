import { decode, type Encoding } from "../../model/encode.js";
import { idOf, type Problem, type VertexId } from "../../model/problem.js";
import { judge } from "../../model/verify.js";

export interface CheckedSet {
  vertices: VertexId[];
  cost: number;
  profit: number;
  /** Whether it passes the problem's budget, which the caller must decide about. */
  overBudget: boolean;
}

/** A set of candidates in the user's terms, after `verify` has accepted all but its cost. */
export function checkSet(problem: Problem, encoding: Encoding, chosen: Uint8Array): CheckedSet {
  const marked = decode(problem, encoding, chosen);
  const vertices: VertexId[] = [];
  for (let vertex = 0; vertex < marked.length; vertex++) if (marked[vertex]) vertices.push(idOf(problem, vertex));
  const { cost, profit, violations } = judge(problem, vertices);
  const fault = violations.find(({ code }) => code !== "budget" && code !== "target");
  if (fault) throw new Error(`domsack found a set that is not valid: ${fault.message}. Please report this fault.`);
  return { vertices, cost, profit, overBudget: violations.some(({ code }) => code === "budget") };
}

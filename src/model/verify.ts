// The judge of every answer. It reads the original problem and shares no logic with the encoding or the engines.

import { compare, decimalOf, exactTotal, numberAtLeast, numberOf } from "./decimal.js";
import { InputError, quote } from "./errors.js";
import { type Graph, toProblem } from "./input.js";
import type { ProblemOptions } from "./options.js";
import { idOf, isId, type Problem, type VertexId } from "./problem.js";
import type { Verdict, Violation } from "./result.js";
import { vertexFinder } from "./vertex-index.js";

/** The chosen ids, or a result that holds them. */
export type Answer = readonly VertexId[] | { readonly vertices: readonly VertexId[] };

/** Judges anyone's answer. The budget and the target are checked where they are given. */
export function verify(graph: Graph, answer: Answer, options?: ProblemOptions): Verdict;
export function verify(graph: Graph, options: ProblemOptions & { solution: Answer }): Verdict;
export function verify(graph: Graph, answer: Answer | { solution: Answer }, options?: ProblemOptions): Verdict {
  if (typeof answer === "object" && answer !== null && "solution" in answer) {
    return verify(graph, answer.solution, { ...answer, ...options });
  }
  const ids: unknown = Array.isArray(answer) ? answer : (answer as { vertices?: unknown } | undefined)?.vertices;
  if (!Array.isArray(ids) || !ids.every(isId)) {
    throw new InputError("the solution is no list of vertex ids. Give such a list, or a result that has vertices.");
  }
  return judge(toProblem(graph, options), ids);
}

export function judge(problem: Problem, ids: readonly VertexId[]): Verdict {
  const violations: Violation[] = [];
  const chosen = markChosen(problem, ids, violations);
  const report: Report = (code, vertex, text) => {
    const id = idOf(problem, vertex);
    violations.push({ code, vertex: id, message: `${quote(id)} ${text}` });
  };
  const needed = (problem.rules?.cover === "edges" ? checkEdges : checkVertices)(problem, chosen, report);
  checkChoices(problem, chosen, needed, report);

  const { budget, target, size, maxSize } = problem.rules ?? {};
  const exactCost = exactTotal(problem.cost, chosen);
  const exactProfit = exactTotal(problem.profit, chosen);
  const cost = numberAtLeast(exactCost);
  const profit = numberOf(exactProfit);
  if (budget !== undefined && compare(exactCost, decimalOf(budget)) > 0) {
    violations.push({ code: "budget", message: `the cost ${cost} is over the budget of ${budget}` });
  }
  // The profit as reported decides, so that a result always meets its own profit as a target.
  if (target !== undefined && profit < target) {
    violations.push({ code: "target", message: `the profit ${profit} is below the target of ${target}` });
  }
  if (size !== undefined || maxSize !== undefined) {
    const count = chosen.reduce((sum, flag) => sum + flag, 0);
    const broken = count !== (size ?? count) ? `exactly ${size}` : count > (maxSize ?? count) && `at most ${maxSize}`;
    if (broken) violations.push({ code: "size", message: `the set has ${count} vertices, not ${broken}` });
  }
  return { valid: violations.length === 0, cost, profit, violations };
}

type Report = (code: Violation["code"], vertex: number, text: string) => void;

function markChosen(problem: Problem, ids: readonly VertexId[], violations: Violation[]): Uint8Array {
  const find = vertexFinder(problem);
  const chosen = new Uint8Array(problem.vertexCount);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    const vertex = find(id);
    if (vertex < 0) violations.push({ code: "unknown-vertex", vertex: id, message: `${quote(id)} is no vertex` });
    else if (!chosen[vertex]) chosen[vertex] = 1;
    else violations.push({ code: "repeated-vertex", vertex: id, message: `${quote(id)} is listed more than once` });
  }
  return chosen;
}

function checkChoices(problem: Problem, chosen: Uint8Array, needed: Uint8Array, report: Report): void {
  const { required, forbidden, rules } = problem;
  if (!required && !forbidden && !rules?.minimal) return;
  for (let vertex = 0; vertex < problem.vertexCount; vertex++) {
    if (required?.[vertex] && !chosen[vertex]) report("required", vertex, "is required but not chosen");
    if (forbidden?.[vertex] && chosen[vertex]) report("forbidden", vertex, "is forbidden but chosen");
    if (rules?.minimal && chosen[vertex] && !needed[vertex] && !required?.[vertex]) {
      report("not-minimal", vertex, "can be removed, so the set is not minimal");
    }
  }
}

/** Reports the uncovered edges, and marks the vertices that alone cover an edge. */
function checkEdges(problem: Problem, chosen: Uint8Array, report: Report): Uint8Array {
  const needed = new Uint8Array(problem.vertexCount);
  for (let edge = 0; edge < problem.sources.length; edge++) {
    const u = problem.sources[edge];
    const v = problem.targets[edge];
    if (!chosen[u] && !chosen[v]) report("uncovered-edge", u, `has an uncovered edge to ${quote(idOf(problem, v))}`);
    else if (u === v || chosen[u] !== chosen[v]) needed[chosen[u] ? u : v] = 1;
  }
  return needed;
}

const NOBODY = -1;
const SEVERAL = -2;

/** Reports the unserved vertices, and marks the vertices that alone serve one. */
function checkVertices(problem: Problem, chosen: Uint8Array, report: Report): Uint8Array {
  const { vertexCount, sources, targets, directed, exempt, standIn } = problem;
  const server = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) server[vertex] = chosen[vertex] ? vertex : NOBODY;
  for (let hop = 0, changes = 1; hop < (problem.rules?.hops ?? 1) && changes > 0; hop++) {
    const before = server.slice();
    changes = passOn(sources, targets, before, server) + (directed ? 0 : passOn(targets, sources, before, server));
  }
  const needed = new Uint8Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (exempt?.[vertex]) continue;
    const by = server[standIn ? standIn[vertex] : vertex];
    if (by === NOBODY) report("unserved", vertex, "is not served by any chosen vertex");
    else if (by !== SEVERAL) needed[by] = 1;
  }
  return needed;
}

/** Lets service travel one edge further, and counts the changes. */
function passOn(from: Int32Array, to: Int32Array, before: Int32Array, server: Int32Array): number {
  let changes = 0;
  for (let edge = 0; edge < from.length; edge++) {
    const arriving = before[from[edge]];
    const present = server[to[edge]];
    if (arriving === NOBODY || arriving === present || present === SEVERAL) continue;
    server[to[edge]] = present === NOBODY ? arriving : SEVERAL;
    changes++;
  }
  return changes;
}

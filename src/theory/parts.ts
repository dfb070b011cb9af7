// What several constructions read from their input.
import { inNeighbours } from "../model/adjacency.js";
import { idOf, type Problem, type VertexId } from "../model/problem.js";
import type { Rules } from "../model/spec/rules.js";

export function idsOf(problem: Problem): VertexId[] {
  return Array.from({ length: problem.vertexCount }, (_, vertex) => idOf(problem, vertex));
}

/** Each vertex with its neighbours, sorted. */
export function closedNeighbourhoods(problem: Problem): number[][] {
  const { start, items } = inNeighbours(problem, false);
  return Array.from({ length: problem.vertexCount }, (_, vertex) =>
    [vertex, ...items.subarray(start[vertex], start[vertex + 1])].sort((a, b) => a - b),
  );
}

type Amount = "budget" | "target" | "size" | "maxSize";

/** Those of the named rules that are set, each grown by the given step. */
export function carriedRules(rules: Rules | undefined, steps: Partial<Record<Amount, number>>): Rules {
  const carried: Rules = {};
  for (const [rule, step] of Object.entries(steps) as [Amount, number][]) {
    const value = rules?.[rule];
    if (value !== undefined) carried[rule] = value + step;
  }
  return carried;
}

import type { Joined, Problem } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";

// Programs find the pairs of a reach as the edges of what `readProblem` gives. Everywhere else, edges are as they were given.

/** A symbol stays with a copy of the problem, and is not among the fields that a program lists. */
const ORIGINAL = Symbol();

type Original = Pick<Joined, "directed" | "sources" | "targets" | "pairs">;

export function published({ pairs, ...problem }: Joined): Problem & { [ORIGINAL]?: Original } {
  const { sources, targets, directed, standIn } = pairs;
  const original = { sources: problem.sources, targets: problem.targets, directed: problem.directed, pairs };
  return { ...problem, sources, targets, directed, ...(standIn && { standIn }), [ORIGINAL]: original };
}

/** The reverse. Without its reach, such a problem is the graph that it shows. */
export function unpublished(problem: ReturnType<typeof published>): Problem {
  const { standIn, [ORIGINAL]: original, ...given } = problem;
  return hasReach(problem) && original?.pairs.sources === problem.sources ? { ...given, ...original } : problem;
}

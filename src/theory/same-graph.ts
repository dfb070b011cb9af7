// The reductions that keep the graph and set only its values and rules.
import { InputError } from "../model/errors.js";
import { idOf, type Problem } from "../model/problem.js";
import type { Rules } from "../model/spec/rules.js";
import type { Built } from "./map.js";

/** Theorems 6.1 and 7.1. A smaller dominating set can be filled up to k vertices, so it earns the target k. */
export function fromDominatingSet(problem: Problem): Built {
  const k = sizeLimit(problem);
  return withRules(problem, 1, { budget: k, target: k });
}

/** Theorem 6.3. */
export function fromKDominatingSet(problem: Problem): Built {
  const k = sizeLimit(problem);
  return withRules(problem, 1, { budget: k, target: k, size: k });
}

/** Theorem 6.11. A minimal set cannot be cut down to k vertices, so vertices must be free. */
export function fromUpperDomination(problem: Problem): Built {
  const k = problem.rules?.size;
  if (k === undefined)
    throw new InputError("Upper Domination needs a size: the fewest vertices that the set may have.");
  return withRules(problem, 0, { budget: 0, target: k, minimal: true });
}

function sizeLimit({ rules: { size, maxSize } = {}, vertexCount }: Problem): number {
  const k = Math.min(size ?? Infinity, maxSize ?? Infinity);
  if (k === Infinity) throw new InputError("Dominating Set needs a size: the most vertices that the set may have.");
  // No set earns more than there are vertices.
  return Math.min(k, vertexCount);
}

function withRules(problem: Problem, cost: number, rules: Rules): Built {
  const { vertexCount, ids, sources, targets } = problem;
  return {
    problem: {
      vertexCount,
      ids: ids?.slice(),
      directed: false,
      sources: sources.slice(),
      targets: targets.slice(),
      cost: new Float64Array(vertexCount).fill(cost),
      profit: new Float64Array(vertexCount).fill(1),
      rules,
    },
    copiesOf: (vertex) => [idOf(problem, vertex)],
  };
}

import { InputError } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import type { Rules } from "../model/spec/rules.js";
import type { Built } from "./map.js";
import { carriedRules, closedNeighbourhoods, idsOf } from "./parts.js";

/**
 * Theorem 6.5, repaired. X and the pendant cost more than the budget. So z is chosen, for the pendant, and dominates Y
 * for free, and the chosen part of Y dominates X just as its originals dominate the graph.
 */
export function toBipartite(original: Problem): Built {
  const { vertexCount: n, rules: { budget, minimal } = {} } = original;
  if (budget === undefined) throw new InputError("the reduction bipartite needs a budget, to price its copies out.");
  // From 2^53 on, adding 1 changes nothing.
  const tooDear = budget < 2 ** 53 ? Math.floor(budget) + 1 : 2 * budget;
  const cost = new Float64Array(2 * n + 2).fill(tooDear);
  const profit = new Float64Array(2 * n + 2);
  for (let vertex = 0; vertex < n; vertex++) {
    cost[n + vertex] = original.cost?.[vertex] ?? 1;
    profit[n + vertex] = original.profit?.[vertex] ?? 1;
  }
  cost[2 * n] = 0;
  const rules = carriedRules(original.rules, { budget: 0, target: 0, size: 1, maxSize: 1 });
  if (minimal) rules.minimal = true;
  return doubled(original, { cost, profit, rules });
}

/** Theorem 8.1. One choice goes to z or the pendant, and the others stand for a dominating set of the graph. */
export function toUnitBipartite(original: Problem): Built {
  const { vertexCount: n, rules: { budget = n, target, ...sizes } = {} } = original;
  // The new graph has room for more than n choices, so the budget must rule those out.
  const whole: Rules = { ...sizes, budget: Math.min(Math.floor(budget), n), target: target && Math.ceil(target) };
  const ones = new Float64Array(2 * n + 2).fill(1);
  const rules = carriedRules(whole, { budget: 1, target: 1, size: 1, maxSize: 1 });
  return doubled(original, { cost: ones, profit: ones.slice(), rules });
}

/** The vertices are X, then Y, then z and its pendant. */
function doubled(original: Problem, values: Pick<Problem, "cost" | "profit" | "rules">): Built {
  const n = original.vertexCount;
  const z = 2 * n;
  const sources = [z];
  const targets = [z + 1];
  for (const [vertex, neighbourhood] of closedNeighbourhoods(original).entries()) {
    for (const other of [...neighbourhood, z]) {
      sources.push(other);
      targets.push(n + vertex);
    }
  }
  const helpers = ["z", "pendant"];
  const spelled = idsOf(original).map(String);
  // The ids 7 and "7" may both exist, and their copies must differ.
  const names = new Set(spelled).size === n ? spelled : spelled.map((id, vertex) => `${id}:${vertex + 1}`);
  const ids = [...names.map((id) => `x:${id}`), ...names.map((id) => `y:${id}`), ...helpers];
  const edges = { directed: false, sources: Int32Array.from(sources), targets: Int32Array.from(targets) };
  return {
    problem: { vertexCount: ids.length, ids, ...edges, ...values },
    copiesOf: (vertex) => [ids[vertex], ids[n + vertex]],
    helpers,
  };
}

// Tiny families of problems, enumerated whole: a fault that sits on one boundary escapes any sample.
import { subsetTotals } from "./exact.js";

export const range = (least, most) => Array.from({ length: most - least + 1 }, (_, i) => least + i);

/** Every list of `count` of the values. With `sorted`, lists that differ only in their order come once. */
export function* tuples(values, count, sorted = false) {
  if (count === 0) return yield [];
  for (const [i, value] of values.entries()) {
    for (const rest of tuples(sorted ? values.slice(i) : values, count - 1, sorted)) yield [value, ...rest];
  }
}

const itemsOf = (costs, profits) => costs.flatMap((cost) => profits.map((profit) => ({ cost, profit })));

/**
 * The problem under each budget at which its answer can change: the cost of each set, and one less. With `every`, under
 * each whole budget up to its total cost. For whole costs.
 */
export function* withBudgets(problem, { every = false } = {}) {
  const allowed = problem.nodes.filter(({ forbidden }) => !forbidden);
  const totals = subsetTotals(allowed.map(({ cost }) => BigInt(cost))).map(Number);
  const budgets = every ? range(0, totals.at(-1)) : new Set(totals.flatMap((sum) => [Math.max(0, sum - 1), sum]));
  for (const budget of budgets) yield { ...problem, budget };
}

/** A knapsack of `{ cost, profit }` items as a star. A forbidden leaf forces the hub into the set. */
export function star(items, hub = { cost: 0, profit: 0 }) {
  const leaves = [...items, { cost: 0, profit: 0, forbidden: true }].map((item, i) => ({ id: i + 1, ...item }));
  return { nodes: [{ id: 0, ...hub }, ...leaves], edges: leaves.map(({ id }) => ({ source: 0, target: id })) };
}

/** Every star of `count` items with these costs and profits, under the budgets of `withBudgets`. */
export function* allStars(count, { costs = range(0, 4), profits = costs, hub, every } = {}) {
  for (const items of tuples(itemsOf(costs, profits), count, true)) yield* withBudgets(star(items, hub), { every });
}

/** The edges of every graph on the vertices 0 to `count` - 1, without loops. */
export function* allGraphs(count, { directed = false } = {}) {
  const pairs = [...tuples(range(0, count - 1), 2)].filter(([u, v]) => (directed ? u !== v : u < v));
  for (let set = 0; set < 2 ** pairs.length; set++) {
    yield pairs.filter((_, i) => (set >> i) & 1).map(([source, target]) => ({ source, target }));
  }
}

/** Every graph of up to `maxVertices`, with these costs and profits and each of the `rules`, under those budgets. */
export function* allProblems(maxVertices, { costs = [1, 2], profits = [0, 1], rules = [{}], every } = {}) {
  for (const rule of rules) {
    for (const count of range(0, maxVertices)) {
      // Every labelling of a graph comes, so the amounts need only one order.
      for (const items of tuples(itemsOf(costs, profits), count, true)) {
        const nodes = items.map((item, id) => ({ id, ...item }));
        for (const edges of allGraphs(count, rule)) yield* withBudgets({ nodes, edges, ...rule }, { every });
      }
    }
  }
}

// Seeded problems whose budget and target sit on a boundary: the exact total of some set, or the least step from it.
import { AMOUNTS } from "./amounts.js";
import { assess, atLeast, beside, exact, MAX_ENUMERATED, nearest, needsOf, paretoSets } from "./exact.js";
import { range } from "./families.js";
import { generator } from "./generate.js";

const randomEdges = ({ int }, count, degree) =>
  range(1, Math.ceil((count * degree) / 2)).map(() => [int(0, count - 1), int(0, count - 1)]);

/** Each gives the pairs of a graph on `count` vertices. The first three are forests. */
export const SHAPES = {
  knapsack: () => [],
  star: (_, count) => range(1, Math.max(0, count - 1)).map((leaf) => [0, leaf]),
  tree: ({ int }, count) => range(1, Math.max(0, count - 1)).map((vertex) => [int(0, vertex - 1), vertex]),
  grid({ int }, count) {
    const width = int(2, 6);
    const steps = (vertex) => [vertex % width > 0 ? vertex - 1 : -1, vertex - width].filter((other) => other >= 0);
    return range(0, count - 1).flatMap((vertex) => steps(vertex).map((other) => [other, vertex]));
  },
  sparse: (random, count) => randomEdges(random, count, random.pick([2, 3, 5])),
  dense: (random, count) => randomEdges(random, count, Math.min(40, count / random.int(2, 4))),
};

/**
 * A node-link problem with its budget and rules. `amounts` and `shapes` are lists of names from `AMOUNTS` and `SHAPES`;
 * `rules` is the chance that it has any rule besides the budget and the target.
 */
export function boundaryProblem(seed, options = {}) {
  const { minVertices = 0, maxVertices = 12, rules = 0.5 } = options;
  const { amounts = Object.keys(AMOUNTS), shapes = Object.keys(SHAPES) } = options;
  const random = generator(seed);
  const { int, pick, chance } = random;
  const count = int(minVertices, maxVertices);
  const shape = pick(shapes);
  const nodes = AMOUNTS[pick(amounts)](random, count).map(([cost, profit], id) => ({ id, cost, profit }));
  if (shape === "knapsack") for (const node of nodes) node.exempt = true;
  const edges = SHAPES[shape](random, count).map(([source, target]) => ({ source, target }));
  const problem = { nodes, edges };
  if (chance(rules)) addRules(random, problem);

  const front = count <= MAX_ENUMERATED ? paretoSets(problem) : [];
  const aim = front.length > 0 && chance(0.7) ? pick(front) : assess(problem, someCover(random, problem));
  problem.budget = around(random, aim.cost);
  if (chance(0.35)) {
    const best = front.findLast(({ cost }) => cost <= exact(problem.budget));
    problem.target = around(random, (best ?? aim).profit, 1);
  }
  return problem;
}

function addRules(random, problem) {
  const { int, pick, chance } = random;
  const { nodes } = problem;
  if (chance(0.4)) {
    const share = Math.min(0.15, 4 / nodes.length);
    for (const node of nodes) {
      if (chance(2 * share)) node[pick(["required", "forbidden"])] = true;
      if (chance(0.15)) node.exempt = true;
    }
  }
  if (chance(0.25)) {
    problem.directed = true;
    problem.edges = problem.edges.map((edge) => (chance(0.3) ? { source: edge.target, target: edge.source } : edge));
  }
  if (chance(0.2)) problem.cover = "edges";
  else if (chance(0.25)) problem.hops = pick([0, 2, 2, 3]);
  if (chance(0.3)) problem.minimal = true;
  const someSize = () => Math.max(0, someCover(random, problem).length + int(-1, 1));
  if (chance(0.25)) problem.size = someSize();
  if (chance(0.25)) problem.maxSize = someSize();
}

/** The ids of a set that serves all that can be served: from a lean one to nearly everything. */
function someCover({ pick, chance }, problem) {
  const { nodes, minimal } = problem;
  const share = minimal ? 0 : pick([0, 0, 0.1, 0.3, 0.5, 0.8]);
  const chosen = nodes.map(({ required, forbidden }) => required || (!forbidden && chance(share)));
  for (const servers of needsOf(problem)) {
    const allowed = servers.filter((vertex) => !nodes[vertex].forbidden);
    if (allowed.length > 0 && !allowed.some((vertex) => chosen[vertex])) chosen[pick(allowed)] = true;
  }
  return nodes.filter((_, vertex) => chosen[vertex]).map(({ id }) => id);
}

/** Mostly the amount itself; else a little off, mostly in the `direction` that shuts its set out. */
function around({ pick }, amount, direction = -1) {
  const number = direction < 0 ? atLeast(amount) : nearest(amount);
  const steps = direction * pick([0, 0, 0, 0, 1, 1, -1]);
  if (Number.isSafeInteger(number)) return Math.max(0, number + steps);
  return pick([beside(number, steps), beside(number, steps), Number(number.toPrecision(12))]);
}

/** The same problem with its vertices and edges in another order, which renumbers them inside the solver. */
export function reordered(problem, seed) {
  const { next } = generator(seed);
  const shuffled = (list) =>
    list
      .map((item) => ({ item, key: next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  return { ...problem, nodes: shuffled(problem.nodes), edges: shuffled(problem.edges) };
}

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
 * `rules` is the chance that it has any rule besides the budget and the target. `counting` is the chance of
 * `times` or `total`, and `sides` that of sites and places: see `withSides`.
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
  if (options.sides && chance(options.sides)) splitSides(random, problem);
  if (options.counting && problem.cover !== "edges" && chance(options.counting)) addCounting(random, problem);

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

/** Most vertices that could not be served are exempt, or few problems would have an answer. */
function addCounting({ pick, chance }, problem) {
  Object.assign(problem, pick([{ times: 2 }, { times: 2 }, { times: 3 }, { total: true }, { total: true, times: 2 }]));
  const needy = problem.nodes.filter(({ exempt }) => !exempt);
  for (const [need, servers] of needsOf(problem).entries()) {
    if (servers.length < (problem.times ?? 1) && chance(0.9)) needy[need].exempt = true;
  }
}

/** Marks the later nodes as places, and joins sites to them. The plain graph means the same as its two sides. */
function splitSides({ int, chance }, problem) {
  const { nodes } = problem;
  const sites = nodes.slice(0, int(1, Math.ceil(nodes.length / 2)));
  const places = nodes.slice(sites.length);
  for (const site of sites) site.exempt = true;
  for (const place of places)
    Object.assign(place, { place: true, forbidden: true, required: false, exempt: chance(0.1) });
  const density = Math.min(0.6, 4 / sites.length);
  const edges = sites.flatMap(({ id }) =>
    places.filter(() => chance(density)).map((place) => ({ source: id, target: place.id })),
  );
  Object.assign(problem, { edges, directed: true, cover: undefined, hops: undefined });
}

/** What to hand the library: where the problem has places, two sides with a table of distances, which merges places. */
export function withSides(problem) {
  const { nodes, edges, ...rules } = problem;
  if (!nodes.some(({ place }) => place)) return problem;
  const [sites, places] = [nodes.filter(({ place }) => !place), nodes.filter(({ place }) => place)];
  return {
    ...rules,
    sites,
    places,
    edges: edges.map((edge) => ({ ...edge, length: 1 })),
    distance: "length",
    within: 1,
  };
}

/**
 * A boundary problem as one of partial service, with its profits as demands: for `coverage`, or else with a share to
 * `serve` that is just about what some set serves.
 */
export function partialProblem(given, random, question) {
  const { int, pick, chance } = random;
  const { target, minimal, cover, times, ...problem } = given;
  const hasDemands = chance(0.85);
  problem.nodes = given.nodes.map((node) => ({
    ...node,
    ...(hasDemands && { demand: node.profit }),
    // A knapsack has no needs of its own.
    exempt: node.exempt && (given.edges.length > 0 || given.nodes.some(({ place }) => place) || chance(0.1)),
  }));
  const coverage = { ...problem, goal: "coverage" };
  const some = problem.nodes.filter(({ forbidden }) => !forbidden && chance(0.3)).map(({ id }) => id);
  const front = problem.nodes.length <= MAX_ENUMERATED ? paretoSets(coverage) : [];
  const { cost, service } = assess(coverage, pick(front)?.vertices ?? some);
  if (question === "coverage") {
    if (chance(0.2)) return { ...coverage, budget: undefined, maxSize: int(0, 4) };
    return { ...coverage, budget: around(random, cost) };
  }
  const share = nearest(service.served) / nearest(service.demand) || 0;
  const serve = pick([share, share, beside(share, 1), beside(share, -1), Number(share.toFixed(2)), 0.5, 1]);
  // Exact amounts here have 40 places.
  return { ...problem, budget: undefined, serve: serve < 1e-20 ? 0 : Math.min(1, serve) };
}

/** The ids of a set that serves all that can be served: from a lean one to nearly everything. */
function someCover({ pick, chance }, problem) {
  const { nodes, minimal } = problem;
  const share = minimal ? 0 : pick([0, 0, 0.1, 0.3, 0.5, 0.8]);
  const chosen = nodes.map(({ required, forbidden }) => required || (!forbidden && chance(share)));
  for (const servers of needsOf(problem)) {
    const allowed = servers.filter((vertex) => !nodes[vertex].forbidden);
    const lacking = Math.min(problem.times ?? 1, allowed.length) - allowed.filter((vertex) => chosen[vertex]).length;
    for (let i = 0; i < lacking; i++) chosen[pick(allowed.filter((vertex) => !chosen[vertex]))] = true;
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

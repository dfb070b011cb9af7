// Seeded problems for all five questions, with any of the rules of a real plan. Each is a graph that holds its own rules.
import { generator } from "./generate.js";

export const QUESTIONS = ["solve", "cheapest", "coverage", "nearest", "reach"];
export const KINDS = ["points", "table", "paths", "graph"];
const GOALS = { coverage: "coverage", nearest: "nearest", reach: "reach" };

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const tidy = (number) => Number(number.toPrecision(15));

/** Each gives a cost or profit, a demand and a length, for a problem with `count` places. */
export const SCALES = {
  tiny: ({ int }) => ({ amount: () => int(0, 3), demand: () => int(0, 3), length: () => int(0, 4) }),
  plain: ({ int }) => ({ amount: () => int(1, 30), demand: () => int(1, 100), length: () => int(1, 60) }),
  decimals: ({ int }) => ({
    amount: () => int(0, 30) / 10,
    demand: () => int(0, 50) / 10,
    length: () => int(0, 12) / 10,
  }),
  /** Lengths that must be rounded to steps. */
  measured: ({ int, next }) => ({ amount: () => int(1, 9), demand: () => int(1, 1e4), length: () => 100 * next() }),
  /** Nearly equal demands, whose travel totals about 2^53. */
  huge: ({ int, pick }, count, top = Math.floor(2 ** 53 / count / pick([1.01, 2, 4.01]))) => ({
    amount: () => 1e14 * int(1, 2) + int(-2, 2),
    demand: () => pick([top, top, 3]) - int(0, 3),
    length: () => int(0, 4),
  }),
};

function withToday({ problem, sites, random }, rule, draw) {
  problem.existing = "existing";
  for (const site of sites) site.existing ??= !site.forbidden && random.chance(0.35);
  if (rule) problem[rule] = draw(sites.filter(({ existing }) => existing).length);
}

function withGroups({ problem, random }, rows, role) {
  problem[role] = role;
  const names = ["north", "east", "south"].slice(0, random.int(1, 3));
  for (const row of rows) row[role] ??= random.pick(names);
}

function capacityFor({ random, places, scale, sites }) {
  const loads = times(random.int(1, Math.ceil((3 * places.length) / Math.sqrt(2 * sites.length))), () =>
    random.chance(0.8) ? (random.pick(places).demand ?? 1) : scale.demand(),
  );
  return tidy(loads.reduce((sum, load) => sum + load, 0));
}

const SHARES = [0, 0.25, 0.5, 0.5, 0.6, 0.75, 0.9, 1];

/** Each puts itself into a problem. `not` lists the questions, rules and kinds that it does not go with. */
export const RULES = {
  existing: { put: (draft) => withToday(draft) },
  add: { put: (draft) => withToday(draft, "add", () => draft.random.int(0, 3)) },
  close: { put: (draft) => withToday(draft, "close", (count) => draft.random.int(0, Math.min(2, count))) },
  move: { put: (draft) => withToday(draft, "move", () => draft.random.int(0, 2)) },
  serve: {
    not: ["solve", "coverage", "nearest"],
    put: ({ problem, random }) => Object.assign(problem, { serve: random.pick(SHARES) }),
  },
  group: { put: (draft) => withGroups(draft, draft.places, "group") },
  serveEach: {
    not: ["solve", "nearest"],
    put(draft) {
      withGroups(draft, draft.places, "group");
      draft.problem.serveEach = draft.random.pick(SHARES);
    },
  },
  minEach: {
    put(draft) {
      withGroups(draft, draft.sites, "siteGroup");
      draft.problem.minEach = Math.min(draft.random.pick([0, 1, 1, 1, 2]), draft.problem.maxEach ?? 2);
    },
  },
  maxEach: {
    put(draft) {
      withGroups(draft, draft.sites, "siteGroup");
      const drawn = draft.random.int(1, 2 + (draft.sites.length >> 3));
      draft.problem.maxEach = Math.max(drawn, draft.problem.minEach ?? 0);
    },
  },
  capacity: {
    not: ["times", "capacityEach"],
    put(draft) {
      draft.problem.capacity = "capacity";
      for (const site of draft.sites) site.capacity = draft.random.chance(0.07) ? 0 : capacityFor(draft);
    },
  },
  capacityEach: { not: ["times"], put: (draft) => Object.assign(draft.problem, { capacityEach: capacityFor(draft) }) },
  times: { not: ["reach"], put: ({ problem, random }) => Object.assign(problem, { times: random.pick([2, 2, 2, 3]) }) },
  radius: {
    not: ["reach", "graph", "thenNearest", "times"],
    put({ problem, sites, someReach }) {
      problem.radius = "radius";
      for (const site of sites) site.radius = someReach();
    },
  },
  // biome-ignore lint/suspicious/noThenProperty: the rule's name
  thenNearest: { not: ["graph"], put: ({ problem }) => Object.assign(problem, { then: "nearest" }) },
  plans: { put: ({ problem, random }) => Object.assign(problem, { plans: random.pick([2, 3, 5, 12]) }) },
  differ: {
    put: ({ problem, random }) => Object.assign(problem, { plans: random.pick([2, 3, 6]), differ: random.int(1, 2) }),
  },
  replacement: { put: ({ problem }) => Object.assign(problem, { replacement: true }) },
};

/** Whether the product takes these rules together, for this question. */
export function goTogether(question, rules) {
  const has = (...names) => names.some((name) => [question, ...rules].includes(name));
  if (has("thenNearest") && has("capacity", "capacityEach", "times") && has("coverage", "serve", "serveEach"))
    return false;
  return !rules.some((rule) => has(...(RULES[rule].not ?? [])));
}

/** Up to `count` of `names` that go with the question and with each other. */
export function someRules(random, question, count, names = Object.keys(RULES)) {
  const rules = [];
  for (const rule of new Set(times(count, () => random.pick(names)))) {
    if (goTogether(question, [...rules, rule])) rules.push(rule);
  }
  return rules;
}

/** Gives the positions or edges, and a function that draws a reach. */
function layOut({ problem, sites, places, random, scale }, kind) {
  const { int, chance, pick } = random;
  const rows = [...new Set([...sites, ...places])];
  const isLarge = sites.length > 12;
  if (kind === "points") {
    for (const row of rows) Object.assign(row, { x: tidy(1000 + scale.length()), y: tidy(scale.length()) });
    const gaps = rows.map((row) => tidy(Math.abs(Number((row.x - pick(rows).x).toFixed(6)))));
    return () => (isLarge ? gaps.toSorted((a, b) => a - b)[int(gaps.length >> 2, gaps.length >> 1)] : pick(gaps));
  }
  const isNetwork = kind === "paths" && !problem.nodes;
  const junctions = times(int(2, 2 + sites.length), (id) => ({ id }));
  const [from, to] = isNetwork ? [junctions, junctions] : [sites, places];
  const density = kind === "paths" ? Math.min(0.5, 5 / from.length) : kind === "graph" ? 0.45 : pick([0.5, 0.8, 1]);
  problem.directed = (!problem.nodes && !isNetwork) || chance(0.3);
  problem.edges = from.flatMap((a, i) =>
    to
      .filter((_, j) => (from !== to || i < j || (problem.directed && i > j)) && chance(density))
      .map((b) => ({ source: a.id, target: b.id, ...(kind !== "graph" && { length: scale.length() }) })),
  );
  if (isNetwork) {
    problem.edges.push(...junctions.map(({ id }) => ({ source: id, target: id, length: 1 })));
    for (const row of rows) row.node = pick(junctions).id;
  }
  if (problem.edges.length === 0) problem.edges.push({ source: sites[0].id, target: places.at(-1).id, length: 1 });
  if (kind === "graph") return () => undefined;
  problem[kind === "paths" ? "along" : "distance"] = "length";
  const someLength = () => pick(problem.edges).length;
  return () => (isLarge ? someLength() : Math.max(someLength(), someLength()));
}

function limit({ problem, sites, random }, question) {
  const { int, chance, pick } = random;
  const count = () => int(chance(0.05) ? 0 : 1, sites.length > 12 ? sites.length >> 2 : sites.length + 1);
  const isImplied = problem.existing && question !== "solve" && chance(0.6);
  const rule = question === "solve" ? "budget" : pick(["budget", "budget", "size", "maxSize", "maxSize"]);
  const share = sites.length > 12 ? pick([0.1, 0.3]) : pick([0.4, 0.7]);
  if (rule === "budget" && !isImplied && question !== "cheapest") {
    const cost = sites.reduce((sum, site) => sum + (site.existing || chance(share) ? (site.cost ?? 1) : 0), 0);
    problem.budget = Math.max(0, (cost < 1e9 ? tidy(cost) : cost) + pick([0, 0, 0, -1]));
  } else if (!isImplied && (question !== "cheapest" || chance(0.3)))
    problem[rule === "size" ? rule : "maxSize"] = count();
  if (chance(0.1)) problem[pick(["size", "maxSize"])] ??= count();
}

/** `rules` are names from `RULES`. The `kind`, the `scale`, the `sides` and the `siteCount` are drawn unless they are given. */
export function sitingProblem(seed, question, rules = [], options = {}) {
  const random = generator(seed);
  const { int, chance, pick } = random;
  const kinds = KINDS.filter(
    (kind) => kind !== "graph" || (!["nearest", "reach"].includes(question) && goTogether(kind, rules)),
  );
  const { kind = pick(kinds), sides = int(1, 2), siteCount = int(2, 7) } = options;
  const placeCount = sides === 1 ? siteCount : int(Math.ceil(siteCount / 3), siteCount + 2);
  const scale = SCALES[options.scale ?? pick(["tiny", ...Object.keys(SCALES)])](random, placeCount);
  const [hasCosts, hasDemands, flagged] = [chance(0.7), chance(0.85), chance(0.3) ? 1 / siteCount : 0];
  const sites = times(siteCount, (i) => ({
    id: `s${i}`,
    ...(hasCosts && { cost: scale.amount() }),
    ...(question === "solve" && { profit: scale.amount() }),
    ...(chance(flagged) && { [pick(["required", "forbidden"])]: true }),
  }));
  const places = sides === 1 ? sites : times(placeCount, (i) => ({ id: `p${i}` }));
  for (const place of places) {
    Object.assign(place, hasDemands && { demand: scale.demand() }, chance(flagged) && { exempt: true });
  }
  const problem = { version: 3, ...(sides === 1 ? { nodes: sites } : { sites, places }), goal: GOALS[question] };
  const draft = { problem, sites, places, random, scale };
  draft.someReach = layOut(draft, kind);
  for (const rule of rules) RULES[rule].put(draft);
  const isOpen = question === "reach" || (question === "nearest" && !problem.times && chance(0.7));
  if (!isOpen && !problem.radius) problem.within = draft.someReach();
  limit(draft, question);
  return JSON.parse(JSON.stringify(problem));
}

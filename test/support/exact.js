// The rules and exact totals, straight from the definitions and sharing nothing with the product. A problem is a
// node-link object whose nodes all have `id`, `cost` and `profit`. An exact amount is a BigInt of 10^-40ths.
// With the goal `coverage`, a set's `profit` here is the demand that it serves.

const PLACES = 40;
const POWERS = Array.from({ length: PLACES + 309 }, (_, power) => 10n ** BigInt(power));
/** The most vertices for which `paretoSets` tries every set. */
export const MAX_ENUMERATED = 18;

/** The shortest decimal that prints this number. */
export function exact(number) {
  const [mantissa, exponent] = number.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return BigInt(whole + fraction) * POWERS[PLACES + Number(exponent) - fraction.length];
}

export const nearest = (amount) => Number(`${amount}e-${PLACES}`);

/** The number that is this many doubles away, and not below 0. */
export function beside(number, steps) {
  if (number === 0) return 0;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0] += BigInt(steps);
  return new Float64Array(bits.buffer)[0];
}

/** The nearest number that stands for no less, as costs are reported. */
export function atLeast(amount) {
  const number = nearest(amount);
  return exact(number) < amount ? beside(number, 1) : number;
}

export function decimalText(amount) {
  const digits = String(amount).padStart(PLACES + 1, "0");
  return `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0*$/, "");
}

export const endsOf = (edge) => (Array.isArray(edge) ? edge : [edge.source, edge.target]);

/** Each need as the positions of the vertices that can serve it. */
export function needsOf({ nodes, edges, directed, cover, hops = 1, total }) {
  const position = new Map(nodes.map(({ id }, vertex) => [id, vertex]));
  const pairs = edges.map((edge) => endsOf(edge).map((id) => position.get(id)));
  if (cover === "edges") return pairs.map((ends) => [...new Set(ends)]);
  const before = nodes.map(() => []);
  for (const [source, target] of pairs) {
    before[target].push(source);
    if (!directed) before[source].push(target);
  }
  return nodes.flatMap(({ exempt }, vertex) => {
    if (exempt) return [];
    const servers = new Set([vertex]);
    for (let hop = 0; hop < hops && servers.size < nodes.length; hop++) {
      for (const server of [...servers]) for (const further of before[server]) servers.add(further);
    }
    if (total) servers.delete(vertex);
    return [[...servers]];
  });
}

export const isPartial = ({ goal, serve }) => goal === "coverage" || serve !== undefined;

/** The exact demand of each need. */
const demandsOf = ({ nodes }) => nodes.filter(({ exempt }) => !exempt).map(({ demand = 1 }) => exact(demand));
const sumOf = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0n);
const meetsShare = ({ serve = 0 }, served, demand) => served * exact(1) >= exact(serve) * demand;

/**
 * A list of ids as `{ vertices, cost, profit, spare, broken }`. `spare` holds the nodes that are not required and that
 * no need depends on. `broken` names a rule that the set breaks, the budget and the target aside.
 * Partial service adds `service`.
 */
export function assess(problem, vertices) {
  const { nodes, size = vertices.length, maxSize = Infinity, minimal, times = 1 } = problem;
  const ids = new Set(vertices);
  const chosen = nodes.filter(({ id }) => ids.has(id));
  const serving = needsOf(problem).map((servers) => servers.filter((vertex) => ids.has(nodes[vertex].id)));
  const demands = isPartial(problem) ? demandsOf(problem) : undefined;
  const tight = serving.filter((servers, need) => servers.length === times && demands?.[need] !== 0n);
  const alone = new Set(tight.flat().map((vertex) => nodes[vertex]));
  const service = demands && {
    served: sumOf(demands.filter((_, need) => serving[need].length > 0)),
    demand: sumOf(demands),
    unserved: nodes.filter(({ exempt }) => !exempt).flatMap(({ id }, need) => (serving[need].length > 0 ? [] : [id])),
  };
  const spare = chosen.filter((node) => !node.required && !alone.has(node));
  const breaks = {
    ids: chosen.length !== vertices.length,
    service: service
      ? !meetsShare(problem, service.served, service.demand)
      : serving.some((servers) => servers.length < times),
    required: nodes.some(({ id, required }) => required && !ids.has(id)),
    forbidden: chosen.some(({ forbidden }) => forbidden),
    size: chosen.length !== size || chosen.length > maxSize,
    minimal: minimal && spare.length > 0,
  };
  const total = (name) => chosen.reduce((sum, node) => sum + exact(node[name]), 0n);
  const broken = Object.keys(breaks).find((rule) => breaks[rule]);
  const profit = problem.goal === "coverage" ? service.served : total("profit");
  return { vertices, cost: total("cost"), profit, spare, broken, service };
}

/** One valid set `{ vertices, cost, profit }` for each Pareto point, by rising cost, whatever the budget. */
export function paretoSets(problem) {
  const { nodes } = problem;
  if (nodes.length > MAX_ENUMERATED) throw new Error(`${nodes.length} vertices are too many to try every set.`);
  const isValid = validityOf(problem);
  const [costOf, profitOf] = ["cost", "profit"].map((name) => totalling(nodes.map((node) => exact(node[name]))));
  const worthOf = problem.goal === "coverage" ? servedBy(problem) : profitOf;
  const front = [];
  for (let set = 0; set < 1 << nodes.length; set++) {
    if (isValid(set)) addUndominated(front, { set, cost: costOf(set), profit: worthOf(set) });
  }
  const idsOf = (set) => nodes.filter((_, vertex) => (set >> vertex) & 1).map(({ id }) => id);
  return front.map(({ set, cost, profit }) => ({ vertices: idsOf(set), cost, profit }));
}

const maskOf = (vertices) => vertices.reduce((mask, vertex) => mask | (1 << vertex), 0);
export const hasBits = (bits, count) => count === 0 || (bits !== 0 && hasBits(bits & (bits - 1), count - 1));

/** The demand that a bit mask serves. */
function servedBy(problem) {
  const needs = needsOf(problem).map(maskOf);
  const demandOf = totalling(demandsOf(problem));
  return (set) => demandOf(needs.reduce((served, servers, need) => (set & servers ? served | (1 << need) : served), 0));
}

/** A test of sets that are given as bit masks. */
function validityOf(problem) {
  const { nodes, size, maxSize = Infinity, minimal, times = 1 } = problem;
  const marked = (role) => maskOf([...nodes.keys()].filter((vertex) => nodes[vertex][role]));
  const [required, forbidden] = [marked("required"), marked("forbidden")];
  const needs = needsOf(problem).map(maskOf);
  const [served, demand] = isPartial(problem) ? [servedBy(problem), sumOf(demandsOf(problem))] : [];
  const covers = (set) =>
    served
      ? !problem.serve || meetsShare(problem, served(set), demand)
      : needs.every((servers) => hasBits(set & servers, times));
  return (set) => {
    if (set & forbidden || ~set & required || !covers(set)) return false;
    let count = 0;
    for (let rest = set; rest; rest &= rest - 1, count++) {
      const member = rest & -rest;
      if (minimal && !(member & required) && covers(set ^ member)) return false;
    }
    return count === (size ?? count) && count <= maxSize;
  };
}

/** The total of each subset of these BigInts, by its bit mask. */
export function subsetTotals(amounts) {
  let totals = [0n];
  for (const amount of amounts) totals = totals.concat(totals.map((total) => total + amount));
  return totals;
}

/** The total of a bit mask, from a table for each half of it. */
function totalling(amounts) {
  const half = amounts.length >> 1;
  const [low, high] = [amounts.slice(0, half), amounts.slice(half)].map(subsetTotals);
  return (set) => low[set % low.length] + high[set >> half];
}

function addUndominated(front, point) {
  let at = 0;
  for (let end = front.length; at < end; ) {
    const middle = (at + end) >> 1;
    if (front[middle].cost <= point.cost) at = middle + 1;
    else end = middle;
  }
  if (at > 0 && front[at - 1].profit >= point.profit) return;
  const first = at > 0 && front[at - 1].cost === point.cost ? at - 1 : at;
  while (at < front.length && front[at].profit <= point.profit) at++;
  front.splice(first, at - first, point);
}

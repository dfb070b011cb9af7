// Plans with trips, today's sites, groups and capacities, straight from the definitions and sharing nothing with the
// product. Problems come from siting-problems.js. Amounts and distances are exact, as in exact.js; so is travel, which
// is a product of two of them, and so in units of `ONE` squared.
import { exact } from "./exact.js";

export const ONE = exact(1);
/** The most sites for which every set is tried. */
export const MAX_SITES = 10;
export const FIELDS = { solve: "profit", cheapest: "cost", coverage: "served", nearest: "travel", reach: "reach" };

export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);
export const order = (a, b) => Number(a > b) - Number(a < b);
export const least = (values) => values.reduce((a, b) => (order(a, b) < 0 ? a : b), Infinity);
export const most = (values) => values.reduce((a, b) => (order(a, b) > 0 ? a : b), 0n);

function root(square) {
  if (square === 0n) return 0n;
  let guess = BigInt(Math.ceil(Math.sqrt(Number(square)) * (1 + 1e-9)));
  for (let next; ; guess = next) {
    next = (guess + square / guess) >> 1n;
    if (next >= guess) return guess;
  }
}

/** For each site, its distance to each place, or Infinity. In a graph without lengths, neighbours are 0 apart. */
function distancesOf({ edges, directed, along, nodes }, sites, places) {
  if (!edges) {
    const apart = (a, b) => root((exact(a.x) - exact(b.x)) ** 2n + (exact(a.y) - exact(b.y)) ** 2n);
    return sites.map((site) => places.map((place) => apart(site, place)));
  }
  const links = edges.flatMap(({ source, target, length = 0 }) => [
    [source, target, exact(length)],
    ...(directed ? [] : [[target, source, exact(length)]]),
  ]);
  return sites.map((site) => {
    const start = site.node ?? site.id;
    const found = new Map(nodes || along ? [[start, 0n]] : []);
    for (let isOpen = true; isOpen; ) {
      isOpen = false;
      for (const [from, to, length] of links) {
        const before = from === start ? 0n : along ? found.get(from) : undefined;
        if (before === undefined || found.get(to) <= before + length) continue;
        found.set(to, before + length);
        isOpen = true;
      }
    }
    return places.map((place) => found.get(place.node ?? place.id) ?? Infinity);
  });
}

/** The greatest flow from node 0 to node 1 over `[from, to, room, price]`, and its least cost. */
export function cheapestFlow(pipes) {
  const arcs = pipes.flatMap(([from, to, room, price = 0n]) => [
    { from, to, room, price },
    { from: to, to: from, room: 0n, price: -price },
  ]);
  let [flow, cost] = [0n, 0n];
  for (;;) {
    const [away, via] = [[0n], []];
    for (let isOpen = true; isOpen; ) {
      isOpen = false;
      for (let arc = 0; arc < arcs.length; arc++) {
        const { from, to, room, price } = arcs[arc];
        if (room === 0n || away[from] === undefined || away[to] <= away[from] + price) continue;
        [away[to], via[to], isOpen] = [away[from] + price, arc, true];
      }
    }
    if (away[1] === undefined) return { flow, cost };
    const path = [];
    for (let node = 1; node !== 0; node = arcs[via[node]].from) path.push(via[node]);
    const amount = least(path.map((arc) => arcs[arc].room));
    for (const arc of path) {
      arcs[arc].room -= amount;
      arcs[arc ^ 1].room += amount;
    }
    flow += amount;
    cost += amount * away[1];
  }
}

const groupedBy = (rows, name) =>
  [...new Set(rows.map((row) => row[name]))].map((value) => ({
    name: value,
    members: [...rows.keys()].filter((index) => rows[index][name] === value),
  }));

/** One question about one problem. A set is a rising list of positions among the sites. */
export class Siting {
  constructor(question, problem) {
    const { nodes, sites = nodes, places = nodes, close, move, size, maxSize } = problem;
    const budget = question === "cheapest" ? undefined : problem.budget;
    const isAssessed = question !== "cheapest" && (budget ?? size ?? maxSize) === undefined;
    const opensNone = move !== undefined || (close === undefined ? isAssessed : budget === undefined);
    this.question = question;
    this.problem = problem;
    this.rules = { ...problem, budget, add: problem.add ?? (opensNone ? 0 : Infinity) };
    this.sites = sites;
    this.places = places.filter(({ exempt }) => !exempt);
    this.demands = this.places.map(({ demand = 1 }) => exact(demand));
    this.demand = sum(this.demands);
    this.distances = distancesOf(problem, sites, this.places);
    this.radii = sites.map(({ radius = problem.within }) => (radius === undefined ? Infinity : exact(radius)));
    this.hasDistances = Boolean(!problem.edges || problem.distance || problem.along);
    this.groups = problem.group ? groupedBy(this.places, "group") : [];
    this.siteGroups = problem.siteGroup ? groupedBy(sites, "siteGroup") : [];
    this.today = [...sites.keys()].filter((site) => sites[site].existing);
    this.isPartial = question === "coverage" || (problem.serve ?? problem.serveEach) !== undefined;
    this.hasCapacities = (problem.capacity ?? problem.capacityEach) !== undefined;
    this.plans = new Map();
  }

  /** The same with other rules, and with what was implied before. */
  with(changes) {
    return Object.assign(Object.create(Siting.prototype), this, {
      rules: { ...this.rules, ...changes },
      plans: new Map(),
      ...("capacity" in changes || "capacityEach" in changes ? { hasCapacities: false } : {}),
    });
  }

  setOf(ids) {
    return [...this.sites.keys()].filter((site) => ids.includes(this.sites[site].id));
  }

  costOf(set) {
    return sum(set.map((site) => exact(this.sites[site].cost ?? (this.sites[site].existing ? 0 : 1))));
  }

  roomOf(site) {
    return exact(this.rules.capacityEach ?? this.sites[site].capacity);
  }

  reaches(site, place, reach) {
    const distance = this.distances[site][place];
    return distance !== Infinity && distance <= (reach ?? this.radii[site]);
  }

  /** What a set does for the places, within its own reach or this one. With capacities, `travel` is the least possible. */
  service(set, reach) {
    const { places, demands, groups, rules } = this;
    const servers = places.map((_, place) => set.filter((site) => this.reaches(site, place, reach)));
    const trips = servers.map((own, place) =>
      least((own.length > 0 ? own : set).map((site) => this.distances[site][place])),
    );
    const inReach = servers.map(({ length }) => length >= (rules.times ?? 1));
    const reached = [...places.keys()].filter((place) => inReach[place]);
    const servedOf = (members) => sum(members.map((place) => (inReach[place] ? demands[place] : 0n)));
    const quotas = groups.map(
      ({ members }) => (sum(members.map((p) => demands[p])) * exact(rules.serveEach ?? 0)) / ONE,
    );
    const { flow: served, cost: travel } = this.hasCapacities
      ? this.flow(set, reach)
      : { flow: servedOf(reached), cost: sum(reached.map((place) => demands[place] * trips[place])) };
    const isFair =
      rules.serveEach === undefined ||
      (this.hasCapacities
        ? this.flow(set, reach, quotas).flow === sum(quotas)
        : groups.every(({ members }, group) => servedOf(members) >= quotas[group]));
    const isEnough = this.isPartial
      ? isFair && served * ONE >= exact(rules.serve ?? 0) * this.demand
      : reached.length === places.length && served === this.demand;
    return { served, travel, reach: reach ?? most(reached.map((place) => trips[place])), trips, inReach, isEnough };
  }

  /** With `quotas`, no group takes more than its own. */
  flow(set, reach, quotas) {
    const { places, demands, groups } = this;
    const [firstPlace, firstGroup] = [2 + set.length, 2 + set.length + places.length];
    const outlet = (place) => (quotas ? firstGroup + groups.findIndex(({ members }) => members.includes(place)) : 1);
    return cheapestFlow([
      ...set.map((site, i) => [0, 2 + i, this.roomOf(site)]),
      ...set.flatMap((site, i) =>
        [...places.keys()]
          .filter((place) => this.reaches(site, place, reach))
          .map((place) => [2 + i, firstPlace + place, demands[place], this.distances[site][place]]),
      ),
      ...demands.map((demand, place) => [firstPlace + place, outlet(place), demand]),
      ...(quotas ?? []).map((quota, group) => [firstGroup + group, 1, quota]),
    ]);
  }

  /** The service at the least reach that is enough, if any is. */
  tightestService(set) {
    const loosest = this.service(set);
    if (!loosest.isEnough) return loosest;
    const reaches = [...new Set([0n, ...set.flatMap((site) => this.distances[site])])]
      .filter((reach) => reach < Infinity)
      .sort(order);
    let [low, high] = [0, reaches.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.service(set, reaches[middle]).isEnough) high = middle;
      else low = middle + 1;
    }
    return this.service(set, reaches[low]);
  }

  /** The first rule about the sites themselves that a set breaks. */
  brokenBy(set) {
    const { sites, today, siteGroups } = this;
    const { budget, size = set.length, maxSize, minEach = 0, maxEach, add, close = 0, move = 0 } = this.rules;
    const closed = today.filter((site) => !set.includes(site)).length;
    const [opened, moved] = [set.length - today.length + closed, closed - close];
    const counts = siteGroups.map(({ members }) => members.filter((site) => set.includes(site)).length);
    const breaks = {
      required: sites.some(({ required }, site) => required && !set.includes(site)),
      forbidden: set.some((site) => sites[site].forbidden),
      size: set.length !== size || set.length > maxSize,
      today: this.problem.existing && (moved < 0 || moved > move || opened < moved || opened > moved + add),
      siteGroup: counts.some((count) => count < minEach || count > maxEach),
      budget: budget !== undefined && this.costOf(set) > exact(budget),
    };
    return Object.keys(breaks).find((rule) => breaks[rule]);
  }

  /** All about a set. Less `loss` is better, and so, with `then`, is less `burden`. */
  plan(set) {
    const key = String(set);
    if (!this.plans.has(key)) this.plans.set(key, this.appraise(set));
    return this.plans.get(key);
  }

  appraise(set) {
    const { question, sites, rules } = this;
    const ids = set.map((site) => sites[site].id);
    const broken = this.brokenBy(set);
    if (broken) return { set, ids, broken };
    const service = question === "reach" ? this.tightestService(set) : this.service(set);
    const profit = sum(set.map((site) => exact(sites[site].profit ?? 1)));
    const figures = { ...service, cost: this.costOf(set), profit };
    const value = figures[FIELDS[question]];
    const reach = question === "reach" ? service.reach : exact(rules.within ?? 0);
    return {
      set,
      ids,
      broken: service.isEnough ? undefined : "service",
      ...figures,
      value,
      loss: question === "solve" || question === "coverage" ? -value : value,
      burden: service.travel + reach * (this.demand - service.served),
    };
  }

  /** The valid plans among these sets, by default all, the best first. */
  ranked(sets = this.everySet()) {
    return sets
      .map((set) => this.plan(set))
      .filter(({ broken }) => !broken)
      .sort((a, b) => order(a.loss, b.loss) || order(a.burden, b.burden));
  }

  everySet() {
    const all = [...this.sites.keys()];
    if (all.length > MAX_SITES) throw new Error(`${all.length} sites are too many to try every set.`);
    return Array.from({ length: 1 << all.length }, (_, bits) => all.filter((site) => (bits >> site) & 1));
  }
}

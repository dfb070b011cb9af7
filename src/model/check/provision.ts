import type { Decimal } from "../decimal.js";
import { compare, decimalOf, multiply, numberOf, tidied } from "../decimal.js";
import type { Allocation } from "../flow/allocation.js";
import { allocationOf, eachFlow } from "../flow/allocation.js";
import { hasCapacities } from "../flow/loads.js";
import type { Group } from "../groups.js";
import { groupsOf, totalAmong } from "../groups.js";
import type { Problem } from "../problem.js";
import { markedVertices } from "../problem.js";
import type { Metric, Nearest } from "../reach/metric.js";
import { ANY_DISTANCE, asWithin } from "../reach/metric.js";
import { nearestAtAnyDistance } from "../reach/nearest.js";
import { measuredSpread, spreadOf } from "../reach/spread.js";
import { shareOf } from "../spec/checks.js";
import { partialRule } from "../spec/rules.js";
import { exactService } from "./service.js";

// What a set does for each place: whether it is served, and how far it travels. It shares no logic with the solver.

export interface Provision {
  /** 1 for each vertex that is not exempt and not wholly served. */
  readonly unserved: Uint8Array;
  /** With capacities: who goes where, and the units that each place gets. */
  readonly allocation?: Allocation;
  readonly received?: Float64Array;
  /** Where distances are known. An unserved place has its nearest chosen site, and one that is split its mean trip, and the site that takes the most of it. */
  readonly trips?: Nearest;
  /** The longest trip of those served. */
  readonly reach: number;
}

/** `outOfReach` marks those that too few sites reach. The questions about trips work that out where there is no reach. */
export function provisionOf(
  problem: Problem,
  chosen: Uint8Array,
  outOfReach: Uint8Array | undefined,
  metric: Metric | undefined,
  stated?: Allocation,
): Provision {
  const { vertexCount, exempt } = problem;
  const trips = metric && nearestAtAnyDistance(problem, markedVertices(chosen), metric);
  const beyond = (reach: number) => {
    const marks = new Uint8Array(vertexCount);
    for (let vertex = 0; trips && vertex < vertexCount; vertex++)
      if (!exempt?.[vertex] && trips.distance[vertex] > reach) marks[vertex] = 1;
    return marks;
  };
  const within = (unserved: Uint8Array, reach?: number): Provision => {
    if (!hasCapacities(problem)) return { unserved, trips, reach: longestAmong(problem, trips, unserved) };
    const own =
      reach === undefined ? problem : { ...problem, rules: { ...problem.rules, within: asWithin(reach, problem) } };
    const allocation = stated ?? allocationOf(own, chosen, metric ? measuredSpread(own, metric) : spreadOf(own));
    return withCapacities(problem, allocation, unserved, trips);
  };
  if (outOfReach) return within(outOfReach);
  if (stated && problem.rules?.goal === "reach" && partialRule(problem.rules))
    return within(
      beyond(stated.distance.reduce((most, away, pair) => (stated.flow[pair] > 0 ? Math.max(most, away) : most), 0)),
    );
  const loosest = within(beyond(ANY_DISTANCE));
  const isFixed = problem.rules?.goal !== "reach" || stated || !(partialRule(problem.rules) ?? loosest.allocation);
  if (isFixed || !metric || !trips || !servesEnough(problem, loosest)) return loosest;

  // The least of the distances that are used at which the set still serves enough.
  const options = (loosest.allocation?.distance ?? trips.distance.filter((away) => away < Infinity)).toSorted();
  let best = loosest;
  for (let low = -1, high = options.length; low < high; ) {
    const middle = (low + high) >> 1;
    const reach = options[middle] ?? 0;
    const trial = within(beyond(reach), reach);
    if (servesEnough(problem, trial)) [best, high] = [trial, middle];
    else low = middle + 1;
  }
  return best;
}

function servesEnough(problem: Problem, provision: Provision): boolean {
  return partialRule(problem.rules) ? missedShares(problem, provision).length === 0 : !provision.unserved.includes(1);
}

function longestAmong({ exempt }: Problem, trips: Nearest | undefined, unserved: Uint8Array): number {
  let longest = 0;
  for (let vertex = 0; trips && vertex < unserved.length; vertex++) {
    if (!unserved[vertex] && !exempt?.[vertex] && trips.distance[vertex] > longest) longest = trips.distance[vertex];
  }
  return longest;
}

function withCapacities(
  problem: Problem,
  allocation: Allocation,
  outOfReach: Uint8Array,
  nearest?: Nearest,
): Provision {
  const { load } = allocation.loads;
  const [received, travelled, largest] = [0, 1, 2].map(() => new Float64Array(load.length));
  const trips = nearest && { server: nearest.server.slice(), distance: nearest.distance.slice() };
  // A place without demand goes nowhere, and is still to be in reach.
  let reach = longestAmong(
    problem,
    nearest,
    outOfReach.map((flag, vertex) => flag || Number(load[vertex] > 0)),
  );
  eachFlow(allocation, (site, place, units, away) => {
    received[place] += units;
    travelled[place] += units * away;
    reach = Math.max(reach, away);
    if (!trips || units <= largest[place]) return;
    [largest[place], trips.server[place], trips.distance[place]] = [units, site, away];
  });
  for (let place = 0; trips && place < load.length; place++) {
    if (largest[place] < received[place]) trips.distance[place] = travelled[place] / received[place];
  }
  const unserved = outOfReach.map((flag, place) => (load[place] > 0 ? Number(received[place] < load[place]) : flag));
  return { unserved, allocation, received, trips, reach };
}

/** The demand that is served and the total: of these places, or of all. */
export function serviceAmong(
  problem: Problem,
  { unserved, allocation, received }: Provision,
  places?: readonly number[],
): Record<"served" | "demand", Decimal> {
  const { demand, exempt } = problem;
  if (allocation && received) {
    const { load, scaled } = allocation.loads;
    const total = (units: Float64Array) => {
      const sum = places
        ? places.reduce((all, place) => all + units[place], 0)
        : units.reduce((all, own) => all + own, 0);
      return multiply(decimalOf(tidied(sum)), { digits: scaled.factor, exponent: scaled.exponent });
    };
    return { served: total(received), demand: total(load) };
  }
  if (!places) return exactService(problem, unserved);
  return {
    served: totalAmong(demand, places, (place) => !exempt?.[place] && !unserved[place]),
    demand: totalAmong(demand, places, (place) => !exempt?.[place]),
  };
}

/** The shares that are asked for and not reached: of all, and of each group. */
export function missedShares(
  problem: Problem,
  provision: Provision,
): { group?: string; served: number; demand: number }[] {
  const { serve, serveEach } = problem.rules ?? {};
  const missed = (share: string | number | undefined, group?: Group) => {
    if (share === undefined) return [];
    const { served, demand } = serviceAmong(problem, provision, group?.vertices);
    const isMet = compare(served, multiply(demand, decimalOf(shareOf(share)))) >= 0;
    return isMet ? [] : [{ group: group?.name, served: numberOf(served), demand: numberOf(demand) }];
  };
  const groups = serveEach === undefined ? [] : groupsOf(problem, "group");
  return [...missed(serve), ...groups.flatMap((group) => missed(serveEach, group))];
}

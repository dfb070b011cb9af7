import type { SparseRows } from "../cover.js";
import { pick } from "../cover.js";
import { groupsOf } from "../groups.js";
import type { Problem } from "../problem.js";
import { markedVertices } from "../problem.js";
import type { Spread } from "../reach/spread.js";
import type { Loads } from "./loads.js";
import { loadsOf, quotaOf } from "./loads.js";
import { deliver } from "./max-flow.js";
import { Transport } from "./transport.js";

// How much of each place goes to which chosen site: as much as can be served, and of such ways the shortest.

export interface Allocation {
  readonly loads: Loads;
  readonly sites: Int32Array;
  /** For each of `sites`, the places in its reach. Beside each pair, how far it is and the load that it carries. */
  readonly serves: SparseRows;
  readonly distance: Float64Array;
  readonly flow: Float64Array;
}

/** With nothing carried yet. */
export function emptyAllocation(problem: Problem, chosen: Uint8Array, spread: Spread): Allocation {
  const sites = markedVertices(chosen.subarray(0, problem.siteCount));
  const start = new Int32Array(sites.length + 1);
  const [places, distances]: number[][] = [[], []];
  const visit = (place: number, away: number) => {
    if (problem.exempt?.[place]) return;
    places.push(place);
    distances.push(away);
  };
  for (const [index, site] of sites.entries()) {
    if (!problem.rules?.total) visit(site, 0);
    spread.each(site, visit);
    start[index + 1] = places.length;
  }
  const serves = { start, items: Int32Array.from(places) };
  return {
    loads: loadsOf(problem),
    sites,
    serves,
    distance: Float64Array.from(distances),
    flow: new Float64Array(places.length),
  };
}

export function allocationOf(problem: Problem, chosen: Uint8Array, spread: Spread): Allocation {
  const empty = emptyAllocation(problem, chosen, spread);
  const { loads, sites, serves, distance } = empty;
  const room = pick(loads.room, sites);
  const carry = (load: Float64Array) => {
    const { flow } = new Transport({ serves, unitCost: distance, room, load, outside: load.map(() => Infinity) });
    return { ...empty, flow: flow.subarray(0, distance.length) };
  };
  const nearest = carry(loads.load);
  const share = problem.rules?.serveEach;
  if (share === undefined) return nearest;
  const quotas = quotasOf(problem, loads.load, share);
  const lacking = quotas.quota.slice();
  for (let pair = 0; pair < distance.length; pair++) lacking[quotas.groupOf[serves.items[pair]]] -= nearest.flow[pair];
  if (lacking.every((amount) => amount <= 0)) return nearest;
  const { served, meetsQuotas } = deliver(
    { serves, room, load: loads.load, ...quotas },
    room.map(() => 1),
  );
  return meetsQuotas ? carry(served) : nearest;
}

/** Vertices in no group are in a last one, which has no quota. */
export function quotasOf(problem: Problem, load: Float64Array, share: string | number) {
  const groups = groupsOf(problem, "group");
  const groupOf = new Int32Array(load.length).fill(groups.length);
  const quota = new Float64Array(groups.length + 1);
  for (const [group, { vertices }] of groups.entries()) {
    for (const vertex of vertices) groupOf[vertex] = group;
    quota[group] = quotaOf(
      vertices.reduce((sum, vertex) => sum + load[vertex], 0),
      share,
    );
  }
  return { groupOf, quota };
}

/** Calls `visit` for each pair that carries something. */
export function eachFlow(
  { sites, serves, flow, distance }: Allocation,
  visit: (site: number, place: number, units: number, away: number) => void,
): void {
  for (const [index, site] of sites.entries()) {
    for (let pair = serves.start[index]; pair < serves.start[index + 1]; pair++)
      if (flow[pair] > 0) visit(site, serves.items[pair], flow[pair], distance[pair]);
  }
}

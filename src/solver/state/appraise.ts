import type { Cover, Trips } from "../../model/cover.js";
import { keepsSideRows, pick, siteCountOf, totalOf } from "../../model/cover.js";
import { deliver } from "../../model/flow/max-flow.js";
import { Transport } from "../../model/flow/transport.js";
import { markedVertices } from "../../model/problem.js";
import { keepsRules } from "./judge.js";
import { chosenTotals } from "./sums.js";

// The check of a set on a cover with further rules. Only its sites count: what is left unserved follows from them.

export interface Appraisal {
  /** With the slack of each need that is not wholly served. */
  readonly chosen: Uint8Array;
  readonly cost: number;
  readonly profit: number;
}

/** Nothing for a set that breaks a rule or the budget. `meter` is told the work. */
export function appraise(cover: Cover, given: Uint8Array, meter = { work: 0 }): Appraisal | undefined {
  const { candidateCount, needCount, needs, times, slack, capacities, trips } = cover;
  const siteCount = siteCountOf(cover);
  const chosen = new Uint8Array(candidateCount);
  chosen.set(given.subarray(0, siteCount));
  meter.work += 4 * candidateCount;
  const { cost, size } = chosenTotals(cover, chosen);
  if (cost > cover.budget || size < cover.minSize || size > cover.maxSize) return undefined;
  if (!slack && !keepsSideRows(cover, chosen)) return undefined;
  if (cover.minimal && !keepsRules(cover, chosen, size)) return undefined;

  const count = new Int32Array(needCount);
  for (let site = 0; site < siteCount; site++) {
    if (chosen[site] === 0) continue;
    for (let i = needs.start[site]; i < needs.start[site + 1]; i++) count[needs.items[i]]++;
    meter.work += needs.start[site + 1] - needs.start[site];
  }
  if (!slack && count.some((servers, need) => servers < (times?.[need] ?? 1))) return undefined;
  const delivery = capacities && deliver(capacities, chosen);
  meter.work += delivery?.work ?? 0;
  for (let need = 0; need < needCount; need++) {
    const isShort = count[need] < (times?.[need] ?? 1) || (delivery && delivery.served[need] < capacities.load[need]);
    if (isShort && !slack) return undefined;
    if (isShort) chosen[siteCount + need] = 1;
  }
  // The amounts of slack are its load or nothing, so a part of it is exact.
  const term = (amount: number, candidate: number) => {
    if (chosen[candidate] === 0 || amount === 0) return 0;
    const need = candidate - siteCount;
    return delivery && need >= 0
      ? (amount / capacities.load[need]) * (capacities.load[need] - delivery.served[need])
      : amount;
  };
  const total = (amounts: Float64Array, candidates?: Int32Array) => {
    let sum = 0;
    for (let i = 0; i < amounts.length; i++) sum += term(amounts[i], candidates ? candidates[i] : i);
    return sum;
  };
  for (const { candidates, weights, least, most } of (slack && cover.sideRows) || []) {
    const sum = total(weights, candidates);
    if (sum < least || sum > most) return undefined;
  }
  const spent = slack ? total(cover.cost) : cost;
  const travel = trips && spent <= cover.budget ? tripsTaken(trips, chosen, meter).total : 0;
  return spent > cover.budget || travel === Infinity
    ? undefined
    : { chosen, cost: spent, profit: total(cover.profit) - travel };
}

/** What the trips cost in all, and 1 for each place that goes outside. With capacities, also what each site charges for a unit. */
export function tripsTaken(
  trips: Trips,
  chosen: Uint8Array,
  meter = { work: 0 },
): { total: number; isOutside: Uint8Array; tolls?: Float64Array } {
  const { serves, cost, outside, load, room } = trips;
  const { start, items } = serves;
  const isOutside = new Uint8Array(outside.length);
  const sites = markedVertices(chosen.subarray(0, start.length - 1));
  let total = 0;
  if (!load || !room) {
    const least = outside.slice();
    isOutside.fill(1);
    for (const site of sites) {
      for (let i = start[site], end = start[site + 1]; i < end; i++) {
        if (cost[i] > least[items[i]]) continue;
        least[items[i]] = cost[i];
        isOutside[items[i]] = 0;
      }
      meter.work += start[site + 1] - start[site];
    }
    for (let place = 0; place < least.length; place++) total += least[place];
    return { total, isOutside };
  }

  const own = new Int32Array(sites.length + 1);
  for (const [index, site] of sites.entries()) own[index + 1] = own[index] + start[site + 1] - start[site];
  const [places, unitCost] = [new Int32Array(own[sites.length]), new Float64Array(own[sites.length])];
  const isReached = new Uint8Array(outside.length);
  for (const [index, site] of sites.entries()) {
    for (let i = start[site], route = own[index]; i < start[site + 1]; i++, route++) {
      places[route] = items[i];
      unitCost[route] = cost[i] / (load[items[i]] || 1);
      isReached[items[i]] = 1;
    }
  }
  const perUnit = outside.map((each, place) => each / (load[place] || 1));
  const { flow, price, work } = new Transport({
    serves: { start: own, items: places },
    unitCost,
    room: pick(room, sites),
    load,
    outside: perUnit,
  });
  meter.work += work + 10 * places.length;
  for (let route = 0; route < places.length; route++) total += flow[route] * unitCost[route];
  for (let place = 0; place < outside.length; place++) {
    const left = flow[places.length + place];
    isOutside[place] = Number(left > 0 || !isReached[place]);
    if (isOutside[place]) total += left > 0 ? left * perUnit[place] : outside[place];
  }
  const tolls = new Float64Array(room.length);
  for (const [index, site] of sites.entries()) tolls[site] = price[index];
  return { total: Math.round(total), isOutside, tolls };
}

export function profitOf(cover: Cover, chosen: Uint8Array): number {
  return cover.capacities || cover.trips
    ? (appraise(cover, chosen)?.profit ?? -Infinity)
    : totalOf(cover.profit, chosen);
}

/** No set's trips cost more. */
export function mostTravel({ serves, cost, outside }: Trips): number {
  const most = outside.map((each) => (each < Infinity ? each : 0));
  for (let i = 0; i < cost.length; i++) if (cost[i] > most[serves.items[i]]) most[serves.items[i]] = cost[i];
  return Math.ceil(most.reduce((sum, each) => sum + each, 0) * (1 + 1e-6));
}

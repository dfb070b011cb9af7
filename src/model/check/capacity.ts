import { amountOf } from "../amounts.js";
import { tidied } from "../decimal.js";
import type { Allocation } from "../flow/allocation.js";
import { eachFlow, emptyAllocation } from "../flow/allocation.js";
import type { Problem } from "../problem.js";
import { idOf } from "../problem.js";
import type { Spread } from "../reach/spread.js";
import type { Allotment } from "../result.js";
import { vertexFinder } from "../vertex-index.js";
import type { Breach } from "./judge.js";

// The check of who goes where. It only adds up, so nothing rests on the flow that made an assignment.

/** An assignment as an answer states it. What names no pair in reach is reported, and left out. */
export function statedAllocation(
  problem: Problem,
  chosen: Uint8Array,
  spread: Spread,
  stated: readonly Allotment[],
  breaches: Breach[],
): Allocation {
  const allocation = emptyAllocation(problem, chosen, spread);
  const { sites, serves, flow, loads } = allocation;
  const { ids, vertexCount, siteCount = 0 } = problem;
  const findSite = vertexFinder(problem);
  const findPlace = vertexFinder(
    ids ? { ids: ids.slice(siteCount), vertexCount: vertexCount - siteCount } : { vertexCount },
  );
  const unit = amountOf(1, loads.scaled);
  const bySite = new Map<number, Allotment[]>(Array.from(sites, (site) => [site, []]));
  const stray = (each: Allotment) =>
    breaches.push({ code: "capacity", vertex: each?.site, other: each?.place, detail: "pair" });
  for (const each of stated) (bySite.get(findSite(each?.site)) ?? { push: stray }).push(each);
  for (const [index, site] of sites.entries()) {
    const first = serves.start[index];
    const pairOf = new Map(
      Array.from(serves.items.subarray(first, serves.start[index + 1]), (place, i) => [place, first + i]),
    );
    for (const each of bySite.get(site) ?? []) {
      const found = findPlace(each.place);
      const pair = pairOf.get(found < 0 || !ids ? found : siteCount + found);
      const units = each.amount / unit;
      if (pair === undefined || !(units >= 0)) stray(each);
      else flow[pair] += Math.abs(units - Math.round(units)) < 1e-6 + 1e-12 * units ? Math.round(units) : units;
    }
  }
  return allocation;
}

/** Reports each site that takes more than it can, and each place that gets more than it wants. */
export function checkLoads(problem: Problem, allocation: Allocation, breaches: Breach[]): void {
  const { load, room, scaled } = allocation.loads;
  const [taken, received] = [new Float64Array(room.length), new Float64Array(load.length)];
  eachFlow(allocation, (site, place, units) => {
    taken[site] += units;
    received[place] += units;
  });
  const check = (totals: Float64Array, limits: Float64Array, detail: string) => {
    for (const [vertex, total] of totals.entries()) {
      if (total <= limits[vertex]) continue;
      const [found, limit] = [total, limits[vertex]].map((units) => tidied(units * amountOf(1, scaled)));
      breaches.push({ code: "capacity", vertex: idOf(problem, vertex), found, limit, detail });
    }
  };
  check(taken, room, "site");
  check(received, load, "place");
}

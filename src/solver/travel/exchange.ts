import type { Trips } from "../../model/cover.js";
import { markedVertices } from "../../model/problem.js";
import type { Random } from "../base/random.js";
import type { Steps } from "../base/steps.js";
import { STRIDE } from "../base/steps.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { Tally } from "../rules/site-limits.js";
import type { Appraisal } from "../state/appraise.js";
import { appraise, tripsTaken } from "../state/appraise.js";
import type { Run } from "../state/run.js";
import { Filler } from "./filler.js";

// Local search for least travel under capacities, where each trial is a transportation problem. The duals of the current
// one bound what any other set costs, so only the moves that promise most are tried.

/** Of so many moves drawn, the best few are tried. */
const DRAWN = 1500;
const TRIED = 25;
/** After a round with no gain it moves to a set that is up to this much worse than the best. */
const TOLERANCE = 0.01;

export function* exchangeWithCapacities(run: Run, trips: Trips, limits: ZeroOneProgram, random: Random): Steps {
  const tally = new Tally(limits);
  const meter = { work: 0 };
  const seen = new Set<string>();
  let [current, best] = [run.incumbent, run.incumbent];
  while (!run.proven) {
    if (!current || best !== run.incumbent) current = best = run.incumbent;
    if (!current) {
      yield STRIDE;
      continue;
    }
    tally.become(current);
    const { total, tolls = new Float64Array(0) } = tripsTaken(trips, current, meter);
    const moves = promisingMoves(trips, tally, tolls, random, meter);
    let next: Appraisal | undefined;
    for (let [at, tried] = [0, 0]; at < moves.length && tried < TRIED && !(next && -next.profit < total); at++) {
      const chosen: Uint8Array = current.slice();
      for (const site of moves[at].sites) chosen[site] ^= 1;
      const key = markedVertices(chosen).join();
      if (seen.has(key)) continue;
      if (seen.size > 50_000) seen.clear();
      seen.add(key);
      tried++;
      const found = appraise(run.cover, chosen, meter);
      if (found && found.profit > (next?.profit ?? -Infinity)) next = found;
      yield meter.work;
      meter.work = 0;
    }
    if (next && next.profit > run.incumbentProfit) run.offer(next.chosen);
    current = next && next.profit > (1 + TOLERANCE) * run.incumbentProfit ? next.chosen : undefined;
    yield meter.work + run.takeWork();
    meter.work = 0;
  }
}

/** Each closes and opens up to two sites within the limits. Its `change` is as if the other sites' tolls stayed as they are. */
function promisingMoves(trips: Trips, tally: Tally, tolls: Float64Array, random: Random, meter: { work: number }) {
  const { serves, cost, outside, shut } = trips;
  const { load, room } = trips as Required<Trips>;
  const { start, items } = serves;
  const members = markedVertices(tally.chosen);
  const others = markedVertices(shut.map((isShut, site) => Number(!isShut && !tally.chosen[site])));
  const dearest = cost.reduce((most, each, i) => Math.max(most, each / (load[items[i]] || 1)), 1);
  const first = outside.map((each, place) => Math.min(each, 2 * dearest * load[place]));
  const second = first.slice();
  const server = new Int32Array(first.length).fill(-1);
  for (const site of members) {
    for (let i = start[site]; i < start[site + 1]; i++) {
      const place = items[i];
      const paid = cost[i] + tolls[site] * load[place];
      second[place] = Math.min(second[place], Math.max(paid, first[place]));
      if (paid < first[place]) [first[place], server[place]] = [paid, site];
    }
  }
  const loss = tolls.map((toll, site) => toll * room[site]);
  for (const [place, site] of server.entries()) if (site >= 0) loss[site] += second[place] - first[place];
  const filler = new Filler(first.length);
  const gainOf = (site: number, closed: number[]) => {
    filler.count = 0;
    for (let i = start[site]; i < start[site + 1]; i++) {
      const place = items[i];
      const paid = closed.includes(server[place]) ? second[place] : first[place];
      if (paid > cost[i]) filler.add(place, (cost[i] - paid) / load[place], load[place]);
    }
    filler.fill(room[site]);
    let gain = 0;
    for (let at = 0; at < filler.count && at <= filler.taken; at++)
      gain -= filler.keys[at] * load[filler.ids[at]] * (at < filler.taken ? 1 : filler.part);
    meter.work += 4 * (start[site + 1] - start[site]);
    return gain;
  };
  const draw = (sites: Int32Array) => [
    ...new Set(
      Array.from(
        { length: Math.min(sites.length, [0, 1, 1, 1, 2][random.below(5)]) },
        () => sites[random.below(sites.length)],
      ),
    ),
  ];
  const moves: { sites: number[]; change: number }[] = [];
  for (let count = 0; count < DRAWN; count++) {
    const [closed, opened] = [draw(members), draw(others)];
    const sites = [...closed, ...opened];
    for (const site of sites) tally.flip(site);
    const keepsLimits = tally.over + tally.under === 0;
    for (const site of sites) tally.flip(site);
    if (!keepsLimits || opened.length === 0) continue;
    moves.push({
      sites,
      change:
        closed.reduce((sum, site) => sum + loss[site], 0) - opened.reduce((sum, site) => sum + gainOf(site, closed), 0),
    });
  }
  meter.work += 100 * DRAWN + 3 * cost.length;
  return moves.sort((a, b) => a.change - b.change);
}

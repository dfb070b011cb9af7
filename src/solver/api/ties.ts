import { withReachOf } from "../../model/check/assignment.js";
import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { allowedIn, demandOf, markedVertices } from "../../model/problem.js";
import { quickMetricOf } from "../../model/reach/join.js";
import { reachOf } from "../../model/reach/metric.js";
import { isMeasured } from "../../model/reach/spread.js";
import type { Question } from "../../model/spec/questions.js";
import { QUESTIONS, seeks } from "../../model/spec/questions.js";
import { countingRule } from "../../model/spec/rules.js";
import type { CheckedSet } from "./answer.js";
import { judgedSet, valueOfSet } from "./answer.js";

// Of plans that are equally good, one with shorter trips: a little bounded work moves a site to another that is no dearer,
// and serves all who depend on it.

/** A search of a network is dear, but so was reading it. Beyond that, the work is in proportion to the solve's. */
const WORK = { least: 1e5, onNetwork: 4e6, share: 0.02, perSearch: 300 };
const MOST_VERTICES = 200_000;

interface Catchment {
  site: number;
  places: Int32Array;
  distances: Float64Array;
}

export function withShorterTrips(given: Joined, question: Question, set: CheckedSet, solved: number): CheckedSet {
  const problem = withReachOf(given, set);
  const { vertexCount, cost, profit, existing, siteGroup, required, forbidden, rules = {} } = problem;
  const isPlain = !problem.radius && !problem.rows && !hasCapacities(problem) && !countingRule(rules) && !rules.minimal;
  if (!isPlain || !isMeasured(problem) || vertexCount === 0 || vertexCount > MOST_VERTICES) return set;
  const members = markedVertices(set.marked);
  let left = Math.max(problem.distances?.kind === "paths" ? WORK.onNetwork : WORK.least, WORK.share * solved);
  if (10 * vertexCount + 2 * WORK.perSearch * members.length > left) return set;
  const reach = reachOf(problem)(0);
  const metric = quickMetricOf(problem);
  const back = quickMetricOf(problem, markedVertices(allowedIn(problem)));
  const catchmentOf = (site: number): Catchment => {
    const places = metric.found.slice(0, metric.around(site, reach));
    left -= metric.work + WORK.perSearch;
    const distances = new Float64Array(places.length);
    for (let i = 0; i < places.length; i++) distances[i] = metric.distanceTo(i);
    return { site, places, distances };
  };
  const serversOf = (place: number) => {
    const count = back.around(place, reach);
    left -= back.work + WORK.perSearch;
    return back.found.slice(0, count);
  };
  const isAsGood = (site: number, other: number) =>
    !forbidden?.[site] &&
    (cost?.[site] ?? 1) <= (cost?.[other] ?? 1) &&
    (!seeks(question, "profit") || profit?.[site] === profit?.[other]) &&
    existing?.[site] === existing?.[other] &&
    siteGroup?.[site] === siteGroup?.[other];

  const chosen: Catchment[] = [];
  for (const site of members) if (left > 0) chosen.push(catchmentOf(site));
  const marked = set.marked.slice();
  const trips = new TwoNearest(problem);
  left -= trips.assign(chosen);
  for (let [at, idle] = [0, 0]; left > 0 && idle < chosen.length; at = (at + 1) % chosen.length, idle++) {
    const { site } = chosen[at];
    const { own, alone, loss } = trips.without(chosen[at]);
    if (required?.[site] || own.length === 0) continue;
    let rivals = serversOf(alone[0] ?? own[0]).filter((rival) => !marked[rival] && isAsGood(rival, site));
    for (let i = 1; i < Math.min(3, alone.length) && rivals.length > 2; i++) {
      const others = new Set(serversOf(alone[i]));
      rivals = rivals.filter((rival) => others.has(rival));
    }
    let [best, least] = [chosen[at], -1e-9 * Math.abs(loss)];
    for (let i = 0; i < rivals.length && left > 0; i++) {
      const other = catchmentOf(rivals[i]);
      const change = loss + trips.changeBy(other, site, alone.length);
      if (change < least) [best, least] = [other, change];
    }
    if (best === chosen[at]) continue;
    [marked[site], marked[best.site], chosen[at], idle] = [0, 1, best, -1];
    left -= trips.assign(chosen);
  }
  if (members.every((site) => marked[site])) return set;
  const after = judgedSet(given, marked, { metric });
  const gain = QUESTIONS[question].sense * (valueOfSet(question, after.set) - valueOfSet(question, set));
  const isValid = after.breaches.every(({ code }) => code === "target");
  return isValid && gain >= 0 ? after.set : set;
}

/** Each place's trips to its two nearest chosen sites. The loops are plain, as they are over before they are compiled. */
class TwoNearest {
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private readonly server: Int32Array;

  constructor(private readonly problem: Joined) {
    this.first = new Float64Array(problem.vertexCount);
    this.second = new Float64Array(problem.vertexCount);
    this.server = new Int32Array(problem.vertexCount);
  }

  /** Gives its work. */
  assign(chosen: Catchment[]): number {
    const { first, second, server } = this;
    first.fill(Infinity);
    second.fill(Infinity);
    server.fill(-1);
    let work = 0;
    for (let at = 0; at < chosen.length; at++) {
      const { site, places, distances } = chosen[at];
      for (let i = 0; i < places.length; i++) {
        const place = places[i];
        if (distances[i] < first[place]) {
          second[place] = first[place];
          first[place] = distances[i];
          server[place] = site;
        } else if (distances[i] < second[place]) second[place] = distances[i];
      }
      work += places.length;
    }
    return work;
  }

  /** A site's places; those that have no other, furthest first; and the change in travel if it closes and they stay home. */
  without({ site, places }: Catchment): { own: number[]; alone: number[]; loss: number } {
    const { problem, first, second, server } = this;
    const own: number[] = [];
    const alone: number[] = [];
    let loss = 0;
    for (let i = 0; i < places.length; i++) {
      const place = places[i];
      if (server[place] !== site || problem.exempt?.[place]) continue;
      own.push(place);
      if (second[place] === Infinity) alone.push(place);
      loss += demandOf(problem, place) * ((second[place] < Infinity ? second[place] : 0) - first[place]);
    }
    return { own, alone: alone.sort((a, b) => first[b] - first[a]), loss };
  }

  /** The change in travel if a site opens once `closed` is gone, or Infinity unless it takes all who are left alone. */
  changeBy({ places, distances }: Catchment, closed: number, aloneCount: number): number {
    const { problem, first, second, server } = this;
    let change = 0;
    let taken = 0;
    for (let i = 0; i < places.length; i++) {
      const place = places[i];
      if (problem.exempt?.[place] || first[place] === Infinity) continue;
      const fallback = server[place] === closed ? second[place] : first[place];
      if (fallback === Infinity) taken++;
      change +=
        demandOf(problem, place) * (fallback === Infinity ? distances[i] : Math.min(0, distances[i] - fallback));
    }
    return taken === aloneCount ? change : Infinity;
  }
}

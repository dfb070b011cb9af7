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
  const { vertexCount, cost, profit, existing, siteGroup, required, forbidden, exempt, rules = {} } = problem;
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
    return { site, places, distances: Float64Array.from(places, (_, i) => metric.distanceTo(i)) };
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
  const [first, second, server] = [0, 1, 2].map(() => new Float64Array(vertexCount));
  const assign = () => {
    for (const each of [first, second, server]) each.fill(Infinity);
    for (const { site, places, distances } of chosen) {
      for (const [i, place] of places.entries()) {
        second[place] = Math.min(second[place], Math.max(first[place], distances[i]));
        if (distances[i] < first[place]) [first[place], server[place]] = [distances[i], site];
      }
      left -= places.length;
    }
  };
  assign();
  for (let [at, idle] = [0, 0]; left > 0 && idle < chosen.length; at = (at + 1) % chosen.length, idle++) {
    const { site, places } = chosen[at];
    const own = places.filter((place) => server[place] === site && !exempt?.[place]);
    if (required?.[site] || own.length === 0) continue;
    const alone = own.filter((place) => second[place] === Infinity).sort((a, b) => first[b] - first[a]);
    let rivals = serversOf(alone[0] ?? own[0]).filter((rival) => !marked[rival] && isAsGood(rival, site));
    for (let i = 1; i < Math.min(3, alone.length) && rivals.length > 2; i++) {
      const others = new Set(serversOf(alone[i]));
      rivals = rivals.filter((rival) => others.has(rival));
    }
    const fallback = (place: number) => (server[place] === site ? second[place] : first[place]);
    const loss = own.reduce(
      (sum, place) => sum + demandOf(problem, place) * ((second[place] < Infinity ? second[place] : 0) - first[place]),
      0,
    );
    let [best, least] = [chosen[at], 0];
    for (const rival of rivals) {
      if (left <= 0) break;
      const other = catchmentOf(rival);
      let [change, kept] = [loss, 0];
      for (const [i, place] of other.places.entries()) {
        if (exempt?.[place] || first[place] === Infinity) continue;
        kept += Number(fallback(place) === Infinity);
        change +=
          demandOf(problem, place) *
          (fallback(place) === Infinity ? other.distances[i] : Math.min(0, other.distances[i] - fallback(place)));
      }
      if (kept === alone.length && change < least - 1e-9 * Math.abs(loss)) [best, least] = [other, change];
    }
    if (best === chosen[at]) continue;
    [marked[site], marked[best.site], chosen[at], idle] = [0, 1, best, -1];
    assign();
  }
  if (members.every((site) => marked[site])) return set;
  const [before, after] = [set.marked, marked].map((each) => judgedSet(given, each, { metric, withFigures: true }));
  const gain = QUESTIONS[question].sense * (valueOfSet(question, after.set) - valueOfSet(question, set));
  const isBetter =
    after.breaches.length <= before.breaches.length && gain >= 0 && (after.set.travel ?? 0) < (before.set.travel ?? 0);
  return isBetter ? after.set : set;
}

import { siteCountOf } from "../../model/cover.js";
import type { Encoding } from "../../model/encode/encode.js";
import type { Joined } from "../../model/problem.js";
import { demandOf, markedVertices } from "../../model/problem.js";
import { quickMetricOf } from "../../model/reach/join.js";
import { ANY_DISTANCE, hasReach, reachOf } from "../../model/reach/metric.js";
import type { Question } from "../../model/spec/questions.js";
import { seeks } from "../../model/spec/questions.js";
import { partialRule } from "../../model/spec/rules.js";
import { indicesBelow, sortedByKey } from "../base/sort.js";
import type { Steps } from "../base/steps.js";
import { paced } from "../base/steps.js";
import { rowOf } from "../state/components.js";
import type { CheckedSet } from "./answer.js";
import type { Catchments } from "./trips/catchments.js";
import { longestReach } from "./trips/lists.js";

// Every question as a sum over places, each of which bears the least burden that a chosen site offers it. That ranks the
// swaps of a plan, and proves nothing: it knows no capacities, and the longest trip only by a steep power.

/** Sites are looked for up to this many times a plan's longest trip away. */
const HORIZON = 3;
const STEEPNESS = 24;
/** A place that must be served and is not counts as this many times the reach away. */
const STRANDED = 1000;

export interface Burdens {
  /** What each place bears without a site. */
  readonly unserved: Float64Array;
  /** How many sites each place wants, where the burden is all or nothing. */
  readonly times?: Int32Array;
  /** Where the burden is a duty, and not what is optimised: by how much it may rise. */
  readonly spare?: number;
  /** Visits the places of a vertex, and gives the work. */
  each(site: number, visit: (place: number, burden: number) => void): number;
  /** The candidates, with those first that are most likely to stand in for a chosen one. */
  rivals(): Steps<Int32Array>;
}

/** `chosen` has the plan's slack too. */
export function burdensOfCover(encoding: Encoding, candidateOf: Int32Array, chosen: Uint8Array): Burdens {
  const { cover, demands, question } = encoding;
  const siteCount = siteCountOf(cover);
  const duties = [
    { candidates: indicesBelow(cover.candidateCount), weights: cover.cost, most: cover.budget },
    ...(cover.sideRows ?? []),
  ].filter(({ candidates, weights }) => candidates.some((each, i) => each >= siteCount && weights[i] > 0));
  const spares = duties.map(({ candidates, weights, most }) =>
    weights.reduce((left, weight, i) => left - weight * chosen[candidates[i]], most),
  );
  return {
    unserved: demands?.units ?? new Float64Array(cover.needCount).fill(1),
    times: cover.times,
    spare: seeks(question, "served") ? undefined : demands ? Math.max(0, Math.min(...spares)) : 0,
    each(site, visit) {
      const needs = candidateOf[site] < 0 ? [] : rowOf(cover.needs, candidateOf[site]);
      for (let i = 0; i < needs.length; i++) visit(needs[i], 0);
      return 4 * needs.length;
    },
    *rivals() {
      yield 0;
      return indicesBelow(siteCount);
    },
  };
}

export function burdensOfTrips(
  problem: Joined,
  question: Question,
  sites: Int32Array,
  { marked, reach = 0 }: CheckedSet,
  catchments: Catchments,
): Burdens {
  const isPartial = partialRule(problem.rules) !== undefined;
  const ownReach = reachOf(problem);
  const horizon = hasReach(problem) ? longestReach(problem) : HORIZON * reach || ANY_DISTANCE;
  const isOfReach = seeks(question, "reach");
  const weights = new Float64Array(problem.vertexCount).map((_, place) =>
    problem.exempt?.[place] ? 0 : isOfReach && !isPartial ? 1 : demandOf(problem, place),
  );
  const burdenOf = (place: number, distance: number) => {
    if (!isOfReach) return weights[place] * distance;
    const steep = Math.min(HORIZON, distance / (reach || 1)) ** STEEPNESS;
    return weights[place] * (isPartial ? steep / (1 + steep) : steep);
  };
  return {
    unserved: weights.map((_, place) =>
      burdenOf(place, hasReach(problem) && !isPartial ? STRANDED * horizon : horizon),
    ),
    each(site, visit) {
      const limit = Math.min(horizon, ownReach(site));
      const { places, distances, work } = catchments.of(site, limit);
      for (let i = 0; i < places.length; i++)
        if (distances[i] <= limit) visit(places[i], burdenOf(places[i], distances[i]));
      return work + 8 * places.length;
    },
    *rivals() {
      const [members, back] = [markedVertices(marked), quickMetricOf(problem, sites)];
      const rank = new Float64Array(problem.vertexCount).fill(sites.length);
      yield* paced(members.length, (member) => {
        const { places, distances, work } = catchments.of(members[member], Math.min(horizon, reach));
        if (places.length === 0) return work;
        const nearest = distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
        const away = Float64Array.from({ length: back.around(places[nearest], horizon) }, (_, i) => back.distanceTo(i));
        for (const [at, i] of sortedByKey(indicesBelow(away.length), away).entries())
          rank[back.found[i]] = Math.min(rank[back.found[i]], at);
        return work + back.work;
      });
      return sortedByKey(
        indicesBelow(sites.length),
        Float64Array.from(sites, (site) => rank[site]),
      );
    },
  };
}

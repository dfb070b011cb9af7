import { decode, encode } from "../../../model/encode/encode.js";
import type { Joined } from "../../../model/problem.js";
import { demandOf, markedVertices } from "../../../model/problem.js";
import { quickMetricOf } from "../../../model/reach/join.js";
import type { Metric } from "../../../model/reach/metric.js";
import { ANY_DISTANCE } from "../../../model/reach/metric.js";
import { nearestAtAnyDistance } from "../../../model/reach/nearest.js";
import { indicesBelow } from "../../base/sort.js";
import { siteLimitsOf, Tally } from "../../rules/site-limits.js";
import { candidatesIn } from "../start.js";

// Spends what the limits leave on the places that are worst off, as Gonzalez does for the p-center.

/** The worst off is sought among about so many places. */
const SAMPLE = 20_000;
/** It ends after so many places in a row for which no nearer site fits. */
const FAILURES = 20;

/** Gives the function that completes a plan. With `byDemand`, a trip counts once for each who makes it. */
export function spender(problem: Joined, metric: Metric, byDemand: boolean): (plan: Uint8Array) => Uint8Array {
  const { vertexCount, exempt } = problem;
  const rules = {
    ...problem.rules,
    goal: "nearest" as const,
    within: undefined,
    serve: undefined,
    serveEach: undefined,
  };
  const encoding = encode({ ...problem, radius: undefined, rules }, "nearest");
  const { cover, vertexOfCandidate: sites } = encoding;
  const tally = new Tally(siteLimitsOf(cover));
  const back = quickMetricOf(problem, sites);
  const candidateOf = new Int32Array(vertexCount);
  for (const [candidate, vertex] of sites.entries()) candidateOf[vertex] = candidate;
  const stride = Math.ceil(vertexCount / SAMPLE);
  const places = indicesBelow(vertexCount).filter((place) => !exempt?.[place] && place % stride === 0);
  const mayTake = (candidate: number) => !tally.chosen[candidate] && tally.hasRoomFor(candidate);

  return (plan) => {
    tally.become(candidatesIn(encoding, plan));
    if (!sites.some((_, candidate) => mayTake(candidate))) return plan;
    const { distance } = nearestAtAnyDistance(problem, markedVertices(plan), metric);
    for (let failures = 0; failures < FAILURES; failures++) {
      let [worst, most, longest] = [-1, 0, 0];
      for (let i = 0; i < places.length; i++) {
        const away = Math.min(distance[places[i]], ANY_DISTANCE);
        const burden = byDemand ? away * demandOf(problem, places[i]) : away;
        if (burden > most) [worst, most] = [places[i], burden];
        longest = Math.max(longest, away);
      }
      if (worst < 0) break;
      let [best, least] = [-1, distance[worst]];
      for (let i = back.around(worst, Math.min(least, ANY_DISTANCE)) - 1; i >= 0; i--) {
        if (back.distanceTo(i) < least && mayTake(candidateOf[back.found[i]]))
          [best, least] = [back.found[i], back.distanceTo(i)];
      }
      distance[worst] = 0;
      if (best < 0) continue;
      failures = -1;
      tally.flip(candidateOf[best]);
      for (let i = metric.around(best, longest) - 1; i >= 0; i--)
        distance[metric.found[i]] = Math.min(distance[metric.found[i]], metric.distanceTo(i));
    }
    for (let candidate = 0; candidate < sites.length && tally.under > 0; candidate++)
      if (mayTake(candidate)) tally.flip(candidate);
    return decode(problem, encoding, tally.chosen);
  };
}

// The reach with which vertices that cannot be served could be.
import type { Problem } from "../problem.js";
import { countingRule } from "../spec/rules.js";
import { finished, metricOf } from "./join.js";
import { hasReach, isOnGlobe, reachOf } from "./metric.js";
import { nearestAtAnyDistance } from "./nearest.js";

/** It is only advice, so the search for several servers gives up after this many pairs. */
const MAX_PAIRS = 3e7;

/** As `within` takes it, rounded up to three digits. Undefined where no reach would do, or none was found. */
export function enoughReach(problem: Problem, unservable: readonly number[]): string | number | undefined {
  const { vertexCount, forbidden, rules = {} } = problem;
  if (!hasReach(problem) || (rules.hops ?? 1) !== 1) return undefined;
  const allowed = [...Array(problem.siteCount ?? vertexCount).keys()].filter((vertex) => !forbidden?.[vertex]);
  const distance = countingRule(rules)
    ? lastServerDistances(problem, allowed, unservable)
    : nearestAtAnyDistance(problem, allowed).distance;
  const furthest = unservable.reduce((most, vertex) => Math.max(most, distance[vertex]), 0);
  if (furthest === Infinity) return undefined;
  const reach = roundedUp(furthest);
  if (isOnGlobe(problem)) return reach < 1000 ? `${reach}m` : `${Number((reach / 1000).toPrecision(3))}km`;
  return problem.distances?.unit ? `${reach}${problem.distances.unit}` : reach;
}

function roundedUp(value: number): number {
  const nearest = Number(value.toPrecision(3));
  return nearest >= value ? nearest : Number((nearest + 10 ** (Math.floor(Math.log10(nearest)) - 2)).toPrecision(3));
}

/** For each of `wanting`, how far the last server that it needs is. The reach doubles until all have theirs. */
function lastServerDistances(problem: Problem, allowed: number[], wanting: readonly number[]): Float64Array {
  const { times = 1, total } = problem.rules ?? {};
  const distance = new Float64Array(problem.vertexCount).fill(Infinity);
  const metric = finished(metricOf(problem));
  const own = reachOf(problem);
  let reach = allowed.reduce((most, vertex) => Math.max(most, own(vertex)), 0) || 1;
  let left = wanting;
  for (let pairs = 0; left.length > 0 && pairs < MAX_PAIRS && reach < Infinity; ) {
    reach *= 2;
    const found = new Map(left.map((vertex): [number, number[]] => [vertex, []]));
    for (let i = 0; i < allowed.length && pairs < MAX_PAIRS; i++) {
      const count = metric.around(allowed[i], reach);
      for (let at = 0; at < count; at++) {
        if (!total || metric.found[at] !== allowed[i]) found.get(metric.found[at])?.push(metric.distanceTo(at));
      }
      pairs += count + 10;
    }
    pairs += 10 * left.length;
    for (const [vertex, all] of found) distance[vertex] = all.sort((a, b) => a - b)[times - 1] ?? Infinity;
    left = left.filter((vertex) => distance[vertex] === Infinity);
  }
  return distance;
}

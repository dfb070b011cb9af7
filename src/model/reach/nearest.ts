import type { Problem } from "../problem.js";
import { quickMetricOf } from "./join.js";
import type { Nearest } from "./metric.js";
import { isMeasured, measuredSpread, type Spread, spreadOf } from "./spread.js";

/**
 * The one meaning of "nearest", for every output. Gives each vertex the nearest of `among` that serves it; one of
 * `among` is its own, unless the rule is `total`. Of those as many edges away, the nearest by position wins, and of
 * equals the first. Those left have -1 and Infinity.
 * Distances are in metres on the globe, in the data's own unit by any other measure, and otherwise in edges.
 */
export function nearestServers(problem: Problem, among: Iterable<number>, spread: Spread = spreadOf(problem)): Nearest {
  const server = new Int32Array(problem.vertexCount).fill(-1);
  const distance = new Float64Array(problem.vertexCount).fill(Infinity);
  const all = Int32Array.from(among).sort();
  for (const vertex of problem.rules?.total ? [] : all) {
    server[vertex] = vertex;
    distance[vertex] = 0;
  }
  const apart = isMeasured(problem) ? undefined : straightLine(problem);
  for (const from of all) {
    spread.each(from, (vertex, away) => {
      const isTied = away === distance[vertex] && apart !== undefined;
      if (isTied ? !(apart(vertex, from) < apart(vertex, server[vertex])) : away >= distance[vertex]) return;
      server[vertex] = from;
      distance[vertex] = away;
    });
  }
  return { server, distance };
}

/** For a problem that can be measured. A vertex that none reaches gets the nearest of all, at the reach that would do. */
export function nearestAtAnyDistance(
  problem: Problem,
  among: Iterable<number>,
  metric = quickMetricOf(problem),
): Nearest {
  const { vertexCount, siteCount = vertexCount, radius, rules } = problem;
  const all = Int32Array.from(among).sort();
  // Only under these rules can a site serve a place to which another is nearer.
  const nearest = nearestServers(
    problem,
    all,
    radius || rules?.total ? measuredSpread(problem, metric) : { each() {} },
  );
  metric.fillNearest(
    all.filter((vertex) => vertex < siteCount),
    nearest,
  );
  return nearest;
}

/** Grows with the distance between two vertices. NaN where one has no position. */
function straightLine({ lat, lon, x, y }: Problem): ((one: number, other: number) => number) | undefined {
  if (!lat || !lon) return x && y && ((a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]));
  const radians = Math.PI / 180;
  const haversine = (degrees: number) => Math.sin((degrees * radians) / 2) ** 2;
  return (a, b) =>
    haversine(lat[a] - lat[b]) + Math.cos(lat[a] * radians) * Math.cos(lat[b] * radians) * haversine(lon[a] - lon[b]);
}

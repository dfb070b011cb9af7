import type { Problem } from "../problem.js";
import { finished, metricOf } from "../within.js";
import { type Nearest, reachOf } from "./metric.js";

/**
 * The one measure of distance, for a problem that `hasReach`. Gives each vertex the nearest of `among` that has it in
 * reach, the first of equals; one of `among` is its own, unless the rule is `total`. With `anyDistance`, a vertex that none reaches gets the nearest
 * of all, whose distance is the reach that would do. Those left have -1 and Infinity.
 * Distances are in metres on the globe, and otherwise in the data's own unit.
 */
export function nearestServers(problem: Problem, among: Iterable<number>, anyDistance = false): Nearest {
  const server = new Int32Array(problem.vertexCount).fill(-1);
  const distance = new Float64Array(problem.vertexCount).fill(Infinity);
  if (problem.vertexCount === 0) return { server, distance };
  const reach = reachOf(problem);
  const metric = finished(metricOf(problem));
  const all = Int32Array.from(among).sort();
  const { total } = problem.rules ?? {};
  for (const vertex of total ? [] : all) {
    server[vertex] = vertex;
    distance[vertex] = 0;
  }
  const servers = all.filter((vertex) => vertex < (problem.siteCount ?? Infinity));
  for (const from of servers) {
    const count = reach(from) < 0 ? 0 : metric.around(from, reach(from));
    for (let i = 0; i < count; i++) {
      const away = metric.distanceTo(i);
      if (away >= distance[metric.found[i]] || (total && metric.found[i] === from)) continue;
      server[metric.found[i]] = from;
      distance[metric.found[i]] = away;
    }
  }
  if (anyDistance) metric.fillNearest(servers, { server, distance });
  return { server, distance };
}

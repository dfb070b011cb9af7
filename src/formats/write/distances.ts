// The way from each site to each place that it can reach, as CSV.

import { InputError } from "../../model/errors.js";
import { idOf, type Problem } from "../../model/problem.js";
import { finished, metricOf } from "../../model/reach/join.js";
import { hasReach, isOnGlobe, reachOf } from "../../model/reach/metric.js";
import { measureOf } from "../../model/spec/units.js";
import { csvLines } from "./csv.js";
import type { Lines } from "./pieces.js";

export function writeDistances(problem: Problem): Lines {
  const { vertexCount, siteCount, distances, lat, x } = problem;
  if (!(distances ?? lat ?? x))
    throw new InputError("there are no distances. Give positions, or name them with --distance or --along.");
  const metric = finished(metricOf(problem));
  const reach = hasReach(problem) ? reachOf(problem) : () => Number.MAX_VALUE / 2;
  const unit = isOnGlobe(problem) ? "m" : distances?.unit;
  // A measured way is no truer than to a hundredth of a metre or a second.
  const tidy = (away: number) => ((problem.streets || !distances) && unit ? Math.round(100 * away) / 100 : away);
  function* rows() {
    yield ["site", "place", unit ? `${measureOf(unit) === "time" ? "time" : "distance"}_${unit}` : "distance"];
    for (let site = 0; site < (siteCount ?? vertexCount); site++) {
      const count = reach(site) < 0 ? 0 : metric.around(site, reach(site));
      const order = Array.from({ length: count }, (_, i) => i).sort((a, b) => metric.found[a] - metric.found[b]);
      for (const i of order) yield [idOf(problem, site), idOf(problem, metric.found[i]), tidy(metric.distanceTo(i))];
    }
  }
  return csvLines({ [Symbol.iterator]: rows });
}

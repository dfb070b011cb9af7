import type { Cover, CoverRow } from "../cover.js";
import { pick, siteCountOf } from "../cover.js";
import type { Loads } from "../flow/loads.js";
import type { Joined } from "../problem.js";
import { partialRule } from "../spec/rules.js";
import { totalsByNeed } from "./demand.js";
import { withRows } from "./site-rows.js";

// Capacities as a cover has them.

/** `groupRows` limit the slack of each group, and no need is in two of them. */
export function withCapacities(
  cover: Cover,
  problem: Joined,
  loads: Loads,
  vertexOfSite: Int32Array,
  vertexOfNeed: Int32Array,
  groupRows: readonly CoverRow[],
): Cover {
  const siteCount = siteCountOf(cover);
  const room = pick(loads.room, vertexOfSite.subarray(0, siteCount));
  const load = totalsByNeed(problem, vertexOfNeed, loads.load);
  const total = loads.load.reduce((sum, units) => sum + units, 0);
  // It follows from the flow, and tells every heuristic how much to build.
  const enough = {
    candidates: Int32Array.from(room.keys()),
    weights: room.map((units) => Math.min(units, total)),
    least: total,
    most: Infinity,
  };
  const limited = withRows(cover, partialRule(problem.rules) ? [] : [enough]);
  if (cover.needCount === 0) return limited;
  const groupOf = new Int32Array(cover.needCount).fill(groupRows.length);
  const quota = new Float64Array(groupRows.length + 1);
  for (const [group, { candidates, weights, most }] of groupRows.entries()) {
    for (const slack of candidates) groupOf[slack - siteCount] = group;
    quota[group] = weights.reduce((sum, units) => sum + units, -most);
  }
  return {
    ...limited,
    capacities: { serves: cover.needs, room, load, ...(groupRows.length > 0 && { groupOf, quota }) },
  };
}

import { seeksTrips } from "../spec/rules.js";

// Whom one vertex serves when it is chosen, and from how far: by the problem's measure, or else by counting edges.

import { inNeighbours } from "../adjacency.js";
import type { Joined, Problem } from "../problem.js";
import type { Unit } from "../spec/units.js";
import { finished, joined, metricOf } from "./join.js";
import { hasReach, isOnGlobe, type Metric, reachOf } from "./metric.js";

export interface Spread {
  /** Calls `visit` once for each other vertex that `from` serves. */
  each(from: number, visit: (vertex: number, distance: number) => void): void;
  /** Only where distances are measured. */
  readonly metric?: Metric;
  /** On a network, marks the nodes that `from` reaches. */
  markNodes?(from: number, marks: Uint8Array): void;
}

/** Whether distances are lengths or times. Otherwise they count edges. */
export function isMeasured(problem: Problem): boolean {
  return (
    (hasReach(problem) || seeksTrips(problem.rules)) &&
    (problem.rules?.hops ?? 1) === 1 &&
    problem.rules?.cover !== "edges"
  );
}

/** The unit of measured distances, where it is known. */
export function unitOf(problem: Problem): Unit | undefined {
  if (!isMeasured(problem)) return undefined;
  return isOnGlobe(problem) ? "m" : problem.distances?.unit;
}

export function spreadOf(problem: Problem): Spread {
  return isMeasured(problem) && problem.vertexCount > 0
    ? measuredSpread(problem, finished(metricOf(problem)))
    : spreadAlongEdges(joined(problem));
}

export function measuredSpread(problem: Problem, metric: Metric): Spread {
  const reach = reachOf(problem);
  return {
    metric,
    markNodes(from, marks) {
      metric.around(from, reach(from));
      metric.markNodes?.(marks);
    },
    each(from, visit) {
      const count = reach(from) < 0 || from >= (problem.siteCount ?? Infinity) ? 0 : metric.around(from, reach(from));
      for (let i = 0; i < count; i++) if (metric.found[i] !== from) visit(metric.found[i], metric.distanceTo(i));
    },
  };
}

function spreadAlongEdges({ pairs: { vertexCount, sources, targets, directed }, rules }: Joined): Spread {
  const reversed = { vertexCount, sources: targets, targets: sources };
  const { start, items } = inNeighbours(reversed, directed && rules?.cover !== "edges");
  const hops = rules?.hops ?? 1;
  const queue = new Int32Array(vertexCount);
  const depth = new Int32Array(vertexCount).fill(-1);
  return {
    each(from, visit) {
      let size = 1;
      queue[0] = from;
      depth[from] = 0;
      for (let head = 0; head < size && depth[queue[head]] < hops; head++) {
        const vertex = queue[head];
        for (let i = start[vertex]; i < start[vertex + 1]; i++) {
          if (depth[items[i]] >= 0) continue;
          depth[items[i]] = depth[vertex] + 1;
          queue[size++] = items[i];
          visit(items[i], depth[items[i]]);
        }
      }
      for (let i = 0; i < size; i++) depth[queue[i]] = -1;
    },
  };
}

/** Calls `visit` for each vertex that `from` serves, itself too unless the rule is `total`. */
export function eachServed({ rules }: Problem, spread: Spread, from: number, visit: (vertex: number) => void): void {
  if (!rules?.total) visit(from);
  spread.each(from, visit);
}

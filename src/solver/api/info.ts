import { hasReach } from "../../model/reach/metric.js";
import { seeksTrips } from "../../model/spec/rules.js";

// The public `info`.

import { doubtsAbout } from "../../input/doubts.js";
import { type Graph, toProblem } from "../../input/problem.js";
import { unheeded, withWarnings } from "../../input/unheeded.js";
import { inNeighbours } from "../../model/adjacency.js";
import { exactService, unservableIn } from "../../model/check/service.js";
import type { SparseRows } from "../../model/cover.js";
import { exactTotal, numberAtLeast, numberOf } from "../../model/decimal.js";
import type { ProblemOptions } from "../../model/options.js";
import { graphOf } from "../../model/reach/join.js";
import type { Info } from "../../model/result.js";
import { finish } from "../base/steps.js";
import { eliminationOrder } from "../dp/elimination.js";

/** Past this, the width says nothing more, and takes long to find. */
const MAX_WIDTH = 60;

/** What was read, and how hard it looks. */
export function info(graph: Graph, options: ProblemOptions = {}): Info {
  const merged = toProblem(graph, options);
  const problem = graphOf(merged);
  const needsNoPairs = problem.rules?.cover === "edges" || (seeksTrips(merged.rules) && !hasReach(merged));
  const unservable = needsNoPairs ? new Uint8Array(problem.vertexCount) : unservableIn(merged);
  const neighbours = inNeighbours(problem, false);
  const degrees = neighbours.start.subarray(1).map((end, vertex) => end - neighbours.start[vertex]);
  const { vertexCount, siteCount } = problem;
  const everyVertex = new Uint8Array(vertexCount).fill(1, 0, siteCount);
  const count = (flags?: Uint8Array) => flags?.reduce((sum, flag) => sum + flag, 0) ?? 0;
  return withWarnings(
    {
      format: problem.format ?? "object",
      vertices: vertexCount,
      ...(siteCount !== undefined && { sites: siteCount, places: vertexCount - siteCount }),
      edges: neighbours.items.length / 2,
      directed: problem.directed,
      components: countComponents(neighbours),
      isolated: degrees.reduce((sum, degree) => sum + Number(degree === 0), 0),
      maxDegree: degrees.reduce((most, degree) => Math.max(most, degree), 0),
      totalCost: numberAtLeast(exactTotal(problem.cost, everyVertex)),
      totalProfit: numberOf(exactTotal(problem.profit, everyVertex)),
      ...(problem.demand && { totalDemand: numberOf(exactService(problem, unservable).demand) }),
      ...(unservable.includes(1) && { unservable: count(unservable) }),
      unitCosts: !problem.cost,
      unitProfits: !problem.profit,
      required: count(problem.required),
      forbidden: count(problem.forbidden?.subarray(0, siteCount)),
      exempt: count(problem.exempt?.subarray(siteCount)),
      ...(problem.existing && { existing: count(problem.existing) }),
      width: finish(eliminationOrder(neighbours, "degree", MAX_WIDTH))?.width ?? null,
    },
    [...unheeded(graph, options), ...(merged.format ? [] : doubtsAbout(merged))],
  );
}

function countComponents({ start, items }: SparseRows): number {
  const seen = new Uint8Array(start.length - 1);
  const stack: number[] = [];
  let components = 0;
  for (let root = 0; root < seen.length; root++) {
    if (seen[root]) continue;
    components++;
    for (let vertex: number | undefined = root; vertex !== undefined; vertex = stack.pop()) {
      for (let i = start[vertex]; i < start[vertex + 1]; i++) {
        if (!seen[items[i]]) stack.push(items[i]);
        seen[items[i]] = 1;
      }
    }
  }
  return components;
}

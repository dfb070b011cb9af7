import { hasCapacities } from "../model/flow/loads.js";
import { demandOf } from "../model/problem.js";

// A first plan, and a first curve of demand served against cost. One greedy pass gives both, long before the solver does.

import type { Problem } from "../model/problem.js";
import { NodeHeap } from "../model/reach/queue.js";
import type { Spread } from "../model/reach/spread.js";
import { eachServed } from "../model/reach/spread.js";
import { rulesInForce } from "../model/spec/rules.js";
import type { CurvePoint } from "./curve.js";

/** The required sites, and then those that serve the most for their cost, one by one. */
export interface Sketch {
  sites: number[];
  /** Each is a valid plan of the first `size` sites. */
  points: (CurvePoint & { size: number })[];
}

export function sketchOf(problem: Problem, spread: Spread): Sketch {
  const { vertexCount, siteCount = vertexCount, cost, required, forbidden, existing, rules = {} } = problem;
  const { times = 1 } = rules;
  const reachedBy = new Int32Array(vertexCount);
  const sums = { cost: 0, value: 0 };
  // With backup cover, each site that a place still lacks is a gain, but only the last one serves it.
  const gainOf = (site: number, isChosen = false) => {
    let gain = 0;
    const visit = (place: number) => {
      if (reachedBy[place] < times) gain += demandOf(problem, place);
      if (isChosen && ++reachedBy[place] === times) sums.value += demandOf(problem, place);
    };
    eachServed(problem, spread, site, visit);
    return gain;
  };
  const sites: number[] = [];
  const choose = (site: number) => {
    gainOf(site, true);
    sums.cost += cost?.[site] ?? 1;
    sites.push(site);
  };
  const queue = new NodeHeap();
  for (let site = 0; site < siteCount; site++) {
    if (required?.[site] || existing?.[site]) choose(site);
    else if (!forbidden?.[site]) queue.push(site, -Infinity);
  }
  const standing = existing?.reduce((count, flag) => count + flag, 0) ?? 0;
  const maxSize = Math.min(
    rules.maxSize ?? Infinity,
    standing + (rules.add ?? (rules.move === undefined ? Infinity : 0)),
  );
  if (sites.length > maxSize || !canSketch(problem) || sites.some((site) => forbidden?.[site]))
    return { sites, points: [] };
  const point = () => ({ cost: tidied(sums.cost), value: tidied(sums.value), size: sites.length });
  const points = [point()];
  // Gains only fall, so a site that still leads once its own is renewed is the best.
  while (queue.size > 0 && sites.length < maxSize) {
    const site = queue.pop();
    const key = -gainOf(site) / (cost?.[site] ?? 1);
    if (!(key < 0)) continue;
    if (queue.size > 0 && key > queue.least) queue.push(site, key);
    else {
      choose(site);
      points.push(point());
    }
  }
  return { sites, points };
}

/** A greedy pass would break these rules. */
function canSketch(problem: Problem): boolean {
  const { size, close, serveEach } = problem.rules ?? {};
  const hasRows = rulesInForce(problem.rules).some(({ spec }) => spec.side);
  return (size ?? close ?? serveEach) === undefined && !hasRows && !hasCapacities(problem);
}

function tidied(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(13));
}

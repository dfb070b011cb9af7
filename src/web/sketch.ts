// A first curve of demand served against cost. One greedy pass gives all of it, long before the solver has its points.
import { demandOf } from "../model/assignment.js";
import type { Problem } from "../model/problem.js";
import { Queue } from "../model/reach/queue.js";
import type { Spread } from "../model/reach/spread.js";
import { type Curve, type CurvePoint, curveOf, type Found } from "./plan.js";

const STEPS = 50;

/** Each point is a valid plan: the required sites, and then those that serve the most for their cost, one by one. */
export function sketchOf(problem: Problem, spread: Spread): CurvePoint[] {
  const { vertexCount, siteCount = vertexCount, cost, required, forbidden, rules = {} } = problem;
  const served = new Uint8Array(vertexCount);
  const gainOf = (site: number, isChosen = false) => {
    let gain = 0;
    const visit = (place: number) => {
      if (!served[place]) gain += demandOf(problem, place);
      if (isChosen) served[place] = 1;
    };
    if (!rules.total) visit(site);
    spread.each(site, visit);
    return gain;
  };
  const sums = { cost: 0, value: 0, size: 0 };
  const choose = (site: number) => {
    sums.value += gainOf(site, true);
    sums.cost += cost?.[site] ?? 1;
    sums.size++;
  };
  const queue = new Queue();
  for (let site = 0; site < siteCount; site++) {
    if (required?.[site]) choose(site);
    else if (!forbidden?.[site]) queue.push(site, -Infinity);
  }
  const { size, maxSize = Infinity } = rules;
  if (size !== undefined || sums.size > maxSize) return [];
  const point = () => ({ cost: tidied(sums.cost), value: tidied(sums.value) });
  const points = [point()];
  // Gains only fall, so a site that still leads once its own is renewed is the best.
  while (queue.size > 0 && sums.size < maxSize) {
    const site = queue.pop();
    const key = -gainOf(site) / (cost?.[site] ?? 1);
    if (!(key < 0)) continue;
    if (queue.size > 0 && key > queue.least) queue.push(site, key);
    else {
      choose(site);
      points.push(point());
    }
  }
  return thinned(points);
}

/** One point for each step along either axis, and the last. */
function thinned(points: CurvePoint[]): CurvePoint[] {
  const last = points[points.length - 1];
  const stepOf = ({ cost, value }: CurvePoint) =>
    Math.floor(STEPS * (cost / (last.cost || 1) + value / (last.value || 1)));
  return points.filter((point, at) => at === 0 || point === last || stepOf(point) > stepOf(points[at - 1]));
}

function tidied(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(13));
}

/** The solver's points, and where those may be too few or too poor, the upper hull of them and the sketch's. */
export function servedCurve(found: Found, sketch: CurvePoint[]): Curve {
  const curve = curveOf("served", found);
  if (found.complete || found.reason || sketch.length === 0) return curve;
  const hull: CurvePoint[] = [];
  for (const next of [...curve.points, ...sketch].sort((a, b) => a.cost - b.cost || b.value - a.value)) {
    if (next.value <= (hull.at(-1)?.value ?? -1)) continue;
    while (hull.length > 1 && isUnderChord(hull[hull.length - 2], hull[hull.length - 1], next)) hull.pop();
    hull.push(next);
  }
  return { ...curve, points: hull };
}

function isUnderChord(left: CurvePoint, middle: CurvePoint, right: CurvePoint): boolean {
  return (
    (middle.value - left.value) * (right.cost - left.cost) < (right.value - left.value) * (middle.cost - left.cost)
  );
}

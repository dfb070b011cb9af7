import type { Problem } from "../model/problem.js";
import type { Spread } from "../model/reach/spread.js";
import type { Result } from "../model/result.js";
import type { Curve, CurvePoint, Found } from "./plan.js";
import { curveOf, planOf } from "./plan.js";
import type { Sketch } from "./sketch.js";
import { sketchOf } from "./sketch.js";

// The curve of demand served against cost, from the solver's points and the sketch's.

const STEPS = 50;

/** One point for each step along either axis, and the last. */
function thinned(points: CurvePoint[]): CurvePoint[] {
  const last = points[points.length - 1];
  const stepOf = ({ cost, value }: CurvePoint) =>
    Math.floor(STEPS * (cost / (last.cost || 1) + value / (last.value || 1)));
  return points.filter((point, at) => at === 0 || point === last || stepOf(point) > stepOf(points[at - 1]));
}

/** The solver's points, and where those may be too few or too poor, the upper hull of them and the sketch's. */
export function servedCurve(found: Found, { points }: Sketch): Curve {
  const curve = curveOf("served", found);
  if (found.complete || found.reason || points.length === 0) return curve;
  const hull: CurvePoint[] = [];
  for (const next of [...curve.points, ...thinned(points)].sort((a, b) => a.cost - b.cost || b.value - a.value)) {
    if (next.value <= (hull.at(-1)?.value ?? -1)) continue;
    while (hull.length > 1 && isUnderChord(hull[hull.length - 2], hull[hull.length - 1], next)) hull.pop();
    hull.push(next);
  }
  return { ...curve, points: hull };
}

/** The solver knows backup cover only for everyone, so its plan for that is the one point that it adds to the sketch's. */
export function backupCurve(problem: Problem, spread: Spread, result?: Result): Curve {
  const { cost, servedDemand: served } = planOf(problem, result && "vertices" in result ? result.vertices : [], spread);
  const points = served > 0 ? [{ cost, served, profit: 0, status: "feasible" as const, bound: Infinity }] : [];
  return servedCurve({ points, complete: false }, sketchOf(problem, spread));
}

function isUnderChord(left: CurvePoint, middle: CurvePoint, right: CurvePoint): boolean {
  return (
    (middle.value - left.value) * (right.cost - left.cost) < (right.value - left.value) * (middle.cost - left.cost)
  );
}

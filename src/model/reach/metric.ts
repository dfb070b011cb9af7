import { InputError, quote } from "../errors.js";
import { idOf, type Problem } from "../problem.js";
import { seeksTrips } from "../spec/rules.js";
import { convert, parseQuantity, type Quantity, type Unit } from "../spec/units.js";

/** For each vertex, another vertex or -1, and how far that one is from it. */
export interface Nearest {
  readonly server: Int32Array;
  readonly distance: Float64Array;
}

/** How far it is from one vertex to others: in a straight line, by a table, or along paths. */
export interface Metric {
  /** Whether the way back is always as long. */
  readonly symmetric: boolean;
  /** What the last call of `around` found. */
  readonly found: Int32Array;
  /** The inner-loop steps that it took. */
  readonly work: number;
  /** Finds each vertex at most `reach` away once, and counts them. Of two sides it finds only places. */
  around(from: number, reach: number): number;
  markNodes?(marks: Uint8Array): void;
  /** Does some of the work that the first call of `around` would do, and says whether more is left. */
  prepare?(): boolean;
  /** How far away `found[index]` is. */
  distanceTo(index: number): number;
  /** Gives each vertex that has no server yet the nearest of `among`, however far that is. */
  fillNearest(among: Int32Array, nearest: Nearest): void;
}

type Measured = Pick<Problem, "lat" | "lon" | "x" | "y" | "rules" | "crs"> & { distances?: { unit?: Unit } };

export const UNCONVERTED = "The map's coordinate system cannot be converted here: save it in WGS 84 (EPSG:4326).";

/** Whether distances decide who serves whom, in place of the edges. */
export function hasReach({ rules, radius }: Problem): boolean {
  return rules?.within !== undefined || radius !== undefined;
}

/** Whether there is any way to measure. */
export function hasDistances({ distances, lat, lon, x, y }: Problem): boolean {
  return Boolean(distances || (lat && lon) || (x && y));
}

/** Further than any distance, and still a number to reckon with. */
export const ANY_DISTANCE = 1e150;

/** A distance in the problem's own unit, as the rule `within` takes it. */
export function asWithin(distance: number, problem: Measured): string | number {
  return isOnGlobe({ ...problem, rules: undefined }) ? `${distance}m` : distance;
}

/** With both kinds of position, a plain number is about x and y. */
export function isOnGlobe({ distances, lat, lon, x, y, rules }: Measured): boolean {
  if (distances || !lat || !lon) return false;
  return !x || !y || rules?.within === undefined || parseQuantity(rules.within)?.unit !== undefined;
}

/** A reach in the unit that the problem measures in: metres on the globe, and otherwise the data's own. */
export function inOwnUnit({ amount, unit }: Quantity, problem: Measured, what: string): number {
  const { distances, x, y } = problem;
  if (distances) {
    if (!unit) return amount;
    if (distances.unit) return convert(amount, unit, distances.unit, what);
    const advice = 'Give a plain number in their own unit, or end their name in the unit, as in "distance_m".';
    throw new InputError(`${what} has a unit, but that of the distances is not known. ${advice}`);
  }
  if (isOnGlobe(problem)) {
    if (unit === "s" || unit === "min" || unit === "h") {
      throw new InputError(`${what} is a time, but positions give only lengths. Give a table of times, or a length.`);
    }
    if (unit) return convert(amount, unit, "m", what);
    throw new InputError(`${what} needs a unit, as the positions are lat and lon: km, m or mi.`);
  }
  if (!x || !y) {
    const advice = "Give each vertex lat and lon, or x and y; or name the edges' lengths with --distance or --along.";
    throw new InputError(`${what} needs positions or distances. ${advice}`);
  }
  if (!unit) return amount;
  const advice = problem.crs
    ? UNCONVERTED
    : "Give a plain number in their own units, or name them lon and lat if they are degrees.";
  throw new InputError(`${what} has a unit, but the positions are x and y. ${advice}`);
}

/** How far each vertex serves: its own radius, or else `within`. -1 for a forbidden vertex that has neither. */
export function reachOf(problem: Problem): (vertex: number) => number {
  const { radius, forbidden, rules, vertexCount, siteCount } = problem;
  let common = !radius && seeksTrips(rules) ? ANY_DISTANCE : -1;
  if (rules?.within !== undefined) {
    const quantity = parseQuantity(rules.within);
    if (!quantity) {
      const advice = "Give a distance such as 1.5km, 500m or 2mi, a time such as 10min, or a plain number.";
      throw new InputError(`within is ${quote(rules.within)}. ${advice}`);
    }
    if (vertexCount > 0) common = inOwnUnit(quantity, problem, `within ${rules.within}`);
  }
  if (!radius) return () => common;
  const lacking =
    common < 0
      ? radius.subarray(0, siteCount).findIndex((own, vertex) => Number.isNaN(own) && !forbidden?.[vertex])
      : -1;
  if (lacking >= 0) {
    throw new InputError(
      `${quote(idOf(problem, lacking))} has no radius. Add one, or give --within for such vertices.`,
    );
  }
  return (vertex) => (Number.isNaN(radius[vertex]) ? common : radius[vertex]);
}

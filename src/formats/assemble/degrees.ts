// Positions called x and y that are longitude and latitude, or that a declared coordinate system turns into them.

import type { Place } from "../../model/errors.js";
import type { Problem } from "../../model/problem.js";
import { parseQuantity } from "../../model/spec/units.js";
import type { Context } from "../base/context.js";
import { fitsDegrees, systemOf, warnOfDatum } from "../geo/crs.js";

type Positions = Pick<Problem, "lat" | "lon" | "x" | "y">;

/** How far a straight line is to reach: `within`, and whether any radius has a unit. Nothing where none is asked for. */
export interface StatedReach {
  within?: string | number;
  radiusHasUnit?: boolean;
}

export async function withDegrees(
  positions: Positions,
  crs: string | undefined,
  reach: StatedReach | undefined,
  place: Place,
  context: Context,
): Promise<Positions> {
  const { x, y, lat } = positions;
  if (!x || !y) return positions;
  const fits = x.every((value, vertex) => fitsDegrees(value, y[vertex]));
  const system = crs === undefined ? undefined : await systemOf(crs);
  const { toDegrees } = system ?? {};
  const isDeclared = system?.isGeographic && !toDegrees && fits;
  if (crs !== undefined && !isDeclared) {
    if (lat || !system || !toDegrees) return positions;
    const turned = { lon: x.slice(), lat: y.slice() };
    await context.each(x.length, (vertex) => {
      [turned.lon[vertex], turned.lat[vertex]] = toDegrees(x[vertex], y[vertex]);
    });
    warnOfDatum(crs, system, [turned.lon[0], turned.lat[0]], place, context);
    return { ...positions, ...turned };
  }
  const quantity = reach?.within === undefined ? undefined : parseQuantity(reach.within);
  const hasUnit = quantity ? quantity.unit !== undefined : reach?.radiusHasUnit;
  const areDegrees = isDeclared || (fits && looksLikeDegrees(x, y, hasUnit ? 0 : (quantity?.amount ?? 0)));
  if (!areDegrees) return positions;
  const found = isDeclared ? "x and y are degrees" : "x and y look like degrees";
  if (reach && !hasUnit) {
    const advice = "For a distance on the ground give a unit, as in --within 400m.";
    context.warn(`${found} of longitude and latitude, so a plain number is a reach in degrees. ${advice}`, place);
  } else if (reach && !isDeclared && !lat) {
    context.warn(
      `${found}, and were read as longitude and latitude. If they are not, give --within as a plain number, or scale them.`,
      place,
    );
  }
  return lat || !(isDeclared || hasUnit) ? positions : { ...positions, lon: x, lat: y };
}

/** Drawings and test data start at 0, 0 or lie around it. Places have decimals, and lie off to one side or span the globe. */
function looksLikeDegrees(x: Float64Array, y: Float64Array, reach: number): boolean {
  const hasDecimals = (axis: Float64Array) => axis.some((value) => Math.abs(4 * value - Math.round(4 * value)) > 1e-9);
  if (!hasDecimals(x) && !hasDecimals(y)) return false;
  const [across, up] = [x, y].map((axis) => {
    const placed = axis.filter((value, vertex) => !Number.isNaN(value) && (x[vertex] !== 0 || y[vertex] !== 0));
    const [least, most] = [placed.reduce((a, b) => Math.min(a, b), 360), placed.reduce((a, b) => Math.max(a, b), -360)];
    return { least, span: most - least, middle: Math.abs(most + least) / 2 };
  });
  const span = Math.max(across.span, up.span);
  const isGlobal = across.least < -60 && across.span > 1.5 * up.span && across.span > 120;
  return Math.max(across.middle, up.middle) > span || isGlobal || (span > 0 && reach > 10 * span);
}

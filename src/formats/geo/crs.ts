// Coordinate systems: what is degrees of WGS 84 already, and the way to those for the rest.

import { type Place, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";

/** What cannot be placed comes out as NaN. */
export type ToDegrees = (x: number, y: number) => number[];

export interface System {
  isGeographic: boolean;
  /** Nothing where the coordinates are those of WGS 84. */
  toDegrees?: ToDegrees;
  /** In a unit of a projection's coordinates. */
  metres?: number;
  /** How many metres a converted point may be off, for want of a better shift of its datum. */
  errorAt(lon: number, lat: number): number;
}

const MOST_ERROR_METRES = 10;
const WGS84 = /CRS:?8[34]h?$|^WGS ?84$|^GEOGCS\["(GCS_)?WGS[ _](19)?84"/i;

function codeOf(crs: string): number | undefined {
  const code = /^(?:\+init=|urn:|https?:)?[^[]{0,60}?EPSG\b[^[]{0,12}?(\d{4,6})\s*$/i.exec(crs)?.[1];
  return code === undefined ? (/CRS:?27$/i.test(crs) ? 4267 : undefined) : Number(code);
}

/** Of WKT, a PROJ string or an EPSG code. Nothing for a system that is not known. */
export async function systemOf(crs: string): Promise<System | undefined> {
  const code = codeOf(crs);
  if (code === 4326 || WGS84.test(crs)) return { isGeographic: true, errorAt: () => 0 };
  if (crs.length > 20_000 || !(code || /\[|\+proj=/.test(crs))) return undefined;
  const { systemOfCode, systemOfProj, systemOfWkt } = await import("./convert.js");
  try {
    return code ? systemOfCode(code) : crs.includes("[") ? systemOfWkt(crs) : systemOfProj(crs.trim());
  } catch {
    return undefined;
  }
}

/** Its name, or its code. */
export function nameOfSystem(crs: string): string {
  const code = codeOf(crs);
  return code ? `EPSG:${code}` : quote(/\["([^"]*)/.exec(crs)?.[1] ?? crs);
}

export function warnOfDatum(
  crs: string,
  { errorAt }: System,
  [lon, lat]: number[],
  place: Place,
  context: Context,
): void {
  const error = errorAt(lon, lat);
  if (!(error > MOST_ERROR_METRES)) return;
  const off = error < 999 ? `${error} m` : "some hundred metres";
  const advice = "Distances within this file are right. To measure to other files, save it in WGS 84 (EPSG:4326).";
  context.warn(
    `no exact shift is known for the datum of ${nameOfSystem(crs)}, so its points may be ${off} off. ${advice}`,
    place,
  );
}

export function fitsDegrees(x: number, y: number): boolean {
  return !(x < -180.001 || x > 360.001 || Math.abs(y) > 90.001);
}

/** Its metres grow away from the equator: to twice their size at 60°. */
export function isMercator(crs: string): boolean {
  return [3857, 3785, 3395, 900913].includes(codeOf(crs) ?? 0) || /Pseudo.Mercator|Web.Mercator|\+proj=merc/i.test(crs);
}

// From degrees on an old or local datum to those of WGS 84, which may be hundreds of metres away.

import proj4, { type Converter } from "proj4";
import type { ToDegrees } from "./crs.js";
import { DATUMS } from "./datum-table.js";

export interface Datum {
  /** Nothing where it is WGS 84, to a metre or two. */
  shift?: ToDegrees;
  /** How far off a point may be after that, in metres. */
  errorAt(lon: number, lat: number): number;
}

/** A point a little offshore still gets the shift of the land, though with no promise. */
const MARGIN_DEGREES = 1;

/** By its name in EPSG's or Esri's spelling, or by the code of a geographic system on it. */
export function datumCalled(name: string): Datum | undefined {
  const key = name
    .replace(/^D_|[ _]ensemble$/g, "")
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");
  const line = new RegExp(`^(?:.* )?${key || "-"}[ |].*`, "m").exec(DATUMS)?.[0];
  if (!line) return undefined;
  const [, ellipsoid, list] = line.split("|");
  if (list === "" || list === "?") return { errorAt: () => (list ? Infinity : 0) };
  const [a, rf] = ellipsoid.split(",").map(Number);
  const shifts = list.split(";").map((text) => {
    const [west, south, east, north, error, ...numbers] = text.split(",").map(Number);
    const holds = (lon: number, lat: number, margin: number) =>
      lat >= south - margin &&
      lat <= north + margin &&
      (lon - west + margin + 720) % 360 <= ((east - west + 360) % 360.001) + 2 * margin + 0.001;
    return { holds, error, shift: datumOf(a, rf, numbers).shift as ToDegrees };
  });
  const at = (lon: number, lat: number, margin = 0) => shifts.find(({ holds }) => holds(lon, lat, margin));
  return {
    shift: (lon, lat) => (at(lon, lat) ?? at(lon, lat, MARGIN_DEGREES) ?? shifts[0]).shift(lon, lat),
    errorAt: (lon, lat) => at(lon, lat)?.error ?? Infinity,
  };
}

/** One that a file defines by its own numbers. */
export function datumOf(a: number, rf: number, toWgs84: readonly number[]): Datum {
  let convert: Converter | undefined;
  return {
    shift(lon, lat) {
      convert ??= proj4(`+proj=longlat ${ellipsoidOf(a, rf)} +towgs84=${toWgs84.join()}`, "EPSG:4326");
      return convert.forward([lon, lat]);
    },
    errorAt: () => 0,
  };
}

export function ellipsoidOf(a: number, rf: number): string {
  return `+a=${a} ${rf ? `+rf=${rf}` : `+b=${a}`}`;
}

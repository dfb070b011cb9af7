// Between the data's coordinates and the picture's. On the globe that is Web Mercator, which keeps a reach round and
// is what street tiles are drawn in.
import type { Problem } from "../../model/problem.js";
import { extentOf } from "../layout/points.js";

const EARTH_METRES = 6_371_008.8;
const RADIANS = Math.PI / 180;
const MOST_LATITUDE = 85.0511;

export type Point = [number, number];

/** A picture's coordinate is the projected one, less `left` or `top`, over `span`. `y` grows downwards. */
export interface Frame {
  onGlobe: boolean;
  /** The longitude in the middle of the data, so that the map is cut on the far side of the Earth. */
  meridian: number;
  left: number;
  top: number;
  span: number;
}

/** Not yet fitted to a box. Nothing where there are no positions. */
export function frameFor({ lat, lon, x, y }: Problem): Frame | undefined {
  const unfitted = { left: 0, top: 0, span: 1 };
  if (!lat || !lon) return x && y && { onGlobe: false, meridian: 0, ...unfitted };
  const [west, east] = extentOf(lon);
  const [first, last] = extentOf(lon.map((degrees) => (degrees < 0 ? degrees + 360 : degrees)));
  const crossesDateLine = last - first < east - west - 1;
  return { onGlobe: true, meridian: crossesDateLine ? (first + last) / 2 : (west + east) / 2, ...unfitted };
}

/** From longitude and latitude, or x and y. */
export function projected(frame: Frame, east: number, north: number): Point {
  const turns = frame.onGlobe && Math.abs(east - frame.meridian) > 180 ? Math.round((east - frame.meridian) / 360) : 0;
  return projectUnwrapped(frame, east - 360 * turns, north);
}

/** A longitude beyond the cut lies off the map's side, which keeps a line in one piece. */
export function projectUnwrapped({ onGlobe, left, top, span }: Frame, east: number, north: number): Point {
  if (!onGlobe) return [(east - left) / span, (-north - top) / span];
  const latitude = Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, north));
  return [(east * RADIANS - left) / span, (-Math.asinh(Math.tan(latitude * RADIANS)) - top) / span];
}

export function unproject({ onGlobe, left, top, span }: Frame, x: number, y: number): Point {
  const [across, up] = [left + x * span, -(top + y * span)];
  if (!onGlobe) return [across, up];
  const longitude = across / RADIANS;
  return [longitude - 360 * Math.round(longitude / 360), Math.atan(Math.sinh(up)) / RADIANS];
}

/** What a length of 1 in the picture stands for at this height: metres on the globe, else the data's own unit. */
export function groundLength({ onGlobe, top, span }: Frame, y: number): number {
  return onGlobe ? (EARTH_METRES * span) / Math.cosh(top + y * span) : span;
}

/** The edge of all within so many metres of a point, as `[x0, y0, ...]`. Far from the equator it is egg-shaped. */
export function ringAround(frame: Frame, x: number, y: number, metres: number, corners = 72): number[] {
  const longitude = (frame.left + x * frame.span) / RADIANS;
  const latitude = unproject(frame, x, y)[1] * RADIANS;
  const angle = Math.min(metres / EARTH_METRES, Math.PI);
  const [level, rise] = [Math.sin(latitude) * Math.cos(angle), Math.cos(latitude) * Math.sin(angle)];
  const ring: number[] = [];
  for (let corner = 0; corner <= corners; corner++) {
    // From the side of the nearer pole, where a ring that holds the pole is open.
    const bearing = (latitude < 0 ? Math.PI : 0) + 1e-6 + ((2 * Math.PI - 2e-6) * corner) / corners;
    const sine = level + rise * Math.cos(bearing);
    const turn = Math.atan2(Math.sin(bearing) * rise, Math.cos(angle) - Math.sin(latitude) * sine);
    ring.push(...projectUnwrapped(frame, longitude + turn / RADIANS, Math.asin(sine) / RADIANS));
  }
  if (angle < Math.PI / 2 - Math.abs(latitude)) return ring;
  const [, pole] = projectUnwrapped(frame, 0, latitude < 0 ? -90 : 90);
  return [...ring, ring[ring.length - 2], pole, ring[0], pole];
}

/** The longest round length, of 1, 2 or 5 and some zeros, that is at most `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number((power * ([5, 2].find((lead) => lead * power <= most) ?? 1)).toPrecision(1));
}

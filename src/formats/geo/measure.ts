import type { Path } from "./layer.js";

const EARTH_METRES = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** In metres for degrees, and otherwise in the coordinates' own unit. */
export function lengthOf(path: Path, isDegrees: boolean): number {
  let length = 0;
  for (let at = 2; at < path.length; at += 2) {
    const [across, up] = [path[at] - path[at - 2], path[at + 1] - path[at - 1]];
    if (!isDegrees) length += Math.hypot(across, up);
    else {
      const narrowing = Math.cos(path[at + 1] * RADIANS) * Math.cos(path[at - 1] * RADIANS);
      const square = Math.sin((up * RADIANS) / 2) ** 2 + narrowing * Math.sin((across * RADIANS) / 2) ** 2;
      length += 2 * EARTH_METRES * Math.asin(Math.min(1, Math.sqrt(square)));
    }
  }
  return length;
}

/** The centroid of the largest ring if that is inside, and else the middle of the widest stretch at its height. */
export function innerPoint(rings: readonly Path[]): Path {
  const { ring, x, y } = rings.map(centroidOf).reduce((a, b) => (b.area > a.area ? b : a));
  const crossings: number[] = [];
  for (const path of rings) {
    for (let at = 2; at < path.length; at += 2) {
      const [y0, y1] = [path[at - 1], path[at + 1]];
      if (y0 > y !== y1 > y) crossings.push(path[at - 2] + ((y - y0) / (y1 - y0)) * (path[at] - path[at - 2]));
    }
  }
  crossings.sort((a, b) => a - b);
  let [best, widest] = [[ring[0], ring[1]], 0];
  for (let i = 0; i + 1 < crossings.length; i += 2) {
    const [west, east] = [crossings[i], crossings[i + 1]];
    if (west < x && x < east) return [x, y];
    if (east - west > widest) [best, widest] = [[(west + east) / 2, y], east - west];
  }
  return best;
}

/** Measured from the first corner, so that large coordinates lose no digits. */
function centroidOf(ring: Path): { ring: Path; area: number; x: number; y: number } {
  let [area, x, y] = [0, 0, 0];
  for (let at = 2; at < ring.length; at += 2) {
    const [x0, y0, x1, y1] = [
      ring[at - 2] - ring[0],
      ring[at - 1] - ring[1],
      ring[at] - ring[0],
      ring[at + 1] - ring[1],
    ];
    const cross = x0 * y1 - x1 * y0;
    area += cross;
    x += (x0 + x1) * cross;
    y += (y0 + y1) * cross;
  }
  return { ring, area: Math.abs(area), x: ring[0] + x / (3 * area), y: ring[1] + y / (3 * area) };
}

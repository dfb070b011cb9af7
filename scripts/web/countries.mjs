// The outlines of the world's countries at 1:50m, from Natural Earth by way of the world-atlas package.
import { readFileSync } from "node:fs";
import { feature } from "topojson-client";

/** Longitudes run on past the date line, so that a flat map needs no cutting. A ring around the pole is closed there. */
function unwrapped(ring) {
  const points = [];
  for (const [east, north] of ring) {
    const before = points.at(-1)?.[0] ?? east;
    points.push([east - 360 * Math.round((east - before) / 360), north]);
  }
  const [[first], [last]] = [points[0], points.at(-1)];
  return Math.abs(last - first) > 180 ? [...points, [last, -90], [first, -90]] : points;
}

/** Each ring as steps in thousandths of a degree, east and north by turns. */
export function countries() {
  const world = JSON.parse(readFileSync("node_modules/world-atlas/countries-50m.json", "utf8"));
  const rings = feature(world, world.objects.countries).features.flatMap(({ geometry: { type, coordinates } }) =>
    type === "Polygon" ? coordinates : coordinates.flat(),
  );
  return rings.map((ring) => {
    const values = unwrapped(ring).flatMap((point) => point.map((degrees) => Math.round(degrees * 1000)));
    return values.map((value, i) => value - (values[i - 2] ?? 0));
  });
}

import { parseQuantity } from "../../model/spec/units.js";
import type { Context } from "../base/context.js";
import { asksForReach } from "../base/options.js";
import { rolesOf } from "../table/roles.js";
import { type Column, cellAt, fileOf, type Table } from "../table/table.js";
import { fitsDegrees, isMercator, nameOfSystem, systemOf, type ToDegrees, warnOfDatum } from "./crs.js";
import { type Layer, type Path, PLANE, pathsOf } from "./layer.js";

/** What a layer's coordinates are. Without a declared system, those that fit degrees may be either. */
export interface MapFrame {
  isDegrees: boolean;
  isPlanar: boolean;
  toDegrees?: ToDegrees;
  /** In a unit of projected coordinates. */
  metres?: number;
  /** The declared system of planar coordinates. */
  crs?: string;
}

/** About what a position and an outline take as objects. */
const BYTES_PER_POINT = 100;
const BYTES_PER_RING = 300;

export async function frameOf(layers: readonly Layer[], context: Context): Promise<MapFrame> {
  const [{ crs, table }] = layers;
  const place = { file: fileOf(table) };
  const all = (test: (x: number, y: number) => boolean) =>
    layers.every(({ shapes }) =>
      shapes.every((shape) =>
        pathsOf(shape).every((path) => path.every((x, at) => at % 2 === 1 || test(x, path[at + 1]))),
      ),
    );
  if (crs === undefined) {
    const isDegrees = all(fitsDegrees);
    const hasUnit = asksForReach(context.options) && Number.isNaN(Number(context.options.within ?? 0));
    if (isDegrees && hasUnit && all((x, y) => Number.isInteger(x) && Number.isInteger(y)))
      context.warn(
        "names no coordinate system, and its whole numbers were read as degrees. Check that they are.",
        place,
      );
    return { isDegrees, isPlanar: true };
  }
  const system = await systemOf(crs);
  const { isGeographic, toDegrees, metres } = system ?? {};
  const first = layers.flatMap(({ shapes }) => shapes.slice(0, 100).flatMap(pathsOf))[0] ?? [];
  const [lon, lat] = toDegrees?.(first[0], first[1]) ?? first;
  // A latitude a little out of range is more likely swapped than projected, and gets a message of its own.
  const isSound = isGeographic
    ? all((x, y) => Math.abs(x) <= 400 && Math.abs(y) <= 360)
    : Number.isFinite(lon + lat) && fitsDegrees(lon, lat);
  if (!system || !isSound) {
    const advice = "For a reach with a unit, or beside other files, save it in WGS 84 (EPSG:4326).";
    const found = system
      ? "the positions are not degrees, and"
      : `the coordinate system ${nameOfSystem(crs)} cannot be converted, so the positions`;
    const message = `${found} were read as x and y. ${advice}`;
    if (crs !== PLANE) context[parseQuantity(context.options.within ?? "")?.unit ? "warn" : "note"](message, place);
    return { isDegrees: false, isPlanar: true, crs: system || crs === PLANE ? undefined : crs };
  }
  if (first.length > 0) warnOfDatum(crs, system, [lon, lat], place, context);
  if (isGeographic) return { isDegrees: true, isPlanar: false, toDegrees };
  if (isMercator(crs) && asksForReach(context.options) && Number(context.options.within) > 0) {
    context.warn("is in Mercator's projection, which stretches distances. Give --within a unit, such as m.", place);
  }
  return { isDegrees: false, isPlanar: true, toDegrees, metres, crs };
}

export function inDegrees(path: Path, { toDegrees }: MapFrame): Path {
  if (!toDegrees) return path;
  const turned = path.slice();
  for (let at = 0; at < path.length; at += 2) [turned[at], turned[at + 1]] = toDegrees(path[at], path[at + 1]);
  return turned;
}

/** The table with a position for each row, which goes before any column of that role. */
export function withPositions(
  table: Table,
  points: readonly (Path | undefined)[],
  areas: readonly (readonly Path[] | undefined)[],
  frame: MapFrame,
  context: Context,
): Table {
  context.reserveHeap(
    BYTES_PER_POINT * points.length + BYTES_PER_RING * areas.reduce((sum, rings) => sum + (rings?.length ?? 0), 0),
  );
  const axes = new Map<string, Column>();
  const addAxes = (names: string[], paths: readonly (Path | undefined)[]) => {
    for (const [axis, name] of names.entries()) {
      const own = table.columns[table.names.findIndex((other) => rolesOf(other, {}).includes(name as "x"))];
      const cells = paths.map((path, row) => (path ? path[axis] : own && cellAt(own, row)));
      if (cells.some((cell) => cell !== undefined)) axes.set(name, cells);
    }
  };
  if (frame.isDegrees || frame.toDegrees)
    addAxes(
      ["lon", "lat"],
      points.map((point) => point && inDegrees(point, frame)),
    );
  if (frame.isPlanar) addAxes(["x", "y"], points);
  const kept = [...table.names.keys()].filter(
    (column) => !rolesOf(table.names[column], {}).some((role) => axes.has(role)),
  );
  const outlines = areas.some(Boolean)
    ? areas.map((rings) => rings?.map((ring) => Float64Array.from(inDegrees(ring, frame))))
    : undefined;
  return {
    ...table,
    top: undefined,
    names: [...kept.map((column) => table.names[column]), ...axes.keys()],
    columns: [...kept.map((column) => table.columns[column]), ...axes.values()],
    rowCount: points.length,
    outlines,
    plane: frame.crs === undefined ? undefined : { crs: frame.crs, toDegrees: frame.toDegrees },
  };
}

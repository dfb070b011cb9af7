// A map's lines as streets. They join wherever they share a point, and where an end misses a line by a hair.

import { InputError, quote } from "../../model/errors.js";
import { OSMNX_UNITS, type Unit, unitCalled, unitInName } from "../../model/spec/units.js";
import { partOf, type Streets } from "../../model/streets/streets.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import type { Layer } from "../geo/layer.js";
import { evidentUnit, pathsOf } from "../geo/lines.js";
import { lengthOf } from "../geo/measure.js";
import { frameOf, inDegrees, type MapFrame } from "../geo/places.js";
import { numbersIn } from "../table/cells.js";
import { measureOfReach } from "../table/pair-columns.js";
import { findColumn, noSuchColumn } from "../table/roles.js";
import { placeOf, type Table } from "../table/table.js";
import { Growing, Segments } from "./growing.js";
import { measuresTime, metresPerUnit, speedsOf } from "./measure.js";
import { crossingOf, isMarked, modeOf, mostGapOn, speedsOn, type Tags } from "./modes.js";
import { type OneWays, oneWaysOf, reverseColumn } from "./one-ways.js";
import { StreetIndex } from "./street-index.js";

const HAIR_METRES = 0.5;

export async function streetsOfLayer(layer: Layer, context: Context): Promise<Streets> {
  const { table, shapes } = layer;
  const frame = await frameOf([layer], context);
  const isPlanar = !frame.isDegrees && !frame.toDegrees;
  const paths = shapes.map(({ lines = [] }) => lines.map((line) => inDegrees(line, frame)));
  const metres = Float64Array.from(paths, (parts) => parts.reduce((sum, part) => sum + lengthOf(part, !isPlanar), 0));
  const { forward, backward, unit, offStreet } = await costsOf(layer, metres, frame, context);

  const [x, y, segments, rowOf] = [new Growing(), new Growing(), new Segments(), new Growing()];
  const points = new Map<string, number>();
  // Where GDAL made the lines of an extract, a shared point is a shared node.
  const isExtract = table.names.includes("other_tags");
  const hasKinds = table.names.some((name) => /^(highway|fclass|bridge|tunnel|other_tags)$/.test(name));
  await context.each(
    shapes.length,
    (row) => {
      if (forward[row] === Infinity && backward[row] === Infinity) return;
      const tags = hasKinds ? tagsOf(table, row) : {};
      const mostGap = mostGapOn(tags);
      const level = isExtract ? "" : isMarked(tags.bridge) ? " above" : isMarked(tags.tunnel) ? " below" : "";
      for (const path of paths[row]) {
        for (let at = 0, last = -1; at < path.length; at += 2) {
          // A bridge meets other streets only at its ends.
          const key = `${path[at]},${path[at + 1]}${at > 0 && at + 2 < path.length ? level : ""}`;
          const point = points.get(key) ?? Math.max(x.push(path[at]), y.push(path[at + 1]));
          points.set(key, point);
          if (last >= 0) {
            const share = lengthOf(path.slice(at - 2, at + 2), !isPlanar) / metres[row] || 0;
            segments.add(last, point, partOf(forward[row], share), partOf(backward[row], share), mostGap);
            rowOf.push(row);
          }
          last = point;
        }
      }
    },
    8,
  );
  if (x.size === 0)
    throw new InputError(
      `has no streets${context.options.by ? ` for ${context.options.by}` : ""}. Check the layer.`,
      placeOf(table),
    );
  const drawn = { x: x.all.slice(), y: y.all.slice(), isPlanar, unit, offStreet, ...segments.finish() };
  const mended = await joinLooseEnds(drawn, rowOf.all, segments, context);
  context.note(
    `its lines are streets, which join where they share a point${mended > 0 ? `, and at ${counted(mended, "loose end")} within ${HAIR_METRES} m of another` : ""}.`,
    placeOf(table),
  );
  return { ...drawn, ...segments.finish() };
}

/** Each gets a way to both ends of the segment that it nearly touches. */
async function joinLooseEnds(
  streets: Streets,
  rowOf: Float64Array,
  segments: Segments,
  context: Context,
): Promise<number> {
  const { x, y, from, to, forward, backward, mostGap } = streets;
  const [uses, own] = [new Int32Array(x.length), new Int32Array(x.length)];
  for (const ends of [from, to]) {
    for (const [segment, point] of ends.entries()) {
      uses[point]++;
      own[point] = segment;
    }
  }
  const index = new StreetIndex(streets);
  let count = 0;
  await context.each(
    x.length,
    (point) => {
      if (uses[point] !== 1) return;
      index.nearest.begin(x[point], y[point]);
      index.search(x[point], y[point], HAIR_METRES, (segment) => rowOf[segment] !== rowOf[own[point]]);
      const [segment, share, gap] = index.nearest.choice;
      if (gap > HAIR_METRES) return;
      segments.add(
        from[segment],
        point,
        partOf(forward[segment], share),
        partOf(backward[segment], share),
        mostGap?.[segment],
      );
      segments.add(
        point,
        to[segment],
        partOf(forward[segment], 1 - share),
        partOf(backward[segment], 1 - share),
        mostGap?.[segment],
      );
      count++;
    },
    4,
  );
  return count;
}

async function costsOf(
  layer: Layer,
  metres: Float64Array,
  frame: MapFrame,
  context: Context,
): Promise<OneWays & Pick<Streets, "unit" | "offStreet">> {
  const { table } = layer;
  const { options, ledger } = context;
  const { along, by, speed } = options;
  const column = along === undefined ? -1 : findColumn(table, along);
  if (column < 0 && along !== undefined && !/^(length|geometry|time)$/i.test(along))
    throw noSuchColumn({ ...table, spreadsheet: true }, "along", along);
  ledger.offer("edges", table);
  const classes = table.names.findIndex((name) => name === "highway" || name === "fclass");
  const isTime =
    speed !== undefined ||
    (column < 0 &&
      (along === "time" || (by !== undefined ? measuresTime(options) : measureOfReach(options) === "time")));
  // GDAL puts rivers and fences among the lines of an extract, so those need a mode.
  const mode =
    classes >= 0 && (by !== undefined || table.names.includes("other_tags") || (isTime && speed === undefined))
      ? modeOf(context, table.file)
      : undefined;
  if (isTime && speed === undefined && !mode)
    throw new InputError(
      "has only lengths. For times, give --speed, such as 30km/h or a column; or name a column of times with --along.",
      placeOf(table),
    );

  const isGlobe = frame.isDegrees || frame.toDegrees !== undefined;
  // A plain number is in the map's own unit.
  const own = !isTime && Number(options.within) > 0 && frame.metres ? frame.metres : 1;
  let unit: Unit | undefined = isGlobe && own === 1 ? "m" : unitCalled(String(options.unit));
  let costs: Float64Array = metres.map((length) => length / own);
  if (column >= 0) {
    ledger.take("edges", table, column, "along");
    costs = await numbersIn(table, column, "length", context);
    const isOsmnx = table.names.includes("osmid");
    unit =
      unitCalled(String(options.unit)) ??
      unitInName(table.names[column]) ??
      (isOsmnx ? OSMNX_UNITS[table.names[column]] : undefined) ??
      evidentUnit(table, column, pathsOf(layer, frame), frame, context);
    const bad = costs.findIndex(
      (cost, row) => metres[row] > 0 && (Number.isNaN(cost) || (cost < 0 && reverseColumn(table, column) < 0)),
    );
    if (bad >= 0)
      throw new InputError(
        `line ${bad + 1} has no ${quote(table.names[column])} of 0 or more. Give it one, or give --along geometry.`,
        placeOf(table, bad),
      );
  }
  const ways = (mode ? undefined : await oneWaysOf(table, column, costs, context)) ?? {
    forward: costs.slice(),
    backward: costs.map((cost) => (options.directed ? Infinity : cost)),
  };
  const toMetres = isTime ? metresPerUnit(unit, table) : 1;
  const speedOf = speed === undefined ? undefined : speedsOf(table, context);
  if (mode) ledger.take("edges", table, classes, "speed");
  for (let row = 0; (mode || speedOf) && row < costs.length; row++) {
    const tags = mode ? tagsOf(table, row) : {};
    const speeds = mode ? (speedsOn(tags, mode) ?? [0, 0]) : [1, 1];
    for (const [way, own] of [ways.forward, ways.backward].entries()) {
      if (speeds[way] === 0 || metres[row] === 0) own[row] = Infinity;
      else if (isTime) own[row] = crossingOf(tags) || (own[row] * toMetres) / (speedOf?.(row) ?? speeds[way]);
    }
  }
  return { ...ways, unit: isTime ? "s" : unit, offStreet: mode && isTime ? 3.6 / mode.offStreet : undefined };
}

/** Columns are tags, and GDAL keeps the rest in one cell. */
function tagsOf({ names, columns }: Table, row: number): Tags {
  const tags: Tags = Object.create(null);
  for (const [column, name] of names.entries()) {
    const cell = columns[column][row];
    if (cell === undefined) continue;
    if (name !== "other_tags") tags[name === "fclass" ? "highway" : name] = String(cell);
    else for (const [, key, value] of String(cell).matchAll(/"([^"]*)"=>"((?:[^"\\]|\\.)*)"/g)) tags[key] = value;
  }
  return tags;
}

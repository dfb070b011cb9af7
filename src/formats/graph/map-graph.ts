// A map as the graph.

import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import type { Draft } from "../draft/draft.js";
import { emptyDraft } from "../draft/draft.js";
import type { Layer } from "../geo/layer.js";
import { draftOfLayers } from "../geo/network.js";
import { standByPosition } from "../streets/standing.js";
import { holdsPairs } from "../table/ends.js";
import { findColumn, usualEnds } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { type MapFormat, readLayers } from "./map.js";
import { draftOfTable } from "./table.js";

export const readerOf =
  (format: MapFormat) =>
  async (source: Source, context: Context): Promise<Draft> =>
    draftOfMap(await readLayers(source, format, "graph", context), context);

/** A layer of pairs is read as any table of them is, whether or not each is drawn as a line. */
export async function draftOfMap(layers: Layer[], context: Context): Promise<Draft> {
  const [{ table, isBare, shapes }] = layers;
  const isPairs =
    layers.length === 1 && !shapes.some(({ points, rings }) => points ?? rings) && holdsPairs(table, context.options);
  const lines = isPairs ? undefined : await streetLayer(layers, context);
  if (lines)
    return {
      ...emptyDraft(),
      streets: await (await import("../streets/lines.js")).streetsOfLayer(lines, context),
    };
  return isBare || isPairs ? draftOfTable(table, context) : draftOfLayers(layers, context);
}

export { layerOfGeoJson } from "../geo/geojson.js";

async function streetLayer(layers: Layer[], context: Context): Promise<Layer | undefined> {
  const { options } = context;
  const layer = layers.find(({ shapes }) => shapes.some(({ lines }) => lines));
  const tables = layer && options.distance === undefined && ((await context.sideTables()) as Table[] | undefined);
  if (!layer || !tables) return undefined;
  const { table } = layer;
  const chosen = [options.from, options.to].map((name) => findColumn(table, name ?? ""));
  const ends = chosen.includes(-1) ? (usualEnds(table, options) ?? []) : chosen;
  const nodes = new Set(ends.flatMap((end) => Array.from(table.columns[end], String)));
  return standByPosition(tables, (id) => nodes.has(id), options) ? layer : undefined;
}

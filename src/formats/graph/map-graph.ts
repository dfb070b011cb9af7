// A map as the graph.

import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import type { Draft } from "../draft/draft.js";
import type { Layer } from "../geo/layer.js";
import { draftOfLayers } from "../geo/network.js";
import { holdsPairs } from "../table/ends.js";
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
  return isBare || isPairs ? draftOfTable(table, context) : draftOfLayers(layers, context);
}

export { layerOfGeoJson } from "../geo/geojson.js";

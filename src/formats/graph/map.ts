// Files of maps: their layers, and one of those as a table of vertices.

import { InputError, quote } from "../../model/errors.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { nearestMatch } from "../base/ids.js";
import { isGeoJson, parseJson } from "../bytes/json-text.js";
import type { Source } from "../bytes/source.js";
import type { Draft } from "../draft/draft.js";
import { layerOfGeoJson } from "../geo/geojson.js";
import type { Layer, LayerOffer } from "../geo/layer.js";
import { draftOfLayers, tableOfLayer } from "../geo/network.js";
import { layerOfWkt } from "../geo/wkt.js";
import { recordsIn } from "../table/records.js";
import { hasPositions } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { wktColumn } from "../table/wkt-column.js";

export type MapFormat = "shapefile" | "gpkg" | "kml" | "geojson";
type Purpose = "graph" | "vertices" | "sites" | "places";

export async function readMapTable(
  source: Source,
  format: MapFormat,
  purpose: Purpose,
  context: Context,
): Promise<Table> {
  const [layer] = await readLayers(source, format, purpose, context);
  return layer.isBare ? layer.table : tableOfLayer(layer, context);
}

/** Points keep any columns of positions that the table has. */
export async function withWktPositions(table: Table, context: Context): Promise<Table> {
  const layer = await layerOfWkt(table, wktColumn(table), context);
  const isPlaced = hasPositions(table, context.options) && !layer.shapes.some(({ rings }) => rings);
  return isPlaced ? table : tableOfLayer(layer, context);
}

/** Nothing for a table of points, which is read as any other table of vertices is. */
export async function draftOfWkt(table: Table, context: Context): Promise<Draft | undefined> {
  const column = wktColumn(table);
  if (!table.columns[column].some((cell: unknown) => /LINE|POLY|^01(?!01)|^00.{6}(?!01)/i.test(String(cell))))
    return undefined;
  const layer = await layerOfWkt(table, column, context);
  return layer.shapes.some(({ lines, rings }) => lines ?? rings) ? draftOfLayers([layer], context) : undefined;
}

export async function readLayers(
  source: Source,
  format: MapFormat,
  purpose: Purpose,
  context: Context,
): Promise<Layer[]> {
  const choose = (offers: LayerOffer[]) => {
    const chosen = chooseLayers(offers, purpose, source.file, context);
    const left = offers.filter((offer) => !chosen.includes(offer)).map(({ name }) => name);
    for (const { name } of offers) context.ledger.layers.add(name.toLowerCase());
    if (left.length > 0)
      context.note(`took ${listed(chosen.map(({ name }) => name))} for the ${purpose}, and not ${listed(left)}.`, {
        file: source.file,
      });
    return chosen;
  };
  if (format === "geojson") {
    const json = await parseJson(source, context);
    if (isGeoJson(json.root)) return [await layerOfGeoJson(json, context)];
    const table = recordsIn(json);
    if (table) return [{ table, shapes: [], isBare: true }];
    throw new InputError(`is no table of ${purpose}. Give CSV, a workbook, or a map of points or areas.`, {
      file: source.file,
    });
  }
  if (format !== "kml" && source.binary !== format) {
    throw new InputError(`is no ${format === "gpkg" ? "GeoPackage" : format}. Check the file, and --format.`, {
      file: source.file,
    });
  }
  const reader = await (format === "kml"
    ? import("../geo/kml.js")
    : format === "gpkg"
      ? import("../geo/geopackage.js")
      : import("../geo/shapefile.js"));
  const layers = await reader.readLayers(source, choose, context);
  if (layers.every(({ crs }) => crs === layers[0].crs)) return layers;
  throw new InputError("has its points and its lines in two coordinate systems. Save both in one.", {
    file: source.file,
  });
}

/** The layers that `--layer` names, or else the only ones that fit. A graph may have one of points and one of lines. */
function chooseLayers(offers: LayerOffer[], purpose: Purpose, file: string, context: Context): LayerOffer[] {
  if (offers.length === 0) throw new InputError("has no layer of features. Save one in it.", { file });
  const names = offers.map(({ name }) => name);
  const called = (wanted: string) => offers.filter(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase());
  const { layer, vertices, sites, places } = context.options;
  const wanted =
    layer === undefined ? [] : called(String(layer)).length > 0 ? [String(layer)] : String(layer).split(",");
  const unknown = wanted.find((name) => called(name).length === 0);
  // With several files, a name may be meant for another.
  const isOnlyFile = (vertices ?? sites ?? places) === undefined;
  if (unknown !== undefined && (isOnlyFile || (offers.length > 1 && wanted.flatMap(called).length === 0))) {
    throw new InputError(
      `there is no layer ${quote(unknown)}.${nearestMatch(unknown, names)} There are ${listed(names, 20)}.`,
      { file },
    );
  }
  if (offers.length === 1) return offers;
  // Beside a graph from the same file, a table without geometry is that graph.
  const named = wanted.flatMap(called).filter(({ isBare }) => !isBare || purpose === "graph" || !context.columns.edges);
  const drawn = offers.filter(({ isBare }) => !isBare);
  const pool = named.length > 0 ? named : drawn.length > 0 ? drawn : offers;
  const [lines, others] = [pool.filter(({ hasLines }) => hasLines), pool.filter(({ hasLines }) => !hasLines)];
  if (purpose === "graph") {
    if (named.some(({ isBare }) => isBare)) return named.filter(({ isBare }) => isBare).slice(0, 1);
    if (lines.length === 1 && !isOnlyFile) return lines;
    if (lines.length <= 1 && others.length <= 1) return pool;
  } else {
    if (others.length === 1) return others;
    if (named.length > 0 && others.length === 2 && purpose !== "vertices") return [others[purpose === "sites" ? 0 : 1]];
    if (called(purpose).length === 1) return called(purpose);
  }
  const advice = purpose === "graph" || purpose === "vertices" ? "--layer NAME" : "--layer SITES,PLACES";
  throw new InputError(`has the layers ${listed(names, 20)}. Choose with ${advice}.`, { file });
}

// Files of maps, as a graph or as a table of vertices.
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
import { hasPositions } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { wktColumn } from "../table/wkt-column.js";

export { draftOfLayers, layerOfGeoJson };

type MapFormat = "shapefile" | "gpkg" | "kml" | "geojson";
type Purpose = "graph" | "vertices" | "sites" | "places";

export const readerOf =
  (format: MapFormat) =>
  async (source: Source, context: Context): Promise<Draft> =>
    draftOfLayers(await readLayers(source, format, "graph", context), context);

export async function readMapTable(
  source: Source,
  format: MapFormat,
  purpose: Purpose,
  context: Context,
): Promise<Table> {
  return tableOfLayer((await readLayers(source, format, purpose, context))[0], context);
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
  if (!table.columns[column].some((cell: unknown) => /LINE|POLY|^01(?!01)/i.test(String(cell)))) return undefined;
  const layer = await layerOfWkt(table, column, context);
  return layer.shapes.some(({ lines, rings }) => lines ?? rings) ? draftOfLayers([layer], context) : undefined;
}

async function readLayers(source: Source, format: MapFormat, purpose: Purpose, context: Context): Promise<Layer[]> {
  const choose = (offers: LayerOffer[]) => chooseLayers(offers, purpose, source.file, context);
  if (format === "geojson") {
    const json = await parseJson(source, context);
    if (isGeoJson(json.root)) return [await layerOfGeoJson(json, context)];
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
  const named = wanted.flatMap(called);
  const pool = named.length > 0 ? named : offers;
  const [lines, others] = [pool.filter(({ hasLines }) => hasLines), pool.filter(({ hasLines }) => !hasLines)];
  if (purpose === "graph") {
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

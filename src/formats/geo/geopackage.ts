// GeoPackage: an SQLite database with a table for each layer.
/// <reference path="./sql.d.ts" />

import initSqlJs, { type Database } from "sql.js/dist/sql-wasm-inline.js";
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkTableSize, MAX_TEXT_BYTES, megabytes } from "../base/limits.js";
import { viewOf } from "../bytes/raw.js";
import type { Source } from "../bytes/source.js";
import { tidy } from "../table/grid.js";
import type { Cell } from "../table/table.js";
import type { LayerOffer } from "./layer.js";
import { type ChooseLayers, type Layer, type Shape, ShapeList } from "./layer.js";
import { shapeOfWkb } from "./wkb.js";

/** By the three bits of a geometry's header that say which bounds follow it. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** A view is a program, which need never end, so only tables are read. */
const isTable = (name: string) =>
  `(SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ${name} COLLATE NOCASE)`;
const LAYERS = `SELECT table_name, column_name, geometry_type_name, organization, organization_coordsys_id, srs_id
  FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE ${isTable("table_name")}`;

const BARE_TABLES = `SELECT table_name, '', '', 'none', 0, 0 FROM gpkg_contents WHERE data_type = 'attributes' AND ${isTable("table_name")}`;

export async function readLayers({ file, bytes }: Source, choose: ChooseLayers, context: Context): Promise<Layer[]> {
  if (bytes.length > MAX_TEXT_BYTES) {
    const found = `${megabytes(bytes.length)} is over the limit of ${megabytes(MAX_TEXT_BYTES)} for a GeoPackage.`;
    throw new InputError(`${found} Save the one layer in a file of its own.`, { file });
  }
  // One copy to change, and one in the database.
  context.reserve(2 * bytes.length);
  const { Database } = await initSqlJs();
  // QGIS leaves the file marked for a write-ahead log, which SQLite cannot open in memory.
  const database = new Database(bytes.slice().fill(1, 18, 20));
  try {
    const rowsOf = (query: string) => database.exec(query)[0]?.values ?? [];
    if (
      rowsOf(`SELECT 1 WHERE ${isTable("'gpkg_geometry_columns'")} AND ${isTable("'gpkg_spatial_ref_sys'")}`).length ===
      0
    ) {
      throw new InputError("is an SQLite database with no GeoPackage layer. Save it as GeoPackage or CSV.", { file });
    }
    const tables = rowsOf(`SELECT 1 WHERE ${isTable("'gpkg_contents'")}`).length > 0 ? rowsOf(BARE_TABLES) : [];
    const found = [...rowsOf(LAYERS), ...tables].map((row) => row.map(String));
    const offers: LayerOffer[] = found.map(([name, geometry, type]) => ({
      name,
      hasLines: /LINE|CURVE$/i.test(type),
      isBare: geometry === "",
    }));
    const layers: Layer[] = [];
    for (const offer of choose(offers)) {
      const [name, geometry, , organization, code, id] = found[offers.indexOf(offer)];
      // What the first version of WKT cannot say stands in a later column.
      const definition = rowsOf(`SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ${Number(id) || 0}`)[0]
        ?.map(String)
        .find((text) => /^\s*[A-Z_]+\[/.test(text));
      const crs =
        /^none$/i.test(organization) && Number(code) <= 0 ? undefined : (definition ?? `${organization}:${code}`);
      layers.push({
        ...(await readLayer(database, name, geometry, offers.length > 1 ? `${file} (${name})` : file, context)),
        crs,
        isBare: offer.isBare,
      });
    }
    return layers;
  } catch (error) {
    context.throwIfEnded();
    if (error instanceof InputError) throw error;
    throw new InputError("is a damaged or incomplete GeoPackage. Copy or save it again.", { file });
  } finally {
    database.close();
  }
}

async function readLayer(database: Database, name: string, geometry: string, file: string, context: Context) {
  const from = `FROM "${name.replaceAll('"', '""')}"`;
  const list = new ShapeList(file);
  const rowCount = Number(database.exec(`SELECT count(*) ${from}`)[0].values[0][0]);
  list.expect(rowCount);
  const statement = database.prepare(`SELECT * ${from}`);
  const all = statement.getColumnNames();
  checkTableSize(rowCount, all.length, { file });
  const shapeColumn = all.findIndex((column) => column.toLowerCase() === geometry.toLowerCase());
  const kept = [...all.keys()].filter((column) => column !== shapeColumn);
  const columns = kept.map((): Cell[] => []);
  await context.repeat(() => {
    if (!statement.step()) return false;
    const row = statement.get(null, { useBigInt: true });
    list.expect(list.shapes.length + 1);
    list.add(shapeOf(row[shapeColumn] ?? null, list, file));
    for (const [i, column] of kept.entries()) columns[i].push(cellOf(row[column]));
    return true;
  });
  const { shapes } = list;
  const names = kept.map((column) => all[column]);
  return { shapes, table: { file, names, columns, rowCount: shapes.length, lineOf: () => undefined } };
}

function cellOf(value: unknown): Cell {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return value instanceof Uint8Array ? undefined : tidy(value);
}

function shapeOf(blob: unknown, list: ShapeList, file: string): Shape {
  if (blob === null) return {};
  const envelope = blob instanceof Uint8Array && blob[0] === 0x47 ? ENVELOPE_BYTES[(blob[3] >> 1) & 7] : undefined;
  if (envelope === undefined) throw new RangeError("no geometry");
  const shape = shapeOfWkb(viewOf(blob as Uint8Array), 8 + envelope, list);
  if (shape) return shape;
  const advice = "Save the layer with straight segments, as ogr2ogr -nlt CONVERT_TO_LINEAR does.";
  throw new InputError(`feature ${list.shapes.length + 1} is a curve or a solid. ${advice}`, { file });
}

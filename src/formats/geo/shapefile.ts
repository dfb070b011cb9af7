// ESRI shapefiles: the geometry in .shp, the attributes in .dbf, and the coordinate system in .prj.

import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { viewOf } from "../bytes/raw.js";
import { indexedStarts, SHP_HEADER_BYTES, skipsRecords } from "../bytes/shapefile-parts.js";
import type { Source } from "../bytes/source.js";
import { pickRows, type Table } from "../table/table.js";
import { readDbf } from "./dbf.js";
import { addPart, type ChooseLayers, type Layer, type Path, type Shape, ShapeList } from "./layer.js";

/** By the last digit of a shape's type. The tens say whether heights or measures follow. */
const [POINT, LINE, POLYGON, MULTIPOINT] = [1, 3, 5, 8];
const MULTIPATCH = 31;

export async function readLayers(source: Source, choose: ChooseLayers, context: Context): Promise<Layer[]> {
  const { parts = { "shapes.shp": source.bytes } } = source;
  const byName = new Map(Object.entries(parts).map(([name, bytes]) => [name.toLowerCase(), bytes]));
  const stems = Object.keys(parts).flatMap((name) => (/\.shp$/i.test(name) ? [name.slice(0, -4)] : []));
  const partOf = (stem: string, extension: string) => byName.get(`${stem}.${extension}`.toLowerCase());
  const offers = stems.map((stem) => ({
    name: stem.replace(/.*\//, ""),
    hasLines: (partOf(stem, "shp")?.[32] ?? 0) % 10 === LINE,
  }));
  const layers: Layer[] = [];
  for (const offer of choose(offers)) {
    const file = stems.length > 1 ? `${source.file} (${offer.name})` : source.file;
    const [shp = new Uint8Array(), shx, dbf, prj, cpg] = ["shp", "shx", "dbf", "prj", "cpg"].map((extension) =>
      partOf(stems[offers.indexOf(offer)], extension),
    );
    const [crs, codePage] = [prj, cpg].map((bytes) => new TextDecoder().decode(bytes).trim() || undefined);
    if (!dbf) context.warn("has no .dbf file beside it, so its features have no names or costs.", { file });
    if (!crs) context.warn("has no .prj file beside it, so its coordinate system is not known.", { file });
    const shapes = await readShapes(shp, shx, file, context);
    const bare: Table = { file, names: [], columns: [], rowCount: shapes.length, lineOf: () => undefined };
    const { table, kept } = dbf ? await readDbf(dbf, codePage, file, context) : { table: bare, kept: undefined };
    if (table.rowCount !== shapes.length) {
      const found = `has ${shapes.length} shapes, but its .dbf has ${table.rowCount} rows.`;
      throw new InputError(`${found} Save the layer again.`, { file });
    }
    layers.push(
      kept ? { table: pickRows(table, kept), shapes: kept.map((row) => shapes[row]), crs } : { table, shapes, crs },
    );
  }
  return layers;
}

async function readShapes(
  bytes: Uint8Array,
  shx: Uint8Array | undefined,
  file: string,
  context: Context,
): Promise<Shape[]> {
  const view = viewOf(bytes);
  const list = new ShapeList(file);
  try {
    const end = 2 * view.getUint32(24);
    if (view.getUint32(0) !== 9994 || end > bytes.length) throw new RangeError("no whole .shp file");
    const starts: number[] = [];
    if (shx && skipsRecords(shx, bytes)) for (const at of indexedStarts(shx)) list.expect(starts.push(at + 8));
    else
      for (let at = SHP_HEADER_BYTES; at < end; at += 8 + 2 * view.getUint32(at + 4)) list.expect(starts.push(at + 8));
    await context.each(starts.length, (record) => {
      const start = starts[record];
      const content = new DataView(bytes.buffer, bytes.byteOffset + start, 2 * view.getUint32(start - 4));
      if (start + content.byteLength > end) throw new RangeError("a shape runs past the end");
      list.add(shapeOf(content, list, file));
    });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError("is a damaged or incomplete shapefile. Copy or save it again.", { file });
  }
  return list.shapes;
}

function shapeOf(view: DataView, list: ShapeList, file: string): Shape {
  const whole = (at: number) => view.getUint32(at, true);
  const pathAt = (start: number, count: number): Path => {
    const path: Path = [];
    list.expectCorners(count);
    for (let i = 0; i < 2 * count; i++) path.push(view.getFloat64(start + 8 * i, true));
    return path;
  };
  const type = whole(0);
  if (type === MULTIPATCH)
    throw new InputError("holds solids (MultiPatch). Save their footprints as polygons.", { file });
  if (type === 0) return {};
  if (type % 10 === POINT) return { points: [view.getFloat64(4, true), view.getFloat64(12, true)] };
  const shape: Shape = {};
  if (type % 10 === MULTIPOINT) addPart(shape, "points", pathAt(40, whole(36)));
  else if (type % 10 === LINE || type % 10 === POLYGON) {
    const [partCount, pointCount] = [whole(36), whole(40)];
    for (let part = 0; part < partCount; part++) {
      const [first, next] = [whole(44 + 4 * part), part + 1 < partCount ? whole(48 + 4 * part) : pointCount];
      if (next < first) throw new RangeError("the parts are out of order");
      addPart(shape, type % 10 === LINE ? "lines" : "rings", pathAt(44 + 4 * partCount + 16 * first, next - first));
    }
  } else throw new RangeError("no such shape");
  return shape;
}

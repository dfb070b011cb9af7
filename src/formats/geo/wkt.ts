// A table with a column of well-known text or binary, as QGIS, GeoPandas and PostGIS write it.
import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { cellAt, placeOf, type Table } from "../table/table.js";
import { isHexWkb } from "../table/wkt-column.js";
import { addPart, type Layer, type Path, type Shape, ShapeList } from "./layer.js";
import { HAS_SRID, shapeOfWkb } from "./wkb.js";

const KINDS: Record<string, keyof Shape> = { POINT: "points", LINESTRING: "lines", POLYGON: "rings" };

export async function layerOfWkt(whole: Table, column: number, context: Context): Promise<Layer> {
  const list = new ShapeList(whole.file);
  list.expect(whole.rowCount);
  const cells = whole.columns[column];
  const systems = new Set<string>();
  await context.each(whole.rowCount, (row) => {
    const text = String(cellAt(cells, row) ?? "");
    const { shape, code } = isHexWkb(text) ? fromHex(text, list) : fromText(text);
    if (code && systems.add(`EPSG:${code}`).size > 1) {
      throw new InputError("this row has another SRID than those above it. Convert them to one.", placeOf(whole, row));
    }
    if (!shape) {
      const advice = "Write a POINT, LINESTRING or POLYGON, or a MULTI of one. Spreadsheets cut long cells short.";
      throw new InputError(`${quote(text)} is no WKT that can be read. ${advice}`, placeOf(whole, row));
    }
    list.add(shape, () => placeOf(whole, row));
  });
  const others = <T>(all: readonly T[]) => all.filter((_, i) => i !== column);
  const table = { ...whole, top: undefined, names: others(whole.names), columns: others(whole.columns) };
  return { table, shapes: list.shapes, crs: [...systems][0] };
}

interface Geometry {
  shape?: Shape;
  /** Its EPSG code. */
  code?: number;
}

function fromText(text: string): Geometry {
  const [prefix = "", code] = /^SRID=(\d+);/i.exec(text) ?? [];
  return { shape: shapeOf(text.slice(prefix.length)), code: Number(code) };
}

function fromHex(text: string, list: ShapeList): Geometry {
  const view = new DataView(new ArrayBuffer(text.length / 2));
  for (let at = 0; at < text.length; at += 2) view.setUint8(at / 2, Number.parseInt(text.slice(at, at + 2), 16));
  try {
    const isLittle = view.getUint8(0) === 1;
    return {
      shape: shapeOfWkb(view, 0, list),
      code: view.getUint32(1, isLittle) & HAS_SRID && view.getUint32(5, isLittle),
    };
  } catch (error) {
    if (error instanceof RangeError) return {};
    throw error;
  }
}

/** Brackets only group paths, and each type's name says what the paths after it are. */
function shapeOf(text: string): Shape | undefined {
  const shape: Shape = {};
  let kind: keyof Shape | undefined;
  let depth = 0;
  for (const [token, numbers] of text.matchAll(/\(([-+.\d\s][^()]*\d\.?\s*|\d)\)|[a-z]+|[^\s,]/gi)) {
    if (numbers !== undefined && !/^\s*[a-z]/i.test(numbers)) {
      if (!kind) return undefined;
      addPart(shape, kind, pathOf(numbers));
    } else if (token === "(") depth++;
    else if (token === ")" && depth > 0) depth--;
    else if (!/^(Z|M|ZM|EMPTY|GEOMETRYCOLLECTION)$/i.test(token)) {
      kind = KINDS[/^(?:MULTI)?(POINT|LINESTRING|POLYGON)Z?M?$/.exec(token.toUpperCase())?.[1] ?? ""];
      if (!kind) return undefined;
    }
  }
  return depth === 0 && (text === "" || /(\)|EMPTY)$/i.test(text)) ? shape : undefined;
}

function pathOf(text: string): Path {
  const path: Path = [];
  for (const position of text.split(",")) {
    const [x, y] = position.trim().split(/\s+/);
    path.push(Number(x || NaN), Number(y));
  }
  return path;
}

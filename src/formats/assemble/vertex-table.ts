// The files of --vertices, --sites and --places: tables, or the points and areas of a map.
import type { Context } from "../base/context.js";
import type { InputFile } from "../base/types.js";
import { open } from "../bytes/source.js";
import { mapFormatOf } from "../graph/detect.js";
import { readVertexTable } from "../table/open.js";
import type { Table } from "../table/table.js";
import { wktColumn } from "../table/wkt-column.js";

export async function readTable(
  input: InputFile,
  purpose: "vertices" | "sites" | "places",
  context: Context,
): Promise<Table> {
  const source = await open(input, context);
  const format = mapFormatOf(source);
  if (format) return (await import("../graph/map.js")).readMapTable(source, format, purpose, context);
  const table = await readVertexTable(source, context, purpose === "vertices" ? undefined : purpose);
  return wktColumn(table) < 0 ? table : (await import("../graph/map.js")).withWktPositions(table, context);
}

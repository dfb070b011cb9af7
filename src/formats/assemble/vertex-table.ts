// The files of --vertices, --sites and --places: tables, or the points and areas of a map.

import { InputError } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { optionsOfFile } from "../base/scopes.js";
import type { InputFile } from "../base/types.js";
import { tablesIn } from "../bytes/joined.js";
import { open, type Source } from "../bytes/source.js";
import { mapFormatOf } from "../graph/detect.js";
import { readVertexTable } from "../table/open.js";
import { placeOf, type Table, withoutRows } from "../table/table.js";
import { wktColumn } from "../table/wkt-column.js";

export type TableRole = "vertices" | "sites" | "places";

/** A table for each file. */
export async function readTables(
  inputs: InputFile | readonly InputFile[],
  role: TableRole,
  context: Context,
): Promise<Table[]> {
  const tables: Table[] = [];
  for (const input of [inputs].flat()) {
    const whole = await open(input, context);
    for (const part of whole.binary === "joined" ? tablesIn(whole.parts) : [undefined]) {
      const source = part ? await open(part, context) : whole;
      const options = optionsOfFile(role, source.file, context.options);
      context.ledger.files.push({ role, file: source.file });
      tables.push({ ...withoutNonStops(await readTable(source, role, context.with(options)), context), options });
    }
  }
  if (tables.length === 0) throw new InputError(`${role} is an empty list. Give a file.`);
  return tables;
}

async function readTable(source: Source, role: TableRole, context: Context): Promise<Table> {
  const format = mapFormatOf(source);
  if (format) return (await import("../graph/map.js")).readMapTable(source, format, role, context);
  const table = await readVertexTable(source, context, role === "vertices" ? undefined : role);
  return wktColumn(table) < 0 ? table : (await import("../graph/map.js")).withWktPositions(table, context);
}

/** GTFS lists a station's entrances, inner nodes and boarding areas among its stops. */
export function withoutNonStops(table: Table, context: Context): Table {
  const types = table.names.includes("stop_id") ? table.columns[table.names.indexOf("location_type")] : undefined;
  const rows = new Set(Array.from(types ?? [], (type, row) => (Number(type) >= 2 ? row : [])).flat());
  if (rows.size === 0) return table;
  context.note(
    `left out ${counted(rows.size, "entrance or inner node", "entrances and inner nodes")} of stations.`,
    placeOf(table),
  );
  return withoutRows(table, rows);
}

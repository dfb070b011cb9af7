import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import type { Purpose } from "./grid.js";
import { readPlainTable } from "./plain.js";
import type { Table } from "./table.js";

const LARGE_BYTES = 1 << 20;

export async function readTextTable(source: Source, purpose: Purpose, context: Context): Promise<Table> {
  const plain = await readPlainTable(source, context);
  if (plain) return plain;
  const large =
    source.bytes.length > LARGE_BYTES && (await (await import("./large.js")).readLargeTable(source, context));
  if (large) return large;
  const [{ readCsv }, { tableOf }] = await Promise.all([import("./csv.js"), import("./grid.js")]);
  return tableOf(await readCsv(source, context), purpose, context);
}

/** In a workbook, a sheet called `sheetName` goes before all others. */
export async function readVertexTable(source: Source, context: Context, sheetName?: string): Promise<Table> {
  if (!source.binary) return readTextTable(source, "vertices", context);
  return (await import("./sheets.js")).readVertexSheet(source, context, sheetName);
}

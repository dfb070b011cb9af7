import type { Context } from "../base/context.js";
import { isZip, type Source } from "../bytes/source.js";
import type { Purpose } from "./grid.js";
import { readPlainTable } from "./plain.js";
import type { Table } from "./table.js";

export async function readTextTable(source: Source, purpose: Purpose, context: Context): Promise<Table> {
  const plain = await readPlainTable(source, context);
  if (plain) return plain;
  const [{ readCsv }, { tableOf }] = await Promise.all([import("./csv.js"), import("./grid.js")]);
  return tableOf(await readCsv(source, context), purpose, context);
}

export async function readVertexTable(source: Source, context: Context): Promise<Table> {
  if (!isZip(source.bytes)) return readTextTable(source, "vertices", context);
  return (await import("./sheets.js")).readVertexSheet(source, context);
}

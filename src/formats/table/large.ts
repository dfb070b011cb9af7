// The second fast path: a large, regular CSV file with text in it. The general reader keeps a string for each cell.
import type { Context } from "../base/context.js";
import { MAX_CELLS } from "../base/limits.js";
import { tryDecode } from "../bytes/decode.js";
import { headOf, type Source } from "../bytes/source.js";
import { knownNameCount, tidy } from "./grid.js";
import { type CellReader, type Holds, NumberCells, TextCells } from "./large-cells.js";
import { LINE_FEED, Rows } from "./large-rows.js";
import { findColumn, isDistanceName, isNumberRole, rolesOf } from "./roles.js";
import { type Column, cellReaders, SAMPLE_ROWS, type Table } from "./table.js";

/**
 * Reads the columns that have a role, and any other when it is first used. Gives nothing at the first thing out of the
 * ordinary, which leaves every judgement to the general reader.
 */
export async function readLargeTable(source: Source, context: Context): Promise<Table | undefined> {
  const { options } = context;
  if ((options.header ?? options.edgeHeader ?? options.encoding) !== undefined) return undefined;
  const header = /^[^\r\n]*(?=\r?\n)/.exec(headOf(source))?.[0] ?? "";
  const [separator, another] = [",", ";", "\t"].filter((each) => header.includes(each));
  if (!separator || another || /[|\ufffd]/.test(header)) return undefined;
  const cells = header.split(separator).map((name) => name.replace(/^"([^"]*)"$/, "$1"));
  const names = cells.map((name, column) => String(tidy(name) ?? column + 1));
  const distanceColumn = findColumn({ names }, String(options.distance ?? options.along));
  const isDistance = (column: number) => column === distanceColumn || isDistanceName(names[column]);
  const knownCount = knownNameCount(names, options) + Number(names.some((_, column) => isDistance(column)));
  if (names.some((name) => name.includes('"')) || knownCount < 2) return undefined;

  // On a path, inf closes an edge and NULL is a fault, so they must not both become NaN.
  const ofDistances = options.along === undefined ? "distance" : "measure";
  const holds = names.map((name, column): Holds | undefined => {
    const roles = rolesOf(name, options);
    if (roles.length === 0) return isDistance(column) ? ofDistances : undefined;
    if (!roles.every(isNumberRole)) return "whole";
    if (options.decimal !== undefined) return "text";
    return roles.some((role) => role === "cost" || role === "profit" || role === "demand") ? "amount" : "measure";
  });
  if (
    headOf(source, header.length + 200)
      .split("\n")[1]
      ?.includes("#")
  )
    return undefined;
  const rows = new Rows(source.bytes, separator.charCodeAt(0), names.length);
  if (rows.count * names.length > MAX_CELLS || !(await isUtf8(source.bytes, context))) return undefined;
  const read = async (kinds: (Holds | undefined)[]) => {
    const readers = kinds.map((kind) => kind && readerOf(kind, rows));
    for (const isRegular of rows.scan(readers, rows.count)) {
      if (!isRegular) return undefined;
      await context.pause();
    }
    return readers.map((reader) => reader?.finish());
  };
  const first = await read(holds);
  if (!first) return undefined;
  // A column that turned out not to be plain numbers is read again, as text.
  const again = holds.map((kind, column) => (kind && !first[column] ? "text" : undefined));
  const second = again.includes("text") ? await read(again) : [];
  const columns = first.map((column, i) => column ?? second?.[i]);
  const top = names.map((_, column) => rows.textOf(column, Math.min(SAMPLE_ROWS, rows.count)));
  const table = { file: source.file, separator, names, top, rowCount: rows.count, spreadsheet: true };
  return { ...table, columns: completed(columns, rows), lineOf: (row) => row + 2 };
}

/** Reads each missing column when it is first used. Only these keep the file's bytes in memory. */
function completed(columns: (Column | undefined)[], rows: Rows): Column[] {
  const lazy = columns.map((column) => column ?? []);
  for (const column of columns.keys()) {
    if (columns[column]) continue;
    Object.defineProperty(lazy, column, { get: () => (columns[column] ??= rows.textOf(column, rows.count)) });
  }
  if (columns.includes(undefined)) {
    cellReaders.set(lazy, (column) => (columns[column] ? undefined : (row) => rows.cellAt(row, column)));
  }
  return lazy;
}

async function isUtf8(bytes: Uint8Array, context: Context): Promise<boolean> {
  for (let start = 0; start < bytes.length; await context.pause()) {
    const end = bytes.indexOf(LINE_FEED, start + (1 << 20)) + 1 || bytes.length;
    if (tryDecode(bytes.subarray(start, end), "utf-8") === undefined) return false;
    start = end;
  }
  return true;
}

function readerOf(kind: Holds, { bytes, count }: Rows): CellReader {
  return kind === "text" ? new TextCells(bytes, count) : new NumberCells(bytes, count, kind);
}

// The second fast path: a large, regular CSV file with text in it. The general reader keeps a string for each cell.
import { BATCH, type Context } from "../base/context.js";
import { MAX_CELLS } from "../base/limits.js";
import { tryDecode } from "../bytes/decode.js";
import { headOf, type Source } from "../bytes/source.js";
import { knownNameCount, tidy } from "./grid.js";
import { type CellReader, type Holds, NumberCells, TextCells } from "./large-cells.js";
import { findColumn, isDistanceName, isNumberRole, rolesOf } from "./roles.js";
import { SAMPLE_ROWS, type Table } from "./table.js";

const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;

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
  const textOf = (column: number, count: number) => {
    const reader = new TextCells(rows.bytes, count);
    Array.from(
      rows.scan(
        names.map((_, i) => (i === column ? reader : undefined)),
        count,
      ),
    );
    return reader.finish();
  };
  const lazy = columns.map((column) => column ?? []);
  for (const column of names.keys()) {
    if (columns[column]) continue;
    Object.defineProperty(lazy, column, { get: () => (columns[column] ??= textOf(column, rows.count)) });
  }
  const top = names.map((_, column) => textOf(column, Math.min(SAMPLE_ROWS, rows.count)));
  const lineOf = (row: number) => row + 2;
  return { file: source.file, separator, names, columns: lazy, top, rowCount: rows.count, lineOf, spreadsheet: true };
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

class Rows {
  readonly bytes: Uint8Array;
  readonly count: number = 0;
  private readonly start: number;
  private at = 0;

  constructor(
    bytes: Uint8Array,
    private readonly separator: number,
    private readonly width: number,
  ) {
    let end = bytes.length;
    while (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN) end--;
    this.bytes = bytes.subarray(0, end);
    this.start = bytes.indexOf(LINE_FEED) + 1;
    for (let at = this.start; at > 0 && at < end; at = this.bytes.indexOf(LINE_FEED, at) + 1) this.count++;
  }

  /** Gives each cell to its column's reader, and says after each batch whether all rows were regular. */
  *scan(readers: readonly (CellReader | undefined)[], count: number): Generator<boolean> {
    this.at = this.start;
    for (let row = 0; row < count; row += BATCH) yield this.scanRows(readers, row, Math.min(count, row + BATCH));
  }

  private scanRows(readers: readonly (CellReader | undefined)[], first: number, last: number): boolean {
    const { bytes, separator, width } = this;
    const { length } = bytes;
    let { at } = this;
    for (let row = first; row < last; row++, at++) {
      const rowStart = at;
      for (let column = 0; column < width; column++) {
        if (column > 0 && (at >= length || bytes[at++] !== separator)) return false;
        const isQuoted = at < length && bytes[at] === QUOTE;
        const start = isQuoted ? ++at : at;
        for (const stop = isQuoted ? QUOTE : separator; at < length; at++) {
          const byte = bytes[at];
          if (byte === stop || (byte <= QUOTE && (byte === LINE_FEED || byte === RETURN || byte === QUOTE))) break;
        }
        readers[column]?.take(row, start, at);
        if (isQuoted && bytes[at++] !== QUOTE) return false;
      }
      // An empty row, and the header once more, are for the general reader to skip.
      if (at - rowStart < width || this.repeatsHeader(rowStart, at)) return false;
      if (at < length && bytes[at] === RETURN) at++;
      if (at < length && bytes[at] !== LINE_FEED) return false;
    }
    this.at = at;
    return true;
  }

  private repeatsHeader(start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.bytes[at] !== this.bytes[at - start]) return false;
    return true;
  }
}

import { BATCH, type Context } from "../base/context.js";
import { MAX_CELLS } from "../base/limits.js";
import { headOf, type Source } from "../bytes/source.js";
import { isNumberRole, rolesOf } from "./roles.js";
import type { Table } from "./table.js";

const LINE_FEED = 10;
const RETURN = 13;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** Up to here the digits are an exact double, and one division gives the nearest double to the decimal. */
const MAX_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/**
 * The fast path: a header line, then nothing but plain numbers, read from bytes into typed arrays.
 * Gives nothing at the first thing out of the ordinary, which leaves every judgement to the general reader.
 */
export async function readPlainTable(source: Source, context: Context): Promise<Table | undefined> {
  const { options } = context;
  if ((options.decimal ?? options.header ?? options.edgeHeader) !== undefined) return undefined;
  const header = /^[a-z]\w*(?:([,;\t])[a-z]\w*)+\r?\n/i.exec(headOf(source, 1024));
  if (!header) return undefined;
  const separator = header[1];
  const names = header[0].trimEnd().split(separator);
  const roles = names.map((name) => rolesOf(name, options));
  if (names.some((name) => /\W/.test(name)) || roles.filter((found) => found.length > 0).length < 2) return undefined;

  // Elsewhere a number may be an id, and must keep its spelling.
  const mayBeDecimal = roles.map((found) => found.length > 0 && found.every(isNumberRole));
  const rows = new PlainRows(source.bytes, header[0].length, separator.charCodeAt(0), mayBeDecimal);
  while (!rows.done()) {
    if (!rows.readBatch()) return undefined;
    await context.pause();
  }
  if (rows.pointInDoubt()) return undefined;
  const columns = rows.columns.map((column) => column.subarray(0, rows.count));
  return { file: source.file, names, columns, rowCount: rows.count, lineOf: (row) => row + 2, spreadsheet: true };
}

class PlainRows {
  columns: Float64Array[];
  count = 0;
  private readonly bytes: Uint8Array;
  private readonly separator: number;
  private readonly mayBeDecimal: readonly boolean[];
  private at: number;
  private sawPoint = false;
  private sawCertainPoint = false;

  constructor(bytes: Uint8Array, start: number, separator: number, mayBeDecimal: readonly boolean[]) {
    let end = bytes.length;
    while (end > start && (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN)) end--;
    this.bytes = bytes.subarray(0, end);
    this.at = start;
    this.separator = separator;
    this.mayBeDecimal = mayBeDecimal;
    this.columns = mayBeDecimal.map(() => new Float64Array(0));
  }

  done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Whether every point could as well separate thousands, as in 1.234. */
  pointInDoubt(): boolean {
    return this.sawPoint && !this.sawCertainPoint;
  }

  /** False where the rows are not plain. */
  readBatch(): boolean {
    if (this.count * this.columns.length > MAX_CELLS) return false;
    if (this.count === this.columns[0].length) this.grow();
    const end = Math.min(this.count + BATCH, this.columns[0].length);
    while (this.count < end && !this.done()) if (!this.readRow()) return false;
    return true;
  }

  /** The rows so far tell how many there are to come. */
  private grow(): void {
    const estimate = Math.ceil((this.count * this.bytes.length) / this.at);
    const capacity = Math.min(estimate, 64 * this.count, MAX_CELLS / this.columns.length) + 1024;
    this.columns = this.columns.map((column) => {
      const grown = new Float64Array(Math.ceil(Math.max(capacity, 1.25 * this.count)));
      grown.set(column);
      return grown;
    });
  }

  private readRow(): boolean {
    const { bytes, columns, count, separator } = this;
    const last = columns.length - 1;
    let at = this.at;
    for (let column = 0; column <= last; column++) {
      const negative = at < bytes.length && bytes[at] === MINUS;
      if (negative) at++;
      const start = at;
      let value = 0;
      let point = -1;
      let byte = LINE_FEED;
      for (; at < bytes.length; at++) {
        byte = bytes[at];
        if ((byte - ZERO) >>> 0 < 10) value = value * 10 + (byte - ZERO);
        else if (byte === POINT && point < 0) point = at;
        else break;
      }
      const wholeDigits = (point < 0 ? at : point) - start;
      if (wholeDigits === 0 || at - start > MAX_DIGITS || (wholeDigits > 1 && bytes[start] === ZERO)) return false;
      if ((negative || point >= 0) && !this.mayBeDecimal[column]) return false;
      if (point >= 0) {
        const decimals = at - point - 1;
        value /= POWERS_OF_TEN[decimals];
        this.sawPoint = true;
        if (decimals !== 3 || wholeDigits > 3 || value < 1) this.sawCertainPoint = true;
      }
      columns[column][count] = negative ? 0 - value : value;
      if (at >= bytes.length) byte = LINE_FEED;
      else if (byte === RETURN && column === last) byte = bytes[++at];
      if (byte !== (column === last ? LINE_FEED : separator)) return false;
      at++;
    }
    this.at = at;
    this.count++;
    return true;
  }
}

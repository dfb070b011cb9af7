// Cells of a large table, read straight from its bytes.
import { unwrapped } from "./csv.js";
import { tidy } from "./grid.js";
import { type Cell, type Column, SAMPLE_ROWS } from "./table.js";

const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const MAX_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const OUT_OF_REACH = /^(null|inf|infinity|na|nan)$/i;

/** `whole` may be an id, which must keep its spelling. A `measure` may be rounded to a double; an `amount` may not. */
export type Holds = "whole" | "amount" | "measure" | "distance" | "text";

export interface CellReader {
  /** The cell is the bytes from `start` up to `end`, without its quotes. */
  take(row: number, start: number, end: number): void;
  /** Nothing where the cells were not of the kind expected. */
  finish(): Column | undefined;
}

const decoder = new TextDecoder();

/** Several times as fast as the decoder, on a few bytes of ASCII. */
function textAt(bytes: Uint8Array, start: number, end: number): string {
  const codes = new Array<number>(Math.min(end - start, 100));
  let bits = end - start > 100 ? 128 : 0;
  for (let i = 0; i < codes.length; i++) {
    codes[i] = bytes[start + i];
    bits |= codes[i];
  }
  return bits < 128 ? String.fromCharCode.apply(null, codes) : decoder.decode(bytes.subarray(start, end));
}

export function textCell(bytes: Uint8Array, start: number, end: number): Cell {
  return tidy(unwrapped(textAt(bytes, start, end)));
}

export class NumberCells implements CellReader {
  private readonly values: Float64Array;
  private isPlain = true;
  private mark = 0;
  /** Whether some mark cannot be one between thousands, as that in 1.234 can. */
  private markIsCertain = false;

  constructor(
    private readonly bytes: Uint8Array,
    count: number,
    private readonly holds: Holds,
  ) {
    this.values = new Float64Array(count);
  }

  take(row: number, start: number, end: number): void {
    if (!this.isPlain) return;
    const value = start === end ? Number.NaN : this.parse(start, end);
    if (value !== undefined) this.values[row] = value;
    else if (this.holds === "distance" && OUT_OF_REACH.test(textAt(this.bytes, start, end))) this.values[row] = NaN;
    else this.isPlain = false;
  }

  finish(): Column | undefined {
    return this.isPlain && (this.mark === 0 || this.markIsCertain) ? this.values : undefined;
  }

  private parse(start: number, end: number): number | undefined {
    const { bytes, holds } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    let mark = end;
    for (let at = first; at < end; at++) {
      const byte = bytes[at];
      if ((byte - ZERO) >>> 0 < 10) value = value * 10 + (byte - ZERO);
      else if (mark === end && (byte === POINT || byte === COMMA) && byte === (this.mark || byte)) mark = at;
      else return this.parseScientific(start, end);
    }
    const wholeDigits = mark - first;
    if (wholeDigits === 0 || (wholeDigits > 1 && bytes[first] === ZERO)) return undefined;
    if (holds === "whole" && (first > start || mark < end)) return undefined;
    if (mark < end) {
      this.mark = bytes[mark];
      this.markIsCertain ||= end - mark !== 4 || wholeDigits > 3 || bytes[first] === ZERO;
    }
    if (end - first > MAX_DIGITS) {
      if (holds === "whole" || holds === "amount") return undefined;
      const text = textAt(bytes, start, end);
      return Number(this.mark === COMMA ? text.replace(",", ".") : text);
    }
    if (mark < end) value /= POWERS_OF_TEN[end - mark - 1];
    return first > start ? 0 - value : value;
  }

  /** Programs write their smallest numbers so. */
  private parseScientific(start: number, end: number): number | undefined {
    if (this.holds === "whole" || this.holds === "amount" || this.mark === COMMA) return undefined;
    const text = textAt(this.bytes, start, end);
    if (!/^-?\d(\.\d+)?e[-+]?\d{1,2}$/i.test(text)) return undefined;
    this.mark = POINT;
    this.markIsCertain = true;
    return Number(text);
  }
}

const CACHE_SIZE = 1 << 18;

/** Equal cells share one string, found by a hash of their bytes. */
export class TextCells implements CellReader {
  private readonly cells: Cell[];
  /** For each hash, the last row that had it: its index plus one, and where its bytes start and end. */
  private readonly cache: Uint32Array;

  constructor(
    private readonly bytes: Uint8Array,
    count: number,
  ) {
    this.cells = new Array(count).fill(undefined);
    this.cache = new Uint32Array(3 * (count > SAMPLE_ROWS ? CACHE_SIZE : 1));
  }

  take(row: number, start: number, end: number): void {
    const { bytes, cache, cells } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    const slot = cache.length > 3 ? 3 * (hash >>> 14) : 0;
    const shift = cache[slot + 1] - start;
    let isSame = cache[slot] > 0 && cache[slot + 2] === end + shift;
    for (let at = start; isSame && at < end; at++) isSame = bytes[at] === bytes[at + shift];
    if (isSame) {
      cells[row] = cells[cache[slot] - 1];
      return;
    }
    cells[row] = textCell(bytes, start, end);
    cache[slot] = row + 1;
    cache[slot + 1] = start;
    cache[slot + 2] = end;
  }

  finish(): Column {
    return this.cells;
  }
}

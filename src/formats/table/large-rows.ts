// The rows of a large, regular table, found in its bytes.
import { BATCH } from "../base/context.js";
import { type CellReader, TextCells, textCell } from "./large-cells.js";
import type { Cell, Column } from "./table.js";

export const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;

export class Rows {
  readonly bytes: Uint8Array;
  readonly count: number = 0;
  private readonly start: number;
  private at = 0;
  /** For `cellAt`: where each row starts, and where the cells of the row last asked for start and end. */
  private seeker?: { starts: Uint32Array; row: number; bounds: Uint32Array; readers: CellReader[] };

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

  /** The first `count` cells of a column. */
  textOf(column: number, count: number): Column {
    const reader = new TextCells(this.bytes, count);
    const readers = Array.from({ length: this.width }, (_, i) => (i === column ? reader : undefined));
    Array.from(this.scan(readers, count));
    return reader.finish();
  }

  cellAt(row: number, column: number): Cell {
    this.seeker ??= this.newSeeker();
    const { starts, bounds, readers } = this.seeker;
    if (row !== this.seeker.row) {
      this.seeker.row = row;
      this.at = starts[row];
      this.scanRows(readers, row, row + 1);
    }
    return textCell(this.bytes, bounds[2 * column], bounds[2 * column + 1]);
  }

  private newSeeker() {
    const starts = new Uint32Array(this.count);
    for (let row = 0, at = 0; row < this.count; row++) starts[row] = at = this.bytes.indexOf(LINE_FEED, at) + 1;
    const bounds = new Uint32Array(2 * this.width);
    const readerOf = (_: unknown, column: number): CellReader => ({
      take(_, start, end) {
        bounds[2 * column] = start;
        bounds[2 * column + 1] = end;
      },
      finish: () => undefined,
    });
    return { starts, row: -1, bounds, readers: Array.from({ length: this.width }, readerOf) };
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

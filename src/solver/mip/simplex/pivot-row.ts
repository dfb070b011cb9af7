// A row of the tableau: a combination of the program's rows, over the columns and then the logicals. Where it is sparse,
// its entries are listed, so that an exchange need not scan all variables.
import { addScaled, type Real } from "../../base/arrays.js";
import { addRow, type Matrix } from "../matrix.js";
import { TINY } from "./basis.js";

/** It is listed while it has at most one term for this many variables. */
const SPARSE = 3;

export class PivotRow {
  work = 0;
  readonly entries: Float64Array;
  /** The first `listedCount` are the variables that may have an entry, where that is not negative. */
  readonly listed: Int32Array;
  listedCount = 0;
  private readonly isListed: Uint8Array;
  private readonly used: Int32Array;

  constructor(
    private readonly rows: Matrix,
    private readonly columnCount: number,
  ) {
    const rowCount = rows.start.length - 1;
    this.entries = new Float64Array(columnCount + rowCount);
    this.listed = new Int32Array(columnCount + rowCount + 1);
    this.isListed = new Uint8Array(columnCount);
    this.used = new Int32Array(rowCount + 1);
  }

  combine(multiples: Float64Array): void {
    const { rows, entries, listed, isListed, used, columnCount } = this;
    const { start, items, values } = rows;
    if (this.listedCount < 0) entries.fill(0);
    for (let i = 0; i < this.listedCount; i++) entries[listed[i]] = 0;
    let usedCount = 0;
    for (let row = 0; row < multiples.length; row++) {
      used[usedCount] = row;
      usedCount += Math.abs(multiples[row]) > TINY ? 1 : 0;
    }
    let terms = usedCount;
    for (let k = 0; k < usedCount; k++) {
      terms += start[used[k] + 1] - start[used[k]];
      entries[columnCount + used[k]] = multiples[used[k]];
    }
    if (SPARSE * terms > entries.length) {
      for (let k = 0; k < usedCount; k++) addRow(rows, used[k], multiples[used[k]], entries);
      this.listedCount = -1;
      this.work += terms + 3 * entries.length;
      return;
    }
    let count = 0;
    for (let k = 0; k < usedCount; k++) {
      const row = used[k];
      for (let i = start[row], end = start[row + 1]; i < end; i++) {
        const column = items[i];
        entries[column] += multiples[row] * values[i];
        listed[count] = column;
        count += 1 - isListed[column];
        isListed[column] = 1;
      }
    }
    for (let i = 0; i < count; i++) isListed[listed[i]] = 0;
    for (let k = 0; k < usedCount; k++) listed[count++] = columnCount + used[k];
    this.listedCount = count;
    this.work += 6 * terms;
  }

  addTo(vector: Float64Array, factor: Real): void {
    const { entries, listed } = this;
    if (this.listedCount < 0) addScaled(vector, entries, 0, factor);
    for (let i = 0; i < this.listedCount; i++) vector[listed[i]] += factor * entries[listed[i]];
  }
}

import { grown, type Real } from "../base/arrays.js";
/** Row r is at the places from `start[r]` up to, but without, `start[r + 1]`. */
export interface Matrix {
  readonly start: Int32Array;
  readonly items: Int32Array;
  /** One for each of `items`. */
  readonly values: Float64Array;
}

/** Minimise `cost` over columns that are 0 or 1. All numbers are integers, and every limit is finite. */
export interface ZeroOneProgram {
  readonly cost: Float64Array;
  readonly rows: Matrix;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function transposed({ start, items, values }: Matrix, columnCount: number): Matrix {
  const size = start[start.length - 1];
  const result: Matrix = {
    start: new Int32Array(columnCount + 1),
    items: new Int32Array(size),
    values: new Float64Array(size),
  };
  for (let i = 0; i < size; i++) result.start[items[i]]++;
  for (let column = 0; column < columnCount; column++) result.start[column + 1] += result.start[column];
  for (let row = start.length - 2; row >= 0; row--) {
    for (let i = start[row]; i < start[row + 1]; i++) {
      const at = --result.start[items[i]];
      result.items[at] = row;
      result.values[at] = values[i];
    }
  }
  return result;
}

/** Adds a multiple of one row to a dense vector, and returns the row's length. */
export function addRow({ start, items, values }: Matrix, row: number, factor: Real, to: Float64Array): number {
  const end = start[row + 1];
  for (let i = start[row]; i < end; i++) to[items[i]] += factor * values[i];
  return end - start[row];
}

/** Whether a column is like the slack of a need, which is in one row beside the budget's. */
export function isShort({ start }: Matrix, column: number): boolean {
  return start[column + 1] - start[column] <= 2;
}

export function rowTimes({ start, items, values }: Matrix, row: number, vector: Float64Array): Real {
  let sum: Real = 0;
  for (let i = start[row], end = start[row + 1]; i < end; i++) sum += values[i] * vector[items[i]];
  return sum;
}

/** A matrix that is written row by row, and can be written again in the same memory. */
export class MatrixWriter {
  rowCount = 0;
  size = 0;
  start = new Int32Array(64);
  items = new Int32Array(256);
  values = new Float64Array(256);

  clear(): void {
    this.rowCount = 0;
    this.size = 0;
  }

  reserve(size: number): void {
    if (size <= this.items.length) return;
    this.items = grown(this.items, size);
    this.values = grown(this.values, size);
  }

  add(item: number, value: Real): void {
    if (this.size === this.items.length) this.reserve(this.size + 1);
    this.items[this.size] = item;
    this.values[this.size++] = value;
  }

  endRow(): void {
    if (++this.rowCount === this.start.length) this.start = grown(this.start, 0);
    this.start[this.rowCount] = this.size;
  }

  /** Subtracts a multiple of one row from a dense vector, and returns the row's length. */
  subtractRow(row: number, factor: Real, from: Float64Array): number {
    const { start, items, values } = this;
    const end = start[row + 1];
    for (let i = start[row]; i < end; i++) from[items[i]] -= factor * values[i];
    return end - start[row];
  }

  rowTimes(row: number, vector: Float64Array): Real {
    const { start, items, values } = this;
    let sum: Real = 0;
    for (let i = start[row], end = start[row + 1]; i < end; i++) sum += values[i] * vector[items[i]];
    return sum;
  }

  finish(): Matrix {
    const { size } = this;
    return {
      start: this.start.subarray(0, this.rowCount + 1),
      items: this.items.subarray(0, size),
      values: this.values.subarray(0, size),
    };
  }
}

import { pick } from "../base/arrays.js";
import type { Cut, WarmStart } from "./cuts.js";
import { bounded } from "./cuts.js";
import type { ZeroOneProgram } from "./matrix.js";
import { MatrixWriter } from "./matrix.js";

// A 0-1 program with some columns decided: without them, what they force, and the rows that can no longer be broken.

/** Later passes find little. */
const PASSES = 3;

export class Restriction {
  /** Nothing where a row cannot be kept. */
  readonly program: ZeroOneProgram | undefined;
  /** What the decided columns cost. */
  readonly offset: number;
  /** Those that are left, in order. */
  readonly columns: Int32Array;
  private readonly rows: Int32Array;
  private readonly columnOf: Int32Array;

  /** `values` has NaN for each open column, and is added to. Where rows are left out of a program, it is not `isComplete`. */
  constructor(
    private readonly whole: ZeroOneProgram,
    private readonly values: Float64Array,
    isComplete: boolean,
  ) {
    let rows: Int32Array | undefined = new Int32Array(whole.lower.length).map((_, row) => row);
    for (let pass = 0; rows && pass <= PASSES; pass++) rows = this.sift(rows, pass < PASSES, isComplete);
    this.rows = rows ?? new Int32Array(0);
    this.columnOf = new Int32Array(values.length).fill(-1);
    let [count, offset] = [0, 0];
    for (let column = 0; column < values.length; column++) {
      if (Number.isNaN(values[column])) this.columnOf[column] = count++;
      else offset += values[column] * whole.cost[column];
    }
    this.offset = offset;
    this.columns = new Int32Array(count);
    for (let column = 0; column < values.length; column++)
      if (this.columnOf[column] >= 0) this.columns[this.columnOf[column]] = column;
    this.program = rows && this.rest(rows);
  }

  /** Over all columns of the whole. */
  expand(own: ArrayLike<number>): Float64Array {
    const all = this.values.slice();
    for (let i = 0; i < own.length; i++) all[this.columns[i]] = own[i];
    return all;
  }

  cut({ columns, values, lower }: Cut): Cut {
    const own = { columns: [] as number[], values: [] as number[], lower };
    for (let i = 0; i < columns.length; i++) {
      if (this.columnOf[columns[i]] < 0) own.lower -= values[i] * this.values[columns[i]];
      else {
        own.columns.push(this.columnOf[columns[i]]);
        own.values.push(values[i]);
      }
    }
    return own;
  }

  warm({ cuts, isBasic, duals }: WarmStart): WarmStart {
    const own = [...Array.from(this.columns), ...Array.from(this.rows, (row) => this.values.length + row)];
    const firstCut = this.values.length + this.whole.lower.length;
    const variables = [...own, ...cuts.map((_, i) => firstCut + i)];
    return {
      cuts: cuts.map((cut) => this.cut(cut)),
      isBasic: Uint8Array.from(variables, (variable) => isBasic[variable] ?? 1),
      duals:
        duals && Float64Array.from(variables.slice(this.columns.length), (row) => duals[row - this.values.length] ?? 0),
    };
  }

  /** The rows that can still be broken. */
  private sift(rows: Int32Array, decides: boolean, isComplete: boolean): Int32Array | undefined {
    const { values, whole } = this;
    const { start, items, values: entries } = whole.rows;
    // Whether some row speaks against a column's being 0, and against its being 1.
    const isLocked = new Uint8Array(2 * values.length);
    let count = 0;
    for (const row of rows) {
      let [least, most] = [0, 0];
      for (let i = start[row], end = start[row + 1]; i < end; i++) {
        const value = values[items[i]];
        if (value === 1 || (value !== 0 && entries[i] < 0)) least += entries[i];
        if (value === 1 || (value !== 0 && entries[i] > 0)) most += entries[i];
      }
      const [lower, upper] = [whole.lower[row], whole.upper[row]];
      if (most < lower || least > upper) return undefined;
      if (least >= lower && most <= upper) continue;
      rows[count++] = row;
      for (let i = start[row], end = start[row + 1]; decides && i < end; i++) {
        if (!Number.isNaN(values[items[i]]) || entries[i] === 0) continue;
        const rises = Number(entries[i] > 0);
        if (most === lower || least === upper) values[items[i]] = most === lower ? rises : 1 - rises;
        if (least < lower) isLocked[2 * items[i] + 1 - rises] = 1;
        if (most > upper) isLocked[2 * items[i] + rises] = 1;
      }
    }
    for (let column = 0; decides && isComplete && column < values.length; column++) {
      if (!Number.isNaN(values[column])) continue;
      if (whole.cost[column] >= 0 && !isLocked[2 * column]) values[column] = 0;
      else if (whole.cost[column] <= 0 && !isLocked[2 * column + 1]) values[column] = 1;
    }
    return rows.subarray(0, count);
  }

  private rest(rows: Int32Array): ZeroOneProgram {
    const { start, items, values } = this.whole.rows;
    const matrix = new MatrixWriter();
    const [lower, upper] = [pick(this.whole.lower, rows), pick(this.whole.upper, rows)];
    for (const [own, row] of rows.entries()) {
      let [settled, least, most] = [0, 0, 0];
      for (let i = start[row]; i < start[row + 1]; i++) {
        if (this.columnOf[items[i]] < 0) settled += values[i] * this.values[items[i]];
        else if (values[i] !== 0) {
          matrix.add(this.columnOf[items[i]], values[i]);
          least += Math.min(0, values[i]);
          most += Math.max(0, values[i]);
        }
      }
      matrix.endRow();
      lower[own] = lower[own] - settled <= least ? -Infinity : lower[own] - settled;
      upper[own] = upper[own] - settled >= most ? Infinity : upper[own] - settled;
    }
    return bounded(pick(this.whole.cost, this.columns), matrix.finish(), lower, upper);
  }
}

// A simplex basis and its inverse: an LU factorisation, with later exchanges in product form. The variables are the
// columns, then one logical for each row, whose column is that row's unit vector.
import { addScaled, dot, grown, type Real } from "../../base/arrays.js";
import { type Matrix, MatrixWriter } from "../matrix.js";
import { Markowitz } from "./markowitz.js";

/** Entries below this are rounding's leftovers. */
export const TINY: Real = 1e-13;
export const MAX_EXCHANGES = 96;

export class Basis {
  work = 0;
  /** 1 for each basic variable. */
  readonly isBasic: Uint8Array;
  /** The basic variable of each row. */
  readonly variableAt: Int32Array;
  /** Counts the factorisations, so that a caller can tell whether the exchanges that it knows are still there. */
  version = 0;
  exchangeCount = 0;
  /** What the exchanges have cost since the factorisation. Once that passes its own cost, a new one pays. */
  private exchangeWork = 0;
  private readonly lu: Markowitz;
  private stepCount = 0;
  /** The steps that took multiples from other rows. Most take none. */
  private readonly lowerSteps: Int32Array;
  private lowerCount = 0;
  /** U without its diagonal: by row, and by the step of each column. Both name a column by its pivot's row. */
  private readonly upperRows = new MatrixWriter();
  private readonly upperColumns = new MatrixWriter();
  private readonly stepOf: Int32Array;
  /** An exchange's column is a row of `sparse` or, where that is empty, a stretch of `dense`. */
  private readonly sparse = new MatrixWriter();
  private readonly dense: Float64Array;
  private readonly exchangeRow = new Int32Array(MAX_EXCHANGES);
  private readonly exchangePivot = new Float64Array(MAX_EXCHANGES);

  constructor(columns: Matrix, rowCount: number, room: Real) {
    const columnCount = columns.start.length - 1;
    this.isBasic = new Uint8Array(columnCount + rowCount);
    this.variableAt = new Int32Array(rowCount);
    this.stepOf = new Int32Array(columnCount);
    this.lowerSteps = new Int32Array(rowCount);
    this.dense = new Float64Array(MAX_EXCHANGES * rowCount);
    this.lu = new Markowitz(columns, rowCount, room);
  }

  isStale(): boolean {
    return this.exchangeCount === MAX_EXCHANGES || (this.exchangeCount > 20 && this.exchangeWork > 2 * this.lu.work);
  }

  /** Makes a basis of the variables in `isBasic`. Any marks will do: dependent columns leave, and logicals fill up. */
  factorise(): void {
    const { lu, isBasic, variableAt } = this;
    const columnCount = this.stepOf.length;
    for (let mended = true; mended; ) {
      lu.eliminate(isBasic);
      this.work += lu.work;
      let basicCount = 0;
      for (let variable = 0; variable < isBasic.length; variable++) basicCount += isBasic[variable];
      mended = basicCount !== variableAt.length || lu.hasDropped;
      for (let row = 0; row < variableAt.length; row++) isBasic[columnCount + row] |= lu.isOpen[row];
    }
    this.stepCount = lu.multiples.rowCount;
    for (let row = 0; row < variableAt.length; row++) variableAt[row] = columnCount + row;
    this.lowerCount = 0;
    for (let step = 0; step < this.stepCount; step++) {
      if (lu.multiples.start[step] < lu.multiples.start[step + 1]) this.lowerSteps[this.lowerCount++] = step;
      variableAt[lu.pivotRow[step]] = lu.pivotColumn[step];
      this.stepOf[lu.pivotColumn[step]] = step;
    }
    this.copyUpper();
    this.version++;
    this.exchangeWork = 0;
    this.truncate(0);
  }

  /** Forgets the latest exchanges. The caller puts `variableAt` and `isBasic` back. */
  truncate(exchangeCount: number): void {
    this.exchangeCount = exchangeCount;
    this.sparse.rowCount = exchangeCount;
    this.sparse.size = this.sparse.start[exchangeCount];
  }

  /** `column` is the entering variable's, after `solve`, with this many entries that are not 0. */
  exchange(row: number, entering: number, column: Float64Array, entryCount: number): void {
    const { sparse, exchangeCount } = this;
    this.isBasic[this.variableAt[row]] = 0;
    this.isBasic[entering] = 1;
    this.variableAt[row] = entering;
    this.exchangeRow[exchangeCount] = row;
    this.exchangePivot[exchangeCount] = column[row];
    if (5 * entryCount > column.length) this.dense.set(column, exchangeCount * column.length);
    else for (let i = 0; i < column.length; i++) if (column[i] !== 0) sparse.add(i, column[i]);
    sparse.endRow();
    this.exchangeCount++;
  }

  /** Multiplies a vector by the inverse, in place. */
  solve(vector: Float64Array): void {
    const { pivotRow, pivot, multiples } = this.lu;
    const { sparse, upperColumns } = this;
    let work = this.stepCount + this.lowerCount;
    for (let k = 0; k < this.lowerCount; k++) {
      const step = this.lowerSteps[k];
      const value = vector[pivotRow[step]];
      if (Math.abs(value) > TINY) work += multiples.subtractRow(step, value, vector);
    }
    for (let step = this.stepCount - 1; step >= 0; step--) {
      const row = pivotRow[step];
      if (Math.abs(vector[row]) <= TINY) continue;
      vector[row] /= pivot[step];
      work += upperColumns.subtractRow(step, vector[row], vector);
    }
    this.work += work;
    work = 0;
    for (let k = 0; k < this.exchangeCount; k++) {
      const row = this.exchangeRow[k];
      if (Math.abs(vector[row]) <= TINY) continue;
      const value = vector[row] / this.exchangePivot[k];
      if (sparse.start[k] < sparse.start[k + 1]) work += sparse.subtractRow(k, value, vector);
      else {
        addScaled(vector, this.dense, k * vector.length, -value);
        work += vector.length >> 2;
      }
      vector[row] = value;
    }
    this.exchangeWork += work;
    this.work += work;
  }

  /** Multiplies a vector by the inverse's transpose, in place. */
  solveTransposed(vector: Float64Array): void {
    const { pivotRow, pivot, multiples } = this.lu;
    const { sparse, upperRows, variableAt } = this;
    let work = 0;
    for (let k = this.exchangeCount - 1; k >= 0; k--) {
      const row = this.exchangeRow[k];
      const own = vector[row];
      const entryCount = sparse.start[k + 1] - sparse.start[k];
      vector[row] = 0;
      const others = entryCount > 0 ? sparse.rowTimes(k, vector) : dot(vector, this.dense, k * vector.length);
      vector[row] = Math.abs(own - others) > TINY ? (own - others) / this.exchangePivot[k] : 0;
      work += entryCount > 0 ? entryCount : vector.length >> 2;
    }
    this.exchangeWork += work;
    for (let row = 0; row < variableAt.length; row++) {
      if (vector[row] !== 0 && this.lu.hasLogical[row] === 1) work += upperRows.subtractRow(row, vector[row], vector);
    }
    for (let step = 0; step < this.stepCount; step++) {
      const row = pivotRow[step];
      vector[row] = Math.abs(vector[row]) > TINY ? vector[row] / pivot[step] : 0;
      if (vector[row] !== 0) work += upperRows.subtractRow(row, vector[row], vector);
    }
    for (let k = this.lowerCount - 1; k >= 0; k--)
      vector[pivotRow[this.lowerSteps[k]]] -= multiples.rowTimes(this.lowerSteps[k], vector);
    this.work += work + multiples.size + variableAt.length + this.stepCount;
  }

  private copyUpper(): void {
    const { upperRows, upperColumns, stepOf, stepCount } = this;
    const { first, length, pivotRow } = this.lu;
    const { items, values } = this.lu.pool;
    upperRows.clear();
    if (upperColumns.start.length <= stepCount) upperColumns.start = grown(upperColumns.start, stepCount + 1);
    const start = upperColumns.start.fill(0, 0, stepCount + 1);
    for (let row = 0; row < first.length; row++) {
      for (let i = first[row], end = i + length[row]; i < end; i++) {
        if (Math.abs(values[i]) <= TINY) continue;
        upperRows.add(stepOf[items[i]], values[i]);
        start[stepOf[items[i]]]++;
      }
      upperRows.endRow();
    }
    for (let step = 0; step < stepCount; step++) start[step + 1] += start[step];
    upperColumns.reserve(upperRows.size);
    for (let row = 0; row < first.length; row++) {
      for (let i = upperRows.start[row]; i < upperRows.start[row + 1]; i++) {
        const at = --start[upperRows.items[i]];
        upperColumns.items[at] = row;
        upperColumns.values[at] = upperRows.values[i];
        upperRows.items[i] = pivotRow[upperRows.items[i]];
      }
    }
    this.work += 6 * upperRows.size;
  }
}

import type { Matrix, ZeroOneProgram } from "./matrix.js";

// A 0-1 program with its cuts, and the basis that goes with them.

/** The sum of `values` over `columns` is at least `lower`. */
export interface Cut {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly lower: number;
}

/** What a tree can begin with. */
export interface WarmStart {
  readonly cuts: readonly Cut[];
  /** 1 for each basic variable: the columns, the rows of the model, then the cuts. */
  readonly isBasic: Uint8Array;
  /** Those of the same rows, as far as they are known. They need not be the basis' own. */
  readonly duals?: Float64Array;
}

export function withCuts(program: ZeroOneProgram, cuts: readonly Cut[]): ZeroOneProgram {
  if (cuts.length === 0) return program;
  const rowCount = program.lower.length;
  const size = cuts.reduce((sum, { columns }) => sum + columns.length, program.rows.items.length);
  const rows = {
    start: new Int32Array(rowCount + cuts.length + 1),
    items: new Int32Array(size),
    values: new Float64Array(size),
  };
  const [lower, upper] = [program.lower, program.upper].map((limits) => {
    const longer = new Float64Array(rowCount + cuts.length).fill(Infinity);
    longer.set(limits);
    return longer;
  });
  for (const part of ["start", "items", "values"] as const) rows[part].set(program.rows[part]);
  for (const [i, cut] of cuts.entries()) {
    const first = rows.start[rowCount + i];
    rows.items.set(cut.columns, first);
    rows.values.set(cut.values, first);
    rows.start[rowCount + i + 1] = first + cut.columns.length;
    lower[rowCount + i] = cut.lower;
  }
  return bounded(program.cost, rows, lower, upper);
}

/** An infinite limit becomes one just beyond what the row can reach. */
export function bounded(cost: Float64Array, rows: Matrix, lower: Float64Array, upper: Float64Array): ZeroOneProgram {
  const { start, values } = rows;
  for (let row = 0; row < lower.length; row++) {
    if (lower[row] > -Infinity && upper[row] < Infinity) continue;
    let least = 0;
    let most = 0;
    for (let i = start[row]; i < start[row + 1]; i++) {
      if (values[i] < 0) least += values[i];
      else most += values[i];
    }
    lower[row] = Math.max(lower[row], least - 1);
    upper[row] = Math.min(upper[row], most + 1);
  }
  return { cost, rows, lower, upper };
}

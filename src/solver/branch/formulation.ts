// A cover as a 0-1 program with its cuts, and the basis that goes with it from one program to the next.
import type { Cover } from "../../model/cover.js";
import { linearModel } from "../../model/linear-model.js";
import type { Linear } from "../lagrangian/linear-bound.js";
import type { Matrix, ZeroOneProgram } from "../lp/matrix.js";
import { type Kernel, project } from "../state/kernel.js";

/** The sum of `values` over `columns` is at least `lower`. */
export interface Cut {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly lower: number;
}

/** What a run on a cover can begin with. */
export interface WarmStart {
  readonly cuts: readonly Cut[];
  /** 1 for each basic variable: the columns, the rows of the model, then the cuts. */
  readonly isBasic: Uint8Array;
}

/** The textbook model, with the negated profits as costs. */
export function formulate(cover: Cover): ZeroOneProgram {
  const { objective, rows, coefficients, lower, upper } = linearModel(cover);
  return bounded(
    objective.map((profit) => 0 - profit),
    { start: rows.start, items: rows.items, values: coefficients },
    lower,
    upper,
  );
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
function bounded(cost: Float64Array, rows: Matrix, lower: Float64Array, upper: Float64Array): ZeroOneProgram {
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

/** A basis near the relaxation's solution: its fractional candidates, and the rows without a dual. */
export function crashBasis({ candidateCount, needCount }: Cover, { share, duals, multipliers }: Linear): WarmStart {
  const isBasic = new Uint8Array(candidateCount + needCount + 1);
  for (let v = 0; v < candidateCount; v++) isBasic[v] = Number(share[v] > 1e-3 && share[v] < 1 - 1e-3);
  for (let need = 0; need < needCount; need++) isBasic[candidateCount + need] = Number(duals[need] === 0);
  isBasic[candidateCount + needCount] = Number(multipliers.cost === 0);
  return { cuts: [], isBasic };
}

/** A cover's warm start for one of its kernels. Rows past the budget's are left to the first exchanges. */
export function narrowed(
  { candidateCount, needCount }: Cover,
  { cuts, isBasic }: WarmStart,
  kernel: Kernel,
): WarmStart {
  const { original, originalNeed, taken, merged } = kernel;
  const columnOf = new Int32Array(candidateCount);
  for (let v = 0; v < candidateCount; v++) columnOf[v] = taken[v] ? IS_TAKEN : IS_DROPPED;
  for (let i = 0; i < original.length; i++) columnOf[original[i]] = i;
  for (let i = (merged?.length ?? 0) - 2; merged && i >= 0; i -= 2) columnOf[merged[i]] = columnOf[merged[i + 1]];
  const inner = new Uint8Array(original.length + originalNeed.length + 1);
  inner.set(project(kernel, isBasic));
  for (let i = 0; i < originalNeed.length; i++) inner[original.length + i] = isBasic[candidateCount + originalNeed[i]];
  inner[inner.length - 1] = isBasic[candidateCount + needCount];
  return { cuts: cuts.map((cut) => narrowedCut(cut, columnOf)).filter(isBinding), isBasic: inner };
}

const IS_DROPPED = -1;
const IS_TAKEN = -2;

function narrowedCut({ columns, values, lower }: Cut, columnOf: Int32Array): Cut {
  const terms = new Map<number, number>();
  let rest = lower;
  for (let i = 0; i < columns.length; i++) {
    const column = columnOf[columns[i]];
    if (column === IS_TAKEN) rest -= values[i];
    else if (column >= 0) terms.set(column, (terms.get(column) ?? 0) + values[i]);
  }
  return { columns: [...terms.keys()], values: [...terms.values()], lower: rest };
}

function isBinding({ values, lower }: Cut): boolean {
  return Array.from(values).reduce((least, value) => least + Math.min(value, 0), 0) < lower;
}

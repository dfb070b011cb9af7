// The dual simplex method, with the steepest-edge pricing of Forrest and Goldfarb. Each row says that its sum plus its
// logical is 0. Every variable has two bounds, so any basis is a start. Nothing rests on its being right: proofs take
// only its duals, through `SafeBound`.
import { dot, type Real } from "../../base/arrays.js";
import { Random } from "../../base/random.js";
import { addRow, type Matrix, transposed, type ZeroOneProgram } from "../matrix.js";
import { Basis, MAX_EXCHANGES, TINY } from "./basis.js";
import { Crash } from "./crash.js";
import { PivotRow } from "./pivot-row.js";
import { DUAL_TOLERANCE, RatioTest } from "./ratio-test.js";

/** What `iterate` ends with. */
export const UNFINISHED = 0;
export const OPTIMAL = 1;
export const CUT_OFF = 2;

const PRIMAL_TOLERANCE: Real = 1e-8;
const LEAST_WEIGHT: Real = 1e-4;
/** Costs are perturbed against ties, by about this much in all: too little to hide a whole unit. */
const PERTURBATION: Real = 0.02;
/** A safe bound may fall this share of the mean cost short of the objective, so the cut-off is passed by that much. */
const BLUR: Real = 1e-6;

export class Simplex {
  work = 0;
  readonly basis: Basis;
  /** For each variable. The caller may change the columns' bounds before `restart`. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  /** The squared norm of each basic variable's row of the inverse. */
  readonly weight: Float64Array;
  /** 1 for a variable at its lower bound, -1 at its upper, and 0 if it is basic or fixed. */
  readonly direction: Float64Array;
  private readonly cost: Float64Array;
  private readonly reducedCost: Float64Array;
  private readonly rows: Matrix;
  readonly columns: Matrix;
  private readonly columnCount: number;
  private readonly rowScale: Float64Array;
  private readonly costUnit: Real;
  private readonly ratioTest: RatioTest;
  /** The leaving variable's row of the inverse, and of the tableau. */
  private readonly inverseRow: Float64Array;
  private readonly pivotRow: PivotRow;
  private readonly column: Float64Array;
  /** How far along `inverseRow` the duals can move for nothing, where the program is infeasible. */
  private ray: Real = 0;
  /** The objective is no higher. */
  private ceiling: Real = Infinity;
  /** For each row, how much its basic variable would gain by leaving. */
  private readonly merit: Float64Array;
  /** What `startFrom` took off each cost. No variable before `nextShifted` has any left. */
  private readonly shift: Float64Array;
  private nextShifted: number;

  constructor(program: ZeroOneProgram, room: Real) {
    const columnCount = program.cost.length;
    const rowCount = program.lower.length;
    const count = columnCount + rowCount;
    const rowScale = new Float64Array(rowCount);
    const rows = scaledRows(program.rows, rowScale);
    const columns = transposed(rows, columnCount);
    let totalCost: Real = 0;
    for (let column = 0; column < columnCount; column++) totalCost += Math.abs(program.cost[column]);
    this.columnCount = columnCount;
    this.rowScale = rowScale;
    this.rows = rows;
    this.columns = columns;
    this.costUnit = Math.max(totalCost / (columnCount + 1), 1);
    this.basis = new Basis(columns, rowCount, room);
    this.lower = new Float64Array(count);
    this.upper = new Float64Array(count).fill(1);
    this.value = new Float64Array(count);
    this.weight = new Float64Array(count).fill(1);
    this.direction = new Float64Array(count);
    this.cost = new Float64Array(count);
    this.reducedCost = new Float64Array(count);
    this.shift = new Float64Array(count);
    this.nextShifted = count;
    this.pivotRow = new PivotRow(rows, columnCount);
    this.merit = new Float64Array(rowCount);
    this.inverseRow = new Float64Array(rowCount);
    this.column = new Float64Array(rowCount);
    this.ratioTest = new RatioTest(count);
    const random = new Random(1);
    for (let column = 0; column < columnCount; column++) {
      const nudge = (PERTURBATION * (0.5 + random.fraction())) / (rowCount + 200);
      this.cost[column] = (program.cost[column] + nudge) / this.costUnit;
    }
    for (let row = 0; row < rowCount; row++) {
      this.lower[columnCount + row] = -program.upper[row] * rowScale[row];
      this.upper[columnCount + row] = -program.lower[row] * rowScale[row];
      this.value[columnCount + row] = this.upper[columnCount + row];
    }
  }

  /** Works out all values for the basis and the bounds as they now are. */
  restart(): void {
    const { isBasic, variableAt } = this.basis;
    const { column, reducedCost, lower, upper, value, direction, cost } = this;
    for (let row = 0; row < column.length; row++) column[row] = cost[variableAt[row]];
    this.basis.solveTransposed(column);
    reducedCost.set(cost);
    this.subtractRows(column, reducedCost);
    column.fill(0);
    for (let variable = 0; variable < value.length; variable++) {
      direction[variable] = 0;
      if (isBasic[variable] === 1) {
        reducedCost[variable] = 0;
        continue;
      }
      const isTied = Math.abs(reducedCost[variable]) <= 100 * DUAL_TOLERANCE;
      const atUpper = isTied ? 2 * value[variable] > lower[variable] + upper[variable] : reducedCost[variable] < 0;
      value[variable] = atUpper ? upper[variable] : lower[variable];
      if (lower[variable] < upper[variable]) direction[variable] = atUpper ? -1 : 1;
      if (value[variable] !== 0) this.addColumn(variable, -value[variable]);
    }
    this.basis.solve(column);
    for (let row = 0; row < column.length; row++) this.setBasic(row, variableAt[row], column[row]);
    this.ray = 0;
    this.ceiling = Infinity;
    this.work += 4 * value.length;
  }

  /**
   * Megiddo's crossover from good duals that belong to no basis. The costs of the basic variables are shifted to give
   * them, and `iterate` takes each shift back by a step that does not lower the objective.
   */
  startFrom(duals: Float64Array): void {
    const { column, shift, cost } = this;
    column.fill(0);
    for (let row = 0; row < duals.length; row++) column[row] = duals[row] / this.costUnit / this.rowScale[row];
    shift.set(cost);
    this.subtractRows(column, shift);
    const crash = new Crash(this.rows, this.columns, shift, this.basis.isBasic);
    crash.settle(this.lower, this.upper);
    this.work += crash.work;
    this.basis.factorise();
    for (let variable = 0; variable < shift.length; variable++) {
      if (this.basis.isBasic[variable] === 0 || Math.abs(shift[variable]) <= DUAL_TOLERANCE) shift[variable] = 0;
      cost[variable] -= shift[variable];
    }
    this.nextShifted = 0;
    this.restart();
  }

  /** The dual objective, which only rises. */
  objective(): Real {
    return this.costUnit * dot(this.reducedCost, this.value, 0);
  }

  /** Makes up to `limit` exchanges. With `mayRefactorise`, it factorises again whenever that pays. */
  iterate(cutoff: Real, limit: number, mayRefactorise: boolean): number {
    const { basis } = this;
    const beyond = cutoff + BLUR * this.costUnit;
    for (let i = 0; i < limit; i++) {
      if (mayRefactorise ? basis.isStale() : basis.exchangeCount === MAX_EXCHANGES) this.refactorise();
      let row = this.shiftedRow();
      if (row < 0 && this.passes(beyond + 2 * PERTURBATION)) return CUT_OFF;
      if (row < 0) row = this.leavingRow();
      if (row < 0) return OPTIMAL;
      if (!this.exchange(row, beyond)) return CUT_OFF;
    }
    return UNFINISHED;
  }

  refactorise(): void {
    this.basis.factorise();
    this.restart();
  }

  /** Writes the dual of each row of the program as it was given. */
  writeDuals(duals: Float64Array): void {
    for (let row = 0; row < duals.length; row++) {
      const scaled = this.ray * this.inverseRow[row] - this.reducedCost[this.columnCount + row];
      duals[row] = scaled * this.costUnit * this.rowScale[row];
    }
  }

  private passes(limit: Real): boolean {
    if (this.ceiling > limit) this.ceiling = this.objective();
    return this.ceiling > limit;
  }

  private setBasic(row: number, variable: number, value: Real): void {
    const below = this.lower[variable] - value;
    const miss = below > 0 ? below : value - this.upper[variable];
    this.value[variable] = value;
    this.merit[row] = miss > PRIMAL_TOLERANCE ? (miss * miss) / this.weight[variable] : 0;
  }

  private shiftedRow(): number {
    const { shift } = this;
    const { variableAt } = this.basis;
    for (; this.nextShifted < shift.length; this.nextShifted++) {
      const variable = this.nextShifted;
      if (shift[variable] === 0) continue;
      for (let row = 0; row < variableAt.length; row++) if (variableAt[row] === variable) return row;
      // A factorisation has found it to depend on others.
      this.unshift(variable);
      this.restart();
    }
    return -1;
  }

  private unshift(variable: number): void {
    this.cost[variable] += this.shift[variable];
    this.shift[variable] = 0;
    this.ceiling = Infinity;
  }

  private leavingRow(): number {
    const { merit } = this;
    let best = -1;
    let bestMerit: Real = 0;
    for (let row = 0; row < merit.length; row++) {
      if (merit[row] <= bestMerit) continue;
      best = row;
      bestMerit = merit[row];
    }
    return best;
  }

  /** Returns false where no variable can enter, so that the program is infeasible. */
  private exchange(row: number, cutoff: Real): boolean {
    const { basis, inverseRow, pivotRow, reducedCost, direction, value, lower, upper, ratioTest, column } = this;
    const leaving = basis.variableAt[row];
    const shift = this.shift[leaving];
    const side: Real = (shift === 0 ? value[leaving] > upper[leaving] : shift < 0) ? -1 : 1;
    const limit = side < 0 ? upper[leaving] : lower[leaving];
    // A shifted variable within its bounds gives up its shift, and stays unless another blocks that.
    const mayStay = side * (value[leaving] - limit) > -PRIMAL_TOLERANCE;
    const sign = mayStay ? side : -side;
    inverseRow.fill(0);
    inverseRow[row] = 1;
    basis.solveTransposed(inverseRow);
    pivotRow.combine(inverseRow);
    reducedCost[leaving] = shift;
    direction[leaving] = mayStay ? side : 0;
    ratioTest.collect(pivotRow, sign, direction, reducedCost);
    const miss = Math.abs(value[leaving] - limit);
    const entering = ratioTest.choose(miss, lower, upper, leaving);
    direction[leaving] = 0;
    this.work += pivotRow.work + 4 * column.length;
    pivotRow.work = 0;
    if (entering < 0) {
      reducedCost[leaving] = 0;
      this.ray = sign * (ratioTest.step + (2 * (cutoff + 1 - this.objective())) / this.costUnit / ratioTest.slope);
      return false;
    }
    this.flipBounds();
    if (entering === leaving) {
      pivotRow.addTo(reducedCost, -shift);
      reducedCost[leaving] = 0;
      this.unshift(leaving);
      return true;
    }
    column.fill(0);
    this.addColumn(entering, 1);
    basis.solve(column);
    const hasDrifted = Math.abs(column[row] - pivotRow.entries[entering]) > 1e-6 * Math.abs(column[row]);
    if (hasDrifted && basis.exchangeCount > 0) {
      this.refactorise();
      return true;
    }
    // A reduced cost of the wrong sign, within the tolerance, is moved into the cost.
    if (reducedCost[entering] * direction[entering] < 0) {
      this.cost[entering] -= reducedCost[entering];
      reducedCost[entering] = 0;
    }
    const step = reducedCost[entering] / pivotRow.entries[entering];
    pivotRow.addTo(reducedCost, -step);
    this.ceiling += this.costUnit * Math.abs(step) * miss;
    reducedCost[entering] = 0;
    const entryCount = this.move(row, entering, (value[leaving] - limit) / column[row]);
    value[leaving] = limit;
    if (shift !== 0) this.unshift(leaving);
    direction[leaving] = lower[leaving] < upper[leaving] ? side : 0;
    direction[entering] = 0;
    basis.exchange(row, entering, column, entryCount);
    return true;
  }

  private flipBounds(): void {
    const { variables, flipCount } = this.ratioTest;
    if (flipCount === 0) return;
    const { column, direction, value, lower, upper } = this;
    const { variableAt } = this.basis;
    column.fill(0);
    for (let i = 0; i < flipCount; i++) {
      const variable = variables[i];
      this.addColumn(variable, direction[variable] * (upper[variable] - lower[variable]));
      value[variable] = direction[variable] > 0 ? upper[variable] : lower[variable];
      direction[variable] = -direction[variable];
    }
    this.basis.solve(column);
    for (let row = 0; row < column.length; row++)
      if (column[row] !== 0) this.setBasic(row, variableAt[row], value[variableAt[row]] - column[row]);
  }

  /** Moves the entering variable by `change`, and updates the weights. Returns how many entries its column has. */
  private move(pivotAt: number, entering: number, change: Real): number {
    const { column, inverseRow, value, weight } = this;
    const { variableAt } = this.basis;
    const ownWeight = dot(inverseRow, inverseRow, 0);
    const inverse = 1 / column[pivotAt];
    this.basis.solve(inverseRow);
    let entryCount = 0;
    for (let row = 0; row < column.length; row++) {
      if (Math.abs(column[row]) <= TINY) {
        column[row] = 0;
        continue;
      }
      const variable = variableAt[row];
      const ratio = column[row] * inverse;
      const updated = weight[variable] + ratio * (ratio * ownWeight - 2 * inverseRow[row]);
      weight[variable] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
      this.setBasic(row, variable, value[variable] - change * column[row]);
      entryCount++;
    }
    weight[entering] = Math.max(ownWeight * inverse * inverse, LEAST_WEIGHT);
    this.setBasic(pivotAt, entering, value[entering] + change);
    return entryCount;
  }

  /** Takes a combination of the rows, logicals included, from a vector over all variables. */
  private subtractRows(multiples: Float64Array, from: Float64Array): void {
    this.pivotRow.combine(multiples);
    this.pivotRow.addTo(from, -1);
  }

  private addColumn(variable: number, factor: Real): void {
    if (variable < this.columnCount) this.work += addRow(this.columns, variable, factor, this.column);
    else this.column[variable - this.columnCount] += factor;
  }
}

/** Scales each row so that its mean entry is 1, and leaves out its zeros. */
function scaledRows({ start, items, values }: Matrix, rowScale: Float64Array): Matrix {
  const scaled: Matrix = {
    start: new Int32Array(start.length),
    items: new Int32Array(items.length),
    values: new Float64Array(items.length),
  };
  let size = 0;
  for (let row = 0; row < rowScale.length; row++) {
    let total: Real = 0;
    for (let i = start[row]; i < start[row + 1]; i++) total += Math.abs(values[i]);
    rowScale[row] = total > 0 ? (start[row + 1] - start[row]) / total : 1;
    for (let i = start[row]; i < start[row + 1]; i++) {
      if (values[i] === 0) continue;
      scaled.items[size] = items[i];
      scaled.values[size++] = values[i] * rowScale[row];
    }
    scaled.start[row + 1] = size;
  }
  return scaled;
}

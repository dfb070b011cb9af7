// The dual simplex method, with the steepest-edge pricing of Forrest and Goldfarb. Each row says that its sum plus its
// logical is 0. Every variable has two bounds, so any basis is a start. Nothing rests on its being right: proofs take
// only its duals, through `SafeBound`.
import { addScaled, dot, type Real } from "../../base/arrays.js";
import { Random } from "../../base/random.js";
import { addRow, type Matrix, transposed, type ZeroOneProgram } from "../matrix.js";
import { Basis, MAX_EXCHANGES, TINY } from "./basis.js";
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
  private readonly columns: Matrix;
  private readonly columnCount: number;
  private readonly rowScale: Float64Array;
  private readonly costUnit: Real;
  private readonly ratioTest: RatioTest;
  /** The leaving variable's row of the inverse, and of the tableau. */
  private readonly inverseRow: Float64Array;
  private readonly pivotRow: Float64Array;
  private readonly column: Float64Array;
  /** How far along `inverseRow` the duals can move for nothing, where the program is infeasible. */
  private ray: Real = 0;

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
    this.pivotRow = new Float64Array(count);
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
    this.addRows(column, -1, reducedCost);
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
    for (let row = 0; row < column.length; row++) value[variableAt[row]] = column[row];
    this.ray = 0;
    this.work += 4 * value.length;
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
      if (this.objective() > beyond + 2 * PERTURBATION) return CUT_OFF;
      const row = this.leavingRow();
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

  private leavingRow(): number {
    const { variableAt } = this.basis;
    const { lower, upper, value, weight } = this;
    let best = -1;
    let bestMerit: Real = 0;
    for (let row = 0; row < variableAt.length; row++) {
      const variable = variableAt[row];
      let miss = lower[variable] - value[variable];
      if (miss <= PRIMAL_TOLERANCE) miss = value[variable] - upper[variable];
      if (miss <= PRIMAL_TOLERANCE || miss * miss <= bestMerit * weight[variable]) continue;
      best = row;
      bestMerit = (miss * miss) / weight[variable];
    }
    return best;
  }

  /** Returns false where no variable can enter, so that the program is infeasible. */
  private exchange(row: number, cutoff: Real): boolean {
    const { basis, inverseRow, pivotRow, reducedCost, direction, value, lower, upper, ratioTest, column } = this;
    const leaving = basis.variableAt[row];
    const sign: Real = value[leaving] > upper[leaving] ? 1 : -1;
    const limit = sign > 0 ? upper[leaving] : lower[leaving];
    inverseRow.fill(0);
    inverseRow[row] = 1;
    basis.solveTransposed(inverseRow);
    pivotRow.fill(0);
    this.addRows(inverseRow, 1, pivotRow);
    ratioTest.collect(pivotRow, sign, direction, reducedCost);
    const entering = ratioTest.choose(Math.abs(value[leaving] - limit), lower, upper);
    this.work += 3 * value.length + 6 * column.length;
    if (entering < 0) {
      this.ray = sign * (ratioTest.step + (2 * (cutoff + 1 - this.objective())) / this.costUnit / ratioTest.slope);
      return false;
    }
    this.flipBounds();
    column.fill(0);
    this.addColumn(entering, 1);
    basis.solve(column);
    const hasDrifted = Math.abs(column[row] - pivotRow[entering]) > 1e-6 * Math.abs(column[row]);
    if (hasDrifted && basis.exchangeCount > 0) {
      this.refactorise();
      return true;
    }
    // A reduced cost of the wrong sign, within the tolerance, is moved into the cost.
    if (reducedCost[entering] * direction[entering] < 0) {
      this.cost[entering] -= reducedCost[entering];
      reducedCost[entering] = 0;
    }
    addScaled(reducedCost, pivotRow, 0, -reducedCost[entering] / pivotRow[entering]);
    reducedCost[entering] = 0;
    const entryCount = this.move(row, entering, (value[leaving] - limit) / column[row]);
    value[leaving] = limit;
    direction[leaving] = lower[leaving] < upper[leaving] ? -sign : 0;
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
    for (let row = 0; row < column.length; row++) value[variableAt[row]] -= column[row];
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
      value[variable] -= change * column[row];
      weight[variable] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
      entryCount++;
    }
    value[entering] += change;
    weight[entering] = Math.max(ownWeight * inverse * inverse, LEAST_WEIGHT);
    return entryCount;
  }

  /** Adds a combination of the rows, logicals included, to a vector over all variables. */
  private addRows(multiples: Float64Array, sign: Real, to: Float64Array): void {
    for (let row = 0; row < multiples.length; row++) {
      if (Math.abs(multiples[row]) <= TINY) continue;
      this.work += addRow(this.rows, row, sign * multiples[row], to);
      to[this.columnCount + row] += sign * multiples[row];
    }
  }

  private addColumn(variable: number, factor: Real): void {
    if (variable < this.columnCount) this.work += addRow(this.columns, variable, factor, this.column);
    else this.column[variable - this.columnCount] += factor;
  }
}

/** Scales each row so that its mean entry is 1. */
function scaledRows({ start, items, values }: Matrix, rowScale: Float64Array): Matrix {
  const scaled = new Float64Array(values.length);
  for (let row = 0; row < rowScale.length; row++) {
    let total: Real = 0;
    for (let i = start[row]; i < start[row + 1]; i++) total += Math.abs(values[i]);
    rowScale[row] = total > 0 ? (start[row + 1] - start[row]) / total : 1;
    for (let i = start[row]; i < start[row + 1]; i++) scaled[i] = values[i] * rowScale[row];
  }
  return { start, items, values: scaled };
}

import type { Real } from "../../model/hot.js";
import { addDown, sumError } from "../base/rounding.js";
import type { ZeroOneProgram } from "./matrix.js";
import { addRow } from "./matrix.js";

// Neumaier and Shcherbina's safe bound, for a 0-1 program some of whose columns are fixed.

export class SafeBound {
  work = 0;
  /** The caller writes any duals here. */
  readonly duals: Float64Array;
  /** A solution that has a column against this sign costs that much more than the bound. */
  readonly reducedCost: Float64Array;
  private readonly rowSize: Float64Array;
  private costSize: Real = 0;
  /** No reduced cost is a sum of more terms. */
  private longestColumn = 0;

  constructor(private readonly program: ZeroOneProgram) {
    const { start, items, values } = program.rows;
    const { cost } = program;
    this.duals = new Float64Array(program.lower.length);
    this.rowSize = new Float64Array(program.lower.length);
    this.reducedCost = new Float64Array(cost.length);
    const lengths = new Int32Array(cost.length);
    for (let row = 0; row < this.rowSize.length; row++) {
      for (let i = start[row]; i < start[row + 1]; i++) {
        this.rowSize[row] += Math.abs(values[i]);
        this.longestColumn = Math.max(this.longestColumn, ++lengths[items[i]]);
      }
    }
    for (let column = 0; column < cost.length; column++) this.costSize += Math.abs(cost[column]);
  }

  /** No solution with its columns between `least` and `most` costs less. */
  compute(least: Float64Array, most: Float64Array): Real {
    const { duals, reducedCost } = this;
    const { cost, rows, lower, upper } = this.program;
    reducedCost.set(cost);
    let bound: Real = 0;
    let magnitude = this.costSize;
    for (let row = 0; row < duals.length; row++) {
      if (duals[row] === 0) continue;
      const limit = duals[row] > 0 ? lower[row] : upper[row];
      this.work += addRow(rows, row, -duals[row], reducedCost);
      bound = addDown(bound, duals[row] * limit);
      magnitude += Math.abs(duals[row]) * (this.rowSize[row] + Math.abs(limit));
    }
    for (let column = 0; column < cost.length; column++) {
      if ((reducedCost[column] > 0 ? least[column] : most[column]) === 1) bound = addDown(bound, reducedCost[column]);
    }
    this.work += 3 * cost.length;
    bound = addDown(bound, -sumError(this.longestColumn + 2, magnitude));
    // Duals that ran away prove nothing.
    return magnitude < Infinity ? bound : -Infinity;
  }
}

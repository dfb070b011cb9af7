// A true bound from any duals, however inexact the method that found them (Neumaier and Shcherbina's safe bounds).

import type { Real } from "../base/arrays.js";
import { addDown, addUp, type Estimate, sumError } from "../base/rounding.js";
import { dispatch, fitsWasm } from "../base/wasm/dispatch.js";
import type { PlainCover } from "../state/plain-cover.js";
import { addRow, type ZeroOneProgram } from "./matrix.js";
/** A cover's slack here is at least the absolute reduced cost of each candidate that it has against the sign. */
export interface ReducedCosts extends Estimate {
  readonly reducedCost: Float64Array;
}

/** `duals` holds those of the needs, then the multipliers of cost and size. Only the last may be negative. */
export const reducedCosts = dispatch(
  "reducedCostPass",
  reducedCostPass,
  (cover) => fitsWasm(cover) && cover.servers.items.length < 200_000,
);

function reducedCostPass(cover: PlainCover, duals: Float64Array): ReducedCosts {
  const { candidateCount, needCount, cost, profit, budget, needs, times, slack } = cover;
  const costMultiplier = duals[needCount];
  const sizeMultiplier = duals[needCount + 1];
  const reducedCost = new Float64Array(candidateCount);
  let value = addUp(costMultiplier * budget, sizeMultiplier * (sizeMultiplier > 0 ? cover.maxSize : cover.minSize));
  let magnitude = costMultiplier * budget + 2 * Math.abs(sizeMultiplier) * candidateCount;
  let longest = 0;
  for (let need = 0; need < needCount; need++)
    value = addUp(value, -duals[need] * (times === undefined ? 1 : times[need]));
  for (let v = 0; v < candidateCount; v++) {
    let paid: Real = 0;
    for (let i = needs.start[v], end = needs.start[v + 1]; i < end; i++) paid += duals[needs.items[i]];
    reducedCost[v] =
      costMultiplier * cost[v] - profit[v] + (slack !== undefined && slack[v] === 1 ? 0 : sizeMultiplier) - paid;
    if (reducedCost[v] < 0) value = addUp(value, -reducedCost[v]);
    magnitude += costMultiplier * cost[v] + Math.abs(profit[v]) + 2 * paid;
    longest = Math.max(longest, needs.start[v + 1] - needs.start[v]);
  }
  return { reducedCost, value, error: sumError(longest + 4, magnitude) };
}

/** The same for a 0-1 program, some of whose columns are fixed. */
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

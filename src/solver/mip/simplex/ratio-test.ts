// The bound-flipping ratio test of the dual simplex method, with Harris' tolerance. See Koberstein's thesis.
import type { Real } from "../../base/arrays.js";
import type { PivotRow } from "./pivot-row.js";

export const DUAL_TOLERANCE: Real = 1e-9;
const PIVOT_TOLERANCE: Real = 1e-7;

export class RatioTest {
  /** The variables that can move the right way. After `choose`, the first `flipCount` go to their other bound. */
  readonly variables: Int32Array;
  flipCount = 0;
  /** How fast the dual objective still rises after those, and how long a step passes them all. */
  slope: Real = 0;
  step: Real = 0;
  private count = 0;
  private readonly rate: Float64Array;
  private readonly room: Float64Array;

  constructor(variableCount: number) {
    this.variables = new Int32Array(variableCount + 1);
    this.rate = new Float64Array(variableCount + 1);
    this.room = new Float64Array(variableCount + 1);
  }

  /** `direction` is 1 for a variable at its lower bound, -1 at its upper, and 0 if it cannot enter. */
  collect(pivotRow: PivotRow, sign: Real, direction: Float64Array, reducedCost: Float64Array): void {
    const { variables, rate, room } = this;
    const { entries, listed, listedCount } = pivotRow;
    let count = 0;
    for (let i = 0, end = listedCount < 0 ? entries.length : listedCount; i < end; i++) {
      const variable = listedCount < 0 ? i : listed[i];
      variables[count] = variable;
      count += sign * entries[variable] * direction[variable] > PIVOT_TOLERANCE ? 1 : 0;
    }
    for (let i = 0; i < count; i++) {
      rate[i] = Math.abs(entries[variables[i]]);
      room[i] = Math.max(reducedCost[variables[i]] * direction[variables[i]], 0);
    }
    this.count = count;
  }

  /** The entering variable, or -1 if the dual is unbounded. Steps double until one is too long, and then creep. None passes `last`. */
  choose(infeasibility: Real, lower: Float64Array, upper: Float64Array, last: number): number {
    const { variables, rate, room } = this;
    this.flipCount = 0;
    this.slope = infeasibility;
    this.step = 0;
    let creeps = false;
    for (let end = this.count; this.flipCount < end; ) {
      let shortest = Infinity;
      for (let i = this.flipCount; i < end; i++) {
        if (room[i] + DUAL_TOLERANCE < shortest * rate[i]) shortest = (room[i] + DUAL_TOLERANCE) / rate[i];
      }
      const step = creeps ? shortest : Math.max(4 * this.step, 2 * shortest);
      let passed = this.flipCount;
      let drop: Real = 0;
      for (let i = passed; i < end; i++) {
        if (room[i] > step * rate[i] * (1 + 1e-12)) continue;
        drop += variables[i] === last ? Infinity : rate[i] * (upper[variables[i]] - lower[variables[i]]);
        this.swap(i, passed++);
      }
      if (passed === this.flipCount) return -1;
      if (drop < this.slope - DUAL_TOLERANCE && !(creeps && passed === end)) {
        this.slope -= drop;
        this.flipCount = passed;
        this.step = step;
      } else if (creeps) {
        let steepest = this.flipCount;
        for (let i = steepest + 1; i < passed; i++) if (rate[i] > rate[steepest]) steepest = i;
        return variables[steepest];
      } else {
        creeps = true;
        end = passed;
      }
    }
    return -1;
  }

  private swap(a: number, b: number): void {
    const { variables, rate, room } = this;
    const variable = variables[a];
    const ownRate = rate[a];
    const ownRoom = room[a];
    variables[a] = variables[b];
    rate[a] = rate[b];
    room[a] = room[b];
    variables[b] = variable;
    rate[b] = ownRate;
    room[b] = ownRoom;
  }
}

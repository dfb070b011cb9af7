// Dantzig's bound, which ignores the needs. With unit values it is met by any cover within the budget, once filled.
import type { Cover } from "../../model/cover.js";
import { sumError, upperBound } from "../base/rounding.js";

/** True at any multiplier that is not negative. */
export function knapsackBound({ cost, profit, budget, maxSize, candidateCount }: Cover, multiplier: number): number {
  let value = multiplier * budget;
  let magnitude = value;
  let richest = 0;
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    value += Math.max(0, profit[candidate] - multiplier * cost[candidate]);
    magnitude += Math.abs(profit[candidate]);
    richest = Math.max(richest, profit[candidate]);
  }
  // A product that passes 2^53, and so may be rounded down, is above every total anyway.
  return Math.min(upperBound({ value, error: sumError(candidateCount + 4, magnitude) }), maxSize * richest);
}

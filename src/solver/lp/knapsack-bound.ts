import type { Cover } from "../../model/cover.js";

/**
 * A bound on the profit that ignores the needs, true at any multiplier that is not negative. With unit values it is met by
 * any cover within the budget, once that is filled.
 */
export function knapsackBound({ cost, profit, budget, maxSize, candidateCount }: Cover, multiplier: number): number {
  let bound = multiplier * budget;
  let magnitude = bound;
  let richest = 0;
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    bound += Math.max(0, profit[candidate] - multiplier * cost[candidate]);
    magnitude += Math.abs(profit[candidate]);
    richest = Math.max(richest, profit[candidate]);
  }
  const roundingError = (candidateCount + 4) * Number.EPSILON * magnitude;
  return Math.min(bound + roundingError, maxSize * richest * (1 + Number.EPSILON));
}

// A true bound from any duals, however inexact the method that found them (Neumaier and Shcherbina's safe bounds).

import { hot } from "../../model/hot.js";
import type { Real } from "../base/arrays.js";
import { addUp, type Estimate, sumError } from "../base/rounding.js";
import { fitsWasm } from "../base/wasm/dispatch.js";
import type { PlainCover } from "../state/plain-cover.js";
/** A cover's slack here is at least the absolute reduced cost of each candidate that it has against the sign. */
export interface ReducedCosts extends Estimate {
  readonly reducedCost: Float64Array;
}

/** `duals` holds those of the needs, then the multipliers of cost and size. Only the last may be negative. */
export const reducedCosts = hot(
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

// A true bound from any duals, however inexact the method that found them (Neumaier and Shcherbina's safe bounds).

import type { Cover } from "../../model/cover.js";
import { type Estimate, sumError } from "../base/rounding.js";
import { bindingSize, type Multipliers } from "../state/multipliers.js";
export interface Duals {
  readonly multipliers: Multipliers;
  /** Never negative. */
  readonly needDual: Float64Array;
}

/** A cover's slack here is at least the absolute reduced cost of each candidate that it has against the sign. */
export interface ReducedCosts extends Estimate {
  readonly reducedCost: Float64Array;
}

export function reducedCosts(cover: Cover, { multipliers, needDual }: Duals): ReducedCosts {
  const { candidateCount, needCount, cost, profit, budget, needs } = cover;
  const reducedCost = new Float64Array(candidateCount);
  let value = multipliers.cost * budget + multipliers.size * bindingSize(cover, multipliers);
  let magnitude = multipliers.cost * budget + 2 * Math.abs(multipliers.size) * candidateCount;
  for (let need = 0; need < needCount; need++) value -= needDual[need];
  for (let v = 0; v < candidateCount; v++) {
    let earned = 0;
    for (let i = needs.start[v], end = needs.start[v + 1]; i < end; i++) earned += needDual[needs.items[i]];
    reducedCost[v] = multipliers.cost * cost[v] - profit[v] + multipliers.size - earned;
    if (reducedCost[v] < 0) value -= reducedCost[v];
    magnitude += multipliers.cost * cost[v] + Math.abs(profit[v]) + earned;
  }
  return { reducedCost, value, error: sumError(candidateCount + 2 * needCount + 8, magnitude) };
}

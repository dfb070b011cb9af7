// Reduced-cost fixing.
import { DROPPED, OPEN, TAKEN } from "../state/kernel.js";

/** Decides each candidate whose reduced cost passes `limit` by its sign. A set that differs loses more than that. */
export function fateByReducedCost(reducedCost: Float64Array, limit: number): Uint8Array {
  const fate = new Uint8Array(reducedCost.length);
  for (let v = 0; v < fate.length; v++)
    fate[v] = reducedCost[v] > limit ? DROPPED : reducedCost[v] < -limit ? TAKEN : OPEN;
  return fate;
}

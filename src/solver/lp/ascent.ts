// Dual ascent, after Erlenkotter: each need in turn pays as much as its servers have left to ask.

import { weighPass } from "../state/passes.js";
import type { PlainCover } from "../state/plain-cover.js";

/** The duals of the needs, then the multipliers of cost and size. */
export function ascend(cover: PlainCover, costMultiplier: number): Float64Array {
  const { needCount, cost, profit, needs, servers } = cover;
  const duals = new Float64Array(needCount + 2);
  const left = weighPass(cost, profit, costMultiplier, 0);
  const unpaid = needs.start.subarray(1).map((end, v) => end - needs.start[v]);
  const { start, items } = servers;
  for (let need = 0; need < needCount; need++) {
    // Each server shares what it has left among the needs that are still to come.
    let least = Infinity;
    for (let i = start[need], end = start[need + 1]; i < end; i++)
      least = Math.min(least, left[items[i]] / unpaid[items[i]]--);
    if (least <= 0) continue;
    duals[need] = least;
    for (let i = start[need], end = start[need + 1]; i < end; i++) left[items[i]] -= least;
  }
  duals[needCount] = costMultiplier;
  return duals;
}

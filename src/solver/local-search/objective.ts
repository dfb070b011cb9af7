// What the search minimises first.
import { type Cover, limitsSize } from "../../model/cover.js";

export interface SearchAim {
  /** What a cover is first made least by: its cost, or where nothing costs anything, its loss of profit. */
  readonly plainCost: Float64Array;
  /** Whether the cover of least plain cost is the answer, as it is for `cheapest`. */
  readonly isPlain: boolean;
}

export function aimFor(cover: Cover): SearchAim {
  const { cost, profit, candidateCount, minimal } = cover;
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    if (cost[candidate] > 0) return { plainCost: cost, isPlain: false };
  }
  const plainCost = new Float64Array(candidateCount);
  let earns = false;
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    plainCost[candidate] = -profit[candidate];
    earns ||= profit[candidate] > 0;
  }
  return { plainCost, isPlain: !limitsSize(cover) && !(minimal && earns) };
}

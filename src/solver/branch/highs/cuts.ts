// No-good and extended cover cuts, which rule out a set that HiGHS has returned.
import { type Cover, totalOf } from "../../../model/cover.js";

/** A row whose sum may be at most `limit`. Its coefficients are 1 and -1, which no tolerance blurs. */
export interface NoGood {
  indices: number[];
  values: number[];
  limit: number;
}

/** Rules out this set, and otherwise only sets that are over the budget. */
export function cutOff(cover: Cover, chosen: Uint8Array): NoGood {
  if (totalOf(cover.cost, chosen) > cover.budget) return budgetCut(cover, chosen);
  const values = Array.from(chosen, (mark) => 2 * mark - 1);
  return { indices: [...chosen.keys()], values, limit: chosen.reduce((size, mark) => size + mark, 0) - 1 };
}

/** The set's dearest few members pass the budget together, and so do as many taken from them and anything dearer. */
function budgetCut({ cost, budget }: Cover, chosen: Uint8Array): NoGood {
  const members = [...chosen.keys()].filter((candidate) => chosen[candidate]).sort((a, b) => cost[b] - cost[a]);
  let count = 0;
  for (let total = 0; total <= budget; count++) total += cost[members[count]];
  const dearest = new Set(members.slice(0, count));
  const indices = [...chosen.keys()].filter((other) => dearest.has(other) || cost[other] >= cost[members[0]]);
  return { indices, values: indices.map(() => 1), limit: count - 1 };
}

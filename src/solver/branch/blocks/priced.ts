// A cover with its budget and its size priced in, in whole numbers that are rounded in its favour.

import type { Cover } from "../../../model/cover.js";
import { addUp, sumError } from "../../base/rounding.js";
import type { Linear } from "../../lagrangian/linear-bound.js";
import { bindingSize } from "../../state/multipliers.js";

/** A usual member is worth about this many units. With far more, a tree could not tell a tie from a gain. */
const RESOLUTION = 2 ** 18;
const GREATEST_TOTAL = 2 ** 50;

export interface Priced {
  /** It has no rule but `times`. */
  readonly cover: Cover;
  /** Its units for each of profit: a power of two. */
  readonly scale: number;
  /** No valid set earns more than this, plus what it earns here divided by `scale`. */
  readonly offset: number;
}

export function pricedIn(whole: Cover, { multipliers, usualWorth }: Linear): Priced {
  const { cost, slack, candidateCount } = whole;
  const priced = whole.profit.map((profit, v) => {
    const [forCost, forSize] = [multipliers.cost * cost[v], slack?.[v] ? 0 : multipliers.size];
    if (forCost === 0 && forSize === 0) return profit;
    return profit - forCost - forSize + sumError(4, Math.abs(profit) + forCost + Math.abs(forSize));
  });
  const total = priced.reduce((sum, own) => sum + Math.abs(own), 1);
  const scale = 2 ** Math.floor(Math.log2(Math.min(RESOLUTION / usualWorth, GREATEST_TOTAL / total)));
  const [budget, size] = [multipliers.cost * whole.budget, multipliers.size * bindingSize(whole, multipliers)];
  const cover = {
    ...whole,
    cost: new Float64Array(candidateCount),
    profit: priced.map((own) => Math.ceil(own * scale) + 0),
    budget: 0,
    minSize: 0,
    maxSize: candidateCount,
    minimal: false,
    slack: undefined,
  };
  return { cover, scale, offset: addUp(budget + size, sumError(2, budget + Math.abs(size))) };
}

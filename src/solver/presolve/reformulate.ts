// Covers that are hard only as they are stated. Each stage hands an engine easier covers on the same candidates.

import type { Cover } from "../../model/cover.js";
import { finish } from "../base/steps.js";
import type { Engine } from "../state/run.js";
import { Selection } from "../state/selection.js";
import type { Stage } from "../state/stage.js";
import { solveRestated } from "../state/subproblem.js";
import { signedSums } from "../state/sums.js";

/** Whether minimality costs nothing: with no profit to lose and no size to reach, a best cover can shed its spare members. */
export function isMinimalityFree({ minimal, minSize, profit }: Cover): boolean {
  return minimal && minSize === 0 && profit.every((own) => own <= 0);
}

export const withoutMinimality = (engine: Engine): Stage => ({
  name: "without minimality",
  engine: "priced",
  supports: ["maxSize", "minimal", "times"],
  *run(run) {
    const selection = new Selection(run.cover);
    const shed = (chosen: Uint8Array) => {
      finish(selection.become(chosen));
      for (let v = 0; v < chosen.length; v++) if (selection.isRedundant(v)) selection.flip(v);
      return selection.chosen;
    };
    yield* solveRestated(run, { ...run.cover, minimal: false }, engine, { toWhole: shed });
  },
});

/** The profit that all candidates share, if it is so large that a set's size decides before all else. Else 0. */
export function commonProfit({ profit, candidateCount, slack }: Cover): number {
  let [least, most] = [Infinity, -Infinity];
  for (let v = 0; v < candidateCount && !slack; v++) {
    least = Math.min(least, profit[v]);
    most = Math.max(most, profit[v]);
    if ((most - least) * candidateCount >= Math.min(Math.abs(least), Math.abs(most))) return 0;
  }
  return most > least ? (least > 0 ? least : most) : 0;
}

/**
 * Where profits are huge and nearly equal, no relaxation sees their differences. So each size is solved apart, the best
 * first, with what all candidates have in common taken off.
 */
export const sizeBySize = (engine: Engine): Stage => ({
  name: "size by size",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal", "times"],
  *run(run) {
    const { cover } = run;
    const base = commonProfit(cover);
    const leastCost = cover.cost.reduce((least, own) => Math.min(least, own));
    const cost = cover.cost.map((own) => own - leastCost);
    const profit = cover.profit.map((own) => own - base);
    const [mostRest, leastRest] = signedSums(profit);
    const step = base > 0 ? -1 : 1;
    for (let size = base > 0 ? cover.maxSize : cover.minSize; !run.proven; size += step) {
      const isLast = base > 0 ? size <= cover.minSize : size >= cover.maxSize;
      const outsideBound = isLast ? -Infinity : (size + step) * base + mostRest;
      const budget = cover.budget - size * leastCost;
      const sized = { ...cover, cost, profit, budget, minSize: size, maxSize: size };
      if (budget < 0 || size * base + leastRest > run.bound) run.tighten(outsideBound);
      else if (!(yield* solveRestated(run, sized, engine, { offset: size * base, outsideBound }))) return;
    }
  },
});

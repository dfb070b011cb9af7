// A first set from the relaxation: its candidates are added in the order of their shares, while they are of use.

import { orderBy } from "../base/radix-sort.js";
import { paced } from "../base/steps.js";
import { LinearBound } from "../lagrangian/linear-bound.js";
import { completeGreedily } from "../state/greedy.js";
import { Selection } from "../state/selection.js";
import type { Stage } from "../state/stage.js";
import { planFor } from "./objective.js";
/** Chvátal's greedy cover, so that even a very short run has an answer. */
export const greedyStart: Stage = {
  name: "greedy cover",
  engine: "search",
  supports: ["minSize", "maxSize", "times", "slack"],
  *run(run) {
    const { cover } = run;
    const chosen = new Uint8Array(cover.candidateCount);
    if (cover.slack) run.offer(cover.slack);
    if (run.incumbent) return;
    yield* completeGreedily(cover, planFor(cover).plainCost, chosen);
    run.offer(chosen);
  },
};

export const roundRelaxation: Stage = {
  name: "rounding",
  engine: "search",
  supports: ["minSize", "maxSize", "times", "slack"],
  *run(run) {
    const { solved } = run.shared(LinearBound);
    if (!solved) return;
    const { cover } = run;
    const { candidateCount, cost, profit, slack, budget, maxSize } = cover;
    const { share, reducedCost } = solved;
    const order = yield* orderBy(candidateCount, (v) => (share[v] > 1e-6 ? -share[v] : Math.max(reducedCost[v], 0)));
    const set = new Selection(cover);
    const excusesCost = cost.some((amount, v) => amount > 0 && slack?.[v]);
    const gainOf = (v: number) => set.gainOf(v) / (cover.needs.start[v + 1] - cover.needs.start[v]);
    // What is still unserved, in the budget's unit, where that is what the budget limits.
    const lacking = () => cost.reduce((sum, amount, v) => (slack?.[v] && set.gainOf(v) > 0 ? sum + amount : sum), 0);
    // A candidate that mostly repeats another waits for a later pass.
    for (const least of [0.5, 0.25, 0]) {
      let isEnough = excusesCost && lacking() <= budget;
      yield* paced(candidateCount, (i) => {
        const v = order[i];
        const fits = !slack || (set.cost + cost[v] <= budget && set.size < maxSize);
        if (slack?.[v] || isEnough || !fits || (least > 0 && share[v] < 0.1) || !(gainOf(v) > least)) return 20;
        const work = set.flip(v);
        isEnough = excusesCost && lacking() <= budget;
        return excusesCost ? work + candidateCount : work;
      });
    }
    yield* paced(candidateCount, (v) => (slack?.[v] && set.gainOf(v) > 0 ? set.flip(v) : 1));
    yield* paced(candidateCount, (i) =>
      set.isRedundant(order[candidateCount - 1 - i]) ? set.flip(order[candidateCount - 1 - i]) : 1,
    );
    yield* paced(candidateCount, (i) => {
      const v = order[i];
      const fits = set.cost + cost[v] <= budget && set.size < maxSize && !set.chosen[v] && !slack?.[v];
      return fits && (profit[v] > 0 || set.size < cover.minSize) ? set.flip(v) : 1;
    });
    run.offer(set.chosen);
  },
};

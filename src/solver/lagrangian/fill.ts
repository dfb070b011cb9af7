// Keeps what the incumbent, or else a greedy set, needs to be a cover, and spends the rest of the budget anew, which is
// a plain knapsack. Where most sets tie, that reaches the bound.

import { paced } from "../base/steps.js";
import { isLarge } from "../presolve/promise.js";
import { Coverage } from "../state/coverage.js";
import { completeGreedily } from "../state/greedy.js";
import { DROPPED, OPEN, restrict, TAKEN } from "../state/kernel.js";
import type { Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";
import { chosenTotals } from "../state/sums.js";
import { Expansion } from "./core/expanding-core.js";
import { searchCore } from "./core/search-core.js";
import { Lagrangian, PROGRAM_RULES } from "./lagrangian.js";

/** `solveKnapsack` is the engine for what is left, with the effort that it needs. */
export const fill = (solveKnapsack: Engine): Stage => ({
  name: "fill",
  engine: "priced",
  supports: ["minSize", "maxSize"],
  *run(run) {
    const { cover } = run;
    const start = run.incumbent ?? new Uint8Array(cover.candidateCount);
    if (!run.incumbent) yield* completeGreedily(cover, cover.cost, start);
    const coverage = new Coverage(cover);
    yield* coverage.become(start);
    const fate = new Uint8Array(cover.candidateCount);
    yield* paced(fate.length, (candidate) => {
      const work = coverage.isRedundant(candidate) ? coverage.flip(candidate) : 1;
      fate[candidate] = coverage.chosen[candidate]
        ? TAKEN
        : cover.profit[candidate] > 0 || cover.minSize > 0
          ? OPEN
          : DROPPED;
      return work;
    });
    if (isLarge(cover)) {
      // Even a plain knapsack takes seconds at this size.
      const quick = coverage.chosen.slice();
      spendRest(run, quick);
      run.offer(quick);
      if (run.proven) return;
    }
    yield* solveWithin(
      run,
      restrict(cover.servers, cover.times, fate, new Uint8Array(cover.needCount)),
      Infinity,
      solveKnapsack,
    );
  },
});

/** Adds the candidates that earn the most for their cost, as a sample tells, while they fit. */
export function spendRest(run: Run, chosen: Uint8Array): void {
  const { cost, profit, budget, maxSize } = run.cover;
  const { ratios, magnitudes } = run.shared(Lagrangian);
  let { cost: spent, size } = chosenTotals(run.cover, chosen);
  if (spent > budget) return;
  const least = ratios.multiplierAt((budget - spent) / (magnitudes.plain.cost - spent) || 0);
  for (let v = 0; v < chosen.length && size < maxSize; v++) {
    if (chosen[v] === 1 || profit[v] <= 0 || profit[v] < least * cost[v] || spent + cost[v] > budget) continue;
    chosen[v] = 1;
    spent += cost[v];
    size++;
  }
}

const QUICK_BEAM = 256;

/** One search of the first core, from the bound itself down: a good set at once, and mostly no proof. */
export const firstCore: Stage = {
  name: "first core",
  engine: "priced",
  supports: PROGRAM_RULES,
  *run(run, effort) {
    const { core } = run.shared(Expansion);
    if (core) yield* searchCore(Lagrangian.of(run, effort), core, QUICK_BEAM, 0);
  },
};

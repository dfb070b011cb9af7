// Without its budget a cover falls apart into regions that can be improved one by one. So the budget is priced in, and
// the multiplier follows whether the covers that come out fit it.

import { type Cover, totalOf } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { dominate } from "../presolve/dominance.js";
import { completeGreedily } from "../state/greedy.js";
import type { Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";
import { AdaptiveStep } from "./adaptive-step.js";
import type { Carried } from "./core.js";
import { refit } from "./neighbourhood-search.js";
import { Repair } from "./repair.js";

const MULTIPLIERS_PER_CALL = 2;
/** The work of fitting a cover to the budget, for each unit of the work of finding it. */
const FITTING_SHARE = 0.3;
/** Whole covers cost more than the relaxation thinks, so money is dearer. */
const FIRST_MARKUP = 1.1;
/** Lagrangian profits become whole numbers of about this size at most. */
const RESOLUTION = 1e7;

/** `search` improves covers without a budget, and `solve` is the exact engine that makes one fit it. */
export function lagrangianSearch(
  carried: Carried,
  search: (plain: Run, effort: number) => Steps,
  solve: Engine,
): Stage {
  let multiplier: AdaptiveStep | undefined;
  return {
    name: "Lagrangian search",
    engine: "search",
    supports: ["times", "slack"],
    *run(run, effort) {
      const { cover } = run;
      const repair = yield* Repair.start(run);
      multiplier ??= new AdaptiveStep(FIRST_MARKUP * (run.multiplier || repair.breakRatio() || 1));
      let latest = carried.set ?? (run.incumbent ?? run.cheapest)?.slice() ?? new Uint8Array(cover.candidateCount);
      yield* completeGreedily(cover, cover.cost, latest);
      for (let i = 0; i < MULTIPLIERS_PER_CALL; i++) {
        const plain = run.part(pricedCover(cover, multiplier.value));
        for (const set of [latest, run.incumbent ?? latest])
          plain.offer(set.map((chosen, v) => Number(chosen === 1 || plain.cover.profit[v] > 0)));
        const kernel = yield* dominate(plain.cover, run.memory, undefined, plain.incumbent);
        const share = effort / MULTIPLIERS_PER_CALL;
        if (kernel) yield* solveWithin(plain, kernel, Infinity, (inner) => search(inner, share), true);
        latest = carried.set = plain.incumbent ?? latest;
        yield* repair.propose(latest);
        yield* refit(run, latest, solve, FITTING_SHARE * share);
        multiplier.turn(totalOf(cover.cost, latest) > cover.budget);
      }
    },
  };
}

function pricedCover(cover: Cover, multiplier: number): Cover {
  const priced = cover.profit.map((profit, v) => profit - multiplier * cover.cost[v]);
  const scale = RESOLUTION / priced.reduce((most, own) => Math.max(most, -own), 1e-9);
  const profit = priced.map((own) => Math.min(Math.floor(own * scale), RESOLUTION));
  return { ...cover, profit, cost: new Float64Array(cover.candidateCount), budget: 0, slack: undefined };
}

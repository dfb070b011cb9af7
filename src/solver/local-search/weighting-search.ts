// Row weighting on a whole covering knapsack. The walk keeps near the budget and the best profit, and whatever it does
// better somewhere is grafted onto the best set.

import type { Random } from "../base/random.js";
import { STRIDE, type Steps } from "../base/steps.js";
import { release } from "../base/wasm/dispatch.js";
import { completeGreedily } from "../state/greedy.js";
import type { Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { CoverSearch } from "./cover-search.js";
import { aimFor } from "./objective.js";
import { OFFER_DELAY, offer, Repair } from "./repair.js";
import { rowWeighting, walkBytes, walkFrom } from "./row-weighting.js";

/** The work between two grafts, for each pair. */
const LAP_PER_PAIR = 100;

export const weightingSearch = (random: Random): Stage => ({
  name: "row weighting",
  engine: "search",
  supports: ["times"],
  *run(run, effort) {
    const { cover } = run;
    const { plainCost, isPlain } = aimFor(cover);
    const start = (run.incumbent ?? run.cheapest)?.slice() ?? new Uint8Array(cover.candidateCount);
    yield* completeGreedily(cover, plainCost, start);
    if (!isPlain) return yield* run.memory.holding(walkBytes(cover), () => raiseProfit(run, start, effort, random));
    const search = yield* CoverSearch.start(cover, run.memory, plainCost, start, random);
    try {
      yield* offer(run, search.cover());
      for (let left = effort; left > 0 && search.size > 0; left -= OFFER_DELAY) {
        yield* search.improve(Math.min(left, OFFER_DELAY));
        yield* offer(run, search.cover());
      }
    } finally {
      search.end();
    }
  },
});

function* raiseProfit(run: Run, start: Uint8Array, effort: number, random: Random): Steps {
  const { cover } = run;
  const { cost, profit, budget } = cover;
  const repair = yield* Repair.start(run);
  yield* repair.propose(start);
  const weighting = rowWeighting(cover, {
    ...walkFrom(cost, start, random),
    profit,
    byWorth: repair.byWorth.filter((candidate) => profit[candidate] > 0),
    multiplier: run.multiplier || repair.breakRatio() || 1,
  });
  const lap = LAP_PER_PAIR * cover.servers.items.length + 2000;
  weighting.limit = budget;
  try {
    for (let spent = 0; spent < effort && !run.proven; spent += lap) {
      const { foundCount } = weighting;
      weighting.target = run.wanted;
      for (let left = lap; left > 0; left -= STRIDE) yield weighting.walk(Math.min(left, STRIDE));
      if (weighting.foundCount > foundCount) {
        yield* offer(run, weighting.found());
        yield* repair.propose(weighting.found());
      }
      yield* repair.propose(weighting.chosen);
    }
  } finally {
    release(weighting);
  }
}

// Local search for every variant. It proves little, so it usually runs until it is stopped. See docs/search.md.

import type { Footprint } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { knapsackBound } from "../lp/knapsack-bound.js";
import { completeGreedily } from "../state/greedy.js";
import type { Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { GreedyCover } from "./greedy-start.js";
import { aimFor } from "./objective.js";
import { Repair } from "./repair.js";
import { Rounds } from "./rounds.js";

/** Each round may do this much more work than the last, so that no guess at the time available is needed. */
const GROWTH = 1.4;
/** The annealer and the repair, which every round needs. */
const ANNEALING: Footprint = { perPair: 0, perNode: 32 };

export const localSearch: Stage = {
  name: "local search",
  engine: "search",
  supports: ["minSize", "maxSize", "minimal"],
  run: search,
};

function* search(run: Run): Steps {
  const { cover } = run;
  const repair = yield* Repair.start(run);
  const breakRatio = repair.breakRatio();
  run.tighten(knapsackBound(cover, breakRatio));
  yield 6 * cover.candidateCount;

  const plan = aimFor(cover);
  const greedy = run.shared(GreedyCover).chosen?.slice() ?? new Uint8Array(cover.candidateCount);
  yield* completeGreedily(cover, plan.plainCost, greedy);
  yield* repair.propose(greedy);
  if (cover.candidateCount === 0) return run.tighten(-Infinity);
  yield* run.memory.holding(bytesOf(cover, ANNEALING), function* () {
    const rounds = new Rounds(run, repair, plan, greedy, breakRatio);
    try {
      for (let effort = 2000 + 20 * cover.servers.items.length; !run.proven; effort *= GROWTH)
        yield* rounds.round(effort);
    } finally {
      rounds.end();
    }
  });
}

import type { Cover } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { completeGreedily } from "../state/greedy.js";
import { DROPPED, OPEN, restrict, TAKEN } from "../state/kernel.js";
import type { Run } from "../state/run.js";
import { SubRun } from "../state/sub-run.js";
import { searchCore } from "./core/search-core.js";
import { searchDual } from "./dual/dual-search.js";
import { Lagrangian } from "./lagrangian.js";

const FILL_BEAM = 256;

/**
 * Keeps what the best set, or else a greedy one, needs to be a cover, and spends the rest of the budget anew, which is a plain knapsack.
 * Where most sets tie, that reaches the bound.
 */
export function* fill(run: Run): Steps {
  const { cover } = run;
  if (cover.minimal || run.proven) return;
  const start = run.incumbent ?? new Uint8Array(cover.candidateCount);
  if (!run.incumbent) yield* completeGreedily(cover, cover.cost, start);
  const kernel = restrict(cover.servers, essentials(cover, start), new Uint8Array(cover.needCount));
  yield 6 * cover.servers.items.length;
  yield* new SubRun(run, kernel, Infinity).solve(function* (knapsack) {
    const lagrangian = new Lagrangian(knapsack, 4 * kernel.candidateCount + 1000);
    const window = yield* searchDual(lagrangian);
    if (window) yield* searchCore(lagrangian, window, FILL_BEAM, 0);
  });
}

/** Takes a part of the set that is still a cover, and leaves open all else that could earn. */
function essentials({ candidateCount, needCount, needs, profit, minSize }: Cover, chosen: Uint8Array): Uint8Array {
  const { start, items } = needs;
  const timesServed = new Int32Array(needCount);
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    for (let i = start[candidate]; i < start[candidate + 1]; i++) timesServed[items[i]] += chosen[candidate];
  }
  const fate = new Uint8Array(candidateCount);
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    fate[candidate] = profit[candidate] > 0 || minSize > 0 ? OPEN : DROPPED;
    if (chosen[candidate] === 0) continue;
    let i = start[candidate];
    while (i < start[candidate + 1] && timesServed[items[i]] > 1) i++;
    if (i < start[candidate + 1]) fate[candidate] = TAKEN;
    else for (i = start[candidate]; i < start[candidate + 1]; i++) timesServed[items[i]]--;
  }
  return fate;
}

// Large neighbourhood search, after Shaw: solves small parts of a set anew, exactly. Neighbourhoods grow while their
// solves end in time, and the time grows while they gain nothing.

import { scatter } from "../../model/cover.js";
import type { Footprint } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import { Random } from "../base/random.js";
import { type Steps, until } from "../base/steps.js";
import type { Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { type Neighbourhood, Neighbourhoods } from "./neighbourhoods.js";

/** The work for one neighbourhood at first, and the factor by which it grows for each sweep that gains nothing. */
const FIRST_ALLOWANCE = 5e5;
const GROWTH = 1.5;
/** Where the budget binds, this many candidates that are near to paying for themselves may come and go too. */
const FLOATERS = 40;
const NEIGHBOURHOODS: Footprint = { perPair: 0, perNode: 24 };

/** `solve` is the engine for each neighbourhood. What it learns of their size carries over from call to call. */
export function neighbourhoodSearch(solve: Engine): Stage {
  let freed = 12;
  let allowance = FIRST_ALLOWANCE;
  let calls = 0;
  return {
    name: "neighbourhood search",
    engine: "search",
    supports: ["minSize", "maxSize", "times", "slack"],
    run: (run, effort) =>
      run.memory.holding(bytesOf(run.cover, NEIGHBOURHOODS), function* () {
        const neighbourhoods = new Neighbourhoods(run, new Random(run.settings.seed + 7919 * ++calls));
        for (let spent = 0; spent < effort && run.incumbent && !run.proven; ) {
          const before = run.incumbentProfit;
          yield* neighbourhoods.current.become(run.incumbent);
          const { work, isSolved } = yield* resolve(run, neighbourhoods.pick(freed, FLOATERS), solve, allowance);
          spent += work;
          const swept = Math.min(0.1, freed / (neighbourhoods.current.size + 1));
          allowance = Math.max(
            FIRST_ALLOWANCE,
            allowance * GROWTH ** (run.incumbentProfit > before ? -2 * swept : swept),
          );
          freed = Math.max(2, Math.min(freed * (isSolved ? 1.03 : 0.92), run.cover.candidateCount));
        }
      }),
  };
}

/** Makes a cover fit the budget, by solving for the candidates that are near to paying for themselves. */
export function* refit(run: Run, set: Uint8Array, solve: Engine, allowance: number): Steps {
  const neighbourhoods = new Neighbourhoods(run, new Random(run.settings.seed));
  yield* neighbourhoods.current.become(set);
  const neighbourhood = neighbourhoods.pick(0, 2 * FLOATERS);
  if (neighbourhood.cover.budget >= 0) yield* resolve(run, neighbourhood, solve, allowance);
}

function* resolve(
  run: Run,
  { around, candidates, cover }: Neighbourhood,
  solve: Engine,
  allowance: number,
): Steps<{ work: number; isSolved: boolean }> {
  const inner = run.part(cover);
  inner.offer(Uint8Array.from(candidates, (candidate) => around[candidate]));
  const start = inner.incumbent;
  let work = 0;
  yield* until(solve(inner), (done) => {
    work = done;
    return done > allowance || inner.proven;
  });
  if (inner.incumbent && inner.incumbent !== start) run.offer(scatter(inner.incumbent, candidates, around.slice()));
  const overhead = 20_000 + 20 * cover.servers.items.length + run.cover.candidateCount;
  yield overhead;
  return { work: work + overhead, isSolved: inner.proven };
}

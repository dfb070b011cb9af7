import type { Steps } from "../base/steps.js";
import { solveWithHighs } from "../branch/highs/mip.js";
import type { Run } from "../state/run.js";
import type { Prover } from "./priced.js";

/** Past this many pairs of a need and a server, HiGHS gets nowhere in the time that the search could use. */
const MAX_PAIRS = 300_000;
/** Where no set is known, HiGHS rarely finds one first. So it lets the search have about this much work for a start. */
const WAIT_PER_PAIR = 3e5;
const MAX_WAIT = 1e10;
const WAIT_STEP = 1e6;
/** The share of the time that is left which HiGHS may take, so that the search gets its turn again. */
const TIME_SHARE = 0.75;

/** Gives HiGHS the part of the problem that could still hold a better set, with the best set as its cut-off. */
export function* lastResort(prover: Prover): Steps {
  const { run } = prover;
  const patience = run.settings.threads > 1 ? 0 : Math.min(MAX_WAIT, WAIT_PER_PAIR * run.cover.servers.items.length);
  for (let waited = 0; !run.incumbent && waited < patience; waited += WAIT_STEP) yield WAIT_STEP;
  const remainder = yield* (yield* prover.loadWide()).remainder();
  if (!remainder || run.proven || remainder.run.cover.servers.items.length > MAX_PAIRS) return;
  run.engine = "mip";
  yield* remainder.solve(highs);
  run.engine = "priced";
}

function* highs(run: Run): Steps {
  const { deadline, memoryBytes, seed, threads } = run.settings;
  const now = performance.now();
  yield* solveWithHighs(run.cover, {
    cutoff: run.incumbentProfit,
    deadline: threads > 1 ? deadline : now + TIME_SHARE * (deadline - now),
    memoryBytes: memoryBytes / 2,
    seed,
    onSet: (chosen) => run.offer(chosen),
    onBound: (bound) => run.tighten(bound),
  });
}

// What runs when. It follows the outline in docs/method.md. A stage is skipped once there is a proof, and for a cover
// with a rule that it does not support.

import type { Steps } from "../base/steps.js";
import { remainderMip, wholeMip } from "../branch/highs/mip.js";
import { minimalBranching } from "../branch/minimal-branching.js";
import { Expansion, expandingCore } from "../lagrangian/core/expanding-core.js";
import { dualSearch, settledMultipliers } from "../lagrangian/dual/dual-search.js";
import { fill, firstCore } from "../lagrangian/fill.js";
import { linearRelaxation } from "../lagrangian/linear-bound.js";
import { prunedCore } from "../lagrangian/pruned-core.js";
import { reducedCostCores } from "../lagrangian/reduced-cost-cores.js";
import { sizeSplit } from "../lagrangian/size-split.js";
import { anyCover, mostSetsTie, steepBound, steepCore, tiedBound } from "../lagrangian/tight-budgets.js";
import { localSearch } from "../local-search/search.js";
import type { Run } from "../state/run.js";
import { perform, type Stage, unsupportedRule } from "../state/stage.js";
import { checkMemory, Effort } from "./effort.js";
import { giveSearchItsStart, interleave } from "./interleave.js";
import { TUNING } from "./tuning.js";

/** The `auto` engine: the proof starts alone, and the local search joins it if it takes long. */
export function auto(run: Run): Steps {
  if (unsupportedRule(dualSearch, run.cover)) return perform(wholeMip, run);
  return interleave(run, prove(run), searchAndFill(run));
}

/** The `priced` engine. */
export function* priced(run: Run): Steps {
  while (!run.proven && !run.outOfMemory) yield* lagrangianRound(run);
}

/** Before either engine, for a budget that is just the cost of the cheapest cover. */
export function steepStart(run: Run): Steps {
  return perform(steepBound, run, new Effort(run).next().effort);
}

function* prove(run: Run): Steps {
  yield* lagrangianRound(run);
  if (run.cover.candidateCount <= TUNING.maxBranchingCandidates)
    yield* perform(minimalBranching, run, TUNING.branchingWork);
  if (!run.outOfMemory) yield* lagrangianRound(run);
  yield* giveSearchItsStart(run);
  yield* perform(remainderMip(TUNING.maxHighsPairs), run, run.settings.threads > 1 ? 1 : TUNING.highsTimeShare);
  yield* priced(run);
}

/** Each round allows larger programs than the last. */
function* lagrangianRound(run: Run): Steps {
  if (run.proven) return;
  const { isFirst, effort } = run.shared(Effort).next();
  if (mostSetsTie(run)) {
    if (isFirst) yield* perform(tiedBound, run, effort);
    yield* perform(FILL, run);
    yield* findAnySet(run);
    if (!run.incumbent) return checkMemory(run, effort);
    yield* expandFrom(steepCore, run, effort);
  }
  if (isFirst || run.cover.minimal) yield* expandFrom(dualSearch, run, effort);
  if (!run.proven && !run.outOfMemory) {
    // The graph is too wide at these multipliers.
    if (isFirst) yield* perform(FILL, run);
    if (!settledMultipliers(run)) yield* perform(linearRelaxation, run, effort);
    yield* expandFrom(prunedCore, run, effort);
    yield* perform(linearRelaxation, run, effort);
    yield* perform(
      reducedCostCores((core) => expandFrom(dualSearch, core, effort)),
      run,
    );
  }
  yield* findAnySet(run);
  checkMemory(run, effort);
}

/** Expands the core that a stage makes. */
function* expandFrom(first: Stage, run: Run, effort: number): Steps {
  const expansion = run.shared(Expansion);
  yield* perform(first, run, effort);
  if (expansion.core?.margin === 0) yield* perform(FILL, run);
  if (expansion.core) yield* perform(expandingCore, run, effort);
  if (expansion.paused) yield* perform(sizeSplit, run, effort);
  if (expansion.paused) yield* perform(expandingCore, run, effort);
}

function* findAnySet(run: Run): Steps {
  if (run.incumbent) return;
  yield* perform(anyCover(lagrangianRound), run);
  if (run.incumbent) yield* perform(FILL, run);
}

const FILL = fill(function* (knapsack) {
  yield* perform(dualSearch, knapsack);
  yield* perform(firstCore, knapsack);
});

/** The search's first set is filled exactly, which settles the problems where most sets tie. */
function* searchAndFill(run: Run): Steps {
  let filled = false;
  for (const step of perform(localSearch, run)) {
    yield step;
    if (filled || run.foundBy !== localSearch) continue;
    filled = true;
    yield* perform({ ...FILL, engine: localSearch.engine }, run);
    run.stage = localSearch;
  }
}

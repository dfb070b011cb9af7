import { hasFurtherRules } from "../../model/cover.js";
import { underFurtherRules } from "./rules-schedule.js";

// What runs when. It follows the outline in docs/method.md. A stage is skipped once there is a proof, and for a cover
// with a rule that it does not support.

import type { Steps } from "../base/steps.js";
import { blockBound } from "../branch/blocks/block-bound.js";
import { branchAndCut } from "../branch/branch-and-cut.js";
import { branching } from "../branch/branching.js";
import { minimalBranching } from "../branch/minimal-branching.js";
import { Expansion } from "../lagrangian/core/expanding-core.js";
import { dualSearch } from "../lagrangian/dual/dual-search.js";
import { Lagrangian } from "../lagrangian/lagrangian.js";
import { dualAscent, linearRelaxation } from "../lagrangian/linear-bound.js";
import { loosenedBound } from "../lagrangian/loosening.js";
import { anyCover, steepBound } from "../lagrangian/tight-budgets.js";
import { greedyStart } from "../local-search/greedy-start.js";
import { aimFor } from "../local-search/objective.js";
import { roundRelaxation } from "../local-search/rounding.js";
import { DOMINANCE_RULES, withoutDominated } from "../presolve/dominance.js";
import { isLarge, mayBeDominated } from "../presolve/promise.js";
import { commonProfit, isMinimalityFree, sizeBySize, withoutMinimality } from "../presolve/reformulate.js";
import type { Engine, Run } from "../state/run.js";
import { perform, supports } from "../state/stage.js";

import { Effort, programsGoFirst, suitsPrograms } from "./effort.js";
import { interleave } from "./interleave.js";
import { lagrangianRound } from "./lagrangian-schedule.js";
import { Prospects } from "./prospects.js";
import { search } from "./search-schedule.js";
import { TUNING } from "./tuning.js";
import { takeTurns } from "./turns.js";

/** The `auto` engine. */
export function* auto(run: Run): Steps {
  if (hasFurtherRules(run.cover)) return yield* underFurtherRules(run, auto);
  // Where the programs price a budget, their first passes give a set and a bound as soon.
  if (!programsGoFirst(run) || aimFor(run.cover).isPlain) yield* opening(run);
  if (isMinimalityFree(run.cover)) return yield* perform(withoutMinimality(auto), run);
  if (run.cover.candidateCount > TUNING.mostCandidatesBySize || commonProfit(run.cover) === 0)
    return yield* asStated(run);
  // One hard size must not hold up the set and the bound.
  yield* takeTurns(
    run,
    [perform(sizeBySize(auto), run), asStated(run)].map((steps) => ({ steps, share: () => 1 })),
  );
}

/** A set and a bound in a few passes, where the run has none yet. */
function* opening(run: Run): Steps {
  yield* perform(greedyStart, run);
  if (isLarge(run.cover) && run.samples.length === 0) yield* perform(dualAscent, run, TUNING.openingRounds);
}

/** A dense cover may be a sparse one once its dominated needs are gone. Without profits, most candidates go too. */
function* asStated(run: Run): Steps {
  const isWorthPresolving =
    supports(DOMINANCE_RULES, run.cover) && (!programsGoFirst(run) || aimFor(run.cover).isPlain);
  // A greedy cover is soon made again, and its members would block many reductions.
  const kept = run.foundBy === greedyStart && !run.cover.slack ? undefined : run.incumbent;
  if (isWorthPresolving && mayBeDominated(run.cover)) yield* perform(withoutDominated(proveAndSearch, kept), run);
  if (!run.proven) yield* proveAndSearch(run);
}

/** The `priced` engine: the exact stages alone. */
export function* priced(run: Run): Steps {
  yield* run.shared(Prospects).countProof(prove(run, growTree));
}

/** Before either engine, for a budget that is just the cost of the cheapest cover. */
export function* steepStart(run: Run): Steps {
  if (suitsPrograms(run)) yield* perform(steepBound, run, new Effort(run).next().effort);
}

function proveAndSearch(run: Run): Steps {
  const prospects = run.shared(Prospects);
  return interleave(
    run,
    prove(run, (own) => growTreeWhenSmall(own, prospects)),
    search(run),
  );
}

/** Where dynamic programs may fit, they lead. The tree joins them once their first round has failed or takes long. */
function prove(run: Run, tree: Engine): Steps {
  if (!suitsPrograms(run)) return proveByTree(run, tree);
  const prospects = run.shared(Prospects);
  return takeTurns(run, [
    { steps: proveByPrograms(run), share: () => prospects.programShare },
    { steps: opening(run), share: () => (prospects.needsOpening ? TUNING.openingShare : 0) },
    { steps: proveByTree(run, tree), share: () => Number(!prospects.programsLead) },
    {
      steps: boundMinimal(run),
      share: () => (prospects.programsLead || prospects.programsFit ? 0 : TUNING.loosenedShare),
    },
  ]);
}

export function* proveByPrograms(run: Run): Steps {
  while (!run.proven && !run.shared(Lagrangian).isCramped) yield* lagrangianRound(run);
}

/** Ever wider, until the memory ends it. */
function* boundMinimal(run: Run): Steps {
  const { minimal, candidateCount, servers } = run.cover;
  let fits =
    minimal && candidateCount > TUNING.maxBranchingCandidates && servers.items.length <= TUNING.mostLoosenedPairs;
  const stage = loosenedBound(function* (loose) {
    yield* perform(dualSearch, loose);
    fits = loose.shared(Expansion).hasBegun;
  });
  for (let width = TUNING.firstWidth; fits && !run.proven; width = Math.ceil(TUNING.widthGrowth * width))
    fits = (yield* perform(stage, run, width)) && fits;
}

function* proveByTree(run: Run, tree: Engine): Steps {
  if (run.cover.candidateCount <= TUNING.maxBranchingCandidates)
    yield* perform(minimalBranching, run, TUNING.branchingWork);

  // Whether any set fits the budget is a question of cost alone.
  yield* takeTurns(run, [
    { steps: tree(run), share: () => 1 },
    { steps: perform(anyCover(tree), run), share: () => TUNING.anyCoverShare },
    { steps: boundByBlocks(run), share: () => run.shared(Prospects).blockShare },
  ]);
}

function* growTree(run: Run, mostPairs = Infinity): Steps {
  if (isLarge(run.cover) && aimFor(run.cover).isPlain) yield* perform(dualAscent, run);
  // On a large cover even a rough relaxation takes long, and rounds to a good set.
  for (const share of isLarge(run.cover) ? TUNING.relaxationParts : [1]) {
    if (!(yield* perform(linearRelaxation, run, share * relaxationEffort(run)))) yield* perform(dualAscent, run);
    yield* perform(roundRelaxation, run);
  }
  run.shared(Prospects).isRelaxed = true;
  yield* perform(branching(TUNING.cutRounds), run, mostPairs);
}

/** A large cover waits for a set or a bound that lets the relaxation fix more. Its turns pass meanwhile. */
function* growTreeWhenSmall(run: Run, prospects: Prospects): Steps {
  for (let mayChange = true; mayChange && !run.proven; yield 100 * run.cover.servers.items.length) {
    mayChange = prospects.isSearching;
    yield* growTree(run, TUNING.mostTreePairs);
  }
}

/** The tree of a block begins from the relaxation of the whole. */
function boundByBlocks(run: Run): Steps {
  const stage = blockBound(function* (block, warm) {
    if (programsGoFirst(block)) yield* lagrangianRound(block);
    if (!block.proven) yield* branchAndCut(block, { cutRounds: TUNING.blocks.cutRounds }, undefined, warm);
  });
  return perform(stage, run, TUNING.blocks.firstSize);
}

function relaxationEffort({ cover }: Run): number {
  return TUNING.relaxationPerPair * (cover.servers.items.length + cover.candidateCount);
}

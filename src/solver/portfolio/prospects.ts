// How the proof and the search are doing, which decides how they share the work.

import { type Steps, watched } from "../base/steps.js";
import { BlockProgress } from "../branch/blocks/block-bound.js";
import { TreeProgress } from "../branch/branching.js";
import { Expansion } from "../lagrangian/core/expanding-core.js";
import { Lagrangian } from "../lagrangian/lagrangian.js";
import { LinearBound } from "../lagrangian/linear-bound.js";
import { isLarge } from "../presolve/promise.js";
import type { Run } from "../state/run.js";
import { Effort, programsGoFirst } from "./effort.js";
import { TUNING } from "./tuning.js";

export class Prospects {
  proofWork = 0;
  searchWork = 0;
  isSearching = true;
  /** Whether the relaxation has had its work. */
  isRelaxed = false;
  /** Most problems are settled within this much work, so the search or a second thread would only delay them. */
  readonly headStart: number;
  /** Whether dynamic programs lead the proof. They tell nothing of their progress. */
  private readonly isNarrow: boolean;
  /** The search's work when the best set last changed. */
  private lastGain = 0;
  /** The proof's work when the bound last closed a notable part of the gap. */
  private lastProofGain = 0;
  private seen: Uint8Array | undefined;
  private readonly roomAtStart: number;
  private hasLostLead = false;

  constructor(private readonly run: Run) {
    this.isNarrow = programsGoFirst(run);
    this.roomAtStart = run.memory.free;
    const pairs = run.cover.servers.items.length;
    this.headStart = this.isNarrow
      ? (run.cover.minimal ? TUNING.aloneIfMinimal : TUNING.alone) + TUNING.alonePerPair * pairs
      : TUNING.aloneWithoutSet;
  }

  countProof(steps: Steps): Steps {
    const { run } = this;
    let { bound } = run;
    return watched(steps, (work) => {
      this.proofWork = work;
      if (bound - run.bound < TUNING.notableGain * (bound - run.incumbentProfit)) return;
      bound = run.bound;
      this.lastProofGain = work;
    });
  }

  *countSearch(steps: Steps): Steps {
    yield* watched(steps, (work) => {
      const set = this.run.incumbent ?? this.run.cheapest;
      if (set !== this.seen) this.lastGain = work;
      this.seen = set;
      this.searchWork = work;
    });
    this.isSearching = false;
  }

  /**
   * The dynamic programs lead for a slice in proportion to the input and, if that gives a bound, for their first round
   * within the head start. Others could not begin while a job of theirs holds most of the memory.
   */
  get programsLead(): boolean {
    const { run, proofWork } = this;
    if (!this.isNarrow || this.hasLostLead) return false;
    const slice = TUNING.aloneIfMinimal + TUNING.firstSlicePerPair * run.cover.servers.items.length;
    const isEarning = proofWork < this.headStart && (proofWork < slice || run.samples.length > 0);
    const isCrowded = run.memory.free < this.roomAtStart / 8;
    this.hasLostLead = !(isEarning && run.shared(Effort).rounds < 2) && !isCrowded;
    return !this.hasLostLead;
  }

  /** Whether programs that went first have failed to give a set and a bound in a few passes. */
  get needsOpening(): boolean {
    const { cover, incumbent, samples } = this.run;
    const { work, perPairOnceBounded } = TUNING.beforeOpening;
    // Programs that gave a bound do fit, and a few more prices give a far better set than the greedy one.
    const perPair = samples.length > 0 ? perPairOnceBounded : TUNING.beforeOpening.perPair;
    const isOverdue = !this.programsLead || this.proofWork > work + perPair * cover.servers.items.length;
    return this.isNarrow && isOverdue && (!incumbent || samples.length === 0);
  }

  get programsFit(): boolean {
    return this.run.shared(Expansion).hasBegun && !this.run.shared(Lagrangian).isCramped;
  }

  /** The programs' work for each unit of the tree's. */
  get programShare(): number {
    const { run, proofWork } = this;
    const pairs = run.cover.servers.items.length;
    if (!this.isNarrow && proofWork < TUNING.treeFirstTry + 2 * TUNING.firstSlicePerPair * pairs) return 0;
    // Programs that did not go first are the worse bet already.
    const failures = run.shared(Effort).rounds - Number(this.isNarrow);
    if (!this.programsFit) return run.cover.minimal ? 1 : 1 / Math.max(1, failures) ** 2;
    const { work, closedShare } = run.shared(TreeProgress);
    return this.isNarrow && !(work < closedShare * proofWork) ? TUNING.programShare : 1;
  }

  /** Whether blocks are still on trial, or go on closing a fair part of the relaxation's gap, and keep up with the tree. */
  private get blocksPay(): boolean {
    const { run } = this;
    const { work, lastGain, bound } = run.shared(BlockProgress);
    const { trial, trialPerPair, leastClosed } = TUNING.blocks;
    if (work < trial + trialPerPair * run.cover.servers.items.length) return true;
    const relaxed = run.shared(LinearBound).solved?.value ?? bound;
    const least = Math.max(leastClosed * (relaxed - run.incumbentProfit), (relaxed - run.bound) / 2);
    return work < 2 * lastGain && relaxed - bound > least;
  }

  /** The blocks' work for each unit of the tree's. */
  get blockShare(): number {
    const { share, treeFirst } = TUNING.blocks;
    if (!this.isRelaxed || !this.run.incumbent || this.proofWork < treeFirst) return 0;
    if (!this.blocksPay) return share.idle;
    const { work, isBranching } = this.run.shared(TreeProgress);
    return this.isHopeful ? share.hopeful : work > 0 && !isBranching ? share.besideCuts : share.hopeless;
  }

  /** Where the programs have found no set, the budget is tight and the search is the likelier to find one. */
  private get treeLeads(): boolean {
    const { cover, incumbent } = this.run;
    if (cover.servers.items.length >= TUNING.mostPairsAlone || cover.minimal || (this.isNarrow && !incumbent))
      return false;
    // However wide the gap, it may be the sum of many small ones in independent parts.
    if (incumbent && this.proofWork < TUNING.treeFirstTry) return true;
    return this.proofWork < TUNING.treeAlone && this.isHopeful;
  }

  /** The search's work for each unit of the proof's. */
  get searchShare(): number {
    const { run, proofWork } = this;
    const shares = TUNING.searchShare;
    const patience = TUNING.aloneWithoutSet + TUNING.aloneWithoutSetPerPair * run.cover.servers.items.length;
    if (this.programsLead && (run.incumbent || proofWork < patience)) return 0;
    if (this.treeLeads) return 0;
    if (!run.incumbent) return shares.withoutSet;
    // On a large cover the relaxation alone takes seconds, and may close more of the gap than any search.
    const slice = TUNING.firstSlicePerPair * run.cover.servers.items.length;
    if (isLarge(run.cover) && proofWork < this.lastProofGain + slice / 2) return shares.hopeful;
    const isStale = this.programsFit || this.searchWork > 3 * this.lastGain;
    // The bound of a wide minimal cover improves for as long as it gets work, and plain branching tells no progress.
    if (run.cover.minimal && !this.programsFit)
      return isStale && run.cover.candidateCount <= TUNING.maxBranchingCandidates
        ? shares.hopefulAndStale
        : shares.hopeful;
    if (run.shared(TreeProgress).hasThread)
      return isStale ? TUNING.besideSharedTree.stale : TUNING.besideSharedTree.fresh;
    if (this.isHopeful) return isStale ? shares.hopefulAndStale : shares.hopeful;
    // Blocks need the relaxation, which on a large cover may take all the time there is.
    const hasBlocks = (this.isRelaxed || !isLarge(run.cover)) && !run.shared(BlockProgress).hasEnded && this.blocksPay;
    if (!isStale) return hasBlocks ? shares.besideBlocks : shares.hopeless;
    const vigour = Math.min(1, (TUNING.exhaustion * (this.lastGain + TUNING.aloneWithoutSet)) / (this.searchWork + 1));
    return Math.max(
      shares.hopefulAndStale,
      vigour ** 2 * (hasBlocks ? shares.besideBlocksAndStale : shares.hopelessAndStale),
    );
  }

  /** Whether a tree is under way that may well close. Once it has the second thread, it keeps it a while longer. */
  get treeWantsThread(): boolean {
    const { work, closedShare, hasThread } = this.run.shared(TreeProgress);
    const patience = (hasThread ? 2 : 1) * TUNING.threadPatience;
    return (
      !this.programsFit &&
      work > TUNING.treeBeforeThread &&
      work < closedShare * patience * (this.proofWork + this.searchWork)
    );
  }

  get isHopeful(): boolean {
    const { run, proofWork } = this;
    const { solved } = run.shared(LinearBound);
    const gap = solved ? (run.bound - run.incumbentProfit) / solved.usualWorth : 1;
    if (gap > TUNING.widestGap) return false;
    if (this.programsFit) return true;
    const { work, closedShare } = run.shared(TreeProgress);
    return (
      proofWork < this.headStart + TUNING.youth / Math.min(gap, 1) ||
      work < closedShare * TUNING.patience * (proofWork + this.searchWork)
    );
  }
}

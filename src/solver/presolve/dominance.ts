// Presolve that needs no multipliers, and keeps some best set: forced candidates, dominated needs and candidates (see
// Beasley's reductions for set cover), and needs of partial service that have the same servers. It scales to dense covers.

import { type Cover, type SparseRows, transpose } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import type { Memory } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import { type Job, STRIDE, type Steps } from "../base/steps.js";
import { fitsWasm, instantiate, resultOf } from "../base/wasm/dispatch.js";
import { DROPPED, type Kernel, openPairs, project, restrict, TAKEN } from "../state/kernel.js";
import type { PlainCover } from "../state/plain-cover.js";
import type { Engine } from "../state/run.js";
import type { Rule, Stage } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";
import { ShrinkingRows } from "./shrinking-rows.js";

export const DOMINANCE_RULES: readonly Rule[] = ["minSize", "maxSize", "times", "slack"];

/**
 * Applies the decisions in `fate` and all that follows, or gives undefined where no set is left. No candidate marked in
 * `kept` is dropped for being dominated. The cover must have no rules but `DOMINANCE_RULES`, and side rows if `roles`
 * tells of them: 0 for a candidate that is in none, the same number for those that weigh alike in all, and a negative
 * one where a row may need it.
 */
export function dominate(
  cover: Cover,
  memory: Memory,
  fate?: Uint8Array,
  kept?: Uint8Array,
  roles: Int32Array = new Int32Array(cover.candidateCount),
): Steps<Kernel | undefined> {
  const openShare = fate ? openPairs(cover, fate, true) / (cover.servers.items.length + 1) : 1;
  return memory.holding(bytesOf(cover, { perPair: 16 * openShare, perNode: 40 + 20 * openShare }, true), () => {
    const open = new Uint8Array(cover.candidateCount);
    return resultOf(instantiate("Dominance", Dominance, fitsWasm(cover), cover, fate ?? open, kept ?? open, roles));
  });
}

/** Runs an engine on what the presolve leaves, which includes the set `kept`. */
export const withoutDominated = (engine: Engine, kept?: Uint8Array): Stage => ({
  name: "dominance",
  engine: "priced",
  supports: DOMINANCE_RULES,
  *run(run) {
    const { plan } = run.carryover;
    run.carryover.presolved ??= {
      kernel: yield* dominate(run.cover, run.memory, undefined, kept),
      carryover: {},
    };
    const { kernel, carryover } = run.carryover.presolved;
    if (!kernel) return run.tighten(-Infinity);

    carryover.plan = plan && project(kernel, plan);
    yield* solveWithin(run, kernel, -Infinity, (inner) => engine(Object.assign(inner, { carryover })), true);
  },
});

class Dominance implements Job {
  work = 0;
  result: Kernel | undefined = undefined;
  private readonly needs: ShrinkingRows;
  private readonly candidates: ShrinkingRows;
  private readonly fate: Uint8Array;
  private readonly cost: Float64Array;
  private readonly profit: Float64Array;
  /** How many more servers each need wants. */
  private readonly lacking: Int32Array;
  private readonly slackOf: Int32Array;
  private readonly merged: Int32Array;
  private mergedEnd = 0;
  private readonly implied: Int32Array;
  private impliedEnd = 0;
  private budgetLeft: Real;
  private isHopeless = false;
  /** The sides take turns, so that each row is looked at once for many changes. */
  private isNeedsTurn = true;

  constructor(
    private readonly cover: PlainCover,
    fate: Uint8Array,
    private readonly kept: Uint8Array,
    private readonly roles: Int32Array,
  ) {
    const { candidateCount, needCount, needs, times, slack } = cover;
    const open = openRows(needs, fate);
    this.candidates = new ShrinkingRows(open);
    this.needs = new ShrinkingRows(transpose(open, needCount));
    this.fate = new Uint8Array(candidateCount);
    this.cost = cover.cost.slice();
    this.profit = cover.profit.slice();
    this.lacking = times === undefined ? new Int32Array(needCount).fill(1) : times.slice();
    this.slackOf = new Int32Array(needCount).fill(-1);
    this.merged = new Int32Array(slack === undefined ? 0 : 2 * needCount);
    this.implied = new Int32Array(2 * needCount);
    this.budgetLeft = cover.budget;
    for (let candidate = 0; candidate < candidateCount; candidate++) {
      if (fate[candidate] === DROPPED) this.drop(candidate);
      else if (fate[candidate] === TAKEN) this.take(candidate);
      else if (slack !== undefined && slack[candidate] === 1 && open.start[candidate] < open.start[candidate + 1]) {
        this.slackOf[open.items[open.start[candidate]]] = candidate;
      }
    }
    this.work = 3 * open.items.length;
  }

  advance(): boolean {
    const { needs, candidates } = this;
    while (!this.isHopeless && needs.queue.length + candidates.queue.length > 0) {
      if (this.work + needs.work + candidates.work >= STRIDE) {
        this.collectWork();
        return false;
      }
      const side = this.isNeedsTurn ? needs : candidates;
      if (side.queue.length === 0) this.isNeedsTurn = !this.isNeedsTurn;
      else if (this.isNeedsTurn) this.examineNeed(needs.queue.shift());
      else this.examineCandidate(candidates.queue.shift());
    }
    this.collectWork();
    if (this.isHopeless) return true;
    const kernel = restrict(this.cover.servers, this.cover.times, this.fate, needs.isGone);
    if (this.mergedEnd > 0) kernel.merged = this.merged.subarray(0, this.mergedEnd);
    kernel.implied = this.implied.subarray(0, this.impliedEnd);
    this.result = kernel;
    return true;
  }

  private collectWork(): void {
    this.work += this.needs.work + this.candidates.work;
    this.needs.work = 0;
    this.candidates.work = 0;
  }

  private examineNeed(need: number): void {
    const { needs, candidates, lacking, slackOf } = this;
    if (needs.isGone[need] === 1) return;
    const slack = slackOf[need];
    const rarest = needs.compact(need, candidates, slack);
    const size = needs.size[need];
    if (size <= lacking[need]) {
      if (size < lacking[need]) this.isHopeless = true;
      for (let i = needs.start[need]; i < needs.end[need]; i++) this.take(needs.items[i]);
      return;
    }
    for (let i = candidates.start[rarest], end = candidates.end[rarest]; i < end; i++) {
      const other = candidates.items[i];
      if (other === need || needs.isGone[other] === 1 || needs.size[other] < size || lacking[other] > lacking[need])
        continue;
      if (
        slack >= 0 &&
        (slackOf[other] < 0 || needs.size[other] > size || this.roles[slackOf[other]] !== this.roles[slack])
      )
        continue;
      if (!needs.isWithin(need, other, slack)) continue;
      // The other is served whenever this one is. With slack, the two are served or given up together.
      if (slack >= 0) this.merge(slackOf[other], slack);
      needs.remove(other, candidates);
      this.implied[this.impliedEnd++] = other;
      this.implied[this.impliedEnd++] = need;
    }
    this.work += 2 * (candidates.end[rarest] - candidates.start[rarest]);
  }

  private examineCandidate(candidate: number): void {
    const { needs, candidates, cost, profit, cover } = this;
    if (candidates.isGone[candidate] === 1) return;
    const rarest = candidates.compact(candidate, needs, -1);
    if (cost[candidate] > this.budgetLeft) this.drop(candidate);
    else if (profit[candidate] > 0) {
      if (cost[candidate] === 0 && this.roles[candidate] === 0 && cover.maxSize >= cover.candidateCount)
        this.take(candidate);
    } else if (cover.minSize === 0 && this.roles[candidate] >= 0 && (rarest < 0 || this.isDominated(candidate, rarest)))
      this.drop(candidate);
  }

  /** A candidate that earns nothing can give way to one that serves all its needs and is no worse, or go if those are all chosen. */
  private isDominated(candidate: number, rarest: number): boolean {
    const { needs, candidates, cost, profit, lacking } = this;
    if (this.kept[candidate] === 1 || this.slackOf[rarest] === candidate) return false;
    let wanted = 1;
    for (let i = candidates.start[candidate]; i < candidates.end[candidate]; i++)
      wanted = Math.max(wanted, lacking[candidates.items[i]]);
    const size = candidates.size[candidate];
    let i = needs.start[rarest];
    for (const end = needs.end[rarest]; i < end && wanted > 0; i++) {
      const other = needs.items[i];
      if (profit[other] < profit[candidate] || cost[other] > cost[candidate] || candidates.size[other] < size) continue;
      if (this.roles[other] !== 0 && this.roles[other] !== this.roles[candidate]) continue;
      if (other !== candidate && candidates.isGone[other] === 0 && candidates.isWithin(candidate, other, -1)) wanted--;
    }
    this.work += 2 * (i - needs.start[rarest]);
    return wanted === 0;
  }

  private merge(follower: number, leader: number): void {
    this.cost[leader] += this.cost[follower];
    this.profit[leader] += this.profit[follower];
    this.merged[this.mergedEnd++] = follower;
    this.merged[this.mergedEnd++] = leader;
    this.drop(follower);
  }

  private take(candidate: number): void {
    const { needs, candidates } = this;
    this.fate[candidate] = TAKEN;
    this.budgetLeft -= this.cost[candidate];
    if (this.budgetLeft < 0) this.isHopeless = true;
    candidates.remove(candidate, needs);
    for (let i = candidates.start[candidate]; i < candidates.end[candidate]; i++) {
      const need = candidates.items[i];
      if (needs.isGone[need] === 0 && --this.lacking[need] === 0) needs.remove(need, candidates);
    }
  }

  private drop(candidate: number): void {
    const { candidates, slackOf } = this;
    this.fate[candidate] = DROPPED;
    candidates.remove(candidate, this.needs);
    const first = candidates.start[candidate];
    if (first < candidates.end[candidate] && slackOf[candidates.items[first]] === candidate)
      slackOf[candidates.items[first]] = -1;
  }
}

/** A copy in which the rows of dropped candidates are empty. */
function openRows({ start, items }: SparseRows, fate: Uint8Array): SparseRows {
  const newStart = new Int32Array(start.length);
  for (let row = 0; row < fate.length; row++)
    newStart[row + 1] = newStart[row] + (fate[row] === DROPPED ? 0 : start[row + 1] - start[row]);
  const newItems = new Int32Array(newStart[fate.length]);
  for (let row = 0; row < fate.length; row++) {
    for (let i = newStart[row], from = start[row]; i < newStart[row + 1]; i++) newItems[i] = items[from++];
  }
  return { start: newStart, items: newItems };
}

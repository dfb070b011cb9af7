import type { Steps } from "../base/steps.js";
import type { Cut, WarmStart } from "./cuts.js";
import { withCuts } from "./cuts.js";
import type { ZeroOneProgram } from "./matrix.js";
import type { Seeking } from "./root.js";
import { SafeBound } from "./safe-bound.js";
import { Checkpoints } from "./simplex/checkpoints.js";
import { Simplex } from "./simplex/simplex.js";
import type { Relaxed } from "./tree.js";
import { Tree, WHOLE } from "./tree.js";

// A tree on a program that leaves out most of its rows, and whose last columns need not be whole. An oracle names the rows
// that a point breaks, and the seeker judges each rounded point, so nothing rests on the rows being complete.

export interface Oracle {
  /** So many of the first columns are 0 or 1. The others lie between, and follow from those. */
  readonly wholeCount: number;
  /** Rows that every solution keeps, and that this point breaks. `meter` is told the work. */
  cutsFor(point: Float64Array, meter: { work: number }): Cut[];
}

/** Rounds of rows for a point that is whole and for one that is not, below the root. */
const ROUNDS = { whole: 30, fractional: 1 };
/** The root has rounds until this many in a row have each closed less than this share of the gap. */
const ROOT = { patience: 3, leastGain: 0.003, rounds: 300 };
/** A row goes once it has been slack for this many rounds: many where rows are few, as each may be dear to find again. */
const IDLE_ROUNDS = { few: 25, many: 3, fewRows: 150 };

export class LazyTree extends Tree {
  private cuts: { cut: Cut; idleRounds: number }[];
  private node = -1;
  private rounds = 0;
  private stalls = 0;
  private lastObjective = -Infinity;
  private lastConsidered: Uint8Array | undefined;

  constructor(
    private readonly model: ZeroOneProgram,
    private readonly oracle: Oracle,
    private readonly seeking: Seeking,
    private readonly room: number,
    { cuts, isBasic }: WarmStart,
  ) {
    super(withCuts(model, cuts), isBasic, seeking.cutoff(), room, oracle.wholeCount);
    this.cuts = cuts.map((cut) => ({ cut, idleRounds: 0 }));
  }

  protected override consider(rounded: Float64Array): void {
    if (this.lastConsidered?.every((value, column) => value === rounded[column])) return;
    this.lastConsidered = Uint8Array.from(rounded);
    this.seeking.offer(this.lastConsidered);
    this.cutoff = Math.min(this.cutoff, this.seeking.cutoff());
  }

  protected override refine(): boolean {
    if (this.node !== this.nodeCount) [this.node, this.rounds] = [this.nodeCount, 0];
    const gap = Math.min(this.cutoff + 1 - this.objective, Math.abs(this.objective) / 20);
    this.stalls = this.objective - this.lastObjective > ROOT.leastGain * gap ? 0 : this.stalls + 1;
    this.lastObjective = this.objective;
    const isWhole = this.point.every((value) => value <= WHOLE || value >= 1 - WHOLE);
    const most =
      this.nodeCount === 0 && this.stalls < ROOT.patience ? ROOT.rounds : isWhole ? ROUNDS.whole : ROUNDS.fractional;
    if (this.rounds++ >= most) return false;
    const added = this.oracle.cutsFor(this.simplex.value.subarray(0, this.model.cost.length), this);
    if (added.length > 0) this.addCuts(added);
    return added.length > 0;
  }

  private addCuts(added: Cut[]): void {
    const { model, simplex: old } = this;
    const firstCut = model.cost.length + model.lower.length;
    const patience = this.cuts.length < IDLE_ROUNDS.fewRows ? IDLE_ROUNDS.few : IDLE_ROUNDS.many;
    const kept: number[] = [];
    for (const [i, each] of this.cuts.entries()) {
      each.idleRounds = old.basis.isBasic[firstCut + i] ? each.idleRounds + 1 : 0;
      if (each.idleRounds <= patience) kept.push(i);
    }
    this.cuts = [...kept.map((i) => this.cuts[i]), ...added.map((cut) => ({ cut, idleRounds: 0 }))];
    this.program = withCuts(
      model,
      this.cuts.map(({ cut }) => cut),
    );
    const simplex = new Simplex(this.program, this.room);
    simplex.basis.isBasic.fill(1);
    for (const [now, before] of [
      [simplex.basis.isBasic, old.basis.isBasic],
      [simplex.weight, old.weight],
      [simplex.value, old.value],
    ]) {
      now.set(before.subarray(0, firstCut));
      for (const [i, was] of kept.entries()) now[firstCut + i] = before[firstCut + was];
    }
    simplex.lower.set(old.lower.subarray(0, model.cost.length));
    simplex.upper.set(old.upper.subarray(0, model.cost.length));
    simplex.refactorise();
    this.simplex = simplex;
    this.safe = new SafeBound(this.program);
    this.checkpoints = new Checkpoints(simplex, this.room);
    this.work += 8 * this.program.rows.items.length + 60 * this.program.lower.length;
  }
}

/** Ends once no solution within the cut-off is left. `onPoint` sees the relaxation now and then, while it is the root's. */
export function* growLazily(
  model: ZeroOneProgram,
  oracle: Oracle,
  seeking: Seeking,
  warm: WarmStart,
  onPoint?: (relaxed: Relaxed) => void,
  onProgress?: (closedShare: number) => void,
): Steps {
  const tree = new LazyTree(model, oracle, seeking, (seeking.treeBytes + seeking.memory.free) / 4, warm);
  for (let [isDone, isAtRoot] = [false, true]; !isDone && !seeking.isSettled(); ) {
    tree.cutoff = Math.min(tree.cutoff, seeking.cutoff());
    tree.work = 0;
    if (isAtRoot) {
      isAtRoot = !tree.advanceRoot();
      onPoint?.(tree.relaxed());
    } else isDone = tree.advance();
    seeking.raiseBound(tree.openBound());
    onProgress?.(tree.closedShare);
    yield tree.work;
  }
}

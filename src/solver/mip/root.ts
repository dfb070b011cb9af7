// The root of a search tree: its relaxation, and rounds of cuts.

import type { Memory } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { instantiate, MAX_WASM_PAIRS, release, resultOf } from "../base/wasm/dispatch.js";
import type { Cut, WarmStart } from "./cuts.js";
import { withCuts } from "./cuts.js";
import type { ZeroOneProgram } from "./matrix.js";
import { type Relaxed, Tree, WHOLE } from "./tree.js";
import { ZeroHalf } from "./zero-half.js";

/** A round adds at most this many cuts for each fractional column, the deepest of several times as many. */
const CUTS_PER_COLUMN = 0.25;
const FOUND_PER_ADDED = 4;
/** A basis takes as much memory for each row as for this many entries. */
export const PAIRS_PER_ROW = 8;

/** Whoever wants a solution of a 0-1 program, and hears of what a tree finds. */
export interface Seeking {
  /** The greatest cost that would be news. */
  cutoff(): number;
  offer(solution: Uint8Array): void;
  isSettled(): boolean;
  /** No solution up to the cut-off costs less. */
  raiseBound(bound: number): void;
  readonly memory: Memory;
  /** What one tree is expected to take. */
  readonly treeBytes: number;
}

export class Root {
  tree: Tree;
  /** Set once the relaxation is solved. */
  relaxed: Relaxed | undefined;
  cuts: readonly Cut[];
  program: ZeroOneProgram;
  /** No solution in the parts that the tree has given away costs less. */
  lentBound = Infinity;

  private solutionCount = 0;

  constructor(
    private readonly model: ZeroOneProgram,
    readonly seeking: Seeking,
    warm: WarmStart | undefined,
  ) {
    this.cuts = warm?.cuts ?? [];
    this.program = withCuts(this.model, this.cuts);
    const isBasic = new Uint8Array(this.program.cost.length + this.program.lower.length);
    if (warm) isBasic.set(warm.isBasic.subarray(0, isBasic.length));
    this.tree = this.newTree(isBasic);
    if (warm?.duals) this.tree.startFrom(warm.duals.subarray(0, this.program.lower.length));
  }

  /** For what may grow faster than the program: the factors, the saved bases, and the table that finds cuts. */
  get room(): number {
    return (this.seeking.treeBytes + this.seeking.memory.free) / 4;
  }

  get warmStart(): WarmStart {
    return { cuts: this.cuts, isBasic: this.relaxed?.isBasic ?? new Uint8Array(0), duals: this.relaxed?.duals };
  }

  /** Lets the tree work for a stride with the latest cut-off, and passes on what it found. */
  *step(advance: (tree: Tree) => boolean): Steps<boolean> {
    const { seeking, tree } = this;
    tree.cutoff = Math.min(tree.cutoff, seeking.cutoff());
    tree.work = 0;
    const isDone = advance(tree);
    if (tree.solutionCount > this.solutionCount) {
      this.solutionCount = tree.solutionCount;
      seeking.offer(tree.solution);
    }
    seeking.raiseBound(Math.min(tree.openBound(), this.lentBound));
    yield tree.work;
    return isDone;
  }

  *solve(): Steps<Relaxed> {
    while (!(yield* this.step((tree) => tree.advanceRoot())));
    const { point, reducedCost, isBasic, duals, bound } = this.tree.relaxed();
    // As plain JavaScript, the tree hands out the arrays that it goes on working in.
    this.relaxed = {
      point: point.slice(),
      reducedCost: reducedCost.slice(),
      isBasic: isBasic.slice(),
      duals: duals.slice(),
      bound,
    };
    return this.relaxed;
  }

  /** Replaces the cuts that are slack by new ones, and says whether there were any. */
  *addCuts({ point, isBasic }: Relaxed): Steps<boolean> {
    const fractional = Int32Array.from(point.keys())
      .filter((column) => point[column] > WHOLE && point[column] < 1 - WHOLE)
      .sort((a, b) => Math.abs(point[a] - 0.5) - Math.abs(point[b] - 0.5));
    const most = Math.ceil(10 + CUTS_PER_COLUMN * fractional.length);
    const found = yield* resultOf(
      instantiate(
        "ZeroHalf",
        ZeroHalf,
        programFitsWasm(this.program),
        this.program,
        point,
        fractional,
        FOUND_PER_ADDED * most,
        this.room,
      ),
    );
    if (!found?.lower.length) return false;
    const { start, items, values } = found.rows;
    const deepest = [...found.depth.keys()].sort((a, b) => found.depth[b] - found.depth[a]).slice(0, most);
    const added = deepest.map((i) => ({
      columns: items.slice(start[i], start[i + 1]),
      values: values.slice(start[i], start[i + 1]),
      lower: found.lower[i],
    }));
    this.replaceCuts(isBasic, added);
    return true;
  }

  /** Keeps the cuts that bind. The new ones begin as basic. */
  replaceCuts(isBasic: Uint8Array, added: Cut[]): void {
    const firstCut = this.model.cost.length + this.model.lower.length;
    const kept = this.cuts.filter((_, i) => isBasic[firstCut + i] === 0);
    this.cuts = [...kept, ...added];
    this.program = withCuts(this.model, this.cuts);
    const start = new Uint8Array(firstCut + this.cuts.length).fill(1, firstCut + kept.length);
    start.set(isBasic.subarray(0, firstCut));
    release(this.tree);
    this.tree = this.newTree(start);
  }

  private newTree(isBasic: Uint8Array): Tree {
    this.solutionCount = 0;
    return treeOn(this.program, isBasic, this.seeking.cutoff(), this.room);
  }
}

export function treeOn(program: ZeroOneProgram, isBasic: Uint8Array, cutoff: number, room: number): Tree {
  return instantiate("Tree", Tree, programFitsWasm(program), program, isBasic, cutoff, room, program.cost.length);
}

function programFitsWasm({ rows, lower }: ZeroOneProgram): boolean {
  return rows.items.length + PAIRS_PER_ROW * lower.length <= MAX_WASM_PAIRS;
}

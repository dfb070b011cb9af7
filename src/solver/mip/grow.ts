import { addUp } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { release } from "../base/wasm/dispatch.js";
import type { WarmStart } from "./cuts.js";
import type { Oracle } from "./lazy-tree.js";
import { growLazily } from "./lazy-tree.js";
import type { ZeroOneProgram } from "./matrix.js";
import { Restriction } from "./restriction.js";
import type { Seeking } from "./root.js";
import { PAIRS_PER_ROW, Root } from "./root.js";
import { SharedTree } from "./shared-tree.js";
import type { Relaxed } from "./tree.js";

// Branch and cut on a 0-1 program: rounds of cuts at the root, then the tree.

/** A restart pays once this share of the columns is fixed. */
const RESTART_SHARE = 0.2;
/** Rounds of cuts go on while the last closed this share of the gap. */
const LEAST_GAIN = 0.05;

export interface Branching {
  /** The most rounds of cuts for each root. */
  readonly cutRounds: number;
  /** Is told how much of the tree is closed. */
  readonly onProgress?: (closedShare: number) => void;
  /** Says whether a second thread is to work on the tree now. */
  readonly mayShare?: () => boolean;
}

/** A column whose reduced cost passes `limit` is decided by its sign. */
export interface Restart {
  readonly reducedCost: Float64Array;
  readonly limit: number;
  readonly warm: WarmStart;
}

/** Ends with nothing once the seeking is settled or, if it `mayRestart`, once the root's reduced costs decide enough. */
export function grow(
  program: ZeroOneProgram,
  seeking: Seeking,
  options: Branching,
  mayRestart: boolean,
  warm?: WarmStart,
): Steps<Restart | undefined> {
  return seeking.memory.holding(seeking.treeBytes, function* () {
    const root = new Root(program, seeking, warm);
    const restart = ({ reducedCost, bound }: Relaxed) => {
      const limit = addUp(seeking.cutoff(), -bound);
      const fixed = mayRestart ? reducedCost.reduce((count, cost) => count + Number(Math.abs(cost) > limit), 0) : 0;
      return fixed > RESTART_SHARE * reducedCost.length ? { reducedCost, limit, warm: root.warmStart } : undefined;
    };

    try {
      return yield* cutAndBranch(root, options, restart);
    } finally {
      release(root.tree);
    }
  });
}

function* cutAndBranch(
  root: Root,
  options: Branching,
  restart: (relaxed: Relaxed) => Restart | undefined,
): Steps<Restart | undefined> {
  const { seeking } = root;
  let relaxed = yield* root.solve();
  for (const bounds = [relaxed.bound]; !seeking.isSettled(); bounds.push(relaxed.bound)) {
    const fixing = restart(relaxed);
    if (fixing) return fixing;
    const before = bounds.at(-2) ?? -Infinity;
    const gap = Math.min(1 + seeking.cutoff() - before, 0.02 * Math.abs(before));
    const hasStalled = relaxed.bound - before < LEAST_GAIN * gap;
    if (bounds.length > options.cutRounds || hasStalled || !(yield* root.addCuts(relaxed))) break;
    relaxed = yield* root.solve();
  }
  if (seeking.isSettled()) return undefined;
  if (root.cuts.length > 0) {
    root.replaceCuts(relaxed.isBasic, []);
    relaxed = yield* root.solve();
  }

  root.tree.dive();
  const tree = new SharedTree(root, options.mayShare ?? (() => false));
  try {
    for (let cutoff = seeking.cutoff(); !seeking.isSettled(); ) {
      yield* tree.advance();
      const { closedShare } = tree;
      options.onProgress?.(closedShare);
      const fixing = seeking.cutoff() < cutoff && closedShare < 0.25 ? restart(relaxed) : undefined;
      if (fixing) return fixing;
      cutoff = seeking.cutoff();
    }
    return undefined;
  } finally {
    tree.end();
  }
}

/** A program, with the oracle for any rows that it leaves out. */
export interface Statement {
  readonly program: ZeroOneProgram;
  readonly oracle?: Oracle;
}

/** Solves among the solutions that agree with `values`, which has NaN for each open column. */
export function* growWithin(
  { program, oracle }: Statement,
  values: Float64Array,
  outer: Seeking,
  options: Branching,
  warm?: WarmStart,
  onPoint?: (point: Float64Array) => void,
): Steps {
  const part = new Restriction(program, values, !oracle);
  yield 3 * program.rows.items.length + 10 * values.length;
  if (!part.program) return outer.raiseBound(Infinity);
  const { columns, offset } = part;
  let bound = -Infinity;
  const seeking: Seeking = {
    cutoff: () => outer.cutoff() - offset,
    offer: (solution) => outer.offer(Uint8Array.from(part.expand(solution))),
    isSettled: () => outer.isSettled() || bound > seeking.cutoff(),
    raiseBound(own) {
      bound = own;
      outer.raiseBound(Math.ceil(own) + offset);
    },
    memory: outer.memory,
    treeBytes: bytesOfTree(part.program),
  };
  const start = warm && part.warm(warm);
  if (oracle) {
    const inner: Oracle = {
      wholeCount: columns.filter((column) => column < oracle.wholeCount).length,
      cutsFor: (point, meter) => oracle.cutsFor(part.expand(point), meter).map((cut) => part.cut(cut)),
    };
    const rest = part.program;
    const tell = onPoint && (({ point }: Relaxed) => onPoint(part.expand(point)));
    return yield* outer.memory.holding(seeking.treeBytes, () =>
      growLazily(rest, inner, seeking, start ?? { cuts: [], isBasic: new Uint8Array(0) }, tell, options.onProgress),
    );
  }
  const restart = yield* grow(part.program, seeking, options, true, start);
  if (!restart) return;
  const decided = restart.reducedCost.map((cost) => (Math.abs(cost) > restart.limit ? Number(cost < 0) : NaN));
  // Each restart has a fifth fewer columns, so this goes a few dozen deep at most.
  yield* growWithin({ program: part.program }, decided, seeking, options, restart.warm);
}

/** What a tree takes for each entry, with its cuts and its copies of the program. */
export const TREE_BYTES_PER_ENTRY = 200;

function bytesOfTree({ rows, lower }: ZeroOneProgram): number {
  return TREE_BYTES_PER_ENTRY * (rows.items.length + PAIRS_PER_ROW * lower.length);
}

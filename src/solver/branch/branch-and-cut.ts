// Branch and cut. Whenever reduced costs fix enough candidates, the cover is presolved again and the search restarts on
// what is left, with its basis and its cuts.

import { addUp } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { release } from "../base/wasm/dispatch.js";
import { fateByReducedCost } from "../lp/fixing.js";
import type { WarmStart } from "../mip/cuts.js";
import { Root } from "../mip/root.js";
import { SharedTree } from "../mip/shared-tree.js";
import type { Relaxed } from "../mip/tree.js";
import { DOMINANCE_RULES, dominate } from "../presolve/dominance.js";
import { OPEN } from "../state/kernel.js";
import type { Run } from "../state/run.js";
import { supports } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";
import { formulate, narrowed, seekingOf, treeBytes } from "./formulation.js";
import { solveSmallParts } from "./parts.js";

/** A restart pays once this share of the candidates is fixed. */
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

/** Presolves with the decisions in `fate`, none of which loses a set that is wanted, and solves what is left. */
export function* branchAndCut(run: Run, options: Branching, fate?: Uint8Array, warm?: WarmStart): Steps {
  const { cover } = run;
  if (!supports(DOMINANCE_RULES, cover)) return yield* search(run, options);
  const kernel = yield* dominate(cover, run.memory, fate);
  if (!kernel) return run.tighten(-Infinity);
  yield* solveWithin(run, kernel, -Infinity, function* (inner) {
    const start = warm && narrowed(cover, warm, kernel);
    const parts = yield* solveSmallParts(inner, (part) => branchAndCut(part, { ...options, onProgress: undefined }));
    yield* parts ? branchAndCut(inner, options, parts, start) : search(inner, options, start);
  });
}

function* search(run: Run, options: Branching, warm?: WarmStart): Steps {
  const restart = yield* run.memory.holding(treeBytes(run.cover), function* () {
    const root = new Root(formulate(run.cover), seekingOf(run), warm);
    try {
      const fate = yield* grow(run, root, options);
      return fate && { fate, warm: root.warmStart };
    } finally {
      release(root.tree);
    }
  });
  if (restart) yield* branchAndCut(run, options, restart.fate, restart.warm);
}

/** Ends with the decisions to restart on, or with nothing once the run is proven. */
function* grow(run: Run, root: Root, options: Branching): Steps<Uint8Array | undefined> {
  let relaxed = yield* root.solve();
  for (const bounds = [relaxed.bound]; !run.proven; bounds.push(relaxed.bound)) {
    const fate = fixings(run, relaxed);
    if (fate) return fate;
    const before = bounds.at(-2) ?? -Infinity;
    const gap = Math.min(1 - run.wanted - before, 0.02 * Math.abs(before));
    const hasStalled = relaxed.bound - before < LEAST_GAIN * gap;
    if (bounds.length > options.cutRounds || hasStalled || !(yield* root.addCuts(relaxed))) break;
    relaxed = yield* root.solve();
  }
  if (run.proven) return undefined;
  if (root.cuts.length > 0) {
    root.replaceCuts(relaxed.isBasic, []);
    relaxed = yield* root.solve();
  }
  return yield* branch(run, root, relaxed, options);
}

function* branch(run: Run, root: Root, relaxed: Relaxed, options: Branching): Steps<Uint8Array | undefined> {
  const tree = new SharedTree(root, options.mayShare ?? (() => false));
  try {
    for (let { wanted } = run; !run.proven; ) {
      yield* tree.advance();
      const { closedShare } = tree;
      options.onProgress?.(closedShare);
      const fate = run.wanted > wanted && closedShare < 0.25 ? fixings(run, relaxed) : undefined;
      if (fate) return fate;
      wanted = run.wanted;
    }
    return undefined;
  } finally {
    tree.end();
  }
}

/** What the root's reduced costs decide, if that is enough for a restart. */
function fixings({ cover, wanted }: Run, { reducedCost, bound }: Relaxed): Uint8Array | undefined {
  if (!supports(DOMINANCE_RULES, cover)) return undefined;
  const fate = fateByReducedCost(reducedCost, addUp(-wanted, -bound));
  const fixed = fate.reduce((count, decided) => count + Number(decided !== OPEN), 0);
  return fixed > RESTART_SHARE * fate.length ? fate : undefined;
}

import type { Steps } from "../base/steps.js";
import { STRIDE, watched } from "../base/steps.js";
import type { Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { perform } from "../state/stage.js";
import { TUNING } from "./tuning.js";
import type { Strand } from "./turns.js";

// A depth-first tree that does not close leaves the bound at its root. Trees that seek only sets near the bound are
// small, and each that closes moves it. They also find good sets sooner, as they waste no time on fair ones.

/** The first rung is this share of the gap, and each is meant to take this many times the work of the last. */
const FIRST_RUNG = 0.1;
const GROWTH = { least: 1.5, most: 4 };

/** `treeAbove` seeks the sets that earn at least a floor. Ends when that would be all that are wanted. */
export function* climbLadder(run: Run, treeAbove: (floor: number) => Stage, effort?: number): Steps {
  while (!run.incumbent) yield STRIDE;
  let [rung, before] = [FIRST_RUNG * (run.bound - run.wanted), Infinity];
  for (let floor = Math.floor(run.bound - rung); floor > run.wanted; floor = Math.floor(run.bound - rung)) {
    let work = 0;
    yield* watched(perform(treeAbove(floor), run, effort), (done) => {
      work = done;
    });
    if (run.bound >= floor) return;
    rung *= before === Infinity ? 1 : work < GROWTH.least * before ? 1.5 : work > GROWTH.most * before ? 0.6 : 1;
    before = work;
  }
}

/** A tree as a strand, and the ladder beside it, which has a share while the tree's latest work has closed little of it. */
export function withLadder(tree: Strand, closedShare: () => number, ladder: Steps): Strand[] {
  const { firstLook, leastClosed, share } = TUNING.furtherRules.ladder;
  let [nextLook, before, isStuck] = [firstLook, -Infinity, false];
  const steps = watched(tree.steps, (work) => {
    if (work < nextLook) return;
    const closed = closedShare();
    [nextLook, before, isStuck] = [2 * work, closed, closed > 0 && closed - before < leastClosed * (1 - closed)];
  });
  return [
    { ...tree, steps },
    { steps: ladder, share: () => (isStuck ? share * tree.share() : 0) },
  ];
}

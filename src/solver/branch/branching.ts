// Branch and cut as a stage, begun from what the linear relaxation knows.

import { slackDownTo } from "../base/rounding.js";
import { watched } from "../base/steps.js";
import { LinearBound } from "../lagrangian/linear-bound.js";
import { fateByReducedCost } from "../lp/fixing.js";
import { openPairs } from "../state/kernel.js";
import type { Stage } from "../state/stage.js";
import { branchAndCut } from "./branch-and-cut.js";
import { crashBasis } from "./formulation.js";

export class TreeProgress {
  work = 0;
  closedShare = 0;
  /** Whether a root has had its cuts. */
  isBranching = false;
  /** Set by the schedule while a second thread is to work on the tree. */
  hasThread = false;
}

/** Does nothing while more than `effort` pairs are left after fixing. */
export const branching = (cutRounds: number): Stage => ({
  name: "branch and cut",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal", "times", "slack"],
  *run(run, effort) {
    const { cover } = run;
    const { solved } = run.shared(LinearBound);
    const fate = solved && fateByReducedCost(solved.reducedCost, slackDownTo(solved, run.wanted));
    yield cover.candidateCount;
    const pairs = fate ? openPairs(cover, fate) : cover.servers.items.length;
    if (pairs > effort) return;
    const progress = run.shared(TreeProgress);
    const onProgress = (closedShare: number) => {
      progress.closedShare = closedShare;
      progress.isBranching = true;
    };
    const mayShare = () => progress.hasThread;
    const warm = solved && !cover.minimal ? crashBasis(cover, solved) : undefined;
    yield* watched(branchAndCut(run, { cutRounds, onProgress, mayShare }, fate, warm), (work) => {
      progress.work = work;
    });
  },
});

// The worker's side of `SharedTree`. It searches the subtrees that it is lent, and gives a part back when asked.

import type { ThreadTask } from "../base/threads/channel.js";
import type { ZeroOneProgram } from "./matrix.js";
import { treeOn } from "./root.js";
import type { Subtree } from "./tree.js";

export interface TreeInput {
  readonly program: ZeroOneProgram;
  readonly isBasic: Uint8Array;
  readonly room: number;
}

/** A subtree never comes without the cut-off by which its columns were fixed, or a lower one. */
export type TreeNotice = { cutoff: number; subtree?: Subtree; wantsWork?: boolean };
export type TreeReport = { solution?: Uint8Array; subtree?: Subtree; closedShare: number; isIdle: boolean };

/** Progress is reported after this much work. */
const REPORT_EVERY = 1e7;

export const treeTask: ThreadTask<TreeInput, TreeReport, TreeNotice> = function* ({ program, isBasic, room }, channel) {
  const tree = treeOn(program, isBasic, Infinity, room);
  let [isIdle, isAsked, unreported] = [true, false, 0];
  for (;;) {
    for (let notice = channel.receive(); notice; notice = channel.receive()) {
      tree.cutoff = Math.min(tree.cutoff, notice.cutoff);
      isAsked ||= notice.wantsWork === true;
      if (!notice.subtree) continue;
      tree.enterSubtree(notice.subtree);
      [isIdle, isAsked] = [false, false];
    }
    if (isIdle) {
      yield new Promise((resolve) => setTimeout(resolve, 1));
      continue;
    }
    const { solutionCount } = tree;
    tree.work = 0;
    isIdle = tree.advance();
    const solution = tree.solutionCount > solutionCount ? tree.solution.slice() : undefined;
    const subtree: Subtree | undefined = isAsked ? tree.lend() : undefined;
    isAsked &&= !subtree;
    unreported += tree.work;
    if (solution || subtree || isIdle || unreported > REPORT_EVERY) {
      channel.send({ solution, subtree, isIdle, closedShare: tree.closedShare });
      unreported = 0;
    }
    yield tree.work;
  }
};

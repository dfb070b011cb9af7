// A search tree on two threads, by work stealing: whichever runs out gets the other's open node nearest to the root.

import { THREAD_BYTES } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { type JobOf, startJob } from "../base/threads/job.js";
import type { Root } from "./root.js";
import type { Subtree } from "./tree.js";
import type { TreeReport, treeTask } from "./tree-task.js";

export class SharedTree {
  private job: JobOf<typeof treeTask> | undefined;
  private giveBack: (() => void) | undefined;
  private hasFailed = false;
  /** What the other thread works on, and what is left for this one. */
  private lent: Subtree | undefined;
  private readonly waiting: Subtree[] = [];
  private hasAsked = false;
  private sentCutoff = Infinity;
  private closedThere = 0;

  /** `mayShare` says whether a second thread is to work on the tree now. */
  constructor(
    private readonly root: Root,
    private readonly mayShare: () => boolean,
  ) {}

  get closedShare(): number {
    return this.root.tree.closedShare + this.closedThere;
  }

  /** Works for a stride, or waits for the other thread. */
  *advance(): Steps {
    const { root } = this;
    const isDone = yield* root.step((tree) => tree.advance());
    if (root.seeking.isSettled()) return;
    if (this.job && (this.job.state !== "running" || !this.mayShare())) this.end();
    else if (!this.job && !this.hasFailed && this.mayShare()) yield* this.start();
    if (this.job) yield* this.exchange(this.job, isDone && this.waiting.length === 0);
    const next = isDone ? this.waiting.pop() : undefined;
    if (next) root.tree.enterSubtree(next);
    root.lentBound = Math.min(this.lent?.bound ?? Infinity, ...this.waiting.map(({ bound }) => bound));
  }

  /** Takes back what is lent. Must be called in the end, in a `finally` block. */
  end(): void {
    this.hasFailed ||= this.job?.state === "failed";
    this.job?.end();
    this.giveBack?.();
    if (this.lent) this.waiting.push(this.lent);
    this.job = this.lent = undefined;
    this.hasAsked = false;
    this.closedThere = 0;
  }

  private *start(): Steps {
    const { program, warmStart, room } = this.root;
    const { treeBytes, memory } = this.root.seeking;
    const bytes = THREAD_BYTES + treeBytes;
    if (bytes <= memory.free) {
      this.giveBack = memory.take(bytes);
      this.job = yield* startJob<typeof treeTask>("tree", { program, isBasic: warmStart.isBasic, room });
    }
    this.hasFailed = !this.job;
  }

  private *exchange(job: JobOf<typeof treeTask>, isIdle: boolean): Steps {
    const { cutoff } = this.root.tree;
    const subtree = this.lent ? undefined : this.root.tree.lend();
    this.lent ??= subtree;
    const wantsWork = isIdle && this.lent !== undefined && !this.hasAsked;
    if (subtree || wantsWork || cutoff < this.sentCutoff) job.send({ cutoff, subtree, wantsWork });
    this.sentCutoff = cutoff;
    this.hasAsked ||= wantsWork;
    let report = isIdle && this.lent ? yield* job.next() : job.receive();
    for (; report; report = job.receive()) this.hear(report);
  }

  private hear({ solution, subtree, closedShare, isIdle }: TreeReport): void {
    if (solution) this.root.seeking.offer(solution);
    if (subtree) this.waiting.push(subtree);
    if (isIdle) this.lent = undefined;
    if (subtree || isIdle) this.hasAsked = false;
    this.closedThere = closedShare;
  }
}

// Deals falling budgets out to threads in turn, so that each gets its share of the tight ones, which take longest.

import { type Steps, until, waitFor } from "../../base/steps.js";
import { toSharedClock } from "../../base/threads/channel.js";
import { type JobOf, startJob } from "../../base/threads/job.js";
import { loadPlatform } from "../../base/threads/load-platform.js";
import type { Engine } from "../../state/run.js";
import { Sweep, type SweepPoint, type SweepTask } from "./sweep.js";
import type { sweepTask } from "./sweep-task.js";

/** A thread pays for its start if it gets this many pairs of a need and a server, counted over all its budgets. */
const PAIRS_PER_THREAD = 2e6;
/** What a thread needs for each such pair, so that threads never starve each other of memory. */
const BYTES_PER_PAIR = 400;

/** Verifying a set takes about this share of the time that finding it does. */
const VERIFY_SHARE = 0.1;

export function* spread(
  task: SweepTask,
  engine: Engine,
  budgets: number[],
  onPoint: (point: SweepPoint) => void,
): Steps {
  const threads = yield* threadsFor(task, budgets.length);
  const hands = deal(budgets, threads);
  const { seed, gap, deadline } = task.settings;
  const settings = { seed, gap, deadline, threads: 1, memoryBytes: task.settings.memoryBytes / threads };
  const shared = { ...task, settings: { ...settings, deadline: toSharedClock(deadline) } };
  const others: { job?: JobOf<typeof sweepTask>; unsolved: number[] }[] = [];
  const accept = (point: SweepPoint, unsolved: number[]) => {
    unsolved.shift();
    onPoint(point);
  };
  const collect = () => {
    for (const { job, unsolved } of others) {
      for (let point = job?.receive(); point; point = job?.receive()) accept(point, unsolved);
    }
    return false;
  };
  try {
    for (const unsolved of hands.slice(1)) {
      others.push({ job: yield* startJob<typeof sweepTask>("sweep", { ...shared, budgets: unsolved }), unsolved });
    }
    yield* until(new Sweep({ ...task, settings }, engine).solveAll(hands[0], onPoint), collect);
    for (const { job, unsolved } of others) {
      for (let point = job && (yield* job.next()); point; point = job && (yield* job.next())) accept(point, unsolved);
      // Whatever a thread that could not start, or died, has left.
      yield* new Sweep({ ...task, settings }, engine).solveAll(unsolved, onPoint);
    }
  } finally {
    for (const { job } of others) job?.end();
  }
}

/** The first hand is the caller's. It is shorter, because the caller also verifies every thread's sets. */
function deal(budgets: number[], threads: number): number[][] {
  const hands: number[][] = Array.from({ length: threads }, () => []);
  const loads = new Array<number>(threads).fill(0);
  for (const budget of budgets) {
    const hand = loads.lastIndexOf(Math.min(...loads));
    hands[hand].push(budget);
    loads[hand]++;
    loads[0] += VERIFY_SHARE;
  }
  return hands;
}

function* threadsFor({ cover, settings }: SweepTask, budgetCount: number): Steps<number> {
  const pairs = cover.servers.items.length;
  const worthwhile = Math.min(
    (pairs * budgetCount) / PAIRS_PER_THREAD,
    settings.memoryBytes / (BYTES_PER_PAIR * pairs),
  );
  const most = Math.floor(Math.min(settings.threads, budgetCount, worthwhile));
  if (!(most >= 2)) return 1;
  return settings.threads < Infinity ? most : Math.min(most, (yield* waitFor(loadPlatform())).cores());
}

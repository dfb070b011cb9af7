import { hasFurtherRules } from "../../model/cover.js";

// The local search on another thread. Its sets reach the run by themselves, between the caller's steps.

import type { Footprint } from "../base/memory.js";
import { bytesOf, THREAD_BYTES } from "../base/memory.js";
import { type Steps, waitFor } from "../base/steps.js";
import { toSharedClock } from "../base/threads/channel.js";
import { startJob } from "../base/threads/job.js";
import { loadPlatform } from "../base/threads/load-platform.js";
import type { Run } from "../state/run.js";
import { EXCHANGE_MS, exchanger } from "./exchange.js";
import type { searchTask } from "./search-task.js";

export interface SecondThread {
  /** False once it has ended or its thread has died. The caller should then do its own searching. */
  readonly running: boolean;
  /** Must be called, in a `finally` block. */
  end(): void;
}

/** The thread's copy of the cover, and the least with which it can search well. */
const COVER: Footprint = { perPair: 8, perNode: 16 };
const SEARCH: Footprint = { perPair: 24, perNode: 200 };

export function* hasSecondCore({ settings: { threads } }: Run): Steps<boolean> {
  return threads === Infinity ? (yield* waitFor(loadPlatform())).cores() >= 2 : threads >= 2;
}

/** Starts the search on a second thread, or gives undefined where the memory or the platform allows none. */
export function* searchOnSecondThread(run: Run, cover = run.cover): Steps<SecondThread | undefined> {
  const { seed, deadline } = run.settings;
  const fixed = THREAD_BYTES + bytesOf(cover, COVER);
  const wanted = bytesOf(cover, SEARCH, true);
  if (fixed + wanted > run.memory.free / 2) return undefined;
  const memoryBytes = Math.min(run.memory.free / 2 - fixed, THREAD_BYTES + (hasFurtherRules(cover) ? 16 : 4) * wanted);
  // With another seed, so as not to repeat what the caller has searched already.
  const settings = { threads: 1, seed: seed + 1, memoryBytes, deadline: toSharedClock(deadline) };
  const job = yield* startJob<typeof searchTask>("search", { cover, settings });
  if (!job) return undefined;
  const giveBack = run.memory.take(Math.min(run.memory.free, fixed + memoryBytes));
  const exchange = exchanger(run, job, { name: "second thread", engine: "search" });
  exchange();
  const timer = setInterval(exchange, EXCHANGE_MS);
  return {
    get running() {
      return job.state === "running";
    },
    end() {
      clearInterval(timer);
      job.end();
      giveBack();
      exchange();
    },
  };
}

import type { Cover } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { toSharedClock } from "../base/threads/channel.js";
import { startJob } from "../base/threads/job.js";
import { loadPlatform } from "../base/threads/load-platform.js";
import { sleep, waitFor } from "../base/threads/waiting.js";
import type { Run } from "../state/run.js";
import { EXCHANGE_MS, exchanger } from "./exchange.js";

/** The `search` engine at work on another thread. Its sets reach the run by themselves, between the caller's steps. */
export interface SearchBeside {
  /** False once it has ended or its thread has died. The caller should then do its own searching. */
  readonly running: boolean;
  /** For a caller with nothing left to do: waits until the run is proven or the search stops running. */
  wait(): Steps;
  /** Must be called, in a `finally` block. */
  end(): void;
}

/** A thread's own heap and code, and the search's arrays with its copy of the cover. */
function bytesNeeded({ candidateCount, needCount, servers }: Cover): number {
  return 30 * 2 ** 20 + 16 * servers.items.length + 150 * (candidateCount + needCount);
}

/** Starts the search on a second thread, or gives undefined where threads, cores or memory don't allow one. */
export function* searchBeside(run: Run): Steps<SearchBeside | undefined> {
  const { cover } = run;
  const { threads, seed, memoryBytes, deadline } = run.settings;
  if (threads < 2 || bytesNeeded(cover) > memoryBytes / 2) return undefined;
  if (threads === Infinity && (yield* waitFor(loadPlatform())).cores() < 2) return undefined;
  // With another seed, so as not to repeat what the caller has searched already.
  const settings = { threads: 1, seed: seed + 1, memoryBytes: memoryBytes / 2, deadline: toSharedClock(deadline) };
  const job = yield* startJob("search", { cover, settings });
  if (!job) return undefined;
  const exchange = exchanger(run, job, "search");
  exchange();
  const timer = setInterval(exchange, EXCHANGE_MS);
  return {
    get running() {
      return job.state === "running";
    },
    *wait() {
      while (job.state === "running" && !run.proven) yield sleep(EXCHANGE_MS);
      exchange();
    },
    end() {
      clearInterval(timer);
      job.end();
      exchange();
    },
  };
}

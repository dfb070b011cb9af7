// HiGHS on the textbook model. It runs in a worker, since nothing else can stop it on time.

import type { Steps } from "../../base/steps.js";
import { startJob } from "../../base/threads/job.js";
import type { Run } from "../../state/run.js";
import type { Stage } from "../../state/stage.js";
import type { highsTask } from "./highs-task.js";

/** What the worker takes outside HiGHS' heap: the thread and its compiled code, and copies of the model. */
const WORKER_BYTES = 80 * 2 ** 20;
const BYTES_PER_TERM = 80;
const LEAST_HEAP_BYTES = 20 * 2 ** 20;

export class HighsState {
  /** As in a browser or an application's bundle, which have no worker. */
  isUnavailable = false;
}

/** The `mip` engine: HiGHS on the whole cover. */
export const wholeMip: Stage = {
  name: "HiGHS",
  engine: "mip",
  supports: ["minSize", "maxSize", "minimal", "times", "slack"],
  *run(run) {
    const outcome = yield* solveWithHighs(run, run.settings, run.incumbent);
    if (outcome === "memory") run.memory.wasShort = true;
    run.shared(HighsState).isUnavailable = outcome === "unavailable";
  },
};

/**
 * Looks for sets that beat the incumbent, around `start` if that is given, and passes on sets and bounds as they come.
 * `unavailable`: there are no workers here, or this one died. `failed`: HiGHS gave up.
 */
export function* solveWithHighs(
  run: Run,
  limits: { deadline: number; memoryBytes: number },
  start?: Uint8Array,
): Steps<"proven" | "time" | "memory" | "unavailable" | "failed"> {
  const { cover, settings } = run;
  const termCount = (cover.servers.items.length + cover.candidateCount) * (cover.minimal ? 3 : 1);
  const memoryBytes = limits.memoryBytes - WORKER_BYTES - BYTES_PER_TERM * termCount;
  if (memoryBytes < LEAST_HEAP_BYTES) return "memory";
  const cutoff = start ? -Infinity : run.toBeat;
  const job = yield* startJob<typeof highsTask>("highs", { cover, cutoff, start, seed: settings.seed, memoryBytes });
  if (!job) return "unavailable";
  try {
    let outcome: "proven" | "memory" | "failed" | undefined;
    for (let report = yield* job.next(limits.deadline); report; report = yield* job.next(limits.deadline)) {
      if ("set" in report) run.offer(report.set);
      else if ("bound" in report) run.tighten(report.bound);
      else outcome = report.end;
      // A run that stops at a gap or a target then stops at the same report, however the threads were timed.
      yield 0;
    }
    return outcome ?? (job.state === "running" ? "time" : "unavailable");
  } finally {
    job.end();
  }
}

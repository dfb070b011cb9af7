import type { Cover } from "../../../model/cover.js";
import { InputError } from "../../../model/errors.js";
import type { Steps } from "../../base/steps.js";
import { startJob } from "../../base/threads/job.js";
import type { Run } from "../../state/run.js";
import type { Findings } from "./rounds.js";

export interface HighsOptions extends Findings {
  /** Only sets that earn more than this are sought. Default: any. */
  cutoff?: number;
  /** A valid set to search around. */
  start?: Uint8Array;
  /** On the clock of `performance.now()`. */
  deadline: number;
  /** For the worker as a whole. */
  memoryBytes: number;
  seed?: number;
}

/**
 * `proven`: the last set is optimal or, if there was none, nothing beats the cut-off.
 * `unavailable`: there are no workers here, or this one died. `failed`: HiGHS gave up.
 * Whatever was reported before the end holds.
 */
export type HighsOutcome = "proven" | "time" | "memory" | "unavailable" | "failed";

/** What the worker takes outside HiGHS' heap: the thread and its compiled code, and copies of the model. */
const WORKER_BYTES = 80 * 2 ** 20;
const BYTES_PER_TERM = 80;
const LEAST_HEAP_BYTES = 20 * 2 ** 20;

/** The `mip` engine: HiGHS on the whole cover. */
export function* mip(run: Run): Steps {
  const { deadline, memoryBytes, seed } = run.settings;
  const outcome = yield* solveWithHighs(run.cover, {
    start: run.incumbent,
    deadline,
    memoryBytes,
    seed,
    onSet: (chosen) => run.offer(chosen),
    onBound: (bound) => run.tighten(bound),
  });
  if (outcome === "memory") run.outOfMemory = true;
  if (outcome === "unavailable" && !run.incumbent) {
    throw new InputError(
      "The mip engine needs Node.js, a worker thread and the highs package, and could not run here. Use the auto engine.",
    );
  }
}

/** Runs HiGHS in a worker, since nothing else can stop it on time, and passes on its sets and bounds as they come. */
export function* solveWithHighs(cover: Cover, options: HighsOptions): Steps<HighsOutcome> {
  const { cutoff = -Infinity, start, deadline, seed = 0 } = options;
  const termCount = (cover.servers.items.length + cover.candidateCount) * (cover.minimal ? 3 : 1);
  const memoryBytes = options.memoryBytes - WORKER_BYTES - BYTES_PER_TERM * termCount;
  if (memoryBytes < LEAST_HEAP_BYTES) return "memory";
  const job = yield* startJob("highs", { cover, cutoff, start, seed, memoryBytes });
  if (!job) return "unavailable";
  try {
    let outcome: HighsOutcome | undefined;
    for (let report = yield* job.next(deadline); report; report = yield* job.next(deadline)) {
      if ("set" in report) options.onSet(report.set);
      else if ("bound" in report) options.onBound(report.bound);
      else outcome = report.end;
      // A run that stops at a gap or a target then stops at the same report, however the threads were timed.
      yield 0;
    }
    return outcome ?? (job.state === "running" ? "time" : "unavailable");
  } finally {
    job.end();
  }
}

import type { Problem } from "../../../model/problem.js";
import type { InputOf, JobName, OutputOf, UpdateOf } from "./jobs.js";
import type { JobReply, JobRequest } from "./protocol.js";

/** A job that is told to stop has this long to answer. After that its worker is ended, and another takes over. */
const GRACE_MS = 2000;

interface RunOptions<Update> {
  signal?: AbortSignal;
  /** What the job is about. It is sent only where the worker does not hold it yet. */
  data?: Problem;
  onUpdate?: (update: Update) => void;
}

/** A Web Worker that does one job at a time, in the order given. */
export class JobThread {
  private worker?: Worker;
  private held?: Problem;
  private queue: Promise<unknown> = Promise.resolve();
  private jobs = 0;

  /** Starts the worker, so that its first job need not wait for it to load. */
  warmUp(): Worker {
    if (!this.worker) {
      this.worker = new Worker(new URL("./main.ts", import.meta.url), { type: "module" });
      this.worker.onerror = () => this.end();
    }
    return this.worker;
  }

  /** A job that is stopped gives what it has so far, or else is rejected with the signal's reason. */
  run<Name extends JobName>(
    job: Name,
    input: InputOf<Name>,
    options: RunOptions<UpdateOf<Name>> = {},
  ): Promise<OutputOf<Name>> {
    // An idle worker gets its job at once, and works while the page renders.
    const start = async () => this.start(job, input, options);
    const output = this.jobs++ === 0 ? start() : this.queue.then(start);
    const leave = () => this.jobs--;
    this.queue = output.then(leave, leave);
    return output as Promise<OutputOf<Name>>;
  }

  private end(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.held = undefined;
  }

  private start<Update>(
    job: JobName,
    input: unknown,
    { signal, data, onUpdate }: RunOptions<Update>,
  ): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = this.warmUp();
    const listening = new AbortController();
    let grace: number | undefined;
    return new Promise((resolve, reject) => {
      const hear = ({ data: message }: MessageEvent<JobReply>) => {
        if ("update" in message) onUpdate?.(message.update as Update);
        else if ("error" in message) reject(new Error(message.error));
        else resolve(message.output);
      };
      const stop = () => {
        worker.postMessage("stop" satisfies JobRequest);
        grace = window.setTimeout(() => {
          this.end();
          reject(signal?.reason);
        }, GRACE_MS);
      };
      const fail = () => reject(new Error("The solver could not run. Reload the page, or try less data."));
      worker.addEventListener("message", hear, { signal: listening.signal });
      worker.addEventListener("error", fail, { signal: listening.signal });
      signal?.addEventListener("abort", stop, { signal: listening.signal });
      worker.postMessage({ job, input, data: data === this.held ? undefined : data } satisfies JobRequest);
      this.held = data ?? this.held;
    }).finally(() => {
      listening.abort();
      clearTimeout(grace);
    });
  }
}

/** One answers the user, and none of the others can keep it waiting. */
export const solver = new JobThread();
/** Draws the curve. */
export const charter = new JobThread();
/** Solves what the plan is compared with. */
export const adviser = new JobThread();
/** Reads and writes files, and looks things up. */
export const clerk = new JobThread();

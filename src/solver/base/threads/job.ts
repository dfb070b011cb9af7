// Tasks on other threads, which are kept for a while for the next task.

import { type Steps, waitFor } from "../steps.js";
import type { Channel, FromWorker, ThreadTask, ToWorker } from "./channel.js";
import { loadPlatform } from "./load-platform.js";
import type { Thread } from "./platform.js";

/** The starter's side of a task. */
export type JobOf<T> = T extends ThreadTask<never, infer Report, infer Notice> ? WorkerJob<Notice, Report> : never;

/** A thread whose task is done waits this long for another, which saves its start and keeps its compiled code. */
const IDLE_MS = 1000;
/** Timers overflow past this. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** A thread, and whoever hears from it now. */
interface Worker {
  readonly thread: Thread;
  onMessage?: (message: FromWorker) => void;
  onEnd?: () => void;
}

const idle = new Map<Worker, ReturnType<typeof setTimeout>>();

/**
 * Starts the task that worker.ts knows by `name`, without waiting for its thread to load. Gives undefined where no
 * thread can be started. The caller must `end` the job in a `finally` block.
 */
export function* startJob<T extends (input: never, channel: never) => Steps>(
  name: string,
  input: Parameters<T>[0],
): Steps<JobOf<T> | undefined> {
  const platform = yield* waitFor(loadPlatform());
  const worker = wake() ?? listenTo(platform.startThread());
  return worker && (new WorkerJob(worker, { kind: "start", name, input }) as JobOf<T>);
}

export class WorkerJob<Notice, Report> implements Channel<Notice, Report> {
  /** `failed`: the thread could not load, or died. Its reports so far still hold; the rest is left to the caller. */
  state: "running" | "done" | "failed" | "ended" = "running";
  private readonly reports: Report[] = [];
  private wakeUp: (() => void) | undefined;

  constructor(
    private readonly worker: Worker,
    start: ToWorker,
  ) {
    worker.onEnd = () => this.stop("failed");
    worker.onMessage = (message) => {
      if (message.kind === "done") this.stop("done");
      else this.reports.push(message.report as Report);
      this.wakeUp?.();
    };
    worker.thread.keepAlive(true);
    try {
      worker.thread.send(start);
    } catch {
      // There was no memory for the copy of the input.
      this.stop("failed");
    }
  }

  send(notice: Notice): void {
    if (this.state === "running") this.worker.thread.send({ kind: "notice", notice } satisfies ToWorker);
  }

  receive(): Report | undefined {
    return this.reports.shift();
  }

  /** Waits for the next report. Gives undefined once there will be no more, or at the deadline. */
  *next(deadline = Infinity): Steps<Report | undefined> {
    while (this.reports.length === 0 && this.state === "running" && performance.now() < deadline) {
      const news = new Promise<void>((resolve) => {
        this.wakeUp = resolve;
      });
      const timer = setTimeout(() => this.wakeUp?.(), Math.min(deadline - performance.now(), LONGEST_WAIT_MS));
      try {
        yield news;
      } finally {
        clearTimeout(timer);
      }
    }
    return this.receive();
  }

  end(): void {
    this.stop("ended");
  }

  private stop(state: "done" | "failed" | "ended"): void {
    if (this.state !== "running") return;
    this.state = state;
    this.worker.onMessage = this.worker.onEnd = undefined;
    this.worker.thread.keepAlive(false);
    if (state === "done") rest(this.worker);
    else this.worker.thread.end();
    this.wakeUp?.();
  }
}

function listenTo(thread: Thread | undefined): Worker | undefined {
  if (!thread) return undefined;
  const worker: Worker = { thread };
  thread.onMessage((message) => worker.onMessage?.(message as FromWorker));
  thread.onEnd(() => worker.onEnd?.());
  return worker;
}

function rest(worker: Worker): void {
  const retire = () => {
    clearTimeout(idle.get(worker));
    idle.delete(worker);
    worker.thread.end();
  };
  worker.onEnd = retire;
  idle.set(worker, setTimeout(retire, IDLE_MS).unref());
}

function wake(): Worker | undefined {
  const [worker] = idle.keys();
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  return worker;
}

import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { Pool } from "../pool.js";
import { hashesOf, hashOf, messageOf, type TaskOutcome } from "../task.js";
import { unlessStopped } from "../time-limit.js";
import { connect, type Notify, started } from "./connect.js";
import {
  announceWorker,
  faultOf,
  HEARTBEAT_MS,
  inputsKey,
  type JobData,
  outcomesKey,
  QUEUE,
  saveOutcome,
} from "./protocol.js";

export interface WorkerOptions {
  url: string;
  jobs: number;
  /** A job whose worker has been silent for this long goes to another. */
  lockSeconds: number;
  notify: Notify;
  signal: AbortSignal;
}

/** A scenario that has outlived this many workers is more likely their cause of death than unlucky. */
const MOST_STALLS = 4;
const CACHE_BYTES = 512 * 2 ** 20;
const CLOSE_MS = 2000;

/** Solves scenarios from Redis until `signal` aborts, or Redis refuses a command. */
export async function serveJobs({ url, jobs, lockSeconds, notify, signal }: WorkerOptions): Promise<void> {
  const link = await connect(url, notify);
  const { bullmq, redis, address, refused } = link;
  const closing = new AbortController();
  const desk = new Desk(redis, closing.signal);
  const worker = new bullmq.Worker<JobData>(QUEUE, (job) => desk.perform(job.data), {
    ...link.queueOptions,
    // After a start that failed, its loop would spin and never let a signal be heard.
    autorun: false,
    concurrency: jobs,
    lockDuration: Math.ceil(lockSeconds * 1000),
    stalledInterval: Math.ceil(lockSeconds * 500),
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  let lastComplaint = "";
  const complain = (error: unknown) => {
    // An outage and a refusal are reported once, and their errors come in floods.
    const isReported = redis.status !== "ready" || (error as Error).name === "ReplyError";
    if (isReported || messageOf(error) === lastComplaint) return;
    lastComplaint = messageOf(error);
    notify(`warning: ${lastComplaint}`);
  };
  worker.on("error", complain);

  const id = randomUUID();
  const beat = () => redis.status === "ready" && announceWorker(redis, id, jobs).catch(complain);
  let heart: NodeJS.Timeout | undefined;
  const work = async () => {
    await started(worker, link);
    await Promise.race([refused, beat()]);
    heart = setInterval(beat, HEARTBEAT_MS);
    notify(`Serving Redis at ${address}, ${jobs} at a time. Ctrl-C stops.`);
    await Promise.race([refused, worker.run()]);
  };
  try {
    await unlessStopped(Infinity, signal, work);
  } finally {
    clearInterval(heart);
    closing.abort();
    await Promise.race([worker.close(), sleep(CLOSE_MS)]);
    desk.close();
    redis.disconnect();
  }
}

/** Solves jobs. One that it drops, with no outcome, is sent again by its submitter if that still wants it. */
class Desk {
  private readonly pool = new Pool();
  /** On the worker's own connection, a slow download would hold up its heartbeat and the renewal of its locks. */
  private readonly downloads: Redis;
  /** The least recently used first. */
  private readonly cache = new Map<string, { size: number; content: Promise<Uint8Array | null> }>();

  constructor(
    private readonly redis: Redis,
    private readonly closing: AbortSignal,
  ) {
    setMaxListeners(0, closing);
    // An outage is reported for the other connection.
    this.downloads = redis.duplicate().on("error", () => {});
  }

  async perform(job: JobData): Promise<void> {
    const fault = faultOf(job);
    if (fault) return saveOutcome(this.redis, job, { error: fault });
    const [isOpen, isSolved] = await Promise.all([
      this.redis.exists(inputsKey(job.batch)),
      this.redis.hexists(outcomesKey(job.batch), job.key),
    ]);
    const outcome = isOpen && !isSolved ? await this.solve(job) : undefined;
    if (outcome) await saveOutcome(this.redis, job, outcome);
  }

  close(): void {
    this.pool.close();
    this.downloads.disconnect();
  }

  private async solve({ batch, task }: JobData): Promise<TaskOutcome | undefined> {
    const contents = new Map<string, Uint8Array>();
    for (const hash of hashesOf(task)) {
      const content = await this.fetch(batch, hash);
      if (!content) return undefined;
      contents.set(hash, content);
    }
    if (this.closing.aborted) return undefined;
    const unwanted = new AbortController();
    const drop = () => unwanted.abort();
    const dropIfClosed = async () => (await this.redis.exists(inputsKey(batch)).catch(() => 1)) || drop();
    const watch = setInterval(dropIfClosed, HEARTBEAT_MS);
    this.closing.addEventListener("abort", drop);
    const outcome = await this.pool.solve(task, async (hash) => contents.get(hash) as Uint8Array, unwanted.signal);
    clearInterval(watch);
    this.closing.removeEventListener("abort", drop);
    return unwanted.signal.aborted ? undefined : outcome;
  }

  private async fetch(batch: string, hash: string): Promise<Uint8Array | null> {
    const entry = this.cache.get(hash) ?? { size: 0, content: this.download(batch, hash) };
    this.cache.delete(hash);
    this.cache.set(hash, entry);
    const content = await entry.content.catch((error) => {
      this.cache.delete(hash);
      throw error;
    });
    if (content) entry.size = content.length;
    else this.cache.delete(hash);

    let total = 0;
    for (const [known, { size }] of [...this.cache].reverse()) {
      total += size;
      if (total > CACHE_BYTES && known !== hash) this.cache.delete(known);
    }
    return content;
  }

  private async download(batch: string, hash: string): Promise<Uint8Array | null> {
    const content = await this.downloads.hgetBuffer(inputsKey(batch), hash);
    if (content && hashOf(content) !== hash) throw new Error("an input in Redis does not match its hash");
    return content;
  }
}

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { InputError } from "../../index.js";
import { type Contents, hashesOf, hashOf, messageOf, type Runner, type Task, type TaskOutcome } from "../task.js";
import { unlessStopped } from "../time-limit.js";
import { connect, type Link, type Notify, started } from "./connect.js";
import { countSlots, inputsKey, type JobData, outcomesKey, QUEUE, versionOf } from "./protocol.js";
import { upload } from "./upload.js";

export interface SubmitOptions {
  url: string;
  contents: Contents;
  /** Names a batch that can be resumed: what workers finish while its submitter is dead is kept for it. */
  resumeAs?: string;
  /** How long to go without Redis, or without any worker, before giving up. */
  waitSeconds: number;
  notify: Notify;
}

type Report = (key: string, outcome: TaskOutcome) => void;

const POLL_MS = 25;
const RECONCILE_MS = 2000;
const CLEAR_SECONDS = 2;
const JOBS_AT_ONCE = 500;
/** Redis refuses a longer value. */
const MOST_BYTES = 512 * 2 ** 20;
/** How long a batch outlives its submitter. */
const LIFETIME_SECONDS = { resumable: 24 * 3600, other: 60 };

export async function redisRunner(options: SubmitOptions): Promise<Runner> {
  const silentSeconds = Math.min(Math.max(options.waitSeconds, 5), 120);
  return new Submitter(await connect(options.url, options.notify, silentSeconds), options);
}

/**
 * Trusts no event to arrive. It keeps comparing what it still needs with what Redis holds, and sends what is missing:
 * that one rule covers the first submission, a resumed one, a dropped job and a Redis that came back empty.
 */
class Submitter implements Runner {
  private readonly queue: Queue<JobData>;
  private readonly batch: string;
  private readonly lifetime: number;
  private pending = new Map<string, Task>();
  private isCancelled = false;
  private workerSeenAt = performance.now();
  private toldOfNoWorker = false;

  constructor(
    private readonly link: Link,
    private readonly options: SubmitOptions,
  ) {
    this.batch = hashOf(options.resumeAs ?? randomUUID()).slice(0, 16);
    this.lifetime = options.resumeAs === undefined ? LIFETIME_SECONDS.other : LIFETIME_SECONDS.resumable;
    this.queue = new link.bullmq.Queue<JobData>(QUEUE, {
      ...link.queueOptions,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: { age: LIFETIME_SECONDS.resumable } },
      streams: { events: { maxLen: 100 } },
    });
    // A lost connection is reported by the link, and a failed command by its promise.
    this.queue.on("error", () => {});
  }

  slots(): Promise<number> {
    return this.withRedis(() => countSlots(this.link.redis));
  }

  async run(tasks: ReadonlyMap<string, Task>, report: Report, signal: AbortSignal): Promise<void> {
    const pending = new Map(tasks);
    this.pending = pending;
    const reportOnce: Report = (key, outcome) => {
      if (!signal.aborted && pending.delete(key)) report(key, outcome);
    };
    const follow = async () => {
      await started(this.queue, this.link);
      for (let reconciledAt = -Infinity; pending.size > 0 && !signal.aborted; ) {
        if (performance.now() - reconciledAt > RECONCILE_MS) {
          await this.reconcile(reportOnce, signal);
          reconciledAt = performance.now();
        }
        await this.collect(reportOnce);
        if (pending.size > 0) await sleep(POLL_MS);
      }
    };
    await unlessStopped(Infinity, signal, () => this.withRedis(follow));
    this.isCancelled = signal.aborted;
  }

  /** Clears the batch from Redis, unless it ended in an error and can be resumed. */
  async close(): Promise<void> {
    const { redis } = this.link;
    const isOver = this.pending.size === 0 || this.isCancelled || this.options.resumeAs === undefined;
    const clear = async () => {
      await redis.del(inputsKey(this.batch), outcomesKey(this.batch));
      await this.remove(await this.keysOfJobs("waiting", "failed"));
    };
    // What cannot be cleared now expires.
    if (isOver && redis.status === "ready") {
      await unlessStopped(CLEAR_SECONDS, new AbortController().signal, clear).catch(() => {});
    }
    redis.disconnect();
  }

  private async reconcile(report: Report, signal: AbortSignal): Promise<void> {
    // In this order: a job leaves the queue only after its outcome is saved, so it is seen in one place or the other.
    const queued = await this.keysOfJobs("waiting", "active", "failed");
    await this.collect(report);
    for (const key of await this.keysOfJobs("failed")) {
      const reason = (await this.queue.getJob(this.jobId(key)))?.failedReason;
      report(key, { error: `No worker could finish it: ${reason}.` });
    }
    await this.remove([...queued].filter((key) => !this.pending.has(key)));
    await this.sendInputs(report, signal);
    const missing = [...this.pending].filter(([key]) => !queued.has(key));
    for (let start = 0; start < missing.length && !signal.aborted; start += JOBS_AT_ONCE) {
      await this.queue.addBulk(
        missing.slice(start, start + JOBS_AT_ONCE).map(([key, task]) => ({
          name: task.command,
          data: { version: versionOf(task), batch: this.batch, key, task },
          opts: { jobId: this.jobId(key) },
        })),
      );
    }
    if (this.pending.size > 0) await this.checkWorkers();
  }

  private async collect(report: Report): Promise<void> {
    const outcomes = Object.entries(await this.link.redis.hgetall(outcomesKey(this.batch)));
    for (const [key, json] of outcomes) report(key, JSON.parse(json));
    if (outcomes.length > 0) await this.link.redis.hdel(outcomesKey(this.batch), ...outcomes.map(([key]) => key));
  }

  /** Sends the inputs that Redis lacks, and puts off their expiry. */
  private async sendInputs(report: Report, signal: AbortSignal): Promise<void> {
    const { redis } = this.link;
    const inputs = inputsKey(this.batch);
    await redis.expire(inputs, this.lifetime);
    const sent = new Set(await redis.hkeys(inputs));
    const store = { key: inputs, held: sent, lifetimeSeconds: this.lifetime };
    for (const [key, task] of this.pending) {
      for (const hash of hashesOf(task)) {
        if (sent.has(hash)) continue;
        const content = await this.options.contents(hash).catch(messageOf);
        if (signal.aborted) return;
        if (typeof content === "string") report(key, { error: content });
        else if (content.length > MOST_BYTES)
          report(key, { error: "An input is over Redis's 512 MB. Pack it with gzip." });
        else {
          await upload(this.link, store, hash, content, signal);
          sent.add(hash);
          // The wait for a worker starts once there is work for one.
          this.workerSeenAt = performance.now();
        }
      }
    }
  }

  private async checkWorkers(): Promise<void> {
    const { notify, waitSeconds } = this.options;
    if ((await countSlots(this.link.redis)) > 0) {
      this.workerSeenAt = performance.now();
      this.toldOfNoWorker = false;
      return;
    }
    const message = `No worker serves Redis at ${this.link.address}. Start one with: domsack worker --redis URL`;
    if (performance.now() - this.workerSeenAt > waitSeconds * 1000) throw new InputError(message);
    if (!this.toldOfNoWorker) notify(`${message}\nWaiting for one for up to ${waitSeconds} s (--wait).`);
    this.toldOfNoWorker = true;
  }

  /** Commands wait for a lost Redis for ever, so the patience is kept here. */
  private async withRedis<T>(work: () => Promise<T>): Promise<T> {
    const { redis, address, refused } = this.link;
    let watch: NodeJS.Timeout | undefined;
    const outage = new Promise<never>((_, reject) => {
      let heardAt = performance.now();
      watch = setInterval(() => {
        if (redis.status === "ready") {
          heardAt = performance.now();
          return;
        }
        // Workers cannot announce themselves during an outage.
        this.workerSeenAt = performance.now();
        if (performance.now() - heardAt <= this.options.waitSeconds * 1000) return;
        reject(
          new InputError(
            `Redis at ${address} has been gone for ${this.options.waitSeconds} s. Start it, and run this again.`,
          ),
        );
      }, 250).unref();
    });
    try {
      return await Promise.race([refused, work(), outage]);
    } finally {
      clearInterval(watch);
    }
  }

  /** BullMQ ignores a job whose id it holds already, and allows no colon in an id. */
  private jobId(key: string): string {
    return `${this.batch}-${key}`;
  }

  private async keysOfJobs(...states: ("waiting" | "active" | "failed")[]): Promise<Set<string>> {
    const start = this.jobId("");
    const ids = await this.queue.getRanges(states, 0, -1);
    return new Set(ids.filter((id) => id.startsWith(start)).map((id) => id.slice(start.length)));
  }

  private async remove(keys: Iterable<string>): Promise<void> {
    await Promise.all([...keys].map((key) => this.queue.remove(this.jobId(key))));
  }
}

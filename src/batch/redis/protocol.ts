// What submitters and workers keep in Redis. BullMQ hands out the jobs. Inputs and outcomes lie beside it, in two
// hashes for each batch, so that they can be cleared together and expire if nobody does.

import type { Redis } from "ioredis";
import { OPTIONS } from "../../model/spec/options.js";
import { QUESTIONS } from "../../model/spec/questions.js";
import { READ_OPTIONS } from "../../model/spec/reading.js";
import { LATEST_VERSION, RULES } from "../../model/spec/rules.js";
import { INPUTS } from "../question.js";
import { hashesOf, TASK_COMMANDS, type Task } from "../task.js";

export const PREFIX = "domsack";
export const QUEUE = "scenarios";

export interface JobData {
  version: number;
  batch: string;
  key: string;
  task: Task;
}

const DECLARED: Record<string, { since: number }> = { ...INPUTS, ...RULES, ...OPTIONS, ...READ_OPTIONS };
const JOB_VERSION = Math.max(LATEST_VERSION, ...Object.values(DECLARED).map(({ since }) => since));

/** The earliest version that says all that the task asks. An older worker would overlook something, and answer another question. */
export function versionOf({ command, inputs, settings }: Task): number {
  const given = Object.entries({ ...inputs, ...settings }).filter(([, value]) => value !== undefined);
  const isSetCover = /\.scp(\.[gx]z)?$/i.test(inputs.graph?.name ?? "");

  const asked = command === "point" ? 1 : QUESTIONS[command].since;
  return Math.max(isSetCover ? 2 : 1, asked, ...given.map(([name]) => DECLARED[name]?.since ?? LATEST_VERSION));
}

/** Content by its hash, and the pieces of any that is on its way. A batch is open for as long as this key exists. */
export const inputsKey = (batch: string) => `${PREFIX}:batch:${batch}:inputs`;
/** An `Outcome` as JSON by its task's key, until the submitter has saved it. */
export const outcomesKey = (batch: string) => `${PREFIX}:batch:${batch}:outcomes`;

const WORKERS_KEY = `${PREFIX}:workers`;
export const HEARTBEAT_MS = 1000;
const HEARTBEAT_LASTS_SECONDS = 5;

/** Why this release cannot solve the job, if it cannot. */
export function faultOf({ version, task }: JobData): string | undefined {
  if (version > JOB_VERSION)
    return `The job has version ${version}, and its worker reads ${JOB_VERSION}. Upgrade the workers.`;
  try {
    const isSound =
      version >= 1 &&
      TASK_COMMANDS.includes(task.command) &&
      typeof (task.inputs.graph ?? task.inputs.sites)?.name === "string" &&
      hashesOf(task).every((hash) => /^[\da-f]{64}$/.test(hash)) &&
      Object.entries(task.settings).every(([name, value]) => typeof value !== "object" || Object.hasOwn(RULES, name));
    if (isSound) return undefined;
  } catch {
    // A part is missing.
  }
  return "The job is not one that domsack made.";
}

const SAVE_OUTCOME = `
local lifetime = redis.call("PTTL", KEYS[1])
if lifetime > 0 then
  redis.call("HSETNX", KEYS[2], ARGV[1], ARGV[2])
  redis.call("PEXPIRE", KEYS[2], lifetime)
end`;

/** In one step, so that nothing is left behind for a batch that has just been cleared. */
export async function saveOutcome(redis: Redis, { batch, key }: JobData, outcome: object): Promise<void> {
  await redis.eval(SAVE_OUTCOME, 2, inputsKey(batch), outcomesKey(batch), key, JSON.stringify(outcome));
}

// Workers announce themselves because BullMQ's own list needs CLIENT LIST, which some hosted servers forbid.
// The times are the server's, as the machines' clocks may differ.

export async function announceWorker(redis: Redis, id: string, slots: number): Promise<void> {
  const [now] = await redis.time();
  await redis
    .multi()
    .zremrangebyscore(WORKERS_KEY, 0, now)
    .zadd(WORKERS_KEY, Number(now) + HEARTBEAT_LASTS_SECONDS, `${slots} ${id}`)
    .expire(WORKERS_KEY, HEARTBEAT_LASTS_SECONDS)
    .exec();
}

/** How many scenarios the live workers can solve at once. */
export async function countSlots(redis: Redis): Promise<number> {
  const [now] = await redis.time();
  const workers = await redis.zrangebyscore(WORKERS_KEY, now, "+inf");
  return workers.reduce((slots, worker) => slots + Number.parseInt(worker, 10), 0);
}

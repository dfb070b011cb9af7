import { withGoalOf } from "../input/rules.js";
import type { TaskSettings } from "./question.js";

// The entry point of a process that solves one task after another for a pool.

import type { Reading } from "../formats/index.js";
import { InputError } from "../index.js";
import { frontierQuestion } from "../input/rules.js";
import { refuseIfStrict } from "../input/unheeded.js";
import type { Declaration } from "../model/spec/checks.js";
import { OPTIONS } from "../model/spec/options.js";
import { RULES } from "../model/spec/rules.js";
import { ask } from "../solver/api/solve.js";

import { collectNearLimit, MemoryGuard } from "./memory.js";
import { mapInputs, readGraph, withOptions } from "./question.js";
import { messageOf, type Task, type TaskOutcome } from "./task.js";
import { unlessStopped } from "./time-limit.js";
import { warningsFor } from "./warnings.js";

/** `contents` has null for a file that came with the task before. */
export type Order = { task: Task; contents: Map<string, Uint8Array | null> } | "stop";

const BYTES_AT_START = process.memoryUsage.rss();

let held = new Map<string, Uint8Array>();
let lastRead: { key: string; reading: Reading } | undefined;
let running = new AbortController();

/** Scenarios that differ only in what is left out here share one reading of their files. */
function readingKey({ inputs }: Task, settings: TaskSettings): string {
  const declared: Record<string, Declaration | undefined> = { ...RULES, ...OPTIONS };
  const reading = Object.entries(settings).filter(([name]) => !declared[name] || declared[name].affectsReading);
  return JSON.stringify([inputs.graph, inputs.vertices, inputs.sites, inputs.places, reading]);
}

async function perform(task: Task, signal: AbortSignal): Promise<TaskOutcome> {
  const began = performance.now();
  const { timeLimit = OPTIONS.timeLimit.fallback, threads = 1 } = task.settings;
  const seconds = timeLimit === "none" ? Infinity : timeLimit;
  const files = await mapInputs(task.inputs, ({ name, hash }) => ({ name, bytes: held.get(hash) as Uint8Array }));
  const settings = withGoalOf(task.command === "point" ? undefined : task.command, task.settings);
  const key = readingKey(task, settings);
  if (lastRead?.key !== key) {
    lastRead = undefined;
    const own = [...held.values()].reduce((sum, bytes) => sum + bytes.length, BYTES_AT_START);
    const names = Object.values(files).map(({ name }) => name);
    const guard = new MemoryGuard(names, task.settings.memoryLimit).afterOtherWork(own);
    const reading = await unlessStopped(seconds, signal, (stop) => readGraph(files, settings, guard, stop));
    if (!reading) return { error: "The run ended before the input was read. Give it a longer time limit." };
    lastRead = { key, reading };
  }
  const { problem, options } = await withOptions(lastRead.reading, files, task.settings);
  const warnings = warningsFor(task.command, lastRead.reading, task.settings);
  refuseIfStrict(warnings, task.settings);
  collectNearLimit(task.settings.memoryLimit);
  const limits = { threads, signal, timeLimit: Math.max(0, seconds - (performance.now() - began) / 1000) };
  const posed = task.command === "point" ? { ...problem, rules: { ...problem.rules, target: undefined } } : problem;
  const question = task.command === "point" ? frontierQuestion(task.settings) : task.command;
  const result = await ask(question, posed, { ...options, ...limits });
  const all = [...warnings, ...(result.warnings ?? [])];
  return all.length > 0 ? { result, warnings: all } : { result };
}

function failure(error: unknown): TaskOutcome {
  return { error: error instanceof InputError ? error.message : `domsack failed: ${messageOf(error)}` };
}

process.on("message", async (order: Order) => {
  if (order === "stop") return running.abort();
  running = new AbortController();
  held = new Map([...order.contents].map(([hash, bytes]) => [hash, bytes ?? (held.get(hash) as Uint8Array)]));
  process.send?.(await perform(order.task, running.signal).catch(failure));
});
// Ctrl-C reaches the whole process group, and what it means is for the pool to say.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
process.on("disconnect", () => process.exit());

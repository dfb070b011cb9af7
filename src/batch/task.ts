import { createHash } from "node:crypto";
import type { Result } from "../index.js";
import { QUESTION_NAMES } from "../model/spec/questions.js";
import type { Inputs, TaskSettings } from "./question.js";

/** A file by its content. `name` has no folders: it is for messages, and its extension may tell the format. */
export interface FileReference {
  name: string;
  hash: string;
}

/** `point` is one budget of a frontier: a solve, or a coverage, that does not stop at a target stored with the problem. */
export const TASK_COMMANDS = [...QUESTION_NAMES, "point"] as const;

/** One solve, as plain data that any machine can act on. */
export interface Task {
  command: (typeof TASK_COMMANDS)[number];
  inputs: Inputs<FileReference>;
  settings: TaskSettings;
}

export type TaskOutcome =
  { result: Result; warnings?: string[]; error?: undefined } | { error: string; result?: undefined };

/** Gives the content that has this hash. */
export type Contents = (hash: string) => Promise<Uint8Array>;

/** Where tasks are solved: on this machine, or by workers behind Redis. */
export interface Runner {
  /** How many tasks it can solve at once, as far as is known. */
  slots(): Promise<number>;
  /** Reports each task, by its key, exactly once. Ends early when `signal` aborts. */
  run(
    tasks: ReadonlyMap<string, Task>,
    report: (key: string, outcome: TaskOutcome) => void,
    signal: AbortSignal,
  ): Promise<void>;
  close(): Promise<void>;
}

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function hashesOf({ inputs }: Task): string[] {
  return Object.values(inputs).map(({ hash }) => hash);
}

/**
 * The same for two tasks exactly when their options and the contents of their files are the same. Journals store it,
 * so a change here would have every stored scenario solved again.
 */
export function keyOf({ command, inputs, settings }: Task): string {
  const sorted = (record: object) =>
    Object.entries(record)
      .filter(([, value]) => value !== undefined)
      .sort(([a], [b]) => (a < b ? -1 : 1));
  const contents = sorted(inputs).map(([role, { hash }]) => [role, hash]);
  return hashOf(JSON.stringify([command, contents, sorted(settings)])).slice(0, 32);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

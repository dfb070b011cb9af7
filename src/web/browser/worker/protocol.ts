import type { Columns, InputFile, Reading, ReadOptions } from "../../../formats/index.js";
import type { Problem, ProblemOptions } from "../../../index.js";

export const FILE_ROLES = ["sites", "places", "vertices", "graph"] as const;
export type FileRole = (typeof FILE_ROLES)[number];

/** Files, and how to read them. */
export interface PageSource {
  files: Partial<Record<FileRole, InputFile>>;
  options: Omit<ReadOptions & ProblemOptions, FileRole | "signal" | "gunzip">;
}

/** Its problem lacks the user's other columns and the outlines, which would take long to pass between threads. */
export interface Opened extends Reading {
  /** The same for the same files and options. */
  key: string;
  /** Only for a graph that goes by its edges. */
  edgeCount?: number;
}

/** Bad input, with the columns that were on offer. */
export interface Refused {
  error: string;
  columns: Columns;
}

export interface JobContext<Update = never> {
  signal: AbortSignal;
  /** The data that the thread was last given. */
  data: Problem;
  /** Hands on what is known so far. */
  update: (update: Update) => void;
}

export type JobRequest = { job: string; input: unknown; data?: Problem } | "stop";
export type JobReply = { update: unknown } | { output: unknown } | { error: string };

import {
  type InputFile,
  type Reading,
  type ReadOptions,
  readDecomposition,
  readProblem,
  readSolution,
} from "../formats/index.js";
import type { SolveOptions } from "../index.js";
import { isOption } from "../input/unheeded.js";
import { namesIn } from "../model/spec/checks.js";
import { OPTIONS } from "../model/spec/options.js";
import type { MemoryGuard } from "./memory.js";

/** The files of one question, as paths, as contents or as content hashes. */
export interface Inputs<File> {
  /** Sites and places that have positions need none. */
  graph?: File;
  vertices?: File;
  sites?: File;
  places?: File;
  decomposition?: File;
  vertexCover?: File;
  start?: File;
}

/** With the first version of Redis jobs that knows each. */
export const INPUTS: Record<keyof Inputs<unknown>, { since: number }> = {
  graph: { since: 1 },
  vertices: { since: 1 },
  sites: { since: 2 },
  places: { since: 2 },
  decomposition: { since: 1 },
  vertexCover: { since: 1 },
  start: { since: 3 },
};

/** The options of reading and solving that are plain data. */
export type TaskSettings = Omit<
  ReadOptions & SolveOptions,
  keyof Inputs<unknown> | "signal" | "onProgress" | "onLog" | "verbose" | "gunzip" | "checkMemory" | "onStatus"
>;

export interface ReadQuestion extends Reading {
  /** For the library, beside `problem`. */
  options: SolveOptions;
}

export async function mapInputs<From, To>(inputs: Inputs<From>, convert: (file: From) => To | Promise<To>) {
  const converted: Partial<Inputs<To>> = {};
  for (const role of namesIn(INPUTS)) {
    const file = inputs[role];
    if (file !== undefined) converted[role] = await convert(file);
  }
  return converted as Inputs<To>;
}

/** A single run and every scenario of a batch are read here, so that they agree. */
export function readGraph(
  files: Inputs<InputFile>,
  settings: TaskSettings,
  guard: MemoryGuard,
  signal?: AbortSignal,
  onStatus?: ReadOptions["onStatus"],
): Promise<Reading> {
  const { graph, vertices, sites, places } = files;
  const gunzip = (bytes: Uint8Array, maxBytes: number) => gunzipWithin(guard, bytes, maxBytes);
  const { memoryLimit = OPTIONS.memoryLimit.fallback } = settings;
  const limits = { memoryLimit, checkMemory: guard.check, signal, onStatus };
  return guard.over(() =>
    readProblem(graph, { ...settings, ...limits, strict: false, vertices, sites, places, gunzip }),
  );
}

/** The question for a graph that is read already. */
export async function withOptions(
  reading: Reading,
  files: Inputs<InputFile>,
  settings: TaskSettings,
): Promise<ReadQuestion> {
  const options: SolveOptions = Object.fromEntries(Object.entries(settings).filter(([name]) => isOption(name, true)));
  if (files.decomposition) options.decomposition = readDecomposition(files.decomposition, reading.problem);
  if (files.vertexCover) options.vertexCover = await readSolution(files.vertexCover, reading.problem);
  if (files.start) options.start = await readSolution(files.start, reading.problem);
  return { ...reading, options };
}

const LEAST_CHUNK = 1 << 18;

/** Several times as fast as the readers' own, which must also work in a browser. */
async function gunzipWithin(guard: MemoryGuard, bytes: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const { gunzipSync } = await import("node:zlib");
  // The size that a file ends with is only a hint. If it is right, the content is one chunk, which is not copied again.
  const hint = bytes.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0);
  const room = guard.room();
  const chunkSize = hint < Math.min(room, maxBytes) ? Math.max(hint + 1, LEAST_CHUNK) : LEAST_CHUNK;
  const maxOutputLength = Math.min(maxBytes, Math.max(chunkSize, Math.floor(room / 2)));
  try {
    return gunzipSync(bytes, { maxOutputLength, chunkSize });
  } catch (error) {
    if (error instanceof RangeError && maxOutputLength < maxBytes && hint <= maxBytes) guard.refuse(hint);
    throw error;
  }
}

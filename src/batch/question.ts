import {
  type InputFile,
  type Reading,
  type ReadOptions,
  readDecomposition,
  readProblem,
  readSolution,
} from "../formats/index.js";
import type { SolveOptions } from "../index.js";

/** The files of one question, as paths, as contents or as content hashes. */
export interface Inputs<File> {
  /** Sites and places that have positions need none. */
  graph?: File;
  vertices?: File;
  sites?: File;
  places?: File;
  decomposition?: File;
  vertexCover?: File;
}

const INPUT_ROLES = ["graph", "vertices", "sites", "places", "decomposition", "vertexCover"] as const;

/** The options of reading and solving that are plain data. */
export type Settings = Omit<
  ReadOptions & SolveOptions,
  keyof Inputs<unknown> | "signal" | "onProgress" | "onLog" | "verbose" | "gunzip"
>;

export interface Question extends Reading {
  /** For the library, beside `problem`. */
  options: SolveOptions;
}

export async function mapInputs<From, To>(inputs: Inputs<From>, convert: (file: From) => To | Promise<To>) {
  const converted: Partial<Inputs<To>> = {};
  for (const role of INPUT_ROLES) {
    const file = inputs[role];
    if (file !== undefined) converted[role] = await convert(file);
  }
  return converted as Inputs<To>;
}

/** A single run and every scenario of a batch are read here, so that they agree. */
export function readGraph(files: Inputs<InputFile>, settings: Settings, signal?: AbortSignal): Promise<Reading> {
  const { graph, vertices, sites, places } = files;
  return readProblem(graph, { ...settings, vertices, sites, places, signal, gunzip });
}

/** The question for a graph that is read already. */
export async function withOptions(reading: Reading, files: Inputs<InputFile>, settings: Settings): Promise<Question> {
  const options: SolveOptions = { ...settings };
  if (files.decomposition) options.decomposition = readDecomposition(files.decomposition, reading.problem);
  if (files.vertexCover) options.vertexCover = await readSolution(files.vertexCover, reading.problem);
  return { ...reading, options };
}

/** Several times as fast as the readers' own, which must also work in a browser. */
async function gunzip(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const { gunzipSync } = await import("node:zlib");
  return gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: 1 << 18 });
}

import { collectNearLimit, MemoryGuard, releaseMemory } from "../batch/memory.js";
import {
  type Inputs,
  mapInputs,
  type ReadQuestion,
  readGraph,
  type TaskSettings,
  withOptions,
} from "../batch/question.js";
import { unlessStopped } from "../batch/time-limit.js";
import { warningsFor } from "../batch/warnings.js";
import type { InputFile } from "../formats/index.js";
import { InputError } from "../index.js";
import { withGoalOf } from "../input/rules.js";
import { refuseIfStrict, withWarnings } from "../input/unheeded.js";
import type { Goal, Question } from "../model/spec/questions.js";
import type { Paths } from "./files.js";
import { readInput } from "./files.js";
import type { Flags } from "./flags.js";
import { secondsLeft } from "./stop.js";
import { showStatus, tell, warn } from "./terminal.js";

export interface Loaded extends ReadQuestion {
  names: Inputs<string>;
  /** None, unless `keepBytes` asked for them: they may be larger than the problem. */
  files: Inputs<InputFile>;
  settings: TaskSettings;
}

/** Parts the flags into the files that they name and the settings. Those about output are dropped. */
export function splitFlags(graph: string | undefined, flags: Flags): { paths: Inputs<Paths>; settings: TaskSettings } {
  const {
    vertices,
    sites,
    places,
    decomposition,
    vertexCover,
    start,
    weight,
    json,
    verbose,
    output,
    report,
    title,
    notes,
    appendix,
    ...settings
  } = flags;
  if (weight !== undefined) settings.cost = weight;
  return { paths: { graph, vertices, sites, places, decomposition, vertexCover, start }, settings };
}

export function inputPaths(graph: string | undefined, flags: Flags): (string | undefined)[] {
  return Object.values(splitFlags(graph, flags).paths).flat();
}

export function checkOneStdin(paths: readonly (string | undefined)[]): void {
  if (paths.filter((name) => name === "-").length < 2) return;
  throw new InputError("- is given twice, and standard input can be read only once. Put one of them in a file.");
}

interface LoadOptions {
  signal?: AbortSignal;
  /** Where it names the question, as `coverage` does. */
  command?: Question;
  /** What the files are likely to be read for, where no flag says. */
  goal?: Goal;
  /** Warnings that do not apply to the command. */
  ignore?: RegExp;
  /** For a command that hands the files on. */
  keepBytes?: boolean;
}

/** Reads the files that the command line names, and prints any warnings about them. */
export async function load(graph: string | undefined, flags: Flags, options: LoadOptions = {}): Promise<Loaded> {
  // In a function of its own, so that nothing here still holds the bytes.
  const loaded = await read(graph, flags, options);
  releaseMemory();
  collectNearLimit(loaded.settings.memoryLimit);
  return loaded;
}

async function read(
  graph: string | undefined,
  flags: Flags,
  { signal, command, goal, ignore, keepBytes }: LoadOptions,
) {
  const { paths, settings } = splitFlags(graph, withGoalOf(command, flags));
  checkOneStdin(inputPaths(graph, flags));
  const guard = new MemoryGuard(inputPaths(graph, flags), settings.memoryLimit);
  const files = await mapInputs(paths, (name) => readInput(name, guard.check));
  let status = "reading";
  const hideStatus = showStatus(() => status);
  const reading = await readGraph(files, { goal, ...settings }, guard, signal, (latest) => {
    status = latest;
  }).finally(hideStatus);
  const question = await withOptions(reading, files, settings);
  const warnings = warningsFor(command, question, settings).filter((warning) => !ignore?.test(warning));
  refuseIfStrict(warnings, settings);
  for (const warning of warnings) warn(warning);
  const names = await mapInputs(files, ({ name }) => name);
  return { ...question, warnings, names, files: keepBytes ? files : {}, settings };
}

/** An answer for a program, which may never see standard error. */
export function withReading<T extends { warnings?: string[] }>(answer: T, loaded?: Loaded) {
  return loaded
    ? { ...withWarnings(answer, [...loaded.warnings, ...(answer.warnings ?? [])]), reading: loaded.reading }
    : answer;
}

/** Like `load`, but gives up at the time limit or Ctrl-C, and says so. */
export async function loadInTime(
  graph: string | undefined,
  flags: Flags,
  signal: AbortSignal,
  command?: Question,
  keepBytes?: boolean,
): Promise<Loaded | undefined> {
  const loaded = await unlessStopped(secondsLeft(flags.timeLimit), signal, (stop) =>
    load(graph, flags, { signal: stop, command, keepBytes }),
  );
  if (loaded) return loaded;
  tell(
    signal.aborted
      ? "Interrupted before the input was read."
      : "The time limit ended the run before the input was read. Give a longer --time-limit.",
  );
  return undefined;
}

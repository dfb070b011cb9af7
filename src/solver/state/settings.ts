// The options that say how to solve, checked and with their defaults.

import type { Incidence } from "../../model/cover.js";
import type { Encoding } from "../../model/encode.js";
import { InputError, quote } from "../../model/errors.js";
import { ENGINES, type EngineName, type SolveOptions } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import { AMOUNT, checkOption, oneOf, wholeNumberFrom } from "../../model/rules.js";
import type { RunSettings } from "./run.js";

export interface Settings extends RunSettings, Pick<SolveOptions, "signal" | "decomposition" | "vertexCover"> {
  engine: EngineName;
  gap: number;
  /** When the run began, on the clock of `performance.now()`. */
  began: number;
  onProgress?: SolveOptions["onProgress"];
  onLog?: SolveOptions["onLog"];
}

/** For the engines that need more than the cover. */
export interface EngineContext {
  problem: Problem;
  encoding: Encoding;
  settings: Settings;
}

const MEGABYTE = 2 ** 20;

export function settingsOf(options: SolveOptions, began: number): Settings {
  const { timeLimit = 60, gap = 0, memoryLimit = 2048, threads, seed = 1, signal } = options;
  const { onProgress, onLog, decomposition, vertexCover } = options;
  const seconds = timeLimit === "none" ? Infinity : timeLimit;
  if (seconds !== Infinity) checkOption("timeLimit", seconds, { ...AMOUNT, wanted: 'seconds, or "none"' });
  checkOption("gap", gap, { ...AMOUNT, wanted: "a fraction such as 0.01" });
  checkOption("memoryLimit", memoryLimit, {
    accepts: (value) => typeof value === "number" && value > 0,
    wanted: "a number of megabytes above 0",
  });
  checkOption("threads", threads, wholeNumberFrom(1));
  checkOption("seed", seed, wholeNumberFrom(0));
  checkOption("engine", options.engine, oneOf(ENGINES));
  for (const [name, callback] of Object.entries({ onProgress, onLog })) {
    checkOption(name, callback, { accepts: (value) => typeof value === "function", wanted: "a function" });
  }
  checkOption("signal", signal, { accepts: (value) => "aborted" in Object(value), wanted: "an AbortSignal" });
  return {
    engine: engineOf(options),
    began,
    deadline: began + 1000 * seconds,
    gap,
    memoryBytes: memoryLimit * MEGABYTE,
    threads: threads ?? Infinity,
    seed,
    signal,
    onProgress,
    onLog,
    decomposition,
    vertexCover,
  };
}

/** What the runtime takes, and for each pair of a need and a server the problem, the cover and a reduction's scratch. */
const RUNTIME_BYTES = 70 * MEGABYTE;
const BYTES_PER_PAIR = 80;

/** The settings with the memory that is left for the engines. A limit too low for the input leaves them a little. */
export function forEngines(settings: Settings, { servers }: Incidence): Settings {
  const left = settings.memoryBytes - RUNTIME_BYTES - BYTES_PER_PAIR * servers.items.length;
  return { ...settings, memoryBytes: Math.max(left, settings.memoryBytes / 8) };
}

function engineOf({ engine = "auto", decomposition, vertexCover }: SolveOptions): EngineName {
  if (decomposition && vertexCover)
    throw new InputError("both a decomposition and a vertex cover are given. Give one.");
  const implied = decomposition ? "treewidth" : vertexCover ? "vertex-cover" : engine;
  if (engine === "auto" || engine === implied) return implied;
  const given = decomposition ? "decomposition" : "vertex cover";
  throw new InputError(`the engine ${quote(engine)} takes no ${given}. Use the engine ${implied}.`);
}

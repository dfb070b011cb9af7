import type { VertexId } from "../../model/problem.js";

// The options that say how to solve, checked and with their defaults.

import type { Incidence } from "../../model/cover.js";
import type { Encoding } from "../../model/encode/encode.js";
import { InputError, quote } from "../../model/errors.js";
import type { SolveOptions } from "../../model/options.js";
import type { Joined } from "../../model/problem.js";
import { checkOption } from "../../model/spec/checks.js";
import type { EngineName } from "../../model/spec/options.js";
import { OPTION_NAMES, OPTIONS } from "../../model/spec/options.js";
import type { Footprint } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import type { RunSettings } from "./run.js";

export interface Settings extends RunSettings, Pick<SolveOptions, "signal" | "decomposition" | "vertexCover"> {
  engine: EngineName;
  gap: number;
  /** When the run began, on the clock of `performance.now()`. */
  began: number;
  onProgress?: SolveOptions["onProgress"];
  onLog?: SolveOptions["onLog"];
  /** What stages have thrown, over all the runs of one question. */
  faults: Map<string, string>;
  /** A value that no plan is better than, where an earlier answer has proven that. Ties are then left as they fall. */
  ceiling?: number;
  /** The one site whose replacement is wanted. It is for the page, and no public option. */
  replacementOf?: VertexId;
}

/** For the engines that need more than the cover. */
export interface EngineContext {
  problem: Joined;
  encoding: Encoding;
  settings: Settings;
}

const MEGABYTE = 2 ** 20;

export function settingsOf(options: SolveOptions & Pick<Settings, "replacementOf">, began: number): Settings {
  for (const name of OPTION_NAMES) checkOption(name, options[name], OPTIONS[name].check);
  const {
    timeLimit = OPTIONS.timeLimit.fallback,
    gap = OPTIONS.gap.fallback,
    memoryLimit = OPTIONS.memoryLimit.fallback,
  } = options;
  const { threads, seed = 1, signal, onProgress, onLog, decomposition, vertexCover } = options;
  const seconds = timeLimit === "none" ? Infinity : timeLimit;
  for (const [name, callback] of Object.entries({ onProgress, onLog })) {
    checkOption(name, callback, { accepts: (value) => typeof value === "function", wanted: "a function" });
  }
  checkOption("signal", signal, { accepts: (value) => "aborted" in Object(value), wanted: "an AbortSignal" });
  return {
    engine: engineOf(options),
    faults: new Map(),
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
    replacementOf: options.replacementOf,
  };
}

/** What the runtime takes; and the problem, its cover, and the checking of a set. */
const RUNTIME_BYTES = 70 * MEGABYTE;
const INPUT: Footprint = { perPair: 12, perNode: 24 };
/** The rest is for what has been let go and is not yet collected. */
const LIVE_SHARE = 0.85;

/** The settings with the memory that is left for the engines. A limit too low for the input leaves them a little. */
export function forEngines(settings: Settings, cover: Incidence): Settings {
  const left = LIVE_SHARE * (settings.memoryBytes - RUNTIME_BYTES - bytesOf(cover, INPUT));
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

/** With this share of the time that is left. */
export function withShareOfTime(settings: Settings, share: number): Settings {
  const now = performance.now();
  return { ...settings, deadline: Math.min(settings.deadline, now + share * (settings.deadline - now)) };
}

export function isOver({ deadline, signal }: Settings): boolean {
  return signal?.aborted === true || performance.now() >= deadline;
}

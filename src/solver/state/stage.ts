// A stage is one technique at work on a run. Only portfolio/schedule.ts says when it runs.

import { type Cover, type Incidence, limitsSize } from "../../model/cover.js";
import { InputError } from "../../model/errors.js";
import { isLackOfRoom } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import type { Credit, Run } from "./run.js";

/** How to tell whether a cover has each rule. A new field of `Cover` does not compile until it is listed here. */
const HAS_RULE: Record<
  Exclude<keyof Cover, keyof Incidence | "cost" | "profit" | "budget"> | "times" | "partialBackup",
  (cover: Cover) => boolean
> = {
  minSize: (cover) => cover.minSize > 0,
  maxSize: (cover) => cover.maxSize < cover.candidateCount,
  minimal: (cover) => cover.minimal,
  times: (cover) => cover.times !== undefined,
  // Where nothing is counted, slack is a candidate like any other.
  slack: (cover) => cover.slack !== undefined && limitsSize(cover),
  sideRows: (cover) => cover.sideRows !== undefined,
  partialBackup: (cover) => cover.slack !== undefined && cover.times !== undefined,
  capacities: (cover) => cover.capacities !== undefined,
  trips: (cover) => cover.trips !== undefined,
};

export type Rule = keyof typeof HAS_RULE;

/** For a stage that only ever offers sets, or that goes by the cover's 0-1 program and its oracle. */
export const ALL_RULES = Object.keys(HAS_RULE) as readonly Rule[];

export interface Stage extends Credit {
  /** The rules that it is known to be right for. A cover with any other skips it. */
  readonly supports: readonly Rule[];
  /** Gives sets to `run.offer` and bounds to `run.tighten`. `effort` caps its work, in a unit of its own. */
  run(run: Run, effort: number): Steps;
}

/** For a technique that stages use inside. */
export function supports(rules: readonly Rule[], cover: Cover): boolean {
  return !unsupportedRule({ supports: rules }, cover);
}

/** The first rule of the cover that the stage does not know. */
export function unsupportedRule({ supports }: Pick<Stage, "supports">, cover: Cover): Rule | undefined {
  return ALL_RULES.find((rule) => HAS_RULE[rule](cover) && !supports.includes(rule));
}

/**
 * Says whether the stage came to its end. One that lacks room or throws leaves the run as it was at its last step, so
 * that other stages go on from there.
 */
export function* perform(stage: Stage, run: Run, effort = Infinity): Steps<boolean> {
  if (run.proven || unsupportedRule(stage, run.cover) || run.faults.has(stage.name)) return false;
  run.stage = stage;
  run.observer?.begin(stage);
  try {
    yield* stage.run(run, effort);
  } catch (error) {
    noteFailure(run, stage.name, error);
    return false;
  }
  // Whoever drives the run sees what each stage did before the next begins.
  yield 0;
  return true;
}

/** Bad input is still the caller's to hear of. */
export function noteFailure({ memory, faults }: Pick<Run, "memory" | "faults">, name: string, error: unknown): void {
  if (error instanceof InputError) throw error;
  if (isLackOfRoom(error)) memory.wasShort = true;
  else faults.set(name, error instanceof Error ? (error.stack ?? error.message) : String(error));
}

// What the paper's three engines share: a program over the whole cover, run with full Pareto lists.

import { InputError } from "../../model/errors.js";
import type { Steps } from "../base/steps.js";
import { BYTES_PER_TRANSITION } from "../dp/compile.js";
import { fullLists } from "../dp/lists/full-lists.js";
import type { Program } from "../dp/program.js";
import { PROGRAM_RULES } from "../lagrangian/lagrangian.js";
import type { Engine, Run } from "../state/run.js";
import type { Settings } from "../state/settings.js";
import type { Stage } from "../state/stage.js";

export function paperStage({ engine }: Settings, run: Engine): Stage {
  return { name: engine, engine, supports: PROGRAM_RULES, run };
}

/** The last Pareto point within the budget is the optimum. With no point, there is no set. */
export function* runProgram(run: Run, program: Program, settings: Settings): Steps {
  const { cover } = run;
  // The lists need no passes or tables, so the program has given back about half of its share.
  const room = settings.memoryBytes - (BYTES_PER_TRANSITION / 2) * program.transitionCount;
  const front = yield* fullLists(program, cover, room);
  if (!front) throw outOfRoom(settings, "for its Pareto lists");
  const { points, trail } = front;
  if (points.length > 0 && points.profit[points.length - 1] > run.incumbentProfit) {
    const chosen = trail.toggle(points.set[points.length - 1], new Uint8Array(cover.candidateCount));
    if (!run.offer(chosen)) throw new Error("domsack recovered a set that is not valid. Please report this fault.");
  }
  run.tighten(-Infinity);
}

export function maxTransitions({ memoryBytes }: Settings): number {
  // Places in a program are 32-bit integers, three to a transition.
  return Math.min(memoryBytes / BYTES_PER_TRANSITION, 2 ** 28);
}

export function checkRoom(transitions: number, settings: Settings, purpose: string): void {
  if (transitions > maxTransitions(settings)) throw outOfRoom(settings, purpose);
}

export function outOfRoom({ engine, memoryBytes }: Settings, purpose: string): InputError {
  const limit = `the memory limit of ${memoryBytes / 2 ** 20} MB`;
  return new InputError(`the engine ${engine} would pass ${limit} ${purpose}. Use the engine auto.`);
}

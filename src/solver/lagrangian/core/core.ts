// A core, as in Balas and Zemel's method for knapsacks: the part of the problem that covers of little slack differ in.

import { boundPast } from "../../base/rounding.js";
import type { Steps } from "../../base/steps.js";
import { type Multipliers, pointBox } from "../../state/multipliers.js";
import type { Compiled, Evaluation } from "../compiled.js";
import type { Lagrangian } from "../lagrangian.js";

/** Holds every cover whose slack at the multipliers of `origin` is at most `margin`. */
export interface Core {
  readonly compiled: Compiled;
  readonly origin: Evaluation;
  readonly margin: number;
  /** No cover that the core lacks earns more. */
  readonly outsideBound: number;
  /** The evaluation from which the lists measure slack; the lower its value, the shorter they are. */
  readonly evaluation: Evaluation;
}

export function coreOf(compiled: Compiled, origin: Evaluation, margin: number): Core {
  return { compiled, origin, margin, outsideBound: boundPast(origin, margin), evaluation: origin };
}

/** Gives undefined where the graph is too wide. */
export function* coreAt(lagrangian: Lagrangian, multipliers: Multipliers, margin: number): Steps<Core | undefined> {
  const compiled = yield* lagrangian.compile(pointBox(multipliers), margin);
  return compiled && coreOf(compiled, lagrangian.sampleCompiled(compiled, multipliers), margin);
}

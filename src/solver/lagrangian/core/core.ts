import type { Steps } from "../../base/steps.js";
import { type Multipliers, pointBox } from "../../state/multipliers.js";
import type { Compiled, Evaluation } from "../compiled.js";
import type { Lagrangian } from "../lagrangian.js";

/** A core that holds every cover whose slack at the multipliers of `origin` is at most `margin`. */
export interface Core {
  readonly core: Compiled;
  readonly origin: Evaluation;
  readonly margin: number;
  /** No cover that the core lacks earns more. */
  readonly outsideBound: number;
  /** The evaluation from which the lists measure slack; the lower its bound, the shorter they are. */
  readonly evaluation: Evaluation;
}

/** Gives undefined where the graph is too wide. */
export type CoreMaker = (lagrangian: Lagrangian, multipliers: Multipliers, margin: number) => Steps<Core | undefined>;

export function coreOf(core: Compiled, origin: Evaluation, margin: number): Core {
  const outsideBound = Math.ceil(origin.bound - margin + 2 * origin.error) - 1;
  return { core, origin, margin, outsideBound, evaluation: origin };
}

export function* coreAt(lagrangian: Lagrangian, multipliers: Multipliers, margin: number): Steps<Core | undefined> {
  const core = yield* lagrangian.core(pointBox(multipliers), margin);
  return core && coreOf(core, lagrangian.sampleCompiled(core, multipliers), margin);
}

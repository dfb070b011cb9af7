// A subproblem with its dynamic program, which finds a cover of least Lagrangian cost in one pass.

import type { Incidence } from "../../model/cover.js";
import type { Estimate } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { MAX_WIDTH, programOf } from "../dp/compile.js";
import type { Program } from "../dp/program.js";
import { presolve } from "../presolve/presolve.js";
import { lagrangianCosts, type MultiplierBox, type Multipliers, type Totals } from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import { type Subproblem, subproblemOf } from "../state/subproblem.js";
export interface Compiled extends Subproblem {
  readonly program: Program;
  /** How far rounding can have misled the presolve that made it. */
  readonly error: number;
}

/** A cover of least Lagrangian cost. Its Lagrangian profit is the estimate for every cover of the subproblem. */
export interface Evaluation extends Estimate {
  readonly multipliers: Multipliers;
  /** Over the subproblem's candidates. */
  readonly chosen: Uint8Array;
  readonly totals: Totals;
}

/** Keeps every cover whose slack is at most `margin` at any multipliers in the box. */
export function* presolveAt({ cover, settings }: Run, { low, high }: MultiplierBox, margin: number): Steps<Subproblem> {
  const least = lagrangianCosts(cover, low);
  const most = low === high ? least : lagrangianCosts(cover, high);
  return subproblemOf(cover, yield* presolve(cover, least, most, margin, cover.minimal, settings.skippedRules));
}

/** `strict` marks the candidates whose minimality the program must watch. */
export function* compileWithin(
  incidence: Incidence,
  maxTransitions: number,
  strict?: Uint8Array,
): Steps<Program | undefined> {
  // Few of a bag's states can be reached, but rarely fewer than two thirds of its bits give.
  const maxWidth = Math.min(MAX_WIDTH, Math.ceil(1.5 * Math.log2(maxTransitions + 2)));
  return yield* programOf(incidence, maxWidth, { maxTransitions, strict });
}

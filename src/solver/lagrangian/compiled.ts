import { type Cover, pick } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { quickCheapestCover, quickProgram } from "../base/wasm/quick.js";
import { signedSums } from "../base/wasm/quick-sums.js";
import { MAX_WIDTH } from "../dp/compile.js";
import type { Program } from "../dp/program.js";
import { presolve } from "../presolve/presolve.js";
import type { Kernel } from "../state/kernel.js";
import {
  lagrangianCosts,
  lagrangianProfit,
  type Magnitudes,
  type MultiplierBox,
  type Multipliers,
  sumOf,
  type Totals,
  totalsOf,
} from "../state/multipliers.js";
import type { Run } from "../state/run.js";

/** The part of a cover that is in doubt, with its amounts. */
export interface Subproblem extends Kernel {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  /** The totals of the taken candidates. */
  readonly settled: Totals;
}

/** The part in doubt, compiled. */
export interface Compiled extends Subproblem {
  readonly program: Program;
}

/** A core's cover of least Lagrangian cost. */
export interface Evaluation {
  readonly multipliers: Multipliers;
  /** Over the core's candidates. */
  readonly chosen: Uint8Array;
  readonly totals: Totals;
  /** No cover of the core within the limits earns more than `bound + error`. */
  readonly bound: number;
  readonly error: number;
}

export function subproblemOf(cover: Cover, kernel: Kernel): Subproblem {
  const { original, taken } = kernel;
  return {
    ...kernel,
    cost: pick(cover.cost, original),
    profit: pick(cover.profit, original),
    settled: totalsOf(cover, taken),
  };
}

/** The totals of some candidates in doubt, with those of the taken ones. */
export function wholeTotals(subproblem: Subproblem, chosen: Uint8Array): Totals {
  return sumOf(subproblem.settled, totalsOf(subproblem, chosen));
}

/** The part in doubt as a cover of its own, with what the taken candidates leave of the limits. */
export function innerCover({ budget, minSize, maxSize, minimal }: Cover, subproblem: Subproblem): Cover {
  const { candidateCount, needCount, needs, servers, cost, profit, settled } = subproblem;
  return {
    candidateCount,
    needCount,
    needs,
    servers,
    cost,
    profit,
    budget: budget - settled.cost,
    minSize: Math.max(0, minSize - settled.size),
    maxSize: Math.min(candidateCount, maxSize - settled.size),
    minimal,
  };
}

/** Keeps every cover whose slack is at most `margin` at any multipliers in the box. */
export function* presolveAt({ cover, settings }: Run, { low, high }: MultiplierBox, margin: number): Steps<Subproblem> {
  const least = lagrangianCosts(cover, low);
  const most = low === high ? least : lagrangianCosts(cover, high);
  return subproblemOf(cover, yield* presolve(cover, least, most, margin, cover.minimal, settings.skippedRules));
}

/**
 * The candidates whose minimality the program must watch. Any other is dearer than the margin, so a cover in which it
 * is redundant has too much slack anyway.
 */
export function strictCandidates(
  cover: Cover,
  subproblem: Subproblem,
  low: Multipliers,
  margin: number,
): Uint8Array | undefined {
  if (!cover.minimal) return undefined;
  return Uint8Array.from(lagrangianCosts(subproblem, low), (priced) => Number(priced <= Math.max(margin, 0)));
}

export function* compileSubproblem(
  subproblem: Subproblem,
  maxTransitions: number,
  strict?: Uint8Array,
): Steps<Compiled | undefined> {
  // Few of a bag's states can be reached, but rarely fewer than two thirds of its bits give.
  const maxWidth = Math.min(MAX_WIDTH, Math.ceil(1.5 * Math.log2(maxTransitions + 2)));
  const program = yield* quickProgram(subproblem, maxWidth, { maxTransitions, strict });
  return program && { ...subproblem, program };
}

export function evaluate(cover: Cover, magnitudes: Magnitudes, core: Compiled, multipliers: Multipliers): Evaluation {
  const priced = lagrangianCosts(core, multipliers);
  const chosen = quickCheapestCover(core.program, priced);
  const totals = wholeTotals(core, chosen);
  const [charges, gains] = signedSums(priced);
  const error = magnitudes.roundingError(multipliers, core.program.batchCount, charges - gains);
  return { multipliers, chosen, totals, bound: lagrangianProfit(cover, totals, multipliers), error };
}

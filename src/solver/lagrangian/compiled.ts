// A subproblem with its dynamic program, which finds a cover of least Lagrangian cost in one pass.

import type { Incidence } from "../../model/cover.js";
import { hot } from "../../model/hot.js";
import type { Real } from "../base/arrays.js";
import type { Footprint, Memory } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import type { Estimate } from "../base/rounding.js";
import { complete, type Steps } from "../base/steps.js";
import { instantiate, MAX_WASM_TRANSITIONS, release } from "../base/wasm/dispatch.js";
import { BYTES_PER_TRANSITION, MAX_WIDTH, programOf } from "../dp/compile.js";
import { cheapestPass, suitsWasm } from "../dp/passes.js";
import type { Program } from "../dp/program.js";
import { withRoomToReduce } from "../presolve/presolve.js";
import { project } from "../state/kernel.js";
import type { Amounts, MultiplierBox, Multipliers, Totals } from "../state/multipliers.js";
import { signedPass, totalsPass, weighPass } from "../state/passes.js";
import type { Run } from "../state/run.js";
import type { Subproblem } from "../state/subproblem.js";
import { Narrowing } from "./narrowing.js";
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

interface Cheapest {
  readonly chosen: Uint8Array;
  readonly sums: Totals;
  /** The total of all absolute Lagrangian costs. */
  readonly magnitude: Real;
}

/** A program's cover of least Lagrangian cost. */
export const cheapestAt = hot("pricedPass", pricedPass, suitsWasm);

function pricedPass(program: Program, amounts: Amounts, multipliers: Multipliers): Cheapest {
  const costs = weighPass(amounts.cost, amounts.profit, multipliers.cost, multipliers.size);
  const chosen = cheapestPass(program, costs);
  const signed = signedPass(costs);
  return { chosen, sums: totalsPass(amounts, chosen), magnitude: signed[0] - signed[1] };
}

/** Keeps every cover whose slack is at most `margin` at any multipliers in the box. */
export function presolveAt({ cover, settings, memory }: Run, box: MultiplierBox, margin: number): Steps<Subproblem> {
  const { skippedRules } = settings;
  const { servers, minimal, slack } = cover;

  return withRoomToReduce(cover, memory, function* (room, isCopied) {
    const job = instantiate(
      "Narrowing",
      Narrowing,
      isCopied && skippedRules === undefined,
      servers,
      cover,
      box,
      margin,
      minimal,
      skippedRules ?? 0,
      room,
    );
    try {
      yield* complete(job);
      const { kernel, cost, profit, settled } = job.finish();
      return { ...kernel, cost, profit, slack: slack && project(kernel, slack), settled };
    } finally {
      release(job);
    }
  });
}

/** The graph that is eliminated, the order, and the plan that is made of it. */
const ORDERING: Footprint = { perPair: 24, perNode: 64 };
/** A program may take this share of the free memory. The rest is for its lists, and for the search that runs beside. */
const MEMORY_SHARE = 0.5;
/** WebAssembly keeps what it once took, so it gets only programs within this share of all memory. */
const WASM_SHARE = 0.25;

/** `strict` marks the candidates whose minimality the program must watch. */
export function* compileWithin(
  incidence: Incidence,
  memory: Memory,
  effort: number,
  strict?: Uint8Array,
): Steps<Program | undefined> {
  const mostInWasm = Math.max(MAX_WASM_TRANSITIONS, (WASM_SHARE * memory.total) / BYTES_PER_TRANSITION);
  // Most programs that may be of any size are small.
  const small = effort === Infinity ? yield* compileWithin(incidence, memory, MAX_WASM_TRANSITIONS, strict) : undefined;
  if (small) return small;
  const ordering = bytesOf(incidence, ORDERING, true);
  const maxTransitions = Math.max(
    0,
    Math.min(effort, (MEMORY_SHARE * (memory.free - ordering)) / BYTES_PER_TRANSITION),
  );
  // Few of a bag's states can be reached, but rarely fewer than two thirds of its bits give.
  const maxWidth = Math.min(MAX_WIDTH, Math.ceil(1.5 * Math.log2(maxTransitions + 2)));
  const bytes = ordering + BYTES_PER_TRANSITION * maxTransitions;
  return yield* memory.holding(bytes, () => programOf(incidence, maxWidth, { maxTransitions, strict }, mostInWasm));
}

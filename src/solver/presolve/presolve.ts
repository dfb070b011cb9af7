// Presolve with a margin. The textbook rules for dominating sets keep one cheapest cover; these keep every cover whose
// Lagrangian cost is within the margin of the least, because the best set within a budget is among those.
import type { Incidence } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { instantiate, MAX_WASM_PAIRS, resultOf } from "../base/wasm/dispatch.js";
import type { Kernel } from "../state/kernel.js";
import { Reduction } from "./reduction.js";

/** The margin that keeps only some cheapest cover: ties may go either way. */
export const ANY_OPTIMUM = -Number.MIN_VALUE;

/**
 * Keeps every cover within `margin` of the cheapest, whatever each candidate's Lagrangian cost between its `low` and its
 * `high`. With `minimal`, the same among minimal covers. `skippedRules`, even 0, asks for the plain JavaScript.
 */
export function* presolve(
  whole: Incidence,
  low: Float64Array,
  high: Float64Array,
  margin: number,
  minimal = false,
  skippedRules?: number,
): Steps<Kernel> {
  const suitsWasm = skippedRules === undefined && whole.servers.items.length + low.length <= MAX_WASM_PAIRS;
  return yield* resultOf(
    instantiate("Reduction", Reduction, suitsWasm, whole.servers, low, high, margin, minimal, skippedRules ?? 0),
  );
}

// Presolve with a margin. The textbook rules for dominating sets keep one cheapest cover; these keep every cover whose
// Lagrangian cost is within the margin of the least, because the best set within a budget is among those.

import type { Incidence } from "../../model/cover.js";
import type { Footprint, Memory } from "../base/memory.js";
import { bytesOf, COPIES } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { fitsWasm, instantiate, resultOf } from "../base/wasm/dispatch.js";
import type { Kernel } from "../state/kernel.js";
import { Reducer, ruleBytes } from "./reduction.js";

/** The margin that keeps only some cheapest cover: ties may go either way. */
export const ANY_OPTIMUM = -Number.MIN_VALUE;

/**
 * Keeps every cover within `margin` of the cheapest, whatever each candidate's Lagrangian cost between its `low` and its
 * `high`. With `minimal`, the same among minimal covers. `skippedRules`, even 0, asks for the plain JavaScript.
 */
export function presolve(
  whole: Incidence,
  memory: Memory,
  low: Float64Array,
  high: Float64Array,
  margin: number,
  minimal = false,
  skippedRules?: number,
): Steps<Kernel> {
  return withRoomToReduce(whole, memory, (room, isCopied) =>
    resultOf(
      instantiate(
        "Reducer",
        Reducer,
        isCopied && skippedRules === undefined,
        whole.servers,
        low,
        high,
        margin,
        minimal,
        skippedRules ?? 0,
        room,
      ),
    ),
  );
}

/** What deciding by sign takes. The other rules are applied to what is left, if there is room for that too. */
const BY_SIGN: Footprint = { perPair: 6, perNode: 20 };

/** A presolve is repeated, and WebAssembly reuses its memory. So it gets larger covers too, if the copy is a small part of the room. */
const COPIED = { mostPairs: 8_000_000, mostShare: 1 / 8 };

export function withRoomToReduce<T>(
  whole: Incidence,
  memory: Memory,
  start: (room: number, isCopied: boolean) => Steps<T>,
): Steps<T> {
  const copy = bytesOf(whole, COPIES);
  const isCopied = fitsWasm(whole) || (fitsWasm(whole, COPIED.mostPairs) && copy < COPIED.mostShare * memory.free);
  const least = bytesOf(whole, BY_SIGN) + (isCopied ? copy : 0);
  const room = Math.max(0, Math.min(memory.free - least, ruleBytes(whole)));
  return memory.holding(least + room, () => start(room, isCopied));
}

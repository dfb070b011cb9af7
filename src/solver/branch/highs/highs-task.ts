// The worker's side of `solveWithHighs`.
import type { Highs, InitOptions } from "highs";
import { waitFor } from "../../base/steps.js";
import type { ThreadTask } from "../../base/threads/channel.js";
import { type HighsQuestion, HighsRounds } from "./rounds.js";

export type HighsReport = { set: Uint8Array } | { bound: number } | { end: "proven" | "memory" | "failed" };

const WASM_PAGE_BYTES = 65_536;
/** WebAssembly memory never shrinks, so an instance that grew past this is not kept for the next task. */
const KEEP_BYTES = 64 * 2 ** 20;

let kept: Highs | undefined;

export const highsTask: ThreadTask<HighsQuestion, HighsReport> = function* (question, { send }) {
  const highs = kept ?? (yield* waitFor(loadHighs()));
  kept = undefined;
  const findings = { onSet: (set: Uint8Array) => send({ set }), onBound: (bound: number) => send({ bound }) };
  const cap = capMemory(question.memoryBytes);
  let proven = false;
  try {
    proven = new HighsRounds(highs, question, findings).solve();
  } catch (error) {
    if (!cap.reached) throw error;
  } finally {
    cap.lift();
  }
  if (proven && highs.memoryBytes <= KEEP_BYTES) kept = highs;
  send({ end: proven ? "proven" : cap.reached ? "memory" : "failed" });
};

async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  const load = (await import("highs")).default as unknown as (options: InitOptions) => Promise<Highs>;
  return load({});
}

/** HiGHS has no memory limit, so its heap is refused growth. This thread runs nothing else that the patch could touch. */
function capMemory(bytes: number): { reached: boolean; lift(): void } {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  const cap = { reached: false, lift: () => Object.assign(prototype, { grow }) };
  prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * WASM_PAGE_BYTES <= bytes) return grow.call(this, pages);
    cap.reached = true;
    throw new RangeError("HiGHS reached the memory limit");
  };
  return cap;
}

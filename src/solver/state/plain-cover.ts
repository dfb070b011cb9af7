// A `Cover` as code that is also WebAssembly sees it.
import type { Incidence } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { MAX_WASM_PAIRS } from "../base/wasm/dispatch.js";
export interface PlainCover extends Incidence {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  readonly budget: Real;
  readonly minSize: number;
  readonly maxSize: number;
  readonly slack?: Uint8Array;
}

export function fitsWasm({ servers, candidateCount }: Incidence): boolean {
  return servers.items.length + candidateCount <= MAX_WASM_PAIRS;
}

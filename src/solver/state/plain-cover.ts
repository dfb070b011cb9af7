// A `Cover` as code that is also WebAssembly sees it.
import type { Incidence } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
export interface PlainCover extends Incidence {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  readonly budget: Real;
  readonly minSize: number;
  readonly maxSize: number;
  readonly slack?: Uint8Array;
}

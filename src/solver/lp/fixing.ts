// Reduced-cost fixing.
import { type Incidence, pick } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { presolve } from "../presolve/presolve.js";
import { DROPPED, type Kernel, nest, OPEN, restrict, TAKEN } from "../state/kernel.js";

/**
 * Decides each candidate whose reduced cost passes `limit` by its sign. A cover that differs has a greater penalty.
 * Gives undefined where that leaves a need with too few servers.
 */
export function fixByReducedCost(incidence: Incidence, reducedCost: Float64Array, limit: number): Kernel | undefined {
  const fate = new Uint8Array(incidence.candidateCount);
  for (let candidate = 0; candidate < fate.length; candidate++) {
    fate[candidate] = reducedCost[candidate] > limit ? DROPPED : reducedCost[candidate] < -limit ? TAKEN : OPEN;
  }
  const kernel = restrict(incidence.servers, incidence.times, fate, new Uint8Array(incidence.needCount));
  const { start } = kernel.servers;
  for (let need = 0; need < kernel.needCount; need++) {
    if (start[need + 1] - start[need] < (kernel.times?.[need] ?? 1)) return undefined;
  }
  return kernel;
}

/** Fixing lets the margin's rules fire again. `priced` is for the candidates of the whole. */
export function* presolveFurther(kernel: Kernel, priced: Float64Array, margin: number): Steps<Kernel> {
  const own = pick(priced, kernel.original);
  return nest(kernel, yield* presolve(kernel, own, own, margin));
}

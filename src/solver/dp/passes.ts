// The min-plus passes over a program, for given Lagrangian costs of the candidates.

import { hot } from "../../model/hot.js";
import { MAX_WASM_TRANSITIONS } from "../base/wasm/dispatch.js";
import type { Program } from "./program.js";

export interface Inside {
  /** For each state, the least Lagrangian cost of its partial covers. */
  readonly inside: Float64Array;
  /** For each state, where in `transitions` that least cost comes from. */
  readonly via: Int32Array;
}

export function insidePass(program: Program, lagrangianCost: Float64Array): Inside {
  const { transitions, stateCount } = program;
  const inside = new Float64Array(stateCount).fill(Infinity, 1);
  const via = new Int32Array(stateCount);
  inside.set(lagrangianCost, 1);
  for (let at = 0, end = 3 * program.transitionCount; at < end; at += 3) {
    const target = transitions[at];
    const cost = inside[transitions[at + 1]] + inside[transitions[at + 2]];
    if (cost >= inside[target]) continue;
    inside[target] = cost;
    via[target] = at;
  }
  return { inside, via };
}

export function cheapestPass(program: Program, lagrangianCost: Float64Array): Uint8Array {
  const { transitions, stateCount, candidateCount, roots } = program;
  const { via } = insidePass(program, lagrangianCost);
  const used = new Uint8Array(stateCount);
  for (let i = 0; i < roots.length; i++) used[roots[i]] = 1;
  for (let state = stateCount - 1; state > candidateCount; state--) {
    if (used[state] === 0) continue;
    used[transitions[via[state] + 1]] = 1;
    used[transitions[via[state] + 2]] = 1;
  }
  return used.subarray(1, candidateCount + 1);
}

export function suitsWasm(program: Program): boolean {
  return program.transitionCount <= MAX_WASM_TRANSITIONS;
}

/** A cover of least Lagrangian cost: 1 for each chosen candidate. */
export const cheapestCover = hot("cheapestPass", cheapestPass, suitsWasm);

/** For each state, what completing it costs at least, less the cost of the cheapest cover: inside + outside = slack. */
export function outsidePass(program: Program, { inside }: Inside): Float64Array {
  const { transitions, roots } = program;
  const outside = new Float64Array(program.stateCount).fill(Infinity);
  for (let i = 0; i < roots.length; i++) outside[roots[i]] = -inside[roots[i]];
  for (let at = 3 * program.transitionCount - 3; at >= 0; at -= 3) {
    const above = outside[transitions[at]];
    const left = transitions[at + 1];
    const right = transitions[at + 2];
    if (above + inside[right] < outside[left]) outside[left] = above + inside[right];
    if (above + inside[left] < outside[right]) outside[right] = above + inside[left];
  }
  return outside;
}

// From an incidence to its dynamic program, by bucket elimination.

import type { Incidence } from "../../model/cover.js";
import { complete, type Steps } from "../base/steps.js";
import { fitsWasm, instantiate, MAX_WASM_TRANSITIONS, resultOf } from "../base/wasm/dispatch.js";
import { Compilation } from "./compilation.js";
import { type CompileOptions, Compiler } from "./compiler/compiler.js";
import { type Layout, layoutOf, SLOTS } from "./compiler/layout.js";
import { eliminationOrder, incidenceGraph, type OrderRule } from "./elimination.js";
import type { Program } from "./program.js";

/** What a transition takes in memory, with its share of states, tables and passes, and room to grow. */
export const BYTES_PER_TRANSITION = 64;
export const MAX_WIDTH = 2 * SLOTS;

/** Orders the nodes of the incidence graph (the candidates, then the needs). Gives undefined where it is too wide. */
export function* plan(incidence: Incidence, rule: OrderRule): Steps<Layout | undefined> {
  const graph = incidenceGraph(incidence);
  const elimination = yield* eliminationOrder(graph, rule, MAX_WIDTH);
  return elimination && layoutOf(incidence, graph, elimination);
}

/** Chooses an order and compiles on it. Gives undefined where the graph is too wide or the program too large. */
export function* programOf(
  incidence: Incidence,
  maxWidth: number,
  options: CompileOptions,
  mostInWasm = MAX_WASM_TRANSITIONS,
): Steps<Program | undefined> {
  const suits = options.maxTransitions <= mostInWasm && fitsWasm(incidence);
  return yield* resultOf(instantiate("Compilation", Compilation, suits, incidence, maxWidth, options));
}

/** Compiles on a given order. Gives undefined where the program would be too large. */
export function* compile(incidence: Incidence, layout: Layout, options: CompileOptions): Steps<Program | undefined> {
  const compiler = new Compiler(incidence.candidateCount, layout, options);
  yield* complete(compiler);
  return compiler.tooLarge ? undefined : compiler.program.finish();
}

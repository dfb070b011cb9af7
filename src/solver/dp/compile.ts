import type { Incidence } from "../../model/cover.js";
import { complete, type Steps } from "../base/steps.js";
import { type CompileOptions, Compiler } from "./compiler/compiler.js";
import { type Plan, planOf, SLOTS } from "./compiler/plan.js";
import { eliminationOrder, incidenceGraph, type OrderRule } from "./elimination.js";
import type { Program } from "./program.js";

/** What a transition takes in memory, with its share of states, tables and passes, and room to grow. */
export const BYTES_PER_TRANSITION = 64;
export const MAX_WIDTH = 2 * SLOTS;

/** Orders the nodes of the incidence graph (the candidates, then the needs). Gives undefined where it is too wide. */
export function* plan(incidence: Incidence, rule: OrderRule): Steps<Plan | undefined> {
  const graph = incidenceGraph(incidence);
  const elimination = yield* eliminationOrder(graph, rule, MAX_WIDTH);
  return elimination && planOf(incidence, graph, elimination);
}

/** Gives undefined where the program would be too large. */
export function* compile(incidence: Incidence, layout: Plan, options: CompileOptions): Steps<Program | undefined> {
  const compiler = new Compiler(incidence.candidateCount, layout, options);
  yield* complete(compiler);
  return compiler.tooLarge ? undefined : compiler.program;
}

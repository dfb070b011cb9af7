// Searches one core for covers that earn at least a goal, and lowers the goal until one is found.

import { limitsSize } from "../../../model/cover.js";
import { slackDownTo, upperBound } from "../../base/rounding.js";
import type { Steps } from "../../base/steps.js";
import { instantiate, release } from "../../base/wasm/dispatch.js";
import { suitsWasm } from "../../dp/passes.js";
import { lagrangianProfit } from "../../state/multipliers.js";
import type { Lagrangian } from "../lagrangian.js";
import type { Core } from "./core.js";
import { Seeker } from "./seeker.js";

export type Completeness = "complete" | "thinned" | "memory";

/** Wider beams, and lists past this memory, are left to JavaScript, which frees what they outgrow. */
const MAX_WASM_BEAM = 256;
const MAX_WASM_BYTES = 2 ** 31;
/** Of the free memory. The rest is for the tree and the search that run beside. */
const LIST_SHARE = 0.75;

/** The first goal lies a `share` of the margin below the bound, and the last past it, where the best set often lies. */
export function* searchCore(lagrangian: Lagrangian, core: Core, beam: number, share: number): Steps<Completeness> {
  const { run } = lagrangian;
  const { evaluation, outsideBound } = core;
  run.observer?.narrow(core.compiled, outsideBound);
  const margin = Math.max(core.margin, 1);
  const top = Math.min(run.bound, upperBound(evaluation));
  run.tighten(Math.max(top, outsideBound));
  let completeness: Completeness = "complete";
  for (let step = share * margin; top >= run.wanted && !run.proven; step = Math.max(3 * step, 1)) {
    const goal = top - run.wanted <= 2 * step ? run.wanted : top - Math.floor(step);
    completeness = yield* seek(lagrangian, core, goal, beam);
    if (completeness === "complete") run.tighten(Math.max(goal - 1, outsideBound));
    if (completeness === "memory" || goal <= run.wanted || step >= margin) break;
  }
  return completeness;
}

function* seek(
  lagrangian: Lagrangian,
  { compiled, evaluation }: Core,
  goal: number,
  beam: number,
): Steps<Completeness> {
  const { run, cover, magnitudes } = lagrangian;
  const { program, cost, profit, settled } = compiled;
  const { multipliers, error } = evaluation;
  const countsSize = limitsSize(cover);
  const programBytes = 3 * program.transitions.byteLength;
  const memoryBytes = Math.max(0, LIST_SHARE * (run.memory.free - programBytes));
  const limits = {
    budget: cover.budget,
    countsSize,
    minSize: cover.minSize,
    maxSize: countsSize ? cover.maxSize : 0,
    sizeWeight: magnitudes.plain.cost / cover.candidateCount || 1,
  };
  const worth = { value: lagrangianProfit(cover, { cost: 0, profit: 0, size: 0 }, multipliers), error };
  const quest = { limits, multipliers, worth, goal, ceiling: run.bound, wanted: run.wanted, beam, memoryBytes };
  const suits = beam <= MAX_WASM_BEAM && memoryBytes <= MAX_WASM_BYTES && suitsWasm(program);
  const maxSlack = slackDownTo(evaluation, goal);
  return yield* run.memory.holding(programBytes + memoryBytes, function* () {
    const seeker = instantiate("Seeker", Seeker, suits, program, cost, profit, settled, maxSlack, quest);
    try {
      for (let done = false; !done; seeker.work = 0) {
        done = seeker.advance();
        const chosen = seeker.takeCover();
        if (chosen) lagrangian.offer(compiled, chosen);
        yield seeker.work;
      }
      return seeker.outOfMemory ? "memory" : seeker.thinned ? "thinned" : "complete";
    } finally {
      release(seeker);
    }
  });
}

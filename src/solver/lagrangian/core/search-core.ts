// Steps 4 to 7 on one core: look for covers that earn at least a goal, and lower the goal until one is found.

import { limitsSize } from "../../../model/cover.js";
import type { Steps } from "../../base/steps.js";
import { quickTrim } from "../../base/wasm/quick.js";
import { stateLists } from "../../dp/lists/state-lists.js";
import { insidePass, outsidePass } from "../../dp/passes.js";
import { lagrangianCosts } from "../../state/multipliers.js";
import { wholeTotals } from "../compiled.js";
import type { Lagrangian } from "../lagrangian.js";
import type { Core } from "./core.js";
import { type Completeness, merge } from "./merge.js";

/** The first goal lies a `share` of the margin below the bound, and the last past it, where the best set often lies. */
export function* searchCore(lagrangian: Lagrangian, window: Core, beam: number, share: number): Steps<Completeness> {
  const { run } = lagrangian;
  const { evaluation, outsideBound } = window;
  const margin = Math.max(window.margin, 1);
  const top = Math.min(run.bound, Math.floor(evaluation.bound + evaluation.error));
  run.tighten(Math.max(top, outsideBound));
  let completeness: Completeness = "complete";
  for (let step = share * margin; top >= run.wanted && !run.proven; step = Math.max(3 * step, 1)) {
    const goal = top - run.wanted <= 2 * step ? run.wanted : top - Math.floor(step);
    completeness = yield* round(lagrangian, window, goal, beam);
    if (completeness === "complete") run.tighten(Math.max(goal - 1, outsideBound));
    if (completeness === "memory" || goal <= run.wanted || step >= margin) break;
  }
  return completeness;
}

function* round(lagrangian: Lagrangian, { core, evaluation }: Core, goal: number, beam: number): Steps<Completeness> {
  const { run, cover, magnitudes } = lagrangian;
  const { multipliers, error } = evaluation;
  const priced = lagrangianCosts(core, multipliers);
  const maxSlack = evaluation.bound - goal + 2 * error;
  const { program, forced } = quickTrim(core.program, priced, maxSlack);
  yield 3 * core.program.transitionCount;
  if (program.isEmpty) return "complete";
  const settled = wholeTotals(core, forced);
  const memoryBytes = run.settings.memoryBytes - 3 * core.program.transitions.byteLength;
  const maxSize = limitsSize(cover) ? cover.maxSize - settled.size : Infinity;
  const values = { cost: core.cost, profit: core.profit, budget: cover.budget - settled.cost, maxSize };
  const pass = insidePass(program, priced);
  const outside = outsidePass(program, pass);
  const window = {
    costMultiplier: multipliers.cost,
    sizeMultiplier: multipliers.size,
    inside: pass.inside,
    outside,
    maxSlack,
  };
  const parts = yield* stateLists(program, values, { window, beam, memoryBytes });
  if (!parts) return "memory";
  const merged = yield* merge({
    cover,
    parts,
    forced,
    settled,
    multipliers,
    error: 2 * error,
    goal,
    ceiling: run.bound,
    wanted: run.wanted,
    sizeWeight: magnitudes.plain.cost / cover.candidateCount || 1,
    // Lists in the program are multiplied with each other, while sums here only meet one short list at a time.
    beam: 32 * beam,
    memoryBytes,
    onCover: (chosen) => lagrangian.offer(core, { chosen, totals: wholeTotals(core, chosen) }),
  });
  return merged === "complete" && parts.thinned ? "thinned" : merged;
}

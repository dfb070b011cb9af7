// Searches one core for covers that earn at least a goal, and lowers the goal until one is found.

import { limitsSize } from "../../../model/cover.js";
import { slackDownTo, upperBound } from "../../base/rounding.js";
import type { Steps } from "../../base/steps.js";
import { stateLists } from "../../dp/lists/state-lists.js";
import { insidePass, outsidePass } from "../../dp/passes.js";
import { trim } from "../../dp/trim.js";
import { lagrangianCosts } from "../../state/multipliers.js";
import { wholeTotals } from "../../state/subproblem.js";
import type { Lagrangian } from "../lagrangian.js";
import type { Core } from "./core.js";
import { type Completeness, merge } from "./merge.js";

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
  const { multipliers, error } = evaluation;
  const costs = lagrangianCosts(compiled, multipliers);
  const maxSlack = slackDownTo(evaluation, goal);
  const { program, forced } = trim(compiled.program, costs, maxSlack);
  yield 3 * compiled.program.transitionCount;
  if (program.isEmpty) return "complete";
  const settled = wholeTotals(compiled, forced);
  const memoryBytes = run.settings.memoryBytes - 3 * compiled.program.transitions.byteLength;
  const maxSize = limitsSize(cover) ? cover.maxSize - settled.size : Infinity;
  const values = { cost: compiled.cost, profit: compiled.profit, budget: cover.budget - settled.cost, maxSize };
  const pass = insidePass(program, costs);
  const window = { multipliers, inside: pass.inside, outside: outsidePass(program, pass), maxSlack };
  const parts = yield* stateLists(program, values, { window, beam, memoryBytes });
  if (!parts) return "memory";
  const merged = yield* merge({
    cover,
    parts,
    forced,
    settled,
    multipliers,
    error,
    goal,
    ceiling: run.bound,
    wanted: run.wanted,
    sizeWeight: magnitudes.plain.cost / cover.candidateCount || 1,
    // Lists in the program are multiplied with each other, while sums here only meet one short list at a time.
    beam: 32 * beam,
    memoryBytes,
    onCover: (chosen) => lagrangian.offer(compiled, chosen),
  });
  return merged === "complete" && parts.thinned ? "thinned" : merged;
}

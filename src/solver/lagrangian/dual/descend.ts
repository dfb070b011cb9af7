// Kelley's method on one compiled subproblem, where each step costs a single pass.

import type { Steps } from "../../base/steps.js";
import type { MultiplierBox, Multipliers } from "../../state/multipliers.js";
import type { Compiled, Evaluation } from "../compiled.js";
import type { Lagrangian } from "../lagrangian.js";
import { lowestPoint } from "./kelley.js";

/** A search for multipliers ends after this many steps, whatever rounding does. Any multipliers give a true bound. */
export const MAX_STEPS = 80;
/** A bound this close to the least that multipliers can give is as good as that, since profits are whole. */
export const CLOSE_ENOUGH = 0.01;

/**
 * Evaluates at the lowest point of the planes, until the bound is within `margin` / 50 of that point. `madeForBox`:
 * the subproblem holds a cheapest cover at all multipliers in the box, so that its bounds are the whole cover's.
 */
export function* descend(
  lagrangian: Lagrangian,
  compiled: Compiled,
  { box, start, margin, madeForBox }: { box: MultiplierBox; start: Multipliers; margin: number; madeForBox: boolean },
): Steps<Evaluation> {
  const { run, cover } = lagrangian;
  const covers = madeForBox ? lagrangian.covers : [];
  const evaluateAt = (point: Multipliers) => {
    if (madeForBox) return lagrangian.sampleCompiled(compiled, point);
    const evaluation = lagrangian.evaluate(compiled, point);
    covers.push(evaluation.totals);
    return evaluation;
  };
  let best = evaluateAt(start);
  let fitting = best;
  for (let step = 0; step < MAX_STEPS && !run.proven; step++) {
    yield compiled.program.transitionCount;
    const low = lowestPoint(cover, covers, box);
    if (best.value - low.value <= margin / 50 + best.error) break;
    const next = evaluateAt(low.multipliers);
    if (next.value < best.value) best = next;
    if (next.totals.cost <= cover.budget) fitting = next;
  }
  lagrangian.offer(compiled, fitting.chosen);
  return best;
}

import type { Steps } from "../../base/steps.js";
import type { MultiplierBox, Multipliers } from "../../state/multipliers.js";
import { type Compiled, type Evaluation, evaluate } from "../compiled.js";
import type { Lagrangian } from "../lagrangian.js";
import { lowestPoint } from "./kelley.js";

/** A search for multipliers ends after this many steps, whatever rounding does. Any multipliers give a true bound. */
export const MAX_STEPS = 80;

export interface Descent {
  readonly box: MultiplierBox;
  readonly start: Multipliers;
  readonly tolerance: number;
  /** Whether the core holds a cheapest cover at all multipliers in the box, so that its bounds are the whole cover's. */
  readonly madeForBox: boolean;
}

/** Evaluates a core at the lowest point of its planes, until its bound is within the tolerance of that point. */
export function* descend(
  lagrangian: Lagrangian,
  core: Compiled,
  { box, start, tolerance, madeForBox }: Descent,
): Steps<Evaluation> {
  const { run, cover, magnitudes } = lagrangian;
  const covers = madeForBox ? lagrangian.covers : [];
  const evaluateAt = (multipliers: Multipliers) => {
    if (madeForBox) return lagrangian.sampleCompiled(core, multipliers);
    const evaluation = evaluate(cover, magnitudes, core, multipliers);
    covers.push(evaluation.totals);
    return evaluation;
  };
  let best = evaluateAt(start);
  let fitting = best;
  for (let step = 0; step < MAX_STEPS && !run.proven; step++) {
    yield core.program.transitionCount;
    const low = lowestPoint(cover, covers, box);
    if (best.bound - low.value <= tolerance + best.error) break;
    const next = evaluateAt(low.multipliers);
    if (next.bound < best.bound) best = next;
    if (next.totals.cost <= cover.budget) fitting = next;
  }
  lagrangian.offer(core, fitting);
  return best;
}

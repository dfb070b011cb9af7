import type { Branching } from "../mip/grow.js";
import { grow } from "../mip/grow.js";

// Branch and cut. Whenever reduced costs fix enough candidates, the cover is presolved again and the search restarts on
// what is left, with its basis and its cuts.

import type { Steps } from "../base/steps.js";
import { fateByReducedCost } from "../lp/fixing.js";
import type { WarmStart } from "../mip/cuts.js";
import { DOMINANCE_RULES, dominate } from "../presolve/dominance.js";
import type { Run } from "../state/run.js";
import { supports } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";
import { formulate, narrowed, seekingOf } from "./formulation.js";
import { solveSmallParts } from "./parts.js";

/** Presolves with the decisions in `fate`, none of which loses a set that is wanted, and solves what is left. */
export function* branchAndCut(run: Run, options: Branching, fate?: Uint8Array, warm?: WarmStart): Steps {
  const { cover } = run;
  if (!supports(DOMINANCE_RULES, cover)) return yield* search(run, options);
  const kernel = yield* dominate(cover, run.memory, fate);
  if (!kernel) return run.tighten(-Infinity);
  yield* solveWithin(run, kernel, -Infinity, function* (inner) {
    const start = warm && narrowed(cover, warm, kernel, inner.cover);
    const parts = yield* solveSmallParts(inner, (part) => branchAndCut(part, { ...options, onProgress: undefined }));
    yield* parts ? branchAndCut(inner, options, parts, start) : search(inner, options, start);
  });
}

function* search(run: Run, options: Branching, warm?: WarmStart): Steps {
  const restart = yield* grow(
    formulate(run.cover),
    seekingOf(run),
    options,
    supports(DOMINANCE_RULES, run.cover),
    warm,
  );
  if (restart) yield* branchAndCut(run, options, fateByReducedCost(restart.reducedCost, restart.limit), restart.warm);
}

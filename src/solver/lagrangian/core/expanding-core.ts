import type { Steps } from "../../base/steps.js";
import { fill } from "../fill.js";
import type { Lagrangian } from "../lagrangian.js";
import { splitBySize } from "../size-split.js";
import type { Core, CoreMaker } from "./core.js";
import { searchCore } from "./search-core.js";

const FIRST_BEAM = 128;
/** The share of the margin by which the first goal lies below a new bound. */
const FIRST_SHARE = 0.25;
/** A best set this many margins below the bound suggests that the bound is loose. */
const FAR = 16;

/**
 * Step 7: widens the margin, and the beam where lists were thinned, until there is a proof. Ends without one where the
 * graph gets too wide or the lists too long for the memory.
 */
export function* widen(lagrangian: Lagrangian, first: Core | undefined, makeCore: CoreMaker): Steps {
  const { run } = lagrangian;
  if (first?.margin === 0) yield* fill(run);
  let window = first;
  let beam = FIRST_BEAM;
  let canWiden = true;
  let split = false;
  let afresh = true;
  while (window && !run.proven) {
    const completeness = yield* searchCore(lagrangian, window, beam, afresh ? FIRST_SHARE : 1);
    if (completeness === "memory") run.outOfMemory = true;
    if (run.proven || completeness === "memory") return;
    afresh = false;
    if (!split && (completeness === "thinned" || run.bound - run.wanted > FAR * Math.max(window.margin, 1))) {
      split = true;
      const before = run.bound;
      yield* splitBySize(lagrangian);
      afresh = run.bound < before - window.margin;
      if (afresh || run.proven) continue;
    }
    // The margin comes first: a narrow beam finds a good set cheaply, and that set says what margin is enough.
    const wider: Core | undefined = canWiden ? yield* widerCore(lagrangian, window, makeCore) : undefined;
    if (wider) {
      window = wider;
    } else {
      if (completeness === "complete") return;
      canWiden = false;
      beam *= 4;
    }
  }
}

/** Where the margin that is wanted is too wide, one halfway may still give a better set, which needs less. */
function* widerCore(lagrangian: Lagrangian, window: Core, makeCore: CoreMaker): Steps<Core | undefined> {
  const { run } = lagrangian;
  if (window.outsideBound < run.wanted) return undefined;
  const { multipliers, bound, error } = window.origin;
  const enough = bound - run.wanted + 3 * error + 0.01;
  const step = Math.max(3 * window.margin, 1, 4 * error);
  const margin = enough <= 1.5 * step ? enough : step;
  const wider = yield* makeCore(lagrangian, multipliers, margin);
  if (wider || run.proven || margin < 2.5 * Math.max(window.margin, 1)) return wider;
  return yield* makeCore(lagrangian, multipliers, Math.sqrt(margin * Math.max(window.margin, 1)));
}

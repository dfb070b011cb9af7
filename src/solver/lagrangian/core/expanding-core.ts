// The expanding core, after Pisinger: widens the margin, and the beam where lists were thinned, until there is a proof.
// Ends without one where the graph gets too wide or the lists too long for the memory.

import { marginFor } from "../../base/rounding.js";
import type { Steps } from "../../base/steps.js";
import type { Stage } from "../../state/stage.js";
import { Lagrangian, PROGRAM_RULES } from "../lagrangian.js";
import { type Core, coreAt } from "./core.js";
import { type Completeness, searchCore } from "./search-core.js";

const FIRST_BEAM = 128;
/** The share of the margin by which the first goal lies below a new bound. */
const FIRST_SHARE = 0.25;
/** An incumbent this many margins below the bound suggests that the bound is loose. */
const FAR = 16;

/** The core that is being expanded. A stage that makes one leaves it here. */
export class Expansion {
  core: Core | undefined;
  /** Set once for each core, when the expansion pauses because a better bound may pay more. */
  paused: { bound: number; completeness: Completeness } | undefined;

  /** Whether the graph was ever narrow enough for a core. */
  hasBegun = false;

  begin(core: Core | undefined): void {
    this.hasBegun ||= core !== undefined;
    Object.assign(this, { core, paused: undefined });
  }
}

export const expandingCore: Stage = {
  name: "expanding core",
  engine: "priced",
  supports: PROGRAM_RULES,
  *run(run, effort) {
    const lagrangian = Lagrangian.of(run, effort);
    const expansion = run.shared(Expansion);
    const { paused } = expansion;
    let { core } = expansion;
    expansion.begin(undefined);
    // After a pause, the same core is worth another search only if the bound has fallen far.
    let known = core && paused && run.bound >= paused.bound - core.margin ? paused.completeness : undefined;
    for (let beam = FIRST_BEAM, share = FIRST_SHARE, canWiden = true; core && !run.proven; share = 1) {
      const completeness = known ?? (yield* searchCore(lagrangian, core, beam, share));
      known = undefined;
      if (completeness === "memory") lagrangian.isCramped = run.memory.wasShort = true;
      if (run.proven || completeness === "memory") return;
      if (!paused && (completeness === "thinned" || run.bound - run.wanted > FAR * Math.max(core.margin, 1))) {
        Object.assign(expansion, { core, paused: { bound: run.bound, completeness } });
        return;
      }
      // The margin comes first: a narrow beam finds a good set cheaply, and that set says what margin is enough.
      const wider: Core | undefined = canWiden ? yield* widerCore(lagrangian, core) : undefined;
      if (!wider && completeness === "complete") return;
      core = wider ?? core;
      canWiden = wider !== undefined;
      if (!wider) beam *= 4;
    }
  },
};

/** Where the margin that is wanted is too wide, one halfway may still give a better set, which needs less. */
function* widerCore(lagrangian: Lagrangian, core: Core): Steps<Core | undefined> {
  const { run } = lagrangian;
  if (core.outsideBound < run.wanted) return undefined;
  const { multipliers, error } = core.origin;
  const enough = marginFor(core.origin, run.wanted);
  const step = Math.max(3 * core.margin, 1, 4 * error);
  const margin = enough <= 1.5 * step ? enough : step;
  const wider = yield* coreAt(lagrangian, multipliers, margin);
  if (wider || run.proven || margin < 2.5 * Math.max(core.margin, 1)) return wider;
  return yield* coreAt(lagrangian, multipliers, Math.sqrt(margin * Math.max(core.margin, 1)));
}

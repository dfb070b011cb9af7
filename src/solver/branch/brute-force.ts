import { hasFurtherRules } from "../../model/cover.js";
import { ALL_RULES } from "../state/stage.js";

// Tries every set, in the order of a Gray code, which changes one candidate at a time.

import { InputError } from "../../model/errors.js";
import { lowestBit } from "../base/arrays.js";
import { paced } from "../base/steps.js";
import { Selection } from "../state/selection.js";
import type { Stage } from "../state/stage.js";

const MAX_CANDIDATES = 30;

export const bruteForce: Stage = {
  name: "brute force",
  engine: "brute-force",
  supports: ALL_RULES,
  *run(run) {
    const { slack, needs } = run.cover;
    const all = [...run.cover.cost.keys()];
    const real = all.filter((candidate) => !slack?.[candidate]);
    const slacks = all.filter((candidate) => slack?.[candidate]);
    const candidateCount = real.length;
    if (candidateCount > MAX_CANDIDATES) {
      throw new InputError(
        `brute-force takes up to ${MAX_CANDIDATES} vertices to choose from, not ${candidateCount}. Use the engine auto.`,
      );
    }
    const set = new Selection(run.cover);
    yield* paced(2 ** candidateCount, (index) => {
      let work = slacks.length + (index > 0 ? set.flip(real[lowestBit(index)]) : 0);
      if (hasFurtherRules(run.cover)) {
        run.offer(set.chosen);
        return run.takeWork();
      }
      // Slack never earns, so it is chosen just where its need has no other server.
      for (const candidate of slacks) {
        const first = needs.start[candidate];
        const isNeeded = first < needs.start[candidate + 1] && set.times[needs.items[first]] === set.chosen[candidate];
        if (Number(isNeeded) !== set.chosen[candidate]) work += set.flip(candidate);
      }
      if (set.unserved === 0 && set.fits && set.profit > run.incumbentProfit) run.offer(set.chosen);
      return work;
    });
    run.tighten(-Infinity);
  },
};

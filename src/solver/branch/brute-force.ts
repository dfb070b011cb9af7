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
  supports: ["minSize", "maxSize", "minimal"],
  *run(run) {
    const { candidateCount } = run.cover;
    if (candidateCount > MAX_CANDIDATES) {
      throw new InputError(
        `brute-force takes up to ${MAX_CANDIDATES} vertices to choose from, not ${candidateCount}. Use the engine auto.`,
      );
    }
    const set = new Selection(run.cover);
    yield* paced(2 ** candidateCount, (index) => {
      const work = index > 0 ? set.flip(lowestBit(index)) : 0;
      if (set.unserved === 0 && set.fits && set.profit > run.incumbentProfit) run.offer(set.chosen);
      return work;
    });
    run.tighten(-Infinity);
  },
};

// A disjunction on size, after Martello and Toth's cardinality bounds: where the bound mixes covers of k and k + 1
// candidates, the sets of at most k and those of more are bounded apart. Where profit is cost plus a constant, this
// takes off the part of the constant that no set can earn.

import { lagrangianProfit } from "../state/multipliers.js";
import type { Stage } from "../state/stage.js";
import { chosenTotals } from "../state/sums.js";
import { boxstep } from "./dual/boxstep.js";
import { Lagrangian, PROGRAM_RULES } from "./lagrangian.js";

/** The search for multipliers goes on to within this of the least bound. */
const TOLERANCE = 0.1;

export const sizeSplit: Stage = {
  name: "size split",
  engine: "priced",
  supports: PROGRAM_RULES,
  *run(run, effort) {
    const whole = run.shared(Lagrangian);
    const { cover, best } = whole;
    // The program would count slack towards a limit on size.
    const size = cover.slack ? undefined : mixedSize(whole);
    if (!best || size === undefined || size < cover.minSize || size >= cover.maxSize) return;
    let bound = -Infinity;
    for (const half of [{ maxSize: size }, { minSize: size + 1 }]) {
      const part = run.part({ ...cover, ...half });
      part.cutoff = Math.max(run.toBeat, bound);
      const lagrangian = Lagrangian.of(part, effort);
      lagrangian.covers.push(...whole.covers);
      if (!cover.minimal) lagrangian.covers.push(chosenTotals(cover, new Uint8Array(cover.candidateCount).fill(1)));
      yield* boxstep(lagrangian, best.multipliers, TOLERANCE);
      if (part.incumbent) run.offer(part.incumbent);
      bound = Math.max(bound, part.bound);
      if (bound >= run.bound) return;
    }
    run.tighten(bound);
  },
};

/** The size, rounded down, of the mix of two best covers that spends the budget exactly. */
function mixedSize({ cover, covers, best }: Lagrangian): number | undefined {
  if (!best) return undefined;
  const sorted = covers.toSorted(
    (a, b) => lagrangianProfit(cover, b, best.multipliers) - lagrangianProfit(cover, a, best.multipliers),
  );
  const over = sorted.find(({ cost }) => cost > cover.budget);
  const under = sorted.find(({ cost }) => cost <= cover.budget);
  if (!over || !under) return undefined;
  return Math.floor(under.size + ((over.size - under.size) * (cover.budget - under.cost)) / (over.cost - under.cost));
}

import type { Steps } from "../base/steps.js";
import { lagrangianProfit, totalsOf } from "../state/multipliers.js";
import { Run } from "../state/run.js";
import { boxstep } from "./dual/boxstep.js";
import { Lagrangian } from "./lagrangian.js";

/**
 * Bounds the sets of at most k candidates and those of more apart, where the bound mixes covers of k and k + 1.
 * Where profit is cost plus a constant, this takes off the part of the constant that no set can earn.
 */
export function* splitBySize(lagrangian: Lagrangian): Steps {
  const { run, cover, best } = lagrangian;
  const size = mixedSize(lagrangian);
  if (!best || size === undefined || size < cover.minSize || size >= cover.maxSize) return;
  let bound = -Infinity;
  for (const half of [{ maxSize: size }, { minSize: size + 1 }]) {
    const part = new Run({ ...cover, ...half }, run.settings);
    part.incumbentProfit = Math.max(run.incumbentProfit, bound);
    const partLagrangian = new Lagrangian(part, lagrangian.effort);
    partLagrangian.covers.push(...lagrangian.covers);
    if (!cover.minimal) partLagrangian.covers.push(totalsOf(cover, new Uint8Array(cover.candidateCount).fill(1)));
    yield* boxstep(partLagrangian, best.multipliers, 0.1);
    if (part.incumbent) run.offer(part.incumbent);
    bound = Math.max(bound, part.bound);
    if (bound >= run.bound) return;
  }
  run.tighten(bound);
}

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

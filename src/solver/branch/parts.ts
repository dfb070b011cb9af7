// Where neither the budget nor the size binds, the components of a cover are solved apart.

import { type Steps, until } from "../base/steps.js";
import { componentsOf, rowOf } from "../state/components.js";
import { Excerpts } from "../state/excerpt.js";
import { DROPPED, TAKEN } from "../state/kernel.js";
import type { Engine, Run } from "../state/run.js";
import type { Rule } from "../state/stage.js";
import { supports } from "../state/stage.js";
import { signedSums } from "../state/sums.js";

/** Any other rule ties the components together. */
const PART_RULES: readonly Rule[] = ["times"];

/**
 * Solves each component but the largest with `engine`, and gives the decisions for those that it proved. Gives
 * undefined where there are none.
 */
export function* solveSmallParts(run: Run, engine: Engine): Steps<Uint8Array | undefined> {
  const { cover } = run;
  if (!supports(PART_RULES, cover) || signedSums(cover.cost)[0] > cover.budget) return undefined;
  const { count, candidates, needs } = componentsOf(cover);
  yield 2 * cover.servers.items.length;
  const sizeOf = (part: number) => candidates.start[part + 1] - candidates.start[part];
  const excerpts = new Excerpts(cover);
  const limits = { budget: cover.budget, minSize: 0, maxSize: Infinity };
  let fate: Uint8Array | undefined;
  for (const part of Array.from({ length: count }, (_, i) => i)
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .slice(0, -1)) {
    const own = rowOf(candidates, part);
    const inner = run.part(excerpts.cut(own, rowOf(needs, part), (need) => cover.times?.[need] ?? 1, limits));
    yield* until(engine(inner), () => inner.proven);
    if (!inner.proven || !inner.incumbent) continue;
    fate ??= new Uint8Array(cover.candidateCount);
    for (let i = 0; i < own.length; i++) fate[own[i]] = inner.incumbent[i] ? TAKEN : DROPPED;
  }
  return fate;
}

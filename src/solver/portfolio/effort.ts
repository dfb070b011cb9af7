// How large the dynamic programs of each round may be.

import { BYTES_PER_TRANSITION } from "../dp/compile.js";
import { Lagrangian, PROGRAM_RULES } from "../lagrangian/lagrangian.js";
import { isLarge, mayDissolve } from "../presolve/promise.js";
import type { Run } from "../state/run.js";
import { supports } from "../state/stage.js";
import { signedSums } from "../state/sums.js";
import { TUNING } from "./tuning.js";

export function isDense({ cover }: Run): boolean {
  return cover.servers.items.length > TUNING.mostServersForPrograms * cover.needCount;
}

/** Whether the dynamic program knows the cover's rules, and has a chance to fit. */
export function suitsPrograms(run: Run): boolean {
  const { cover } = run;
  const isLoose = () =>
    cover.servers.items.length * cover.budget > TUNING.looseServers * cover.needCount * signedSums(cover.cost)[0];
  return (!isDense(run) || cover.minimal || isLoose()) && supports(PROGRAM_RULES, cover);
}

/** Whether they are the best bet. The relaxation prices partial service sooner than they do. */
export function programsGoFirst(run: Run): boolean {
  const { cover } = run;
  if (cover.slack || !suitsPrograms(run)) return false;
  return !isLarge(cover) || mayDissolve(cover, Math.min(1, cover.budget / signedSums(cover.cost)[0] || 0));
}

export class Effort {
  /** How many have begun. */
  rounds = 0;

  constructor(private readonly run: Run) {}

  next(): { isFirst: boolean; effort: number } {
    const { minimal, servers } = this.run.cover;
    const first = minimal ? TUNING.firstMinimalTransitions : TUNING.firstTransitions;
    const effort = (first + TUNING.transitionsPerPair * servers.items.length) * TUNING.growth ** this.rounds;
    return { isFirst: this.rounds++ === 0, effort };
  }
}

/** A round whose programs were held back by the memory is the last. */
export function checkMemory(run: Run, effort: number): void {
  if (2 * BYTES_PER_TRANSITION * effort > run.memory.total)
    run.shared(Lagrangian).isCramped = run.memory.wasShort = true;
}

// How large the dynamic programs of each round may be.

import { Lagrangian } from "../lagrangian/lagrangian.js";
import type { Run } from "../state/run.js";
import { TUNING } from "./tuning.js";
export class Effort {
  private rounds = 0;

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
  if (Lagrangian.of(run, effort).maxTransitions < effort) run.outOfMemory = true;
}

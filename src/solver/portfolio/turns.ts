// Stride scheduling (Waldspurger and Weihl): strands of work take turns on one run, each in proportion to its share.

import type { Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";
import { TUNING } from "./tuning.js";

export interface Strand {
  readonly steps: Steps;
  /** Asked before each turn. A strand with no share waits until all that have one have ended. */
  share(): number;
}

/** Ends when every strand has. Of strands that are equally due, the first goes first. */
export function* takeTurns(run: Run, strands: Strand[]): Steps {
  const live = strands.map((strand) => ({ ...strand, stage: run.stage, due: 0 }));
  try {
    while (live.length > 0) {
      const sharing = live.filter(({ share }) => share() > 0);
      const turn = sharing.reduce((first, other) => (other.due < first.due ? other : first), sharing[0] ?? live[0]);
      for (const other of live) other.due = Math.max(other.due, turn.due);
      const share = turn.share() || 1;
      run.stage = turn.stage;
      let work = 0;
      while (work < TUNING.turn) {
        const step = turn.steps.next();
        if (step.done) {
          live.splice(live.indexOf(turn), 1);
          break;
        }
        work += typeof step.value === "number" ? step.value + 1 : TUNING.turn;
        yield step.value;
      }
      turn.stage = run.stage;
      turn.due += work / share;
    }
  } finally {
    for (const { steps } of live) steps.return(undefined);
  }
}

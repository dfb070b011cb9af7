// An algorithm portfolio on one run: the proof and the search take turns by counted work, or each gets a thread.

import { STRIDE, type Steps } from "../base/steps.js";
import type { Credit, Run } from "../state/run.js";
import { type SecondThread, searchOnSecondThread } from "./second-thread.js";
import { TUNING } from "./tuning.js";

/** Steps that take turns with others, and keep their own stage meanwhile. */
class Turn {
  work = 0;
  done = false;
  private stage: Credit;

  constructor(
    private readonly run: Run,
    readonly steps: Steps,
  ) {
    this.stage = run.stage;
  }

  *step(): Steps {
    this.run.stage = this.stage;
    const step = this.steps.next();
    this.stage = this.run.stage;
    this.done = step.done === true;
    if (typeof step.value === "number") this.work += step.value;
    yield step.value ?? 0;
  }
}

function headStart({ cover }: Run): number {
  return TUNING.alone + TUNING.alonePerPair * cover.servers.items.length;
}

/**
 * The proof has a head start, which it shares only while there is no set. Then the search moves to a second thread if
 * there is one, and else they take turns to the end.
 */
export function* interleave(run: Run, proofSteps: Steps, searchSteps: Steps): Steps {
  const [proof, search] = [new Turn(run, proofSteps), new Turn(run, searchSteps)];
  const alone = headStart(run);
  let owed = 1;
  function* takeTurn(): Steps {
    const share = run.incumbent ? (proof.work < alone ? 0 : TUNING.searchShare) : TUNING.searchShareWithoutSet;
    const searches = proof.done || (!search.done && share > 0 && owed > 0);
    const turn = searches ? search : proof;
    const before = turn.work;
    yield* turn.step();
    owed += (turn.work - before) * (searches ? -1 : share);
  }
  let second: SecondThread | undefined;
  try {
    while (!proof.done && proof.work < (run.incumbent ? alone : TUNING.aloneWithoutSet)) yield* proof.step();
    while (!proof.done && proof.work + search.work < alone) yield* takeTurn();
    if (!run.proven) second = yield* searchOnSecondThread(run);
    while (second?.running && !proof.done) yield* proof.step();
    while (!(proof.done && search.done)) yield* takeTurn();
  } finally {
    second?.end();
    proofSteps.return();
    searchSteps.return();
  }
}

/** Before a stage whose work is not counted: ends the proof's head start, and on one thread waits a while for a set. */
export function* giveSearchItsStart(run: Run): Steps {
  if (run.proven) return;
  yield headStart(run);
  const patience = Math.min(TUNING.maxHighsWait, TUNING.highsWaitPerPair * run.cover.servers.items.length);
  for (let waited = 0; run.settings.threads === 1 && !run.incumbent && waited < patience; waited += STRIDE)
    yield STRIDE;
}

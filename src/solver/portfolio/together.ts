import type { Steps } from "../base/steps.js";
import { fill } from "../lagrangian/fill.js";
import { search } from "../local-search/search.js";
import type { Run } from "../state/run.js";
import { searchBeside } from "./second-thread.js";
import { Turn } from "./turn.js";

/** On one thread, the search's work for each unit of the prover's: while there is no set, and once there is one. */
const SHARE_WITHOUT_SET = 2;
const SHARE = 0.15;

/**
 * Runs the local search along with a proof that is under way: in turns until the two have done `alone` work,
 * then on a second thread if there is one, and else in turns to the end.
 */
export function* together(run: Run, proof: Turn, alone: number): Steps {
  const searching = new Turn(run, "search", searchAndFill(run));
  let owed = 1;
  function* takeTurn(): Steps {
    const share = run.incumbent ? (proof.work < alone ? 0 : SHARE) : SHARE_WITHOUT_SET;
    const searches = proof.done || (!searching.done && share > 0 && owed > 0);
    const turn = searches ? searching : proof;
    const before = turn.work;
    yield* turn.step();
    owed += (turn.work - before) * (searches ? -1 : share);
  }
  try {
    while (!proof.done && proof.work + searching.work < alone) yield* takeTurn();
    const beside = yield* searchBeside(run);
    try {
      while (beside?.running && !proof.done) yield* proof.step();
      while (!(proof.done && searching.done)) yield* takeTurn();
    } finally {
      beside?.end();
    }
  } finally {
    searching.close();
  }
}

/** The search's first set is filled exactly, which settles the problems where most sets tie. */
function* searchAndFill(run: Run): Steps {
  const steps = search(run);
  try {
    for (let step = steps.next(), hadSet = false; !step.done; step = steps.next()) {
      yield step.value;
      if (hadSet || run.foundBy !== "search") continue;
      hadSet = true;
      yield* fill(run);
    }
  } finally {
    steps.return();
  }
}

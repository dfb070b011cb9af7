// An algorithm portfolio on one run: the proof and the search take turns by counted work, and a second thread joins in.

import type { Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";
import { Prospects } from "./prospects.js";
import { type SecondThread, searchOnSecondThread } from "./second-thread.js";
import { takeTurns } from "./turns.js";

/** The second thread starts after the proof's head start. While it searches, this one does so only if the proof is hopeless. */
export function* interleave(run: Run, proof: Steps, search: Steps): Steps {
  const prospects = run.shared(Prospects);
  let second: SecondThread | undefined;
  let wasAsked = false;
  const searchShare = () => (second?.running && prospects.isHopeful ? 0 : prospects.searchShare);
  try {
    for (const step of takeTurns(run, [
      { steps: prospects.countProof(proof), share: () => 1 },
      { steps: prospects.countSearch(search), share: searchShare },
    ])) {
      yield step;
      if (wasAsked || run.proven || prospects.proofWork + prospects.searchWork < prospects.headStart) continue;
      wasAsked = true;
      second = yield* searchOnSecondThread(run);
    }
  } finally {
    second?.end();
  }
}

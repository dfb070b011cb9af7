// The `auto` engine. The priced engine starts alone, as it settles most problems at once. If it does not, the local
// search joins it, and HiGHS gets what stays in doubt. All share the run's best set and bound.

import { type Steps, until } from "../base/steps.js";
import { waitFor } from "../base/threads/waiting.js";
import { branchOnNeeds } from "../branch/minimal-branching.js";
import type { Run } from "../state/run.js";
import { Prover } from "./priced.js";
import { Turn } from "./turn.js";

/** The work that the prover does alone: while there is no set at all, and once there is one. */
const ALONE_WITHOUT_SET = 2e7;
const ALONE = 5e7;
const ALONE_PER_PAIR = 300;
/** Minimal covers of up to this many candidates are tried by plain branching too, for a few seconds' work. */
const MAX_BRANCHING_CANDIDATES = 80;
const BRANCHING_WORK = 3e9;

export function* auto(run: Run): Steps {
  const alone = ALONE + ALONE_PER_PAIR * run.cover.servers.items.length;
  const proof = new Turn(run, "priced", prove(run, alone));
  try {
    while (!proof.done && proof.work < (run.incumbent ? alone : ALONE_WITHOUT_SET)) yield* proof.step();
    if (run.proven) return;
    const { together } = yield* waitFor(import("./together.js"));
    yield* together(run, proof, alone);
  } finally {
    proof.close();
  }
}

function* prove(run: Run, alone: number): Steps {
  const prover = new Prover(run);
  let hopeful = yield* prover.attempt();
  if (!run.proven && run.cover.minimal && run.cover.candidateCount <= MAX_BRANCHING_CANDIDATES) {
    yield* until(branchOnNeeds(run), (work) => work > BRANCHING_WORK);
  }
  hopeful &&= !run.proven && (yield* prover.attempt());
  if (run.proven) return;
  // HiGHS' work is not counted, so the head start is ended here.
  yield alone;
  const { lastResort } = yield* waitFor(import("./last-resort.js"));
  yield* lastResort(prover);
  while (hopeful && !run.proven && (yield* prover.attempt()));
}

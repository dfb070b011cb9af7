// The numbers by which the schedule shares out the work. Work is counted in inner-loop steps of a few nanoseconds.
// A constant that only one algorithm understands stands beside that algorithm.
export const TUNING = {
  /** The first programs may have this many transitions. Past that, duals on the needs do better. */
  firstTransitions: 250_000,
  /** Duals on the needs do little for minimal covers, so their programs may be larger from the start. */
  firstMinimalTransitions: 3_000_000,
  /** A forest takes about this many for each pair of a need and a server, and so always fits. */
  transitionsPerPair: 4,
  /** Each round's programs may be this much larger, so that the rounds before it cost little. */
  growth: 8,

  /** The proof works alone for this long while there is no set at all: most problems are settled by then. */
  aloneWithoutSet: 2e7,
  /** The same once there is a set, and some more for each pair, as a large problem takes longer and is no harder. */
  alone: 5e7,
  alonePerPair: 300,
  /** On one thread, the search's work for each unit of the proof's while there is no set, when it matters most. */
  searchShareWithoutSet: 2,
  /** The same once there is one. */
  searchShare: 0.15,

  /** Minimal covers of up to this many candidates are tried by plain branching, for a few seconds' work. */
  maxBranchingCandidates: 80,
  branchingWork: 3e9,

  /** Past this many pairs, HiGHS gets nowhere in the time that the search could use. */
  maxHighsPairs: 300_000,
  /** Where no set is known, HiGHS rarely finds one first. So on one thread the search gets this much work for a start. */
  highsWaitPerPair: 3e5,
  maxHighsWait: 1e10,
  /** On one thread, HiGHS may take this share of the time that is left, so that the search gets its turn again. */
  highsTimeShare: 0.75,
};

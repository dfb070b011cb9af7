// The numbers by which the schedule shares out the work. Work is counted in inner-loop steps of a few nanoseconds.
// A constant that only one algorithm understands stands beside that algorithm.
export const TUNING = {
  /** A strand's turn is long enough to make up for the caches that it finds cold. */
  turn: 1e6,

  /** With more servers than this for the mean need, no dynamic program fits. */
  mostServersForPrograms: 12,
  /** Unless the budget buys this many of them: the candidates that pay for themselves then serve most needs. */
  looseServers: 5,
  /** The first programs may have this many transitions. Past that, the tree may do better. */
  firstTransitions: 250_000,
  /** The relaxation does little for minimal covers, so their programs may be larger from the start. */
  firstMinimalTransitions: 3_000_000,
  /** A forest takes about this many for each pair of a need and a server, and so always fits. */
  transitionsPerPair: 4,
  /** Each round's programs may be this much larger, so that the rounds before it cost little. */
  growth: 8,
  /** Programs that have no set or no bound after this much work wait for the opening, which has this share. */
  beforeOpening: { work: 5e6, perPair: 15, perPairOnceBounded: 60 },
  openingShare: 100,
  /** The rounds of the dual ascent for its bound. */
  openingRounds: 2,
  /** Whichever proof goes first has this much work for each pair to show that it earns. */
  firstSlicePerPair: 60,
  /** A bound that closes this share of the gap earns the proof another half of that slice. */
  notableGain: 0.1,
  /** The programs' work for each unit of the tree's, where they have found a core and the tree's end is not in sight. */
  programShare: 4,
  /** The share of the bound for wide minimal covers, its widths, and the largest cover that gets it. */
  loosenedShare: 4,
  firstWidth: 7,
  widthGrowth: 1.25,
  mostLoosenedPairs: 200_000,
  /** While no set fits the budget, the work on the tree for the cheapest cover, for each unit of that on the other. */
  anyCoverShare: 0.5,
  /** Nearly equal profits are solved size by size up to this many candidates. Past it, too many sizes stay in doubt. */
  mostCandidatesBySize: 2000,

  /** The proof works alone for this long while there is no set at all: most problems are settled by then. */
  aloneWithoutSet: 2e7,
  aloneWithoutSetPerPair: 40,
  /** The same for programs once there is a set, and more for each pair, as a large problem is longer and no harder. */
  alone: 1.5e7,
  aloneIfMinimal: 6e7,
  alonePerPair: 300,
  /** The same for the tree, on covers so small that the search can catch up: while it is hopeful, and in any case. */
  treeAlone: 1e8,
  treeFirstTry: 2e7,
  mostPairsAlone: 100_000,
  /** After that the proof is hopeful for this long, or longer for a small gap, and then while its tree may close in this many times all work so far. */
  youth: 4e8,
  patience: 10,
  /** No tree closes a gap that is worth this many chosen candidates. */
  widestGap: 8,
  /** The search's work for each unit of the proof's. It is stale once it has gained nothing in two thirds of its work. */
  searchShare: {
    withoutSet: 2,
    hopeful: 0.35,
    hopefulAndStale: 0.08,
    hopeless: 10,
    hopelessAndStale: 2,
    besideBlocks: 1,
    besideBlocksAndStale: 0.3,
  },

  /** Once its work is this many times that up to its last gain, its share falls, down to `hopefulAndStale`. */
  exhaustion: 12,

  blocks: {
    /** The needs that pay in each of the first blocks. More cuts slow their nodes by more than they save. */
    firstSize: 100,
    cutRounds: 2,
    /** They begin once the proof has had this much work, and after a trial go on only if they close this share of the gap. */
    treeFirst: 2e8,
    trial: 4e8,
    trialPerPair: 500,
    leastClosed: 0.08,
    /** Their work for each unit of the tree's. */
    share: { hopeless: 10, besideCuts: 3, hopeful: 0.2, idle: 0.1 },
  },

  /** The second thread joins a tree that has had this much work, and may close in this many times all work so far: its first nodes take longest. */
  treeBeforeThread: 4e7,
  threadPatience: 3000,
  /** The search's share of the first thread is then such that it keeps about its share of all work. */
  besideSharedTree: { fresh: 4, stale: 0.35 },
  /** What the second thread does is decided again whenever the work has grown by this factor. */
  decisionGrowth: 1.25,

  /** The relaxation's work for each pair before a tree is tried, and the most pairs that fixing may leave to the tree. */
  relaxationPerPair: 400,
  mostTreePairs: 1e6,

  /** A large cover is rounded after each of these parts of that work. */
  relaxationParts: [0.04, 0.08, 0.2, 0.68],
  /** Rounds of cuts at the root of the proof's tree, and of the small trees of the search. */
  cutRounds: 20,
  searchCutRounds: 3,

  /** Under further rules, the work of other strands for each unit of the tree's: while they gain or have had less than `first`, and then. */
  furtherRules: {
    unruled: { first: 1e7, fresh: 0.5, stale: 0.03 },
    withoutCapacities: { first: 2e8, fresh: 1, stale: 0.03 },
    /** The share of that cover, for as long as not even it has a set. */
    withoutAnySet: 20,
    /** Most further plans are proven within this work, to which a search only adds. */
    treeAlone: 2e7,
    search: { first: 2e7, fresh: 2, stale: 0.3 },
    nearSearch: { first: 2e6, fresh: 0.3, stale: 0.2 },
    tripSearch: { first: 1e7, fresh: 0.5, stale: 0.1 },
    tripCores: { first: 2e8, fresh: 1, stale: 0.5 },
    doubts: [0.3, 0.2, 0.1, 0.03],
    benders: { besideClosing: 0.1, else: 2 },
    /** A tree is looked at after this work, and at each doubling. It is stuck if it has closed less of what was left. */
    ladder: { firstLook: 1e8, leastClosed: 0.15, share: 3 },
  },
  /** Minimal covers of up to this many candidates are tried by plain branching, for a few seconds' work. */
  maxBranchingCandidates: 80,
  branchingWork: 1.5e9,

  /** Before gains decide, the search of the whole cover and that of its cores each get this much work for each pair. */
  wholeStartPerPair: { narrow: 180, wide: 60 },
  coreStartPerPair: 250,
  coreStart: 5e7,
  /** Past this gap, the relaxation of a cheapest cover is a poor guide, and its cores get only this share. */
  poorGuide: { gap: 0.15, share: 0.1 },
  /** The work on the first core, which must be worth its making. Each next one gets more, up to a limit. */
  firstCore: { work: 3e6, perPair: 40 },
  lastCore: { work: 2e8, perPair: 100 },
  coreGrowth: 1.25,
  /** Cores take these widths in turn: see `onCore`. */
  coreWidths: [0.5, 1.4, 2.5],
  /** The relaxation's work for each unit of a core's: before the first, and then, ever less, until it has converged. */
  firstRelaxationShare: 1,
  relaxationShare: 0.3,
};

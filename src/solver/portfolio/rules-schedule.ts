import type { Cover } from "../../model/cover.js";
import { totalOf } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { watched } from "../base/steps.js";
import { isLarge, mayBeDominated } from "../presolve/promise.js";
import { annealingUnderRules } from "../rules/annealing.js";
import { greedyUnderRules } from "../rules/greedy.js";
import { withoutDominatedUnderRules } from "../rules/presolve.js";
import { searchUnderRules } from "../rules/search.js";
import { Stated } from "../rules/statement.js";
import { relaxedCover, treeUnderRules } from "../rules/tree.js";
import type { Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES, perform } from "../state/stage.js";
import { solveRestated } from "../state/subproblem.js";
import { bendersTree } from "../travel/benders.js";
import { Pricing, priceRoot, priceTree, swapStart, tripSearch } from "../travel/stages.js";
import { climbLadder, withLadder } from "./ladder.js";
import type { SecondThread } from "./second-thread.js";
import { hasSecondCore, searchOnSecondThread } from "./second-thread.js";
import { TUNING } from "./tuning.js";
import type { Strand } from "./turns.js";
import { takeTurns } from "./turns.js";

// What runs when on a cover with further rules: side rows, capacities, backup cover for only some, or trips.

type Shares = Record<"first" | "fresh" | "stale", number>;

/** `auto` solves the cover without those rules, which bounds it, and settles it where they do not bind. */
export function* underFurtherRules(run: Run, auto: Engine): Steps {
  if (run.cover.trips) return yield* withTrips(run);
  yield* perform(greedyUnderRules, run);
  if (isLarge(run.cover)) yield* perform(greedyUnderRules, run);
  const prove: Engine = (own) => proveAndSearch(own, auto);
  if (mayBeDominated(run.cover)) yield* perform(withoutDominatedUnderRules(prove), run);
  if (!run.proven) yield* prove(run);
}

function* proveAndSearch(run: Run, auto: Engine): Steps {
  if (!run.incumbent) yield* perform(greedyUnderRules, run);
  const { cover } = run;
  const effort = TUNING.relaxationPerPair * (cover.servers.items.length + cover.candidateCount);
  const { cutRounds, furtherRules } = TUNING;
  const relaxed = relaxedCover(cover);
  // The other rules without the capacities still get dominance, and a tree that needs no flows.
  const roomy = cover.capacities && (cover.sideRows || !relaxed) && { ...cover, capacities: undefined };
  const loosened = (name: string, loose: Cover, tuning: Shares): Strand => {
    const stated = run.shared(Stated);
    let best = -Infinity;
    const toWhole = (chosen: Uint8Array) => {
      best = totalOf(loose.profit, chosen);
      if (!run.incumbent) stated.nearMiss = chosen;
      return chosen;
    };
    const stage: Stage = {
      name,
      engine: "priced",
      supports: ALL_RULES,
      run: () => solveRestated(run, loose, auto, { isHidden: true, isAlone: true, toWhole }),
    };
    const own = whileGaining(run, perform(stage, run), tuning);
    const mayBeHopeless = () => cover.capacities && !run.incumbent && best === -Infinity;
    // With a set past the bound, it can no longer move that.
    const isSpent = () => loose === roomy && best >= run.bound;
    return {
      ...own,
      share: () => (mayBeHopeless() ? TUNING.furtherRules.withoutAnySet : isSpent() ? tuning.stale : own.share()),
    };
  };
  let [closed, treeWork] = [0, 0];
  // Without its rows, its cover would only give the last plan again, and the tree finds the next one sooner than a search.
  const isFurtherPlan = run.carryover.plan !== undefined;
  const onProgress = (share: number) => {
    closed = share;
  };
  const tree = watched(perform(treeUnderRules({ cutRounds, onProgress }), run, effort), (work) => {
    treeWork = work;
  });

  yield* besideSecondThread(run, cover, (isHelped) => {
    const tuning = furtherRules[isFurtherPlan ? "nearSearch" : "search"];
    const search = whileGaining(run, searchUnderFurtherRules(run), tuning, isHelped);
    return [
      ...(roomy ? [loosened("without capacities", roomy, TUNING.furtherRules.withoutCapacities)] : []),
      ...withLadder(
        { steps: tree, share: () => 1 },
        () => closed,
        climbLadder(run, (floor) => treeUnderRules({ cutRounds }, floor), effort),
      ),
      ...(relaxed && !isFurtherPlan ? [loosened("without further rules", relaxed, furtherRules.unruled)] : []),
      {
        ...search,
        share: () => (isFurtherPlan && run.incumbent && treeWork < TUNING.furtherRules.treeAlone ? 0 : search.share()),
      },
    ];
  });
}

/** Also what a second thread does. */
export function* searchUnderFurtherRules(run: Run): Steps {
  if (!run.cover.trips)
    return yield* takeTurns(
      run,
      [annealingUnderRules, searchUnderRules].map((stage) =>
        whileGaining(run, perform(stage, run), TUNING.furtherRules.search),
      ),
    );
  yield* takeTurns(run, [
    { steps: perform(bendersTree(), run), share: () => 1 },
    whileGaining(run, perform(tripSearch, run), TUNING.furtherRules.search),
  ]);
}

function* withTrips(run: Run): Steps {
  yield* perform(swapStart, run);
  yield* perform(priceRoot, run);
  if (run.proven) return;
  const { cover } = run;
  const pricing = run.shared(Pricing);
  // Prices know nothing of the needs, which matter unless each only asks for a site in reach.
  const suitsPrices = !cover.slack && !cover.times;
  const { benders } = TUNING.furtherRules;
  yield* besideSecondThread(run, { ...cover, trips: pricing.trips }, (isHelped) => [
    ...withLadder(
      { steps: perform(priceTree(), run), share: () => (suitsPrices ? 1 : 0.05) },
      () => (pricing.trips.room ? pricing.closedShare : 0),
      climbLadder(run, priceTree),
    ),
    {
      steps: perform(bendersTree(), run),
      share: () =>
        isHelped() && suitsPrices ? 0 : pricing.isClosing && suitsPrices ? benders.besideClosing : benders.else,
    },
    whileGaining(run, perform(tripSearch, run), TUNING.furtherRules.tripSearch, isHelped),
    whileGaining(run, searchCoresOfTrips(run), TUNING.furtherRules.tripCores),
  ]);
}

function* searchCoresOfTrips(run: Run): Steps {
  for (const doubt of TUNING.furtherRules.doubts) yield* perform(bendersTree(doubt), run);
}

/** A strand that has its full share at first and while it moves the set or the bound. */
function whileGaining(run: Run, steps: Steps, { first, fresh, stale }: Shares, isHelped = () => false): Strand {
  let [work, lastGain] = [0, 0];
  function* counted(): Steps {
    let [profit, bound] = [run.incumbentProfit, run.bound];
    for (const step of steps) {
      if (run.incumbentProfit > profit || run.bound < bound) lastGain = work;
      work += typeof step === "number" ? step : 0;
      yield step;
      [profit, bound] = [run.incumbentProfit, run.bound];
    }
  }
  return { steps: counted(), share: () => (work < first + 2 * lastGain && !isHelped() ? fresh : stale) };
}

/** `cover` is the run's own, or one that lacks only sets that are no better than the run's. */
function* besideSecondThread(run: Run, cover: Cover, strandsOf: (isHelped: () => boolean) => Strand[]): Steps {
  let second: SecondThread | undefined;
  let work = 0;
  try {
    for (const step of takeTurns(
      run,
      strandsOf(() => second?.running === true),
    )) {
      yield step;
      if (run.proven) return;
      const wasDue = work > TUNING.aloneWithoutSet;
      work += typeof step === "number" ? step : 0;
      if (!wasDue && work > TUNING.aloneWithoutSet && (yield* hasSecondCore(run)))
        second = yield* searchOnSecondThread(run, cover);
    }
  } finally {
    second?.end();
  }
}

import type { Trips } from "../../../model/cover.js";
import { siteCountOf } from "../../../model/cover.js";
import { tidied } from "../../../model/decimal.js";
import type { Encoding } from "../../../model/encode/encode.js";
import { decode } from "../../../model/encode/encode.js";
import { demandOf, markedVertices } from "../../../model/problem.js";
import { Memory } from "../../base/memory.js";
import { Random } from "../../base/random.js";
import { addDown, addUp } from "../../base/rounding.js";
import { sortedByKey } from "../../base/sort.js";
import type { Steps } from "../../base/steps.js";
import type { ZeroOneProgram } from "../../mip/matrix.js";
import { tripsTaken } from "../../state/appraise.js";
import { DROPPED, OPEN } from "../../state/kernel.js";
import { sizeOf } from "../../state/multipliers.js";
import { Run } from "../../state/run.js";
import { forEngines } from "../../state/settings.js";
import { Chooser } from "../../travel/chooser.js";
import type { PricedNode } from "../../travel/price-tree.js";
import { Pricing, swapStart } from "../../travel/stages.js";
import type { CheckedSet } from "../answer.js";
import { candidatesIn } from "../start.js";
import { Lists } from "./lists.js";
import type { Pursuit } from "./pursuit.js";
import type { Grid } from "./steps.js";
import { Grids } from "./steps.js";

// The least travel, in rounds. Each solves the relaxation on a core of the sites, prices all others without holding their
// pairs, and drops those that no better plan has. Once the rest fit, they are solved to the end.

/** Up to so many pairs, all sites that are in doubt are the core. The first core has about `firstCore`, or these sites. */
const PAIRS = { whole: 1_500_000, firstCore: 400_000 };
const FIRST_CORE = { sites: 60, perChosen: 8 };
const CORE_GROWTH = 1.5;
/** A core is solved to this share of the whole gap, or of `most`. Finer prices would fit only that core. */
const CORE_GAP = { share: 0.1, most: 0.02 };
/** Lists are widened at once where this share of the prices is held down by them. */
const HELD_DOWN = 0.01;

/** `encoding` has the rules that a plan must keep, and no profits. The pursuit has a plan already. */
export function* leastTravel(pursuit: Pursuit, encoding: Encoding): Steps {
  const { problem, settings } = pursuit;
  const plan = () => (pursuit.best as CheckedSet).marked;
  const lists = new Lists(problem, encoding, pursuit.catchments);
  const grids = new Grids(problem, lists.places, lists.loads);
  const base = { ...encoding.cover, capacities: undefined };
  const siteCount = siteCountOf(base);
  const memory = new Memory(forEngines(settings, base).memoryBytes - 150 * lists.places.length);
  const pricesOf = (trips: Float64Array) =>
    trips.map((distance, place) => distance * demandOf(problem, lists.places[place]));
  yield 0;
  let prices = pricesOf(lists.fitTo(plan()));
  const inDoubt = new Uint8Array(siteCount).fill(1);
  let perSite = lists.pairsPerSite();
  const chance = Math.max(
    PAIRS.firstCore / (perSite * siteCount),
    (FIRST_CORE.sites + FIRST_CORE.perChosen * sizeOf(plan())) / siteCount,
  );
  const random = new Random(settings.seed);
  let core = inDoubt.map(() =>
    Number(
      perSite * siteCount <= PAIRS.whole || lists.loads !== undefined || chance > 0.5 || random.fraction() < chance,
    ),
  );

  for (let round = 0; !pursuit.proven; round++) {
    const grid = grids.gridFor(pursuit.value);
    pursuit.precision = { ...encoding.precision, ...(grid.step && { distance: grid.step }) };
    const start = candidatesIn(encoding, plan());
    for (const site of markedVertices(start.subarray(0, siteCount))) core[site] = 1;
    const isWhole = inDoubt.every((flag, site) => flag <= core[site]);
    const trips = yield* lists.tripsFor(core, grid, prices, memory);
    const run = new Run({ ...base, trips }, { ...settings, memoryBytes: memory.free - 12 * trips.cost.length });
    run.offer(start);
    // The first plan is a poor guide to the radii, so a large problem begins anew once swaps have improved it.
    const isTrial = round === 0 && trips.cost.length > PAIRS.firstCore / 4;
    const tooShort = yield* solveRound(pursuit, run, encoding, lists, grid, isWhole, isTrial);

    if (isTrial && !run.proven) {
      prices = pricesOf(lists.fitTo(plan()));
      perSite = lists.pairsPerSite();
      if (perSite * siteCount <= PAIRS.whole) core.fill(1);
      continue;
    }
    if (isWhole && run.proven && tooShort.length === 0) {
      if ((grids.gridFor(pursuit.value).step ?? 0) < (grid.step ?? 0) && pursuit.value > 0) continue;
      // A set that the cover takes and `verify` does not leaves the best unproven.
      if (run.incumbent && pursuit.offer(decode(problem, encoding, run.incumbent))) pursuit.raise(pursuit.value);
      return;
    }
    const { root, limits } = run.shared(Pricing);
    if (isWhole && tooShort.length === 0) return;
    for (const place of tooShort) lists.widen(place);
    if (!root) {
      core = inDoubt.slice();
      continue;
    }
    prices = root.prices.map((price) => price * grid.unit);
    if (isWhole) continue;

    const earnings = yield* lists.earningsOf(inDoubt, grid, root.prices);
    const reduced = dropByPrices(pursuit, limits, root, earnings, inDoubt, grid);
    const ranked = sortedByKey(markedVertices(inDoubt), reduced);
    const size = Math.ceil(CORE_GROWTH * sizeOf(core));
    const wanted =
      ranked.length <= CORE_GROWTH * size || perSite * ranked.length <= PAIRS.whole ? ranked : ranked.subarray(0, size);
    core = core.map((_, site) => inDoubt[site] * Number(root.meanShare[site] > 1e-3));
    for (const site of wanted) core[site] = 1;
  }
}

/** To the end where the core `isWhole`, and otherwise the root. Gives the places whose lists are too short. */
function* solveRound(
  pursuit: Pursuit,
  run: Run,
  encoding: Encoding,
  lists: Lists,
  grid: Grid,
  isWhole: boolean,
  isTrial: boolean,
): Steps<number[]> {
  const trips = run.cover.trips as Trips;
  const pricing = run.shared(Pricing);
  const tooShort = new Set<number>();
  let [seen, judged, due, hasLooked] = [run.incumbent, run.incumbent, 0, false];
  const judge = () => {
    if (run.incumbent && run.incumbent !== judged) pursuit.offer(decode(pursuit.problem, encoding, run.incumbent));
    judged = run.incumbent;
  };
  const look = () => {
    const { isOutside } = tripsTaken(trips, run.incumbent ?? new Uint8Array(0));
    for (const place of markedVertices(isOutside)) if (lists.isCut(place)) tooShort.add(place);
    seen = run.incumbent;
  };
  const raise = () =>
    isWhole &&
    pursuit.raise(Math.min(pursuit.value * (1 - 1e-12), tidied(-run.bound * grid.unit) * (grid.step ? 1 - 1e-12 : 1)));
  try {
    yield* pursuit.solve(run, (work) => {
      if (work > due && run.incumbent !== judged) {
        judge();
        due = work + 300 * lists.places.length;
      }
      raise();
      if (isTrial) return run.stage.name !== "start" && run.stage !== swapStart;
      if (
        !isWhole &&
        1 - run.bound / run.incumbentProfit <
          CORE_GAP.share * Math.min(CORE_GAP.most, 1 - pursuit.bound / pursuit.value)
      )
        return true;
      if (!pricing.root) return false;
      if (!hasLooked) {
        const held = [...trips.outside.keys()].filter(
          (place) => lists.isCut(place) && (pricing.root?.prices[place] ?? 0) >= 0.999 * trips.outside[place],
        );
        const isMuch = held.reduce((sum, place) => sum + trips.outside[place], 0) > HELD_DOWN * -run.incumbentProfit;
        for (const place of isMuch || !isWhole ? held : []) tooShort.add(place);
      }
      if (!hasLooked || run.incumbent !== seen) look();
      hasLooked = true;
      return !isWhole || tooShort.size > 0;
    });
  } finally {
    judge();
    raise();
  }
  look();
  return [...tooShort];
}

/** Raises the bound by the prices of all sites, and takes those out of doubt that cannot be in a better plan. */
function dropByPrices(
  pursuit: Pursuit,
  limits: ZeroOneProgram,
  { prices, rowPrice }: PricedNode,
  earnings: Float64Array,
  inDoubt: Uint8Array,
  grid: Grid,
): Float64Array {
  const chooser = new Chooser(limits);
  chooser.fate.set(inDoubt.map((flag) => (flag ? OPEN : DROPPED)));
  chooser.rowPrice.set(rowPrice);
  const paid = prices.reduce((sum, price) => sum + price, 0);
  const bound = addDown(paid + chooser.choose(earnings, true), -2 * chooser.errorWith(paid, prices.length));
  const room = addUp((pursuit.value / grid.unit) * (1 + 1e-12), -bound);
  for (const [site, cost] of chooser.reduced.entries()) if (cost > room) inDoubt[site] = 0;
  pursuit.raise(Math.min(pursuit.value, Math.ceil(bound) * grid.unit) * (1 - 1e-12));
  return chooser.reduced;
}

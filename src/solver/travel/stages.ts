import type { Trips } from "../../model/cover.js";
import { markedVertices } from "../../model/problem.js";
import { Random } from "../base/random.js";
import type { Steps } from "../base/steps.js";
import { complete } from "../base/steps.js";
import { instantiate, MAX_WASM_PAIRS, release } from "../base/wasm/dispatch.js";
import { seekingOf } from "../branch/formulation.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { siteLimitsOf } from "../rules/site-limits.js";
import { DROPPED } from "../state/kernel.js";
import { sizeOf } from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES } from "../state/stage.js";
import { exchangeWithCapacities } from "./exchange.js";
import type { PricedNode } from "./price-tree.js";
import { PriceTree } from "./price-tree.js";
import { Swaps } from "./swaps.js";

// The stages for least travel that go by prices and swaps, and what they share.

const TRIP_BYTES = { perPair: 12, perPlace: 100 };

export class Pricing {
  readonly limits: ZeroOneProgram;
  /** The cover's own, and once the root is solved, with its prices, and the sites that it has ruled out shut. */
  trips: Trips;
  root: PricedNode | undefined;
  /** The tree's work, and the share of it that is closed. */
  work = 0;
  closedShare = 0;
  private ownTree: PriceTree | undefined;
  private swaps: Swaps | undefined;
  private readonly suitsWasm: boolean;
  private readonly giveBack: () => void;

  constructor(private readonly run: Run) {
    this.trips = run.cover.trips as Trips;
    this.limits = siteLimitsOf(run.cover);
    const { cost, outside } = this.trips;
    const copies = 2 * TRIP_BYTES.perPair * cost.length;
    this.suitsWasm = cost.length + outside.length <= MAX_WASM_PAIRS && copies < run.memory.free / 2;
    this.giveBack = run.memory.take(
      Math.min(run.memory.free, TRIP_BYTES.perPlace * outside.length + (this.suitsWasm ? copies : 0)),
    );
  }

  get tree(): PriceTree {
    this.ownTree ??= this.newTree();
    return this.ownTree;
  }

  newTree(): PriceTree {
    return instantiate("PriceTree", PriceTree, this.suitsWasm, this.trips, this.limits, -this.run.wanted);
  }

  /** Whether the tree is young, or may well close. With few sites to choose it is shallow, and the simplex's rows are long. */
  get isClosing(): boolean {
    return this.work < 2e7 || this.closedShare > 0.03 || sizeOf(this.run.incumbent ?? this.trips.shut) <= 25;
  }

  end(): void {
    for (const instance of [this.ownTree, this.swaps]) if (instance) release(instance);
    this.giveBack();
  }

  /** Lets the tree work for a stride. Gives what it proposed, which has been offered. */
  *step(tree = this.tree, seeking = seekingOf(this.run)): Steps<Uint8Array | undefined> {
    const { proposalCount } = tree;
    tree.cutoff = seeking.cutoff();
    tree.work = 0;
    tree.advance();
    const proposal = tree.proposalCount > proposalCount ? tree.proposal : undefined;
    if (proposal) this.run.offer(proposal);
    seeking.raiseBound(tree.openBound());
    const work = tree.work + this.run.takeWork();
    if (tree === this.ownTree) [this.closedShare, this.work] = [tree.closedShare, this.work + work];
    yield work;
    return proposal;
  }

  /** Offers the set that swaps lead to from this one. */
  *polish(chosen: Uint8Array, shut: Uint8Array): Steps<{ chosen: Uint8Array; total: number } | undefined> {
    const { run, trips } = this;
    if (trips.room) return undefined;
    const penalty = 1 - 2 * run.wanted;
    this.swaps ??= instantiate("Swaps", Swaps, this.suitsWasm, trips, this.limits, penalty);
    const { swaps } = this;
    swaps.begin(chosen.subarray(0, shut.length), shut);
    try {
      yield* complete(swaps);
      return { chosen: swaps.chosen().slice(), total: swaps.total };
    } finally {
      if (swaps.total <= -run.wanted) run.offer(swaps.chosen());
    }
  }
}

const OF_TRIPS = { engine: "priced", supports: ALL_RULES };

export const swapStart: Stage = {
  ...OF_TRIPS,
  name: "swaps",
  engine: "search",
  *run(run) {
    const pricing = run.shared(Pricing);
    const start = run.incumbent ?? run.carryover.plan;
    if (start) yield* pricing.polish(start, pricing.trips.shut);
  },
};

/** The relaxation's sets are good starts for swaps, which look only at the sites that it has used. */
export const priceRoot: Stage = {
  ...OF_TRIPS,
  name: "prices",
  *run(run) {
    const pricing = run.shared(Pricing);
    const { tree } = pricing;
    try {
      while (!run.proven && !tree.isRooted) {
        const proposal = yield* pricing.step();
        if (!proposal || run.proven) continue;
        const { meanShare, fate } = tree.relaxed();
        yield* pricing.polish(
          proposal,
          fate.map((own, site) => Number(own === DROPPED || meanShare[site] < 1e-4)),
        );
      }
    } finally {
      // The prices of a root that was stopped early are of use too.
      const { prices, rowPrice, meanShare, fate } = tree.relaxed();
      pricing.root = {
        prices: prices.slice(),
        rowPrice: rowPrice.slice(),
        meanShare: meanShare.slice(),
        fate: fate.slice(),
      };
      pricing.trips = {
        ...pricing.trips,
        prices: pricing.root.prices,
        shut: fate.map((own) => Number(own === DROPPED)),
      };
    }
  },
};

export const priceTree = (floor?: number): Stage => ({
  ...OF_TRIPS,
  name: "branching on prices",
  *run(run) {
    const pricing = run.shared(Pricing);
    const [tree, seeking] = [floor === undefined ? pricing.tree : pricing.newTree(), seekingOf(run, floor)];
    try {
      while (!seeking.isSettled()) yield* pricing.step(tree, seeking);
    } finally {
      if (floor !== undefined) release(tree);
    }
  },
});

/** The share of the gap by which a start may be worse than the best set. */
const TOLERANCE = 0.5;

/** Iterated local search: a few sites are exchanged at random, with a liking for those of the relaxation, and swaps go on from there. */
export const tripSearch: Stage = {
  ...OF_TRIPS,
  name: "swaps",
  engine: "search",
  *run(run) {
    const pricing = run.shared(Pricing);
    const { shut, room } = pricing.trips;
    const random = new Random(run.settings.seed);
    const open = markedVertices(shut.map((isShut) => 1 - isShut));
    const liked = open.filter((site) => (pricing.root?.meanShare[site] ?? 1) > 0.01);
    const draw = (sites: Int32Array) => sites[random.below(sites.length)];
    if (room) return yield* exchangeWithCapacities(run, pricing.trips, pricing.limits, random);
    const unliked = shut.map((isShut, site) => isShut || Number((pricing.root?.meanShare[site] ?? 1) < 1e-3));
    for (let current: Uint8Array | undefined; !run.proven && open.length > 0; ) {
      const chosen = (current ?? run.incumbent ?? shut.map(() => 0)).slice(0, shut.length);
      const members = markedVertices(chosen);
      for (let count = 1 + random.below(2 + Math.min(members.length, 6)); count > 0; count--) {
        const site = draw(liked.length > 0 && random.below(8) > 0 ? liked : open);
        if (chosen[site] === 0 && members.length > 0 && random.below(2) === 0) chosen[draw(members)] = 0;
        chosen[site] = 1;
      }
      const found = yield* pricing.polish(chosen, random.below(8) > 0 ? unliked : shut);
      // A set nearly as good is a start too, as a better one may be several kicks away.
      const tolerance = TOLERANCE * Math.min(run.bound - run.incumbentProfit, -0.002 * run.incumbentProfit);
      if (found && found.total <= tolerance - run.incumbentProfit) current = found.chosen;
    }
  },
};

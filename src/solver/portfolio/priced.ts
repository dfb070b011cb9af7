import { byCost, limitsSize } from "../../model/cover.js";
import { type Steps, until } from "../base/steps.js";
import { waitFor } from "../base/threads/waiting.js";
import { coreAt } from "../lagrangian/core/core.js";
import { widen } from "../lagrangian/core/expanding-core.js";
import { firstMargin, firstMultipliers } from "../lagrangian/dual/guesses.js";
import { fill } from "../lagrangian/fill.js";
import { Lagrangian } from "../lagrangian/lagrangian.js";
import { narrow } from "../lagrangian/narrow.js";
import type { Wide } from "../lagrangian/wide.js";
import { Run } from "../state/run.js";

/** The first programs may have this many transitions, and a few for each pair. Past that, multipliers on needs do better. */
const FIRST_EFFORT = 250_000;
/** Multipliers on needs do little for minimal covers, so their programs may be larger from the start. */
const FIRST_MINIMAL_EFFORT = 3_000_000;
const EFFORT_GROWTH = 8;
/** A multiplier this many times the usual ones lets cost alone decide. */
const STEEP = 64;

/** The `priced` engine. */
export function* priced(run: Run): Steps {
  const prover = new Prover(run);
  while (yield* prover.attempt());
}

/** For the least budget that is enough: at a multiplier far above any profit, one sample mostly settles it. */
export function* sampleSteeply(run: Run): Steps {
  const greatestProfit = run.cover.profit.reduce((most, profit) => Math.max(most, profit), 0);
  yield* firstPricing(run).sample({ cost: STEEP * greatestProfit, size: 0 });
}

function firstPricing(run: Run): Lagrangian {
  const { minimal, servers } = run.cover;
  return new Lagrangian(run, (minimal ? FIRST_MINIMAL_EFFORT : FIRST_EFFORT) + 4 * servers.items.length);
}

/** The priced engine in attempts of growing effort, between which `auto` can try something else. */
export class Prover {
  private readonly lagrangian: Lagrangian;
  private attempts = 0;
  private wide: Wide | undefined;
  /** The search for any cover within the budget, where lagrangian has found none. */
  private cheapest: Prover | undefined;

  constructor(readonly run: Run) {
    this.lagrangian = firstPricing(run);
  }

  /** Says whether another attempt might do more. */
  *attempt(): Steps<boolean> {
    const { run, lagrangian } = this;
    const isFirst = this.attempts++ === 0;
    const multipliers = firstMultipliers(lagrangian);
    if (run.cover.budget > 0 && lagrangian.ratios.spreadAt(multipliers) === 0) {
      // Most sets tie, so the bound is likely exact, and filling up any cheap cover reaches it.
      if (isFirst) yield* lagrangian.sample(multipliers);
      yield* fill(run);
      if (!run.incumbent && (yield* this.findAnyCover())) yield* fill(run);
      if (!run.incumbent) return this.tryHarder();
      if (!run.proven && !limitsSize(run.cover)) yield* this.searchCheapCovers(multipliers.cost);
    }
    if (!run.proven && (isFirst || run.cover.minimal)) yield* narrow(lagrangian);
    if (!run.proven && !run.outOfMemory) {
      if (isFirst) yield* fill(run);
      yield* (yield* this.loadWide()).attempt();
    }
    if (!run.incumbent && (yield* this.findAnyCover())) yield* fill(run);
    return this.tryHarder();
  }

  *loadWide(): Steps<Wide> {
    this.wide ??= new (yield* waitFor(import("../lagrangian/wide.js"))).Wide(this.lagrangian);
    return this.wide;
  }

  /** Where filling falls short, the budget is tight. A steep multiplier then rules out all but the covers that fit. */
  private *searchCheapCovers(tiePrice: number): Steps {
    const { lagrangian } = this;
    const multipliers = { cost: STEEP * tiePrice, size: 0 };
    yield* widen(lagrangian, yield* coreAt(lagrangian, multipliers, firstMargin(lagrangian, multipliers)), coreAt);
  }

  private tryHarder(): boolean {
    const { run, lagrangian } = this;
    if (lagrangian.maxTransitions < lagrangian.effort) run.outOfMemory = true;
    lagrangian.effort *= EFFORT_GROWTH;
    return !run.proven && !run.outOfMemory;
  }

  /** Lowers the cost of a cover until it fits the budget, or provably cannot. Says whether there is a set. */
  private *findAnyCover(): Steps<boolean> {
    const { run } = this;
    if (run.incumbent || run.proven || this.lagrangian.magnitudes.plain.cost === 0) return run.incumbent !== undefined;
    this.cheapest ??= new Prover(new Run(byCost(run.cover), run.settings));
    const inner = this.cheapest.run;
    let offered: Uint8Array | undefined;
    const isSettled = () => {
      if (inner.incumbent && inner.incumbent !== offered) run.offer(inner.incumbent);
      offered = inner.incumbent;
      if (-inner.bound > run.cover.budget) run.tighten(-Infinity);
      return run.incumbent !== undefined || run.proven;
    };
    yield* until(this.cheapest.attempt(), isSettled);
    isSettled();
    return run.incumbent !== undefined;
  }
}

// The stages of the search, and what they carry from round to round.

import { limitsSize, totalOf } from "../../model/cover.js";
import { isLackOfRoom } from "../base/memory.js";
import { Random } from "../base/random.js";
import { paced, type Steps } from "../base/steps.js";
import { sizeOf } from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import { AdaptiveStep } from "./adaptive-step.js";
import { Annealer } from "./annealing/annealer.js";
import { CoverSearch } from "./cover-search.js";
import type { SearchAim } from "./objective.js";
import { OFFER_DELAY, type Repair } from "./repair.js";

const MULTIPLIERS_PER_ROUND = 4;
/** The temperatures at which annealing starts, to forget a set or only to polish it. */
const HOT = 0.5;
const WARM = 0.03;
/** Where profits follow costs, Lagrangian costs are small, and only such heat gets past the budget's steps. */
const HOTTEST = 20;

export class Rounds {
  private readonly random: Random;
  private readonly annealer: Annealer;
  /** The search by plain cost, for as long as it makes progress. */
  private plain: CoverSearch | undefined;
  private multiplier: AdaptiveStep;
  /** The last multiplier that another engine gave. */
  private givenMultiplier: number | undefined;
  /** What each candidate costs on top, while no cover is both cheap and small enough. */
  private readonly surcharge: AdaptiveStep;
  private leastSize: number;

  constructor(
    private readonly run: Run,
    private readonly repair: Repair,
    private readonly plan: SearchAim,
    /** The last cover found by search, from which the next search starts. */
    private latest: Uint8Array,
    breakRatio: number,
  ) {
    this.random = new Random(run.settings.seed);
    this.annealer = new Annealer(run, this.random);
    this.annealer.budget.base = breakRatio;
    this.multiplier = new AdaptiveStep(breakRatio || 1);
    this.leastSize = sizeOf(latest);
    this.surcharge = new AdaptiveStep((2 * Math.abs(totalOf(plan.plainCost, latest))) / this.leastSize || 1);
  }

  /** Annealing needs the least memory, so it stands in for a walk that has no room. */
  *round(effort: number): Steps {
    try {
      yield* this.roundWithWalk(effort);
    } catch (error) {
      if (!isLackOfRoom(error)) throw error;
      this.run.memory.wasShort = true;
      yield* this.polish(this.run.incumbent ?? this.run.cheapest ?? this.latest, 4 * effort);
    }
  }

  end(): void {
    this.plain?.end();
    this.plain = undefined;
  }

  private *roundWithWalk(effort: number): Steps {
    const { run } = this;
    const sized = limitsSize(run.cover);
    if (!run.incumbent && !run.cheapest && this.leastSize > run.cover.maxSize) return yield* this.lowerSize(4 * effort);
    if (this.plan.isPlain || (!run.incumbent && !sized)) return yield* this.lowerPlainCost(4 * effort);
    if (!run.incumbent) {
      yield* this.lowerPlainCost(2 * effort);
      if (run.cover.maxSize < run.cover.candidateCount) yield* this.lowerCostAndSize(2 * effort);
    }
    yield* sized || run.cover.minimal ? this.annealFirst(effort) : this.weightFirst(effort);
  }

  /** Only annealing keeps limits on size and minimality. Weighting then tries the multipliers that it settled on. */
  private *annealFirst(effort: number): Steps {
    const { run, annealer } = this;
    yield* annealer.anneal(run.incumbent ?? this.repair.selection.chosen, HOT, 8 * effort);
    if (!run.cover.minimal) yield* this.lowerLagrangianCost(annealer.budget.base, annealer.size.base, 2 * effort);
    if (run.incumbent) yield* annealer.anneal(run.incumbent, WARM, effort);
  }

  private *weightFirst(effort: number): Steps {
    const { run, annealer, random } = this;
    for (let i = 0; i < MULTIPLIERS_PER_ROUND; i++) yield* this.tryMultiplier(effort);
    annealer.budget.base = this.multiplier.value;
    // The last cover may be over the budget, and yet a better start than any set within it.
    yield* this.polish(run.incumbent && random.below(2) === 0 ? run.incumbent : this.latest, effort);
  }

  /** Anneals from a random temperature, most often a low one. */
  private *polish(start: Uint8Array, effort: number): Steps {
    const heat = WARM * (HOTTEST / WARM) ** (this.random.fraction() ** 2);
    yield* this.annealer.anneal(start, heat, effort);
    yield* this.repair.propose(this.annealer.selection.chosen);
  }

  private *lowerSize(effort: number): Steps {
    const { run } = this;
    const search = yield* this.lower(() => 1, effort);
    this.leastSize = sizeOf(this.latest);
    if (search.size === 0 && this.leastSize > run.cover.maxSize) run.tighten(-Infinity);
  }

  private *lowerPlainCost(effort: number): Steps {
    const { run, random } = this;
    const { cover } = run;
    const hint = run.incumbent ?? run.cheapest ?? this.latest;
    this.plain ??= yield* CoverSearch.start(cover, run.memory, this.plan.plainCost, hint, random);
    const { plain } = this;
    const hasImproved = yield* this.improve(plain, effort);
    const costOf = (set: Uint8Array) => totalOf(this.plan.plainCost, set);
    // The weights are worth keeping, unless the walk is stuck behind another search.
    if (!hasImproved && costOf(this.latest) > costOf(run.incumbent ?? run.cheapest ?? hint)) this.end();
    if (plain.size > 0) return;
    // The reductions left nothing in doubt, so no cover has a lower plain cost.
    if (totalOf(cover.cost, this.latest) > cover.budget) run.tighten(-Infinity);
    else if (this.plan.isPlain) run.tighten(totalOf(cover.profit, this.latest));
  }

  private *lowerCostAndSize(effort: number): Steps {
    const { cover } = this.run;
    const surcharge = this.surcharge.value;
    yield* this.lower((candidate) => Math.max(0, this.plan.plainCost[candidate]) + surcharge, effort);
    this.surcharge.turn(sizeOf(this.latest) > cover.maxSize);
  }

  private *tryMultiplier(effort: number): Steps {
    const { multiplier, cover } = this.run;
    if (multiplier && multiplier !== this.givenMultiplier) this.multiplier = new AdaptiveStep(multiplier);
    this.givenMultiplier = multiplier;
    yield* this.lowerLagrangianCost(this.multiplier.value, 0, effort);
    this.multiplier.turn(totalOf(cover.cost, this.latest) > cover.budget);
  }

  private *lowerLagrangianCost(costMultiplier: number, sizeMultiplier: number, effort: number): Steps {
    const { cost, profit } = this.run.cover;
    this.end();
    yield* this.lower((candidate) => costMultiplier * cost[candidate] + sizeMultiplier - profit[candidate], effort);
  }

  private *lower(costOf: (candidate: number) => number, effort: number): Steps<CoverSearch> {
    const { cover } = this.run;
    const cost = new Float64Array(cover.candidateCount);
    yield* paced(cost.length, (candidate) => {
      cost[candidate] = costOf(candidate);
      return 1;
    });
    const search = yield* CoverSearch.start(cover, this.run.memory, cost, this.latest, this.random);
    try {
      yield* this.improve(search, effort);
    } finally {
      search.end();
    }
    return search;
  }

  /** Proposes the weighting's cover, and each better one. Says whether there was a better one. */
  private *improve(search: CoverSearch, effort: number): Steps<boolean> {
    let improved = false;
    let left = effort;
    do {
      const cheaper = yield* search.improve(Math.min(left, OFFER_DELAY));
      if (cheaper || left === effort) {
        this.latest = search.cover();
        yield* this.repair.propose(this.latest);
      }
      improved ||= cheaper;
      left -= OFFER_DELAY;
    } while (left > 0 && search.size > 0);
    return improved;
  }
}

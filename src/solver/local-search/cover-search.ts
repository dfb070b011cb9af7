// The search for a cover of least cost, where costs may have either sign. It can be resumed at will.

import { type Incidence, pick, totalOf } from "../../model/cover.js";
import type { Random } from "../base/random.js";
import { paced, STRIDE, type Steps } from "../base/steps.js";
import { ANY_OPTIMUM, presolve } from "../presolve/presolve.js";
import { completeGreedily } from "../state/greedy.js";
import { expand, type Kernel } from "../state/kernel.js";
import { sizeOf } from "../state/multipliers.js";
import { PartitionCrossover } from "./partition-crossover.js";
import { ROUNDING, RowWeighting } from "./row-weighting.js";

/** The work between two grafts, for each candidate and at most. */
const LAP_PER_CANDIDATE = 100;
const LONGEST_LAP = 20 * STRIDE;

export class CoverSearch {
  private readonly best: Uint8Array;
  private readonly weighting: RowWeighting;
  private readonly crossover: PartitionCrossover;

  /** Starts from those candidates of `hint` that are still in doubt. `effort` is the work expected. */
  static *start(
    whole: Incidence,
    cost: Float64Array,
    hint: Uint8Array,
    effort: number,
    random: Random,
  ): Steps<CoverSearch> {
    const kernel = yield* presolve(whole, cost, cost, ANY_OPTIMUM);
    const search = new CoverSearch(kernel, pick(cost, kernel.original), random);
    const { best, weighting } = search;
    for (let candidate = 0; candidate < best.length; candidate++) best[candidate] = hint[kernel.original[candidate]];
    yield* completeGreedily(kernel, search.cost, best);
    // A short search must learn its weights quickly, and a long one does better by changing them gently.
    const inertia = Math.max(3, Math.min(200, effort / (50 * kernel.servers.items.length)));
    yield* paced(kernel.needCount, (need) => weighting.introduce(need, inertia));
    yield* paced(best.length, (candidate) => (best[candidate] === 1 ? weighting.flip(candidate) : 0));
    return search;
  }

  private constructor(
    private readonly kernel: Kernel,
    /** All positive, since the others are taken. */
    private readonly cost: Float64Array,
    random: Random,
  ) {
    this.best = new Uint8Array(kernel.candidateCount);
    this.weighting = new RowWeighting(kernel, cost, random);
    this.crossover = new PartitionCrossover(kernel);
  }

  /** How many candidates are in doubt. With none, the cover is one of least cost. */
  get size(): number {
    return this.best.length;
  }

  /** The best cover so far, in the numbers of the whole. */
  cover(): Uint8Array {
    return expand(this.kernel, this.best);
  }

  /** Searches for about `allowance` work, and says whether the cover became cheaper. */
  *improve(allowance: number): Steps<boolean> {
    if (this.size === 0) return false;
    const before = totalOf(this.cost, this.best);
    const lap = Math.min(allowance, LONGEST_LAP, 2000 + LAP_PER_CANDIDATE * this.size);
    for (let spent = 0; spent < allowance; spent += lap) yield* this.lap(lap);
    return totalOf(this.cost, this.best) < before * (1 - ROUNDING);
  }

  private *lap(length: number): Steps {
    const { weighting, best } = this;
    const record = totalOf(this.cost, best);
    const meanCost = record / sizeOf(best);
    weighting.record = record;
    for (let left = length; left > 0; left -= STRIDE) yield weighting.walk(Math.min(left, STRIDE), meanCost);
    if (weighting.record < record) yield* this.graft(weighting.found.chosen);
    yield* this.graft(weighting.coverage.chosen);
  }

  /** Takes over every part where `other` is no worse. Taking ties keeps the two close, and so the parts small. */
  private *graft(other: Uint8Array): Steps {
    const { crossover, best } = this;
    yield* crossover.find(best, other);
    yield* paced(crossover.count, (part) =>
      crossover.change(part, best, this.cost) <= 0 ? 8 + crossover.flip(part, best) : 8,
    );
  }
}

// The search for a cover of least cost, where costs may have either sign. It can be resumed at will.

import { type Incidence, pick, totalOf } from "../../model/cover.js";
import type { Footprint, Memory } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import type { Random } from "../base/random.js";
import { paced, STRIDE, type Steps } from "../base/steps.js";
import { release } from "../base/wasm/dispatch.js";
import { dominate } from "../presolve/dominance.js";
import { ANY_OPTIMUM, presolve } from "../presolve/presolve.js";
import { mayDissolve } from "../presolve/promise.js";
import { ALL_BUT_SIGN } from "../presolve/rules.js";
import { completeGreedily } from "../state/greedy.js";
import { expand, type Kernel, OPEN, project, TAKEN } from "../state/kernel.js";
import { PartitionCrossover } from "./partition-crossover.js";
import { ROUNDING, type RowWeighting, rowWeighting, walkBytes, walkFrom } from "./row-weighting.js";

/** The work between two grafts, for each candidate and at most. */
const LAP_PER_CANDIDATE = 200;
const LONGEST_LAP = 50 * STRIDE;

/** With more servers than this for the mean need, the stronger presolve takes longer than it saves. */
const DENSE = 20;
/** A kernel with its costs, and the crossover. */
const KERNEL: Footprint = { perPair: 8, perNode: 24 };

export class CoverSearch {
  private readonly crossover: PartitionCrossover;

  /** Starts from those candidates of `hint` that are still in doubt. It must be ended. */
  static *start(
    whole: Incidence,
    memory: Memory,
    cost: Float64Array,
    hint: Uint8Array,
    random: Random,
  ): Steps<CoverSearch> {
    const isDense = whole.servers.items.length > DENSE * whole.needCount;
    const kernel = yield* whole.times || isDense
      ? dominateByCost(whole, memory, cost)
      : presolve(
          whole,
          memory,
          cost,
          cost,
          ANY_OPTIMUM,
          false,
          mayDissolve(whole, freeShare(cost)) ? undefined : ALL_BUT_SIGN,
        );
    const own = pick(cost, kernel.original);
    const best = project(kernel, hint);
    yield* completeGreedily(kernel, own, best);
    const giveBack = memory.take(bytesOf(kernel, KERNEL) + walkBytes(kernel));
    return new CoverSearch(kernel, own, best, rowWeighting(kernel, walkFrom(own, best, random)), giveBack);
  }

  private constructor(
    private readonly kernel: Kernel,
    /** All positive, since the others are taken. */
    private readonly cost: Float64Array,
    private readonly best: Uint8Array,
    private readonly weighting: RowWeighting,
    private readonly giveBack: () => void,
  ) {
    this.crossover = new PartitionCrossover(kernel);
  }

  /** Frees the search's memory for the next. */
  end(): void {
    release(this.weighting);
    this.giveBack();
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

  /** The walk is left to its own record, as chasing the grafted one would leave it too many open needs. */
  private *lap(length: number): Steps {
    const { weighting } = this;
    const { foundCount } = weighting;
    for (let left = length; left > 0; left -= STRIDE) yield weighting.walk(Math.min(left, STRIDE));
    if (weighting.foundCount > foundCount) yield* this.graft(weighting.found());
    yield* this.graft(weighting.chosen);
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

function freeShare(cost: Float64Array): number {
  let count = 0;
  for (let v = 0; v < cost.length; v++) if (cost[v] <= 0) count++;
  return count / cost.length;
}

function* dominateByCost(whole: Incidence, memory: Memory, cost: Float64Array): Steps<Kernel> {
  const { candidateCount, needCount, needs, servers, times } = whole;
  const amounts = { cost: new Float64Array(candidateCount), profit: cost.map((own) => -own), budget: 0 };
  const cover = { candidateCount, needCount, needs, servers, times, ...amounts, minSize: 0, maxSize: candidateCount };
  const kernel = yield* dominate(
    { ...cover, minimal: false },
    memory,
    Uint8Array.from(cost, (own) => (own > 0 ? OPEN : TAKEN)),
  );
  if (!kernel) throw new Error("A need has too few servers.");
  return kernel;
}

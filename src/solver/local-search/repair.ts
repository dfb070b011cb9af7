// Turns covers, which only serve every need, into sets that keep the other rules too, and offers them to the run.

import { limitsSize, totalOf } from "../../model/cover.js";
import { orderBy } from "../base/sort.js";
import { paced, STRIDE, type Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";
import { Selection } from "../state/selection.js";
import { PartitionCrossover } from "./partition-crossover.js";

export class Repair {
  /** The last set made: a cover, and minimal where that is asked. */
  readonly selection: Selection;
  private readonly crossover: PartitionCrossover;

  static *start(run: Run): Steps<Repair> {
    const { candidateCount, cost, profit } = run.cover;
    const byWorth = yield* orderBy(candidateCount, (v) => -profit[v] / Math.max(cost[v], 1e-9));
    const byCost = run.cover.minSize > 0 ? yield* orderBy(candidateCount, (v) => cost[v]) : byWorth;
    return new Repair(run, byWorth, byCost);
  }

  private constructor(
    private readonly run: Run,
    /** The candidates by falling profit for their cost. */
    readonly byWorth: Int32Array,
    private readonly byCost: Int32Array,
  ) {
    this.selection = new Selection(run.cover);
    this.crossover = new PartitionCrossover(run.cover);
  }

  /** The profit for each unit of cost at which a plain knapsack is full; 0 if it never is. */
  breakRatio(): number {
    const { cost, profit, budget } = this.run.cover;
    let left = budget;
    for (let i = 0; i < this.byWorth.length; i++) {
      const candidate = this.byWorth[i];
      left -= cost[candidate];
      if (left < 0) return Math.max(0, profit[candidate] / cost[candidate]);
    }
    return 0;
  }

  /** Offers the best set that a cover readily gives: over the budget, if need be. */
  *propose(chosen: Uint8Array): Steps {
    const { run } = this;
    const known = run.cover.minimal ? undefined : (run.incumbent ?? run.cheapest);
    if (!known || limitsSize(run.cover)) yield* this.fit(chosen);
    if (known) yield* this.fit(yield* this.blend(run.incumbent ?? known, chosen));
  }

  private *fit(chosen: Uint8Array): Steps {
    const { run, selection } = this;
    const { cover } = run;
    yield* selection.become(chosen);
    yield* this.shed();
    if (!cover.minimal) yield* this.fill();
    const wanted = selection.fits
      ? selection.profit > run.incumbentProfit
      : !run.incumbent && selection.cost < run.cheapestCost;
    if (wanted) yield* offer(run, selection.chosen);
  }

  /** Each part where two covers differ is an item of a knapsack: start on its cheaper side, and buy the best. */
  private *blend(known: Uint8Array, other: Uint8Array): Steps<Uint8Array> {
    const { crossover } = this;
    const { cost, profit, budget } = this.run.cover;
    const sized = limitsSize(this.run.cover);
    const blend = known.slice();
    yield* crossover.find(blend, other);
    const extraCost = new Float64Array(crossover.count);
    const extraProfit = new Float64Array(crossover.count);
    yield* paced(crossover.count, (part) => {
      if (sized && !crossover.keepsSize(part, blend)) return 8;
      const dearer = crossover.change(part, blend, cost);
      const richer = crossover.change(part, blend, profit);
      extraCost[part] = Math.abs(dearer);
      extraProfit[part] = dearer < 0 ? -richer : richer;
      return dearer < 0 ? 16 + crossover.flip(part, blend) : 16;
    });
    const order = yield* orderBy(crossover.count, (part) => -extraProfit[part] / Math.max(extraCost[part], 1e-9));
    let left = budget - totalOf(cost, blend);
    yield* paced(order.length, (i) => {
      const part = order[i];
      if (extraProfit[part] <= 0 || extraCost[part] > left) return 2;
      left -= extraCost[part];
      return 4 + crossover.flip(part, blend);
    });
    return blend;
  }

  /** Removes redundant candidates, the least worthy first, as far as the rules ask or it pays. */
  private *shed(): Steps {
    const { selection, byWorth } = this;
    const { profit, budget, maxSize, minimal } = this.run.cover;
    yield* paced(byWorth.length, (i) => {
      const candidate = byWorth[byWorth.length - 1 - i];
      if (!selection.isRedundant(candidate)) return 1;
      const leaves = minimal || profit[candidate] <= 0 || selection.cost > budget || selection.size > maxSize;
      return leaves ? selection.flip(candidate) : 1;
    });
  }

  /** Reaches the least size as cheaply as can be, then spends what is left of the budget. */
  private *fill(): Steps {
    const { selection, byWorth, byCost } = this;
    const { cost, profit, budget, minSize, maxSize } = this.run.cover;
    const { chosen } = selection;
    if (selection.size < minSize) {
      yield* paced(byCost.length, (i) =>
        chosen[byCost[i]] === 0 && selection.size < minSize ? selection.flip(byCost[i]) : 1,
      );
    }
    yield* paced(byWorth.length, (i) => {
      const candidate = byWorth[i];
      const fits = selection.cost + cost[candidate] <= budget && selection.size < maxSize;
      return fits && chosen[candidate] === 0 && profit[candidate] > 0 ? selection.flip(candidate) : 1;
    });
  }
}

/** The most work for which a better set is held back: offering takes time linear in the cover. */
export const OFFER_DELAY = 30 * STRIDE;

export function* offer(run: Run, chosen: Uint8Array): Steps {
  run.offer(chosen);
  yield 2 * (run.cover.servers.items.length + chosen.length);
}

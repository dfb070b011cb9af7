import type { Cover } from "../../model/cover.js";
import { siteCountOf } from "../../model/cover.js";
import { NodeHeap } from "../../model/reach/queue.js";
import { indicesBelow } from "../base/sort.js";
import type { Steps } from "../base/steps.js";
import { STRIDE } from "../base/steps.js";
import { rowOf } from "../state/components.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES } from "../state/stage.js";
import { siteLimitsOf, Tally } from "./site-limits.js";
import { Stated } from "./statement.js";

// A first set under further rules: each duty in turn is met by the sites that do most for it, and what is left is spent.

export const greedyUnderRules: Stage = {
  name: "greedy under rules",
  engine: "search",
  supports: ALL_RULES,
  *run(run) {
    const builder = new Builder(run.cover);
    try {
      yield* builder.build();
    } finally {
      run.offer(builder.chosen);
      if (!run.incumbent) run.shared(Stated).nearMiss ??= builder.chosen;
    }
  },
};

/** These sites less one, and what the greedy way adds in its place. The set may still break a rule. */
export function* rebuiltWithout(cover: Cover, sites: Int32Array, barred: number): Steps<Uint8Array> {
  const builder = new Builder(cover, barred);
  for (const site of sites) if (site !== barred) builder.take(site);
  yield* builder.build();
  return builder.chosen;
}

class Builder {
  readonly chosen: Uint8Array;
  private readonly tally: Tally;
  private readonly siteCount: number;
  /** The part of each need that is still to be served. */
  private readonly left: Float64Array;

  constructor(
    private readonly cover: Cover,
    private readonly barred = -1,
  ) {
    this.chosen = new Uint8Array(cover.candidateCount);
    this.tally = new Tally(siteLimitsOf(cover));
    this.siteCount = siteCountOf(cover);
    this.left = new Float64Array(cover.needCount).fill(1);
  }

  *build(): Steps {
    const { cover, siteCount, tally, left } = this;
    const { slack, capacities, sideRows = [] } = cover;
    const all = indicesBelow(siteCount);
    const ofSlack = (amounts: Float64Array) => amounts.subarray(siteCount).map(Math.abs);
    const usual =
      (slack && [cover.profit, cover.cost].map(ofSlack).find((amounts) => amounts.some((each) => each > 0))) ||
      capacities?.load.map((load) => load + 1) ||
      left.slice();
    const { rows, lower } = tally.limits;
    const membersOf = (row: number) => rows.items.subarray(rows.start[row], rows.start[row + 1]);
    const fillRows = function* (this: Builder, areWide: boolean) {
      for (const row of lower.keys()) {
        if (2 * membersOf(row).length > siteCount === areWide)
          yield* this.add(membersOf(row), usual, () => tally.sums[row] >= lower[row], true);
      }
    }.bind(this);

    yield* fillRows(false);
    for (const { candidates, weights, most } of sideRows.filter((row) =>
      row.candidates.every((each) => each >= siteCount),
    )) {
      const worth = new Float64Array(cover.needCount);
      const sites = new Set<number>();
      for (const [i, candidate] of candidates.entries()) {
        worth[candidate - siteCount] = weights[i];
        for (const server of rowOf(cover.servers, candidate - siteCount)) if (server < siteCount) sites.add(server);
      }
      yield* this.add(sites, worth, () => this.lapse(worth) <= most);
    }
    const duty = slack ? ofSlack(cover.cost) : usual;
    yield* this.add(all, duty, () => this.lapse(duty) <= (slack ? cover.budget : 0));
    if (slack) yield* this.add(all, ofSlack(cover.profit), () => false);
    yield* fillRows(true);
    const earning = all
      .filter((site) => cover.profit[site] > 0)
      .sort((a, b) => cover.profit[b] / this.priceOf(b) - cover.profit[a] / this.priceOf(a));
    for (const site of cover.minimal ? [] : earning) if (this.mayTake(site)) this.take(site);
  }

  private lapse(worth: Float64Array): number {
    const { left } = this;
    const isAllOrNothing = this.cover.times !== undefined;
    let sum = 0;
    for (let need = 0; need < left.length; need++)
      if (left[need] > 1e-9) sum += worth[need] * (isAllOrNothing ? 1 : left[need]);
    return sum;
  }

  /** A site's gain only falls, or nearly so, and is looked at again only when it leads. */
  private *add(sites: Iterable<number>, worth: Float64Array, isEnough: () => boolean, takesIdle = false): Steps {
    const { needs, needCount } = this.cover;
    const queue = new NodeHeap();
    let isDone = isEnough();
    for (const site of isDone ? [] : sites) queue.push(site, -Infinity);
    for (let work = 0; queue.size > 0 && !isDone; ) {
      const site = queue.pop();
      if (!this.mayTake(site)) continue;
      const key = -(this.gainOf(site, worth) + (takesIdle ? 1e-9 : 0)) / this.priceOf(site);
      if (key < 0 && queue.size > 0 && key > queue.least) queue.push(site, key);
      else if (key < 0) {
        this.take(site);
        isDone = isEnough();
        work += needCount;
      }
      work += 30 + 2 * (needs.start[site + 1] - needs.start[site]);
      if (work < STRIDE) continue;
      yield work;
      work = 0;
    }
  }

  private mayTake(site: number): boolean {
    return site !== this.barred && this.chosen[site] === 0 && this.tally.hasRoomFor(site);
  }

  private priceOf(site: number): number {
    const { cost, profit, budget, maxSize, candidateCount } = this.cover;
    return (
      Math.max(0, -profit[site]) + cost[site] / (budget + 1) + (maxSize < candidateCount ? 1 / (maxSize + 1) : 1e-12)
    );
  }

  private gainOf(site: number, worth: Float64Array): number {
    const { needs, times, capacities } = this.cover;
    let [gain, wanted] = [0, 0];
    for (let i = needs.start[site], end = needs.start[site + 1]; i < end; i++) {
      const need = needs.items[i];
      if (this.left[need] <= 1e-9) continue;
      // The server that completes a backup is worth more than the one that begins it.
      gain += worth[need] * (times ? 1 / (times[need] * (1 + this.left[need])) : this.left[need]);
      if (capacities && worth[need] > 0) wanted += capacities.load[need] * this.left[need];
    }
    return capacities && wanted > capacities.room[site] ? (gain * capacities.room[site]) / wanted : gain;
  }

  /** With capacities, the needs that have the fewest servers go first. */
  take(site: number): void {
    const { needs, servers, times, capacities } = this.cover;
    const { left } = this;
    this.tally.flip(site);
    this.chosen[site] = 1;
    if (!capacities) {
      for (const need of rowOf(needs, site)) left[need] -= 1 / (times?.[need] ?? 1);
      return;
    }
    let room = capacities.room[site];
    const choices = (need: number) => servers.start[need + 1] - servers.start[need];
    for (const need of rowOf(needs, site).toSorted((a, b) => choices(a) - choices(b))) {
      const wanted = left[need] * capacities.load[need];
      left[need] = wanted <= room ? 0 : (wanted - room) / capacities.load[need];
      room = Math.max(0, room - wanted);
    }
  }
}

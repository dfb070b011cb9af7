// Neighbourhoods of a set: the chosen candidates around a few random needs are freed, and what that opens is a small
// cover of its own, with the money that they free.

import { type Cover, limitsSize } from "../../model/cover.js";
import type { Random } from "../base/random.js";
import { rowOf } from "../state/components.js";
import { Excerpts } from "../state/excerpt.js";
import type { Run } from "../state/run.js";
import { Selection } from "../state/selection.js";
import { signedSums } from "../state/sums.js";

export interface Neighbourhood {
  /** The set, in the numbers of the whole. */
  readonly around: Uint8Array;
  /** For each candidate of the small cover, its number in the whole. */
  readonly candidates: Int32Array;
  readonly cover: Cover;
}

export class Neighbourhoods {
  readonly current: Selection;
  private readonly excerpts: Excerpts;
  /** Each holds the number of the last neighbourhood that met the need or the candidate. */
  private readonly needSeen: Int32Array;
  private readonly candidateSeen: Int32Array;
  private stamp = 0;
  /** The candidates that earn, those nearest to just paying for themselves first. */
  private readonly floaters: number[] = [];
  private readonly isCoupled: boolean;

  constructor(
    private readonly run: Run,
    private readonly random: Random,
  ) {
    const { cost, profit, budget, candidateCount, needCount } = run.cover;
    this.current = new Selection(run.cover);
    this.excerpts = new Excerpts(run.cover);
    this.needSeen = new Int32Array(needCount);
    this.candidateSeen = new Int32Array(candidateCount);
    this.isCoupled = limitsSize(run.cover) || signedSums(cost)[0] > budget;
    const distance = (v: number) => Math.abs((run.multiplier ?? 0) * cost[v] - profit[v]) / (cost[v] + 1);
    for (let v = 0; v < candidateCount; v++) if (profit[v] > 0) this.floaters.push(v);
    this.floaters.sort((a, b) => distance(a) - distance(b));
  }

  /** Frees `count` chosen candidates. With none, even floaters that some need depends on are freed. */
  pick(count: number, floaterCount: number): Neighbourhood {
    const { current, random } = this;
    const { needs, servers, times, budget, minSize, maxSize } = this.run.cover;
    const regions = this.isCoupled ? 1 + random.below(3) : 1;
    const freed: number[] = [];
    this.stamp++;
    for (let region = 0; region < regions; region++) this.freeRegion(count / regions, freed);
    const listed = [...freed];
    for (let i = 0, added = 0; i < this.floaters.length && added < floaterCount; i++) {
      const floater = this.floaters[i];
      if (freed.includes(floater) || (count > 0 && current.chosen[floater] === 1 && current.owned[floater] > 0))
        continue;
      added++;
      listed.push(floater);
      if (current.chosen[floater] === 1) freed.push(floater);
    }
    for (const candidate of freed) current.flip(candidate);
    const lacking = (need: number) => (times?.[need] ?? 1) - current.times[need];
    const stamp = ++this.stamp;
    const open: number[] = [];
    for (const candidate of listed) this.candidateSeen[candidate] = stamp;
    for (const need of freed.flatMap((candidate) => [...rowOf(needs, candidate)])) {
      if (this.needSeen[need] === stamp || lacking(need) <= 0) continue;
      this.needSeen[need] = stamp;
      open.push(need);
      for (let i = servers.start[need], end = servers.start[need + 1]; i < end; i++) {
        const server = servers.items[i];
        if (this.candidateSeen[server] !== stamp && current.chosen[server] === 0) listed.push(server);
        this.candidateSeen[server] = stamp;
      }
    }
    const candidates = Int32Array.from(listed);
    const isLimited = limitsSize(this.run.cover);
    const limits = {
      budget: budget - current.cost,
      minSize: minSize - current.size,
      maxSize: isLimited ? maxSize - current.size : Infinity,
    };
    const cover = this.excerpts.cut(candidates, open, lacking, limits);
    for (const candidate of freed) current.flip(candidate);
    return { around: current.chosen, candidates, cover };
  }

  /** A breadth-first search from a random need, until it has met `count` chosen candidates. Slack counts for little. */
  private freeRegion(count: number, freed: number[]): void {
    const { needs, servers, needCount, slack } = this.run.cover;
    const { needSeen, candidateSeen, stamp } = this;
    if (needCount === 0) return;
    const queue = [this.random.below(needCount)];
    for (let next = 0, left = count; next < queue.length && left > 0; next++) {
      for (let i = servers.start[queue[next]], last = servers.start[queue[next] + 1]; i < last && left > 0; i++) {
        const server = servers.items[i];
        if (candidateSeen[server] === stamp) continue;
        candidateSeen[server] = stamp;
        if (this.current.chosen[server] === 1) {
          freed.push(server);
          left -= slack?.[server] ? 0.03 : 1;
        }
        for (let j = needs.start[server], end = needs.start[server + 1]; j < end; j++) {
          if (needSeen[needs.items[j]] !== stamp) queue.push(needs.items[j]);
          needSeen[needs.items[j]] = stamp;
        }
      }
    }
  }
}

import type { SparseRows } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import { markedVertices } from "../../model/problem.js";
import { Random } from "../base/random.js";
import type { Job, Steps } from "../base/steps.js";
import { STRIDE } from "../base/steps.js";
import { fitsWasm, instantiate, resultOf } from "../base/wasm/dispatch.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import type { Run } from "../state/run.js";
import { Tally } from "./site-limits.js";

// Makes a set that lacks a few needs serve them all, by swaps that keep its limits: the weighted tabu search of Zhang, Lü,
// Su, Li, Fang and Ma for the p-center. A need that stays unserved grows heavier, until it is worth another's loss.

/** Ends once it has offered a set that serves every need. The cover has neither `times` nor slack. */
export function* mend(run: Run, start: Uint8Array, limits: ZeroOneProgram): Steps {
  const { needs, servers } = run.cover;
  const job = instantiate(
    "Mending",
    Mending,
    fitsWasm(run.cover),
    needs,
    servers,
    markedVertices(start),
    limits,
    run.settings.seed,
  );
  run.offer(yield* resultOf(job));
}

class Mending implements Job {
  work = 0;
  readonly result: Uint8Array;
  private readonly tally: Tally;
  private readonly random: Random;
  private readonly weight: Int32Array;
  private readonly count: Int32Array;
  /** For each need, the sum of the places in `members` of its servers: that of the only one, where it has one. */
  private readonly owner: Int32Array;
  private readonly loss: Float64Array;
  private readonly saved: Float64Array;
  private readonly movedAt: Int32Array;
  private step = 0;

  constructor(
    private readonly needs: SparseRows,
    private readonly servers: SparseRows,
    private readonly members: Int32Array,
    limits: ZeroOneProgram,
    seed: Real,
  ) {
    const needCount = servers.start.length - 1;
    const tally = new Tally(limits);
    this.tally = tally;
    this.result = tally.chosen;
    this.random = new Random(seed);
    this.weight = new Int32Array(needCount).fill(1);
    this.count = new Int32Array(needCount);
    this.owner = new Int32Array(needCount);
    this.loss = new Float64Array(members.length);
    this.saved = new Float64Array(members.length);
    this.movedAt = new Int32Array(needs.start.length - 1).fill(-9);
    for (let at = 0; at < members.length; at++) this.flipMember(at);
  }

  advance(): boolean {
    const stride = Math.min(STRIDE, 10 * this.servers.items.length);
    for (; this.work <= stride; this.step++) {
      const lacking = this.weighNeeds();
      if (lacking < 0 || this.members.length === 0) return true;
      this.swapFor(lacking);
    }
    return false;
  }

  /** Gives one of those that are unserved, or -1. */
  private weighNeeds(): number {
    const { count, weight, owner, loss } = this;
    let lacking = -1;
    let seen = 0;
    loss.fill(0);
    for (let need = 0; need < count.length; need++) {
      if (count[need] === 1) loss[owner[need]] += weight[need];
      if (count[need] > 0) continue;
      weight[need]++;
      if (this.random.below(++seen) === 0) lacking = need;
    }
    this.work += 2 * count.length + 200;
    return lacking;
  }

  private swapFor(lacking: number): void {
    const { needs, servers, members, count, weight, owner, loss, saved, movedAt, step } = this;
    let bestSite = -1;
    let bestAt = -1;
    let least: Real = Infinity;
    for (let i = servers.start[lacking]; i < servers.start[lacking + 1]; i++) {
      const site = servers.items[i];
      if (step - movedAt[site] < 2) continue;
      // Of equals, the site that has stood still longest.
      let price: Real = movedAt[site] + 9;
      price /= step + 10;
      for (let k = needs.start[site], end = needs.start[site + 1]; k < end; k++) {
        const need = needs.items[k];
        if (count[need] === 0) price -= weight[need];
        else if (count[need] === 1) saved[owner[need]] += weight[need];
      }
      for (let at = 0; at < members.length; at++) {
        const change = loss[at] - saved[at] + price;
        saved[at] = 0;
        if (change >= least || step - movedAt[members[at]] < 2 || this.tally.strainOf(site, members[at]) > 0) continue;
        bestSite = site;
        bestAt = at;
        least = change;
      }
      this.work += needs.start[site + 1] - needs.start[site] + 2 * members.length;
    }
    if (bestSite < 0) return;
    this.flipMember(bestAt);
    movedAt[members[bestAt]] = step;
    movedAt[bestSite] = step;
    members[bestAt] = bestSite;
    this.flipMember(bestAt);
  }

  private flipMember(at: number): void {
    const { needs, count, owner } = this;
    const site = this.members[at];
    const sign = this.tally.chosen[site] === 1 ? -1 : 1;
    this.tally.flip(site);
    for (let i = needs.start[site]; i < needs.start[site + 1]; i++) {
      count[needs.items[i]] += sign;
      owner[needs.items[i]] += sign * at;
    }
  }
}

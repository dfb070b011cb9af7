import { markedVertices } from "../../model/problem.js";
import { Random } from "../base/random.js";
import type { Steps } from "../base/steps.js";
import { STRIDE } from "../base/steps.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { rowOf } from "../state/components.js";
import type { Run } from "../state/run.js";
import { Tally } from "./site-limits.js";

// Makes a set that lacks a few needs serve them all, by swaps that keep its limits: the weighted tabu search of Zhang, Lü,
// Su, Li, Fang and Ma for the p-center. A need that stays unserved grows heavier, until it is worth another's loss.

/** Ends once it has offered a set that serves every need. The cover has neither `times` nor slack. */
export function* mend(run: Run, start: Uint8Array, limits: ZeroOneProgram): Steps {
  const { needs, servers, needCount, candidateCount } = run.cover;
  const tally = new Tally(limits);
  const random = new Random(run.settings.seed);
  const members = markedVertices(start);
  const weight = new Int32Array(needCount).fill(1);
  const count = new Int32Array(needCount);
  /** For each need, the sum of the places in `members` of its servers: that of the only one, where it has one. */
  const owner = new Int32Array(needCount);
  const [loss, saved] = [new Float64Array(members.length), new Float64Array(members.length)];
  const movedAt = new Int32Array(candidateCount).fill(-9);
  const flip = (at: number) => {
    const sign = 1 - 2 * tally.chosen[members[at]];
    tally.flip(members[at]);
    for (const need of rowOf(needs, members[at])) {
      count[need] += sign;
      owner[need] += sign * at;
    }
  };
  for (const at of members.keys()) flip(at);

  for (let step = 0, work = 0; members.length > 0; step++) {
    let [lacking, seen] = [-1, 0];
    work += 2 * needCount + 500;
    loss.fill(0);
    for (let need = 0; need < needCount; need++) {
      if (count[need] === 1) loss[owner[need]] += weight[need];
      if (count[need] > 0) continue;
      weight[need]++;
      if (random.below(++seen) === 0) lacking = need;
    }
    if (lacking < 0) return void run.offer(tally.chosen);
    let [bestSite, bestAt, least] = [-1, -1, Infinity];
    for (let i = servers.start[lacking]; i < servers.start[lacking + 1]; i++) {
      const site = servers.items[i];
      if (step - movedAt[site] < 2) continue;
      let gain = 0;
      for (let k = needs.start[site], end = needs.start[site + 1]; k < end; k++) {
        const need = needs.items[k];
        if (count[need] === 0) gain += weight[need];
        else if (count[need] === 1) saved[owner[need]] += weight[need];
      }
      for (let at = 0; at < members.length; at++) {
        // Of equals, the site that has stood still longest.
        const change = loss[at] - saved[at] - gain + (movedAt[site] + 9) / (step + 10);
        saved[at] = 0;
        if (change >= least || step - movedAt[members[at]] < 2 || tally.strainOf(site, members[at]) > 0) continue;
        [bestSite, bestAt, least] = [site, at, change];
      }
      work += needs.start[site + 1] - needs.start[site] + 3 * members.length;
    }
    if (bestSite >= 0) {
      flip(bestAt);
      movedAt[members[bestAt]] = movedAt[bestSite] = step;
      members[bestAt] = bestSite;
      flip(bestAt);
    }
    if (work < Math.min(STRIDE, 10 * servers.items.length)) continue;
    yield work;
    work = 0;
  }
}

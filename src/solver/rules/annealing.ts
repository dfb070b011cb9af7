import type { Cover, SparseRows } from "../../model/cover.js";
import { siteCountOf } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import { Random } from "../base/random.js";
import { indicesBelow } from "../base/sort.js";
import type { Job } from "../base/steps.js";
import { STRIDE } from "../base/steps.js";
import { fitsWasm, instantiate, release } from "../base/wasm/dispatch.js";
import type { Matrix, ZeroOneProgram } from "../mip/matrix.js";
import { MatrixWriter, transposed } from "../mip/matrix.js";
import { sizeOf } from "../state/multipliers.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES } from "../state/stage.js";
import { siteLimitsOf, Tally } from "./site-limits.js";
import { Stated } from "./statement.js";

// Annealing for partial service under further rules. The limits on sites are kept, and each duty to serve, such as a
// group's share, has a price that rises while it is missed. A step takes out one site, and draws what takes its place.

/** The first and last temperature of each round in turn, as shares of what a chosen site is worth. Duties need more heat. */
const HEATS = [
  [0.03, 0.001],
  [0.2, 0.02],
  [0.1, 0.01],
];
const STEPS = { perSite: 300, growth: 1.35 };
/** So many sites are looked at for one place. */
const RIVALS = 8;

export const annealingUnderRules: Stage = {
  name: "annealing under rules",
  engine: "search",
  supports: ALL_RULES.filter((rule) => !["capacities", "trips", "minimal"].includes(rule)),
  *run(run) {
    const { cover } = run;
    const siteCount = siteCountOf(cover);
    if (!cover.slack || siteCount === 0) return;
    const walk = instantiate(
      "DutyWalk",
      DutyWalk,
      fitsWasm(cover),
      dutiesOf(cover),
      siteLimitsOf(cover),
      run.settings.seed,
    );
    try {
      for (let round = 0; !run.proven; round++) {
        const start = (run.incumbent ?? run.shared(Stated).nearMiss ?? new Uint8Array(siteCount)).slice(0, siteCount);
        const length = STEPS.perSite * (1 + sizeOf(start)) * STEPS.growth ** round;
        const [hot, cold] = HEATS[round % HEATS.length];
        walk.begin(start, length, hot, cold);
        for (let [isDone, best] = [false, run.incumbentProfit]; !isDone; walk.work = 0) {
          isDone = walk.advance();
          if (walk.bestProfit > best) run.offer(walk.best);
          best = Math.max(best, walk.bestProfit);
          yield walk.work + run.takeWork();
        }
      }
    } finally {
      release(walk);
    }
  },
};

interface Duties {
  readonly needs: SparseRows;
  readonly servers: SparseRows;
  readonly times: Int32Array;
  /** Of the sites, and then of leaving each need unserved. */
  readonly profit: Float64Array;
  /** For each need, what it weighs in each duty while it is unserved. */
  readonly weights: Matrix;
  readonly most: Float64Array;
}

function dutiesOf(cover: Cover): Duties {
  const { needs, servers, needCount, profit, cost, budget, sideRows = [] } = cover;
  const siteCount = siteCountOf(cover);
  const share = { candidates: indicesBelow(cover.candidateCount), weights: cost, most: budget };
  const matrix = new MatrixWriter();
  const duties = [share, ...sideRows].filter(({ candidates, weights }) =>
    candidates.some((each, i) => each >= siteCount && weights[i] > 0),
  );
  for (const { candidates, weights } of duties) {
    for (const [i, candidate] of candidates.entries())
      if (candidate >= siteCount && weights[i] > 0) matrix.add(candidate - siteCount, weights[i]);
    matrix.endRow();
  }
  const times = cover.times ?? new Int32Array(needCount).fill(1);
  return {
    needs,
    servers,
    times,
    profit,
    weights: transposed(matrix.finish(), needCount),
    most: Float64Array.from(duties, ({ most }) => most),
  };
}

class DutyWalk implements Job {
  work = 0;
  readonly best: Uint8Array;
  bestProfit: Real = -Infinity;
  private readonly tally: Tally;
  private readonly random: Random;
  private readonly siteCount: number;
  private readonly members: Int32Array;
  private size = 0;
  private profit: Real = 0;
  /** How many more servers each need wants. */
  private readonly lacking: Int32Array;
  /** For each duty: by how much it is missed, the price of that, and what the site in question would do for it. */
  private readonly excess: Float64Array;
  private readonly price: Float64Array;
  private readonly relief: Float64Array;
  private readonly relieved: Int32Array;
  private missed = 0;
  private stepsLeft: Real = 0;
  private temperature: Real = 0;
  private cooling: Real = 1;

  constructor(
    private readonly duties: Duties,
    limits: ZeroOneProgram,
    seed: Real,
  ) {
    const siteCount = limits.cost.length;
    const dutyCount = duties.most.length;
    this.siteCount = siteCount;
    this.best = new Uint8Array(siteCount);
    this.tally = new Tally(limits);
    this.random = new Random(seed);
    this.members = new Int32Array(siteCount);
    this.lacking = duties.times.slice();
    this.excess = new Float64Array(dutyCount);
    this.price = new Float64Array(dutyCount);
    this.relief = new Float64Array(dutyCount);
    this.relieved = new Int32Array(dutyCount);
    for (let duty = 0; duty < dutyCount; duty++) this.excess[duty] = -duties.most[duty];
    for (let duty = 0; duty < dutyCount; duty++) if (this.excess[duty] > 0) this.missed++;
    for (let need = 0; need < duties.times.length; need++) this.lapse(need, 1);
  }

  begin(start: Uint8Array, steps: Real, hot: Real, cold: Real): void {
    const { excess, price } = this;
    while (this.size > 0) this.takeOut(0);
    const bare = this.profit;
    price.set(excess);
    for (let site = 0; site < this.siteCount; site++) if (start[site] === 1) this.putIn(site);
    const worth = Math.abs(this.profit - bare) + 1;
    let served: Real = 1;
    for (let duty = 0; duty < price.length; duty++) served += price[duty] - excess[duty];
    price.fill((2 * worth) / served);
    this.stepsLeft = steps;
    this.temperature = (hot * worth) / (this.size + 1);
    this.cooling = 1 - Math.log(hot / cold) / steps;
  }

  advance(): boolean {
    const { random, excess, price } = this;
    for (; this.stepsLeft > 0 && this.work < STRIDE; this.stepsLeft--) {
      const isAdding = this.size === 0 || random.below(8) === 0;
      const near = this.size === 0 ? random.below(this.siteCount) : this.members[random.below(this.size)];
      if (!isAdding) for (let at = this.size - 1; at >= 0; at--) if (this.members[at] === near) this.takeOut(at);
      this.fill(near);
      this.temperature *= this.cooling;
      if (this.missed + this.tally.over + this.tally.under === 0 && this.profit > this.bestProfit) {
        this.bestProfit = this.profit;
        this.best.set(this.tally.chosen);
      }
      if (price.length > 0) {
        const duty = random.below(price.length);
        price[duty] = Math.min(1e200, Math.max(1e-200, price[duty] * (excess[duty] > 0 ? 1.004 : 0.999)));
      }
      this.work += 40 + (this.size >> 1);
    }
    return this.stepsLeft <= 0;
  }

  /** Puts in this site, one near it or anywhere, or none, each with the chance that the temperature gives it. */
  private fill(near: number): void {
    const { tally } = this;
    let best = -1;
    let most: Real = tally.under === 0 ? this.noise() : -Infinity;
    for (let trial = 0; trial <= RIVALS; trial++) {
      const site = trial === 0 ? near : this.rivalOf(near);
      if (site >= this.siteCount || tally.chosen[site] === 1) continue;
      const gain = this.gainOf(site) + this.noise();
      if (gain <= most || !tally.hasRoomFor(site)) continue;
      const { under } = tally;
      tally.flip(site);
      const helps = under === 0 || tally.under === 0 || (trial === 0 && tally.under <= under);
      tally.flip(site);
      if (!helps) continue;
      best = site;
      most = gain;
    }
    if (best >= 0) this.putIn(best);
  }

  /** After Gumbel. */
  private noise(): Real {
    return -this.temperature * Math.log(-Math.log(this.random.fraction() + 1e-12));
  }

  private rivalOf(site: number): number {
    const { random } = this;
    const { needs, servers } = this.duties;
    if (needs.start[site] === needs.start[site + 1] || random.below(6) === 0) return random.below(this.siteCount);
    const need = needs.items[needs.start[site] + random.below(needs.start[site + 1] - needs.start[site])];
    return servers.items[servers.start[need] + random.below(servers.start[need + 1] - servers.start[need])];
  }

  private gainOf(site: number): Real {
    const { lacking, relief, relieved, excess, siteCount } = this;
    const { needs, profit, weights } = this.duties;
    let gain = profit[site];
    let count = 0;
    for (let i = needs.start[site], end = needs.start[site + 1]; i < end; i++) {
      const need = needs.items[i];
      if (lacking[need] !== 1) continue;
      gain -= profit[siteCount + need];
      for (let k = weights.start[need]; k < weights.start[need + 1]; k++) {
        if (relief[weights.items[k]] === 0) relieved[count++] = weights.items[k];
        relief[weights.items[k]] += weights.values[k];
      }
    }
    for (let i = 0; i < count; i++) {
      const duty = relieved[i];
      gain += this.price[duty] * Math.min(relief[duty], Math.max(0, excess[duty]));
      relief[duty] = 0;
    }
    this.work += 30 + needs.start[site + 1] - needs.start[site];
    return gain;
  }

  private putIn(site: number): void {
    this.members[this.size++] = site;
    this.flipSite(site, 1);
  }

  private takeOut(at: number): void {
    this.flipSite(this.members[at], -1);
    this.members[at] = this.members[--this.size];
  }

  private flipSite(site: number, sign: number): void {
    const { lacking } = this;
    const { needs, profit } = this.duties;
    this.tally.flip(site);
    this.profit += sign * profit[site];
    for (let i = needs.start[site], end = needs.start[site + 1]; i < end; i++) {
      const need = needs.items[i];
      lacking[need] -= sign;
      if (lacking[need] === (sign > 0 ? 0 : 1)) this.lapse(need, -sign);
    }
    this.work += 2 * (needs.start[site + 1] - needs.start[site]);
  }

  /** With a sign of -1, the need is served again. */
  private lapse(need: number, sign: number): void {
    const { excess } = this;
    const { profit, weights } = this.duties;
    this.profit += sign * profit[this.siteCount + need];
    for (let k = weights.start[need]; k < weights.start[need + 1]; k++) {
      const duty = weights.items[k];
      if (excess[duty] > 0) this.missed--;
      excess[duty] += sign * weights.values[k];
      if (excess[duty] > 0) this.missed++;
    }
  }
}

// A cheapest cover, cut into blocks of needs. Each candidate's cost is split among the blocks that it serves, in whole
// numbers, so the blocks' optima add up to a bound: Guignard and Kim's Lagrangian decomposition.

import type { Cover, SparseRows } from "../../../model/cover.js";
import { paced, type Steps, until } from "../../base/steps.js";
import type { WarmStart } from "../../mip/cuts.js";
import { rowOf } from "../../state/components.js";
import { Excerpts } from "../../state/excerpt.js";
import { completeGreedily } from "../../state/greedy.js";
import type { Run } from "../../state/run.js";

export type BlockEngine = (run: Run, warm: WarmStart) => Steps;

interface Block {
  readonly needs: Int32Array;
  readonly candidates: Int32Array;
  /** This block's part of each one's cost. */
  readonly cost: Float64Array;
  /** Its best set, and the mean of its latest ones. */
  readonly chosen: Uint8Array;
  readonly mean: Float64Array;
  /** No set of the block costs less. */
  readonly least: number;
  readonly isProven: boolean;
  readonly work: number;
}

/** The share of the gap that the first trade aims at, and how that changes after a gain and after a loss. */
const STEP = { first: 0.15, gain: 1.05, loss: 0.6, least: 0.002 };
/** A trade that closes less of the gap counts as a loss, so that trading ends. */
const FAIR_GAIN = 0.002;
/** The weight of a block's latest set in its mean. */
const LATEST = 0.5;
const NO_LIMITS = { budget: 0, minSize: 0, maxSize: Infinity };

export class Blocks {
  /** No cover costs less. */
  least = 0;
  private blocks = new Map<number, Block>();
  private step = STEP.first;
  private readonly excerpts: Excerpts;
  /** Scratch over the candidates, which is 0 between uses. */
  private readonly sums: Float64Array;

  /** The cover's profits are its negated costs. `duals` and `share` are the relaxation's. */
  constructor(
    private readonly run: Run,
    private readonly cover: Cover,
    private readonly duals: Float64Array,
    private readonly share: Float64Array,
    private readonly engine: BlockEngine,
  ) {
    this.excerpts = new Excerpts(cover);
    this.sums = new Float64Array(cover.candidateCount);
  }

  /** The work of each block's latest solve, by its number. */
  works(): Float64Array {
    const works = new Float64Array(this.cover.needCount);
    for (const [number, { work }] of this.blocks) works[number] = work;
    return works;
  }

  get mayTrade(): boolean {
    return this.step > STEP.least;
  }

  /** The union of the blocks' sets. */
  union(): Uint8Array {
    const union = new Uint8Array(this.cover.candidateCount);
    for (const { candidates, chosen } of this.blocks.values())
      for (let i = 0; i < candidates.length; i++) union[candidates[i]] |= chosen[i];
    return union;
  }

  /** Splits each cost in proportion to what the needs pay, and solves each block. */
  *begin(members: SparseRows, allowance: number): Steps {
    const { cover, duals, sums } = this;
    const floor = duals.reduce((sum, dual) => sum + dual, 1) / (1e4 * cover.needCount);
    const unpaid = cover.profit.map((_, v) =>
      rowOf(cover.needs, v).reduce((sum, need) => sum + duals[need] + floor, 0),
    );
    const costLeft = cover.profit.map((profit) => 0 - profit);
    const needsLeft = cover.needs.start.slice(1).map((end, v) => end - cover.needs.start[v]);
    for (let number = 0; number < cover.needCount; number++) {
      const needs = rowOf(members, number);
      if (needs.length === 0) continue;
      const listed: number[] = [];
      yield* paced(needs.length, (i) => {
        const servers = rowOf(cover.servers, needs[i]);
        for (const v of servers) {
          if (sums[v] === 0) listed.push(v);
          sums[v] += duals[needs[i]] + floor;
          needsLeft[v]--;
        }
        return 3 * servers.length;
      });
      const cost = Float64Array.from(listed, (v) => {
        const part = Math.round(costLeft[v] * (needsLeft[v] > 0 && sums[v] < unpaid[v] ? sums[v] / unpaid[v] : 1));
        costLeft[v] -= part;
        unpaid[v] -= sums[v];
        sums[v] = 0;
        return part;
      });
      const [candidates, chosen] = [Int32Array.from(listed), new Uint8Array(listed.length)];
      const mean = Float64Array.from(listed, (v) => this.share[v]);
      const block = yield* this.solve({ needs, candidates, cost, chosen, mean }, allowance);
      this.blocks.set(number, block);
      this.least += block.least;
    }
  }

  /** Solves two blocks as one, and says whether that took their place. If not, they count as that much harder. */
  *merge(a: number, b: number, allowance: number): Steps<boolean> {
    const pair = [a, b].map((number) => this.blocks.get(number) as Block);
    const candidates = Int32Array.from(new Set([...pair[0].candidates, ...pair[1].candidates]));
    const added = (amounts: (block: Block) => ArrayLike<number>) => {
      for (const block of pair) this.addUp(block, amounts(block));
      return this.takeSums(candidates);
    };
    const whole = {
      needs: Int32Array.from([...pair[0].needs, ...pair[1].needs]),
      candidates,
      cost: added(({ cost }) => cost),
      chosen: Uint8Array.from(added(({ chosen }) => chosen).map(Math.sign)),
      mean: added(({ mean }) => mean).map((mean) => Math.min(mean, 1)),
    };
    const block = yield* this.solve(whole, allowance);
    if (!block.isProven) {
      for (const [i, number] of [a, b].entries())
        this.blocks.set(number, { ...pair[i], work: pair[i].work + allowance / 8 });
      return false;
    }
    this.blocks.set(a, block).delete(b);
    this.least += block.least - pair[0].least - pair[1].least;
    return true;
  }

  /** A step of the volume algorithm: a candidate becomes dearer in the blocks that choose it, and cheaper in the others. */
  *trade(gap: number, allowance: number): Steps {
    const blocks = [...this.blocks.values()];
    const all = Int32Array.from(this.sums.keys());
    const weights = blocks.map(({ cost, candidates }) =>
      cost.map((part, i) => Math.sqrt(Math.abs(part * this.cover.profit[candidates[i]]))),
    );
    const total = (amounts: (block: Block, k: number) => ArrayLike<number>) => {
      for (const [k, block] of blocks.entries()) this.addUp(block, amounts(block, k));
      return this.takeSums(all);
    };
    const weight = total((_, k) => weights[k]);
    const wanted = total(({ mean }, k) => mean.map((own, i) => own * weights[k][i]));
    let slope = 0;
    const moves = blocks.map(({ candidates, mean }, k) =>
      mean.map((own, i) => {
        const excess = own - wanted[candidates[i]] / weight[candidates[i]] || 0;
        slope += weights[k][i] * excess * excess;
        return weights[k][i] * excess;
      }),
    );
    // Blocks that agree have nothing to trade.
    if (slope < 1) {
      this.step = 0;
      return;
    }
    const length = (this.step * gap) / Math.max(slope, gap);
    const costs = blocks.map(({ cost }, k) => cost.map((part, i) => Math.round(part + length * moves[k][i])));
    // Rounding must not make a candidate dearer in all.
    const surplus = total((_, k) => costs[k]).map((cost, v) => cost + this.cover.profit[v]);
    yield 20 * costs.reduce((count, cost) => count + cost.length, 0);
    const traded = new Map<number, Block>();
    let least = 0;
    for (const [k, number] of [...this.blocks.keys()].entries()) {
      const [old, cost] = [blocks[k], costs[k]];
      for (const [i, v] of old.candidates.entries()) [cost[i], surplus[v]] = [cost[i] - surplus[v], 0];
      const isSame = old.isProven && cost.every((part, i) => part === old.cost[i]);
      const block = isSame ? old : yield* this.solve({ ...old, cost }, allowance);
      traded.set(number, block);
      this.blocks.set(number, { ...old, mean: block.mean });
      least += block.least;
    }
    this.step = Math.min(1, this.step * (least > this.least + FAIR_GAIN * gap ? STEP.gain : STEP.loss));
    if (least > this.least) [this.blocks, this.least] = [traded, least];
  }

  private *solve(block: Omit<Block, "least" | "isProven" | "work">, allowance: number): Steps<Block> {
    const { needs, candidates, cost } = block;
    const { duals, share } = this;
    // In its largest unit, a tree's bounds round up the furthest.
    const unit = cost.reduce(commonDivisor, 0) || 1;
    const excerpt = this.excerpts.cut(candidates, needs, (need) => this.cover.times?.[need] ?? 1, NO_LIMITS);
    const run = this.run.part({ ...excerpt, profit: cost.map((part) => 0 - part / unit) }, true);
    const start = block.chosen.slice();
    yield* completeGreedily(excerpt, cost, start);
    run.offer(start);
    const isBasic = new Uint8Array(candidates.length + needs.length + 1).fill(1);
    for (const [i, v] of candidates.entries()) isBasic[i] = Number(share[v] > 1e-3 && share[v] < 1 - 1e-3);
    for (const [i, need] of needs.entries()) isBasic[candidates.length + i] = Number(duals[need] === 0);
    const warm = { cuts: [], isBasic, duals: Float64Array.from(needs, (need) => duals[need] / unit) };
    const overhead = 100_000 + 40 * excerpt.servers.items.length;
    let work = 0;
    try {
      yield* until(this.engine(run, warm), (done) => {
        work = done;
        return done > allowance || run.proven;
      });
    } finally {
      run.end();
    }
    yield overhead;
    const chosen = run.incumbent ?? start;
    const mean = block.mean.map((own, i) => own + LATEST * (chosen[i] - own));
    return { ...block, chosen, mean, least: 0 - unit * run.bound, isProven: run.proven, work: work + overhead };
  }

  private addUp({ candidates }: Block, amounts: ArrayLike<number>): void {
    for (let i = 0; i < candidates.length; i++) this.sums[candidates[i]] += amounts[i];
  }

  private takeSums(candidates: Int32Array): Float64Array {
    const taken = new Float64Array(candidates.length);
    for (let i = 0; i < candidates.length; i++) {
      taken[i] = this.sums[candidates[i]];
      this.sums[candidates[i]] = 0;
    }
    return taken;
  }
}

function commonDivisor(a: number, b: number): number {
  let [divisor, rest] = [Math.abs(a), Math.abs(b)];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return divisor;
}

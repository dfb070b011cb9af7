// Needs in compact blocks, with no need for positions: heavy-edge matching and label propagation, as multilevel graph
// partitioners coarsen. Two needs are tied as far as both pay a candidate that the relaxation is in doubt about.

import { type Incidence, type SparseRows, transpose } from "../../../model/cover.js";
import { indicesBelow, orderBy } from "../../base/sort.js";
import { paced, type Steps } from "../../base/steps.js";

/** Only the candidates that the relaxation uses make ties, and those that it takes whole make weak ones. */
const USED = 1e-3;
const LEAST_DOUBT = 0.02;
/** A need that pays nothing adds this much to a block's size. */
const IDLE_SIZE = 0.2;
/** Ties count for less by this power of what the blocks pay, so that small ones go first. */
const EVENNESS = 0.3;
/** Smaller blocks are not worth smoothing. */
const SMOOTH_FROM = 16;

export class Partition {
  /** A block has the number of one of the needs. */
  readonly blockOf: Int32Array;
  /** What the needs of each block pay. */
  private readonly paid: Float64Array;
  /** For each candidate, the needs that pay it, and its doubt for each unit that they pay. */
  private readonly payers: SparseRows;
  private readonly doubt: Float64Array;
  /** The ties of the needs in hand to each block, and the list of those blocks. */
  private readonly tie: Float64Array;
  private readonly tied: number[] = [];

  constructor(
    private readonly incidence: Incidence,
    private readonly duals: Float64Array,
    share: Float64Array,
  ) {
    const { candidateCount, needCount, needs } = incidence;
    const [start, items] = [new Int32Array(candidateCount + 1), new Int32Array(needs.items.length)];
    this.doubt = new Float64Array(candidateCount);
    for (let v = 0, size = 0; v < candidateCount; start[++v] = size) {
      let paid = 0;
      for (let i = needs.start[v]; share[v] > USED && i < needs.start[v + 1]; i++) {
        if (duals[needs.items[i]] > 0) items[size++] = needs.items[i];
        paid += duals[needs.items[i]];
      }
      if (paid > 0) this.doubt[v] = (Math.min(share[v], 1 - share[v]) + LEAST_DOUBT) / paid;
    }
    this.payers = { start, items };
    this.blockOf = indicesBelow(needCount);
    const floor = duals.reduce((sum, dual) => sum + dual, 1) / (20 * needCount);
    this.paid = duals.map((dual) => dual + floor);
    this.tie = new Float64Array(needCount);
  }

  /** The needs of each block. */
  members(): SparseRows {
    return transpose({ start: indicesBelow(this.blockOf.length + 1), items: this.blockOf }, this.blockOf.length);
  }

  /** Makes blocks of up to about `most` needs that pay. */
  *coarsen(most: number): Steps {
    const { blockOf, duals } = this;
    const sizeOf = (need: number) => (duals[need] > 0 ? 1 : IDLE_SIZE);
    const size = duals.map((_, need) => sizeOf(need));
    for (let level = 2; level < 3 * most; level *= 1.5) {
      const cap = Math.min(level, most);
      const pairs = yield* this.match(size, cap);
      for (const [a, b] of pairs) size[a] += size[b];
      this.join(pairs);
      if (level < Math.min(SMOOTH_FROM, most)) continue;
      yield* paced(blockOf.length, (need) => {
        const own = blockOf[need];
        const work = this.addTies(need);
        const best = this.takeStrongest((block, tie) => (block === own || size[block] < cap ? tie : 0)).block;
        if (best < 0) return work;
        blockOf[need] = best;
        size[own] -= sizeOf(need);
        size[best] += sizeOf(need);
        this.paid[own] -= duals[need];
        this.paid[best] += duals[need];
        return work;
      });
    }
  }

  /** Pairs of blocks whose loads add up to at most `most`, with no block twice, the most strongly tied first. */
  *match(load: Float64Array, most: number): Steps<[number, number][]> {
    const { start, items } = this.members();
    const { paid } = this;
    const wishes: { a: number; block: number; score: number }[] = [];
    yield* paced(load.length, (a) => {
      let work = 0;
      for (let i = start[a]; i < start[a + 1] && load[a] < most; i++) work += this.addTies(items[i]);
      if (work === 0) return 0;
      const scoreOf = (b: number, tie: number) =>
        b !== a && load[a] + load[b] <= most ? tie / Math.abs(paid[a] * paid[b]) ** EVENNESS : 0;
      const wish = this.takeStrongest(scoreOf);
      if (wish.block >= 0) wishes.push({ a, ...wish });
      return work + 50;
    });
    const isTaken = new Uint8Array(load.length);
    const pairs: [number, number][] = [];
    for (const i of yield* orderBy(wishes.length, (index) => -wishes[index].score)) {
      const { a, block } = wishes[i];
      if (isTaken[a] || isTaken[block]) continue;
      isTaken[a] = isTaken[block] = 1;
      pairs.push([a, block]);
    }
    return pairs;
  }

  /** The second of each pair becomes part of the first. */
  join(pairs: [number, number][]): void {
    const { blockOf, paid } = this;
    const into = indicesBelow(blockOf.length);
    for (const [a, b] of pairs) {
      into[b] = a;
      paid[a] += paid[b];
    }
    for (let need = 0; need < blockOf.length; need++) blockOf[need] = into[blockOf[need]];
  }

  private addTies(need: number): number {
    const { servers } = this.incidence;
    const { payers, doubt, duals, blockOf, tie, tied } = this;
    const own = duals[need] || this.paid[blockOf[need]] / 1000;
    let work = 10;
    for (let i = servers.start[need]; i < servers.start[need + 1]; i++) {
      const v = servers.items[i];
      for (let j = payers.start[v], end = payers.start[v + 1]; j < end; j++) {
        const other = payers.items[j];
        if (other === need) continue;
        if (tie[blockOf[other]] === 0) tied.push(blockOf[other]);
        tie[blockOf[other]] += doubt[v] * own * duals[other];
      }
      work += 2 + 2 * (payers.start[v + 1] - payers.start[v]);
    }
    return work;
  }

  /** The block with the best score above 0, or -1. Clears the ties. */
  private takeStrongest(scoreOf: (block: number, tie: number) => number): { block: number; score: number } {
    const best = { block: -1, score: 0 };
    for (const block of this.tied) {
      const score = scoreOf(block, this.tie[block]);
      if (score > best.score) [best.block, best.score] = [block, score];
      this.tie[block] = 0;
    }
    this.tied.length = 0;
    return best;
  }
}

// Chvátal's greedy heuristic for set cover.
import type { Incidence } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { type Job, STRIDE, type Steps } from "../base/steps.js";
import { fitsWasm, instantiate, resultOf } from "../base/wasm/dispatch.js";
import { GrowingSet } from "./growing-set.js";

/** Ratios within this factor count as equal, so that buckets can stand in for a heap. */
const BUCKET_WIDTH: Real = 1.09;
const BUCKETS = 512;
/** Each block of 2^this candidates has buckets of its own, so that a large cover is gone through in order, and in the cache. */
const BLOCK_BITS = 12;

/** Adds candidates to `chosen`, least cost for each newly served need first, until every need is served. */
export function* completeGreedily(incidence: Incidence, cost: Float64Array, chosen: Uint8Array): Steps {
  chosen.set(yield* resultOf(instantiate("Greedy", Greedy, fitsWasm(incidence), incidence, cost, chosen)));
}

class Greedy implements Job {
  work = 0;
  readonly result: Uint8Array;
  private readonly draft: GrowingSet;
  /** For each bucket, the greatest ratio in it and its first candidate in each block; for each candidate, the next in its bucket. */
  private readonly ceiling: Float64Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private bucket = -1;
  private block = 0;
  private readonly blocks: number;
  /** How many candidates have been copied from the start, and then sorted into buckets. */
  private ready = 0;

  constructor(
    incidence: Incidence,
    private readonly cost: Float64Array,
    private readonly given: Uint8Array,
  ) {
    const draft = new GrowingSet(incidence);
    const ceiling = new Float64Array(BUCKETS);
    for (let v = 0; v < cost.length; v++) ceiling[BUCKETS - 1] = Math.max(ceiling[BUCKETS - 1], cost[v]);
    for (let bucket = BUCKETS - 1; bucket > 0; bucket--) ceiling[bucket - 1] = ceiling[bucket] / BUCKET_WIDTH;
    this.draft = draft;
    this.result = draft.chosen;
    this.ceiling = ceiling;
    const blocks = 1 + (cost.length >> BLOCK_BITS);
    this.blocks = blocks;
    this.first = new Int32Array(BUCKETS * blocks).fill(-1);
    this.next = new Int32Array(cost.length);
  }

  advance(): boolean {
    const { first, given, draft } = this;
    while (this.bucket < BUCKETS && this.work < STRIDE && (draft.unserved > 0 || this.ready < given.length)) {
      if (this.ready < given.length) {
        if (given[this.ready] === 1) this.work += draft.flip(this.ready);
        this.ready++;
      } else if (this.ready < 2 * given.length) this.takeOrDefer(this.ready++ - given.length);
      else if (this.bucket < 0 || this.block === this.blocks) {
        this.bucket++;
        this.block = 0;
      } else {
        const list = this.bucket * this.blocks + this.block;
        const candidate = first[list];
        if (candidate < 0) this.block++;
        else {
          first[list] = this.next[candidate];
          this.takeOrDefer(candidate);
        }
      }
      this.work++;
    }
    return this.work < STRIDE;
  }

  /** A ratio only rises, so a candidate that still belongs in the current bucket is among the best. */
  private takeOrDefer(candidate: number): void {
    const { draft } = this;
    const gain =
      draft.unserved === draft.lacking.length && draft.chosen[candidate] === 0
        ? draft.lengthOf(candidate)
        : draft.gainOf(candidate);
    this.work += 12 + draft.lengthOf(candidate);
    if (gain === 0) return;
    const ratio = this.cost[candidate] / gain;
    let due = 0;
    for (let step = BUCKETS >> 1; step > 0; step >>= 1) if (ratio > this.ceiling[due + step - 1]) due += step;
    if (due <= this.bucket) this.work += draft.flip(candidate);
    else {
      const list = due * this.blocks + (candidate >> BLOCK_BITS);
      this.next[candidate] = this.first[list];
      this.first[list] = candidate;
    }
  }
}

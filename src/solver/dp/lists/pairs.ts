// Pareto lists, as in Nemhauser and Ullmann's algorithm for knapsacks.
import { grown, type Real, toInteger } from "../../base/arrays.js";
import { valueOfRank } from "../../base/sort.js";
import { EMPTY, type Trail } from "./trail.js";

const LIST_BYTES_PER_PAIR: Real = 28;
const SAMPLE = 128;

/**
 * (cost, profit) pairs in columns: one Pareto list, or several end to end. A list is sorted by size, then by cost, and
 * among pairs of one size a dearer one earns more. Where the size is not limited, every size is 0.
 */
export class ParetoList {
  length = 0;
  cost = new Float64Array(16);
  profit = new Float64Array(16);
  size = new Int32Array(16);
  /** The pair's set in the trail is the join of these two. They are joined only if the pair survives its merge. */
  set = new Int32Array(16);
  extra = new Int32Array(16);
  /** Kept, as a merge thins its list after every part and WebAssembly frees nothing. */
  private sample: Float64Array = new Float64Array(0);

  get bytes(): Real {
    return LIST_BYTES_PER_PAIR * this.cost.length;
  }

  reserve(capacity: number): void {
    if (capacity <= this.cost.length) return;
    this.cost = grown(this.cost, capacity);
    this.profit = grown(this.profit, capacity);
    this.size = grown(this.size, capacity);
    this.set = grown(this.set, capacity);
    this.extra = grown(this.extra, capacity);
  }

  push(cost: Real, profit: Real, size: number, set: number, extra: number = EMPTY): void {
    const at = this.length++;
    if (at === this.cost.length) this.reserve(at + 1);
    this.cost[at] = cost;
    this.profit[at] = profit;
    this.size[at] = size;
    this.set[at] = set;
    this.extra[at] = extra;
  }

  /** Copies pair `from` over pair `to`. */
  move(from: number, to: number): void {
    this.cost[to] = this.cost[from];
    this.profit[to] = this.profit[from];
    this.size[to] = this.size[from];
    this.set[to] = this.set[from];
    this.extra[to] = this.extra[from];
  }

  /** Appends all of `list`, with each pair's set made whole. */
  append(list: ParetoList, trail: Trail): void {
    for (let i = 0; i < list.length; i++) {
      this.push(list.cost[i], list.profit[i], list.size[i], trail.join(list.set[i], list.extra[i]));
    }
  }

  /** Keeps about the `beam` pairs of least loss, and no more. */
  keepLeast(beam: number, loss: Float64Array): void {
    const length: Real = this.length;
    if (this.sample.length === 0) this.sample = new Float64Array(SAMPLE);
    const { sample } = this;
    for (let i = 0; i < SAMPLE; i++) sample[i] = loss[toInteger((length * i) / SAMPLE)];
    const limit = valueOfRank(sample, toInteger((SAMPLE * beam) / length));
    let kept = 0;
    for (let pair = 0; pair < this.length && kept < beam; pair++) if (loss[pair] <= limit) this.move(pair, kept++);
    this.length = kept;
  }

  /** Keeps the pair of least loss from each of `beam` runs, so that what is left is spread over cost. */
  thin(beam: number, loss: Float64Array): void {
    const length: Real = this.length;
    for (let run = 0, pair = 0; run < beam; run++) {
      let best = pair;
      for (const end = toInteger((length * (run + 1)) / beam); pair < end; pair++)
        if (loss[pair] < loss[best]) best = pair;
      this.move(best, run);
    }
    this.length = beam;
  }
}

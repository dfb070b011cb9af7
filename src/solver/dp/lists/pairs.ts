// Pareto lists, as in Nemhauser and Ullmann's algorithm for knapsacks.
import { grown } from "../../base/arrays.js";
import { EMPTY, type Trail } from "./trail.js";

const BYTES_PER_PAIR = 28;
const SAMPLE = 128;

/**
 * (cost, profit) pairs in columns: one Pareto list, or several end to end. A list is sorted by size, then by cost, and
 * among pairs of one size a dearer one earns more. Where the size is not limited, every size is 0.
 */
export class Pairs {
  length = 0;
  cost = new Float64Array(16);
  profit = new Float64Array(16);
  size = new Int32Array(16);
  /** The pair's set in the trail is the join of these two. They are joined only if the pair survives its merge. */
  set = new Int32Array(16);
  extra = new Int32Array(16);

  get bytes(): number {
    return BYTES_PER_PAIR * this.cost.length;
  }

  reserve(capacity: number): void {
    if (capacity <= this.cost.length) return;
    this.cost = grown(this.cost, capacity);
    this.profit = grown(this.profit, capacity);
    this.size = grown(this.size, capacity);
    this.set = grown(this.set, capacity);
    this.extra = grown(this.extra, capacity);
  }

  push(cost: number, profit: number, size: number, set: number, extra = EMPTY): void {
    const at = this.length++;
    this.reserve(at + 1);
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
  append(list: Pairs, trail: Trail): void {
    for (let i = 0; i < list.length; i++) {
      this.push(list.cost[i], list.profit[i], list.size[i], trail.join(list.set[i], list.extra[i]));
    }
  }

  /** Keeps about the `beam` pairs of least loss, and no more. */
  keepLeast(beam: number, lossOf: (pair: number) => number): void {
    const { length } = this;
    const sample = Float64Array.from({ length: SAMPLE }, (_, i) => lossOf(Math.floor((i * length) / SAMPLE))).sort();
    const limit = sample[Math.floor((SAMPLE * beam) / length)];
    let kept = 0;
    for (let pair = 0; pair < length && kept < beam; pair++) if (lossOf(pair) <= limit) this.move(pair, kept++);
    this.length = kept;
  }

  /** Keeps the pair of least loss from each of `beam` runs, so that what is left is spread over cost. */
  thin(beam: number, lossOf: (pair: number) => number): void {
    const { length } = this;
    for (let run = 0, pair = 0; run < beam; run++) {
      let best = pair;
      let least = Infinity;
      for (const end = Math.floor(((run + 1) * length) / beam); pair < end; pair++) {
        const loss = lossOf(pair);
        if (loss >= least) continue;
        least = loss;
        best = pair;
      }
      this.move(best, run);
    }
    this.length = beam;
  }
}

/** One list within some `Pairs`, from `first` up to `end`. Its pairs have no `extra`. */
export interface Span {
  pairs: Pairs;
  first: number;
  end: number;
}

import type { Real } from "../../model/hot.js";

// The continuous knapsack in linear time: selection by weight, in place of a sort.

export class Filler {
  count = 0;
  /** After `fill`, the first `taken` fit, and this part of the next. */
  taken = 0;
  part: Real = 0;
  readonly ids: Int32Array;
  readonly keys: Float64Array;
  private readonly sizes: Float64Array;

  constructor(most: number) {
    this.ids = new Int32Array(most);
    this.keys = new Float64Array(most);
    this.sizes = new Float64Array(most);
  }

  add(id: number, key: Real, size: Real): void {
    this.ids[this.count] = id;
    this.keys[this.count] = key;
    this.sizes[this.count++] = size;
  }

  /** The least keys go first. */
  fill(room: Real): void {
    const { keys, sizes } = this;
    let left = room;
    let low = 0;
    let high = this.count;
    while (low < high) {
      const pivot = keys[(low + high) >> 1];
      let less = low;
      let more = high;
      let below: Real = 0;
      for (let i = low; i < more; ) {
        if (keys[i] > pivot) this.swap(i, --more);
        else if (keys[i] < pivot) {
          below += sizes[i];
          this.swap(i++, less++);
        } else i++;
      }
      if (below > left) {
        high = less;
        continue;
      }
      left -= below;
      for (low = less; low < more && sizes[low] <= left; low++) left -= sizes[low];
      if (low < more) break;
    }
    this.taken = low;
    this.part = low < this.count && left > 0 ? Math.min(1, left / sizes[low]) : 0;
  }

  private swap(a: number, b: number): void {
    const { ids, keys, sizes } = this;
    const id = ids[a];
    const key = keys[a];
    const size = sizes[a];
    ids[a] = ids[b];
    keys[a] = keys[b];
    sizes[a] = sizes[b];
    ids[b] = id;
    keys[b] = key;
    sizes[b] = size;
  }
}

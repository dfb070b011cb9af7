// The built-in sort cannot pause, and code that is also WebAssembly lacks it.

import { pick } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import type { Job, Steps } from "./steps.js";
import { STRIDE } from "./steps.js";
import { resultOf } from "./wasm/dispatch.js";

/** A merge sort of indices by rising key. Equal keys keep their order. */
export class Sorter implements Job {
  work = 0;
  result: Int32Array;
  private keys: Float64Array;
  private nextOrder: Int32Array;
  private nextKeys: Float64Array;
  private width = 1;
  private first = 0;

  /** `keys` has one for each of `order`. Both are overwritten. */
  constructor(order: Int32Array, keys: Float64Array) {
    this.result = order;
    this.keys = keys;
    this.nextOrder = new Int32Array(order.length);
    this.nextKeys = new Float64Array(order.length);
  }

  advance(): boolean {
    const { length } = this.result;
    while (this.width < length) {
      if (this.work >= STRIDE) return false;
      const middle = Math.min(this.first + this.width, length);
      const end = Math.min(middle + this.width, length);
      this.merge(this.first, middle, end);
      this.first = end < length ? end : 0;
      if (end < length) continue;
      const { result, keys } = this;
      this.result = this.nextOrder;
      this.keys = this.nextKeys;
      this.nextOrder = result;
      this.nextKeys = keys;
      this.width *= 2;
    }
    return true;
  }

  private merge(first: number, middle: number, end: number): void {
    const { result, keys, nextOrder, nextKeys } = this;
    for (let at = first, i = first, j = middle; at < end; at++) {
      const from = j === end || (i < middle && keys[i] <= keys[j]) ? i++ : j++;
      nextOrder[at] = result[from];
      nextKeys[at] = keys[from];
    }
    this.work += end - first;
  }
}

/** The indices in `order` by their `keys`, at once. */
export function sortedByKey(order: Int32Array, keys: Float64Array): Int32Array {
  const sorter = new Sorter(order, pick(keys, order));
  while (!sorter.advance()) sorter.work = 0;
  return sorter.result;
}

/** The indices below `count` by rising key. */
export function* orderBy(count: number, keyOf: (index: number) => number): Steps<Int32Array> {
  const keys = new Float64Array(count);
  for (let index = 0; index < count; index++) keys[index] = keyOf(index);
  return yield* resultOf(new Sorter(indicesBelow(count), keys));
}

export function indicesBelow(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** The value that `rank` others come before, by Hoare's selection. It reorders `values`, and allocates nothing. */
export function valueOfRank(values: Float64Array, rank: number): Real {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

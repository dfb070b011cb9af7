// The indices below `count` by rising key, to single precision. A radix sort, since the built-in one cannot pause.
import { paced, type Steps } from "./steps.js";

export function* orderBy(count: number, keyOf: (index: number) => number): Steps<Int32Array> {
  const keys = new Float32Array(count);
  const bits = new Int32Array(keys.buffer);
  let order = new Int32Array(count);
  let next = new Int32Array(count);
  yield* paced(count, (index) => {
    keys[index] = keyOf(index);
    // Read as unsigned integers, these bits sort as the numbers do.
    bits[index] ^= (bits[index] >> 31) | (1 << 31);
    order[index] = index;
    return 2;
  });
  for (let shift = 0; shift < 32; shift += 8) {
    sortByByte(bits, shift, order, next);
    [order, next] = [next, order];
    yield 256 + 3 * count;
  }
  return order;
}

function sortByByte(bits: Int32Array, shift: number, from: Int32Array, to: Int32Array): void {
  const start = new Int32Array(257);
  for (let i = 0; i < bits.length; i++) start[((bits[i] >>> shift) & 255) + 1]++;
  for (let byte = 0; byte < 256; byte++) start[byte + 1] += start[byte];
  for (let i = 0; i < from.length; i++) to[start[(bits[from[i]] >>> shift) & 255]++] = from[i];
}

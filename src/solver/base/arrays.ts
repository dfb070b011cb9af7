// Helpers for typed arrays and bit masks.
import type { Real } from "../../model/hot.js";

export { pick } from "../../model/cover.js";
export type { Real };

type Growable = Int32Array | Float64Array;

/** A copy with room for at least `size` entries. It at least doubles, so that growing stays linear. */
export function grown<T extends Growable>(array: T, size: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(size, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Scratch whose first `size` entries are 0: the same array, if it is long enough. */
export function zeroed(scratch: Int32Array, size: number): Int32Array {
  return size <= scratch.length ? scratch.fill(0, 0, size) : new Int32Array(Math.max(size, 2 * scratch.length));
}

export function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The position of the lowest bit that is set. */
export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** Spreads two integers over 32 bits, for hash tables. */
export function hashOfPair(a: number, b: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

/** Drops the fraction. In WebAssembly, that also changes the type. */
export function toInteger(value: Real): number {
  return value | 0;
}

// The WebAssembly build has these two in SIMD, with the same order of additions.

/** Adds a multiple of the entries of `from` that begin at `first`. */
export function addScaled(to: Float64Array, from: Float64Array, first: number, factor: Real): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * from[first + i];
}

/** The dot product of `a` and the entries of `b` that begin at `first`. */
export function dot(a: Float64Array, b: Float64Array, first: number): Real {
  let [one, two, three, four, i] = [0, 0, 0, 0, 0];
  for (; i + 4 <= a.length; i += 4) {
    one += a[i] * b[first + i];
    two += a[i + 1] * b[first + i + 1];
    three += a[i + 2] * b[first + i + 2];
    four += a[i + 3] * b[first + i + 3];
  }
  let sum = one + three + (two + four);
  for (; i < a.length; i++) sum += a[i] * b[first + i];
  return sum;
}

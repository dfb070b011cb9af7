// Helpers for typed arrays and bit masks.
/** In code that is also compiled to WebAssembly, `number` is a 32-bit integer, and this is any number. */
export type Real = number;

type Growable = Int32Array | Float64Array;

/** A copy with room for at least `size` entries. It at least doubles, so that growing stays linear. */
export function grown<T extends Growable>(array: T, size: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(size, 2 * array.length));
  larger.set(array);
  return larger;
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
export function hashOf(a: number, b: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

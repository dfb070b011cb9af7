// A small seeded generator (Marsaglia's xorshift128), so that a run repeats exactly.
import { type Real, toInteger } from "./arrays.js";
export class Random {
  // A typed array keeps 32-bit values unboxed on every platform.
  private readonly state = new Int32Array(4);

  constructor(seed: Real) {
    const high = Math.floor(seed / 2147483648);
    let mixed = toInteger(seed - high * 2147483648) ^ Math.imul(toInteger(high), 0x2c1b3c6d);
    for (let i = 0; i < 4; i++) {
      mixed = (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) + 0x9e3779b9) | 0;
      this.state[i] = mixed ^ (mixed >>> 13);
    }
    this.state[0] |= 1;
  }

  /** From 0 up to, but without, 1. */
  fraction(): Real {
    const state = this.state;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    const next = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    state[3] = next;
    const bits: Real = next >>> 1;
    return bits / 2147483648;
  }

  /** A whole number from 0 up to, but without, `limit`. */
  below(limit: number): number {
    return toInteger(this.fraction() * limit);
  }
}

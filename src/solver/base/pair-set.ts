// A set of unordered pairs of different non-negative integers.
import { hashOfPair } from "./arrays.js";

export class PairSet {
  /** Two entries a slot, the greater first, so 0 marks a free slot. */
  private slots: Int32Array;
  private size = 0;

  constructor(expected: number) {
    this.slots = new Int32Array(1 << (32 - Math.clz32(4 * expected + 15)));
  }

  has(a: number, b: number): boolean {
    return this.slots[this.find(Math.max(a, b), Math.min(a, b))] !== 0;
  }

  /** Says whether the pair is new. */
  add(a: number, b: number): boolean {
    const greater = Math.max(a, b);
    const lesser = Math.min(a, b);
    const slot = this.find(greater, lesser);
    if (this.slots[slot] !== 0) return false;
    this.slots[slot] = greater;
    this.slots[slot + 1] = lesser;
    if (3 * ++this.size > this.slots.length) this.grow();
    return true;
  }

  private find(greater: number, lesser: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hashOfPair(greater, lesser) & mask;
    while (slots[slot] !== 0 && (slots[slot] !== greater || slots[slot + 1] !== lesser)) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.size = 0;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot] !== 0) this.add(old[slot], old[slot + 1]);
  }
}

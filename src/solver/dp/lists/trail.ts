// Persistent sets, for recovering a solution.
import { grown } from "../../base/arrays.js";

/** The empty set. Set `candidate + 1` holds that candidate alone, as in a program. */
export const EMPTY = 0;

/**
 * Sets of candidates, each made in constant time from two earlier ones, so that a list can remember how it came by
 * each of its pairs. A candidate that is in both parts is not in the result: a set can undo another.
 */
export class Trail {
  size: number;
  /** The two parts of each made set. */
  private parts = new Int32Array(256);

  constructor(private readonly candidateCount: number) {
    this.size = candidateCount + 1;
  }

  get bytes(): number {
    return this.parts.byteLength;
  }

  join(a: number, b: number): number {
    if (a === EMPTY || b === EMPTY) return a + b;
    const at = 2 * (this.size - this.candidateCount - 1);
    if (at === this.parts.length) this.parts = grown(this.parts, 0);
    this.parts[at] = a;
    this.parts[at + 1] = b;
    return this.size++;
  }

  /** Flips the mark of each candidate of a set. */
  toggle(set: number, chosen: Uint8Array): Uint8Array {
    const firstMade = this.candidateCount + 1;
    const stack = [set];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      if (next >= firstMade) stack.push(this.parts[2 * (next - firstMade)], this.parts[2 * (next - firstMade) + 1]);
      else if (next !== EMPTY) chosen[next - 1] ^= 1;
    }
    return chosen;
  }

  /** Forgets the sets numbered `from` or more that `live` does not need, and renumbers `live` in place. */
  collect(from: number, live: Int32Array): void {
    const { parts, size } = this;
    const offset = 2 * (from - this.candidateCount - 1);
    const renumbered = new Int32Array(size - from);
    for (let i = 0; i < live.length; i++) if (live[i] >= from) renumbered[live[i] - from] = 1;
    for (let at = 2 * renumbered.length - 1; at >= 0; at--) {
      if (renumbered[at >> 1] === 1 && parts[offset + at] >= from) renumbered[parts[offset + at] - from] = 1;
    }
    const moved = (set: number) => (set < from ? set : renumbered[set - from]);
    this.size = from;
    for (let i = 0; i < renumbered.length; i++) {
      if (renumbered[i] === 1)
        renumbered[i] = this.join(moved(parts[offset + 2 * i]), moved(parts[offset + 2 * i + 1]));
    }
    for (let i = 0; i < live.length; i++) live[i] = moved(live[i]);
  }
}

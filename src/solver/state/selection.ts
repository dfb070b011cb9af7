import type { Cover } from "../../model/cover.js";
import { paced } from "../base/paced.js";
import type { Steps } from "../base/steps.js";

/** A set of candidates with its totals, kept up to date as candidates come and go. */
export class Selection {
  readonly chosen: Uint8Array;
  /** For each need, how many chosen candidates serve it. */
  readonly times: Int32Array;
  /** For each need, the exclusive or of its chosen servers: the server itself where there is one. */
  readonly owner: Int32Array;
  /** For each candidate, how many needs it alone serves. */
  readonly owned: Int32Array;
  cost = 0;
  profit = 0;
  size = 0;

  constructor(readonly cover: Cover) {
    this.chosen = new Uint8Array(cover.candidateCount);
    this.owned = new Int32Array(cover.candidateCount);
    this.times = new Int32Array(cover.needCount);
    this.owner = new Int32Array(cover.needCount);
  }

  /** Whether the totals keep the budget and the limits on size. */
  get fits(): boolean {
    const { budget, minSize, maxSize } = this.cover;
    return this.cost <= budget && this.size >= minSize && this.size <= maxSize;
  }

  isRedundant(candidate: number): boolean {
    return this.chosen[candidate] === 1 && this.owned[candidate] === 0;
  }

  /** Adds or removes a candidate, and returns the work done. */
  flip(candidate: number): number {
    const { times, owner, owned, cover } = this;
    const { start, items } = cover.needs;
    const leaving = this.chosen[candidate];
    const sign = 1 - 2 * leaving;
    const end = start[candidate + 1];
    for (let i = start[candidate]; i < end; i++) {
      const need = items[i];
      const others = times[need] - leaving;
      if (others === 0) owned[candidate] += sign;
      else if (others === 1) owned[leaving ? owner[need] ^ candidate : owner[need]] -= sign;
      times[need] += sign;
      owner[need] ^= candidate;
    }
    this.chosen[candidate] = 1 - leaving;
    this.cost += sign * cover.cost[candidate];
    this.profit += sign * cover.profit[candidate];
    this.size += sign;
    return 4 + 2 * (end - start[candidate]);
  }

  *become(target: Uint8Array): Steps {
    yield* paced(target.length, (candidate) =>
      target[candidate] === this.chosen[candidate] ? 0 : this.flip(candidate),
    );
  }
}

export function sizeOf(chosen: Uint8Array): number {
  let count = 0;
  for (let candidate = 0; candidate < chosen.length; candidate++) count += chosen[candidate];
  return count;
}

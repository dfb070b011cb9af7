// A set that is being built, in code that is also WebAssembly. `Coverage` also knows whom each need depends on.
import type { Incidence } from "../../model/cover.js";

export class GrowingSet {
  readonly chosen: Uint8Array;
  /** How many more servers each need wants. */
  readonly lacking: Int32Array;
  unserved: number;

  constructor(private readonly incidence: Incidence) {
    const { candidateCount, needCount, times } = incidence;
    this.chosen = new Uint8Array(candidateCount);
    this.lacking = times === undefined ? new Int32Array(needCount).fill(1) : times.slice();
    this.unserved = needCount;
  }

  lengthOf(candidate: number): number {
    const { start } = this.incidence.needs;
    return start[candidate + 1] - start[candidate];
  }

  /** How many unserved needs a candidate would help, if it were added. */
  gainOf(candidate: number): number {
    const { start, items } = this.incidence.needs;
    const { lacking } = this;
    if (this.chosen[candidate] === 1) return 0;
    let gain = 0;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) gain += lacking[items[i]] > 0 ? 1 : 0;
    return gain;
  }

  isRedundant(candidate: number): boolean {
    const { start, items } = this.incidence.needs;
    if (this.chosen[candidate] === 0) return false;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++)
      if (this.lacking[items[i]] >= 0) return false;
    return true;
  }

  /** Adds or removes a candidate, and returns the work done. */
  flip(candidate: number): number {
    const { start, items } = this.incidence.needs;
    const { lacking } = this;
    const leaving = this.chosen[candidate];
    const sign = leaving === 1 ? 1 : -1;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      lacking[items[i]] += sign;
      if (lacking[items[i]] === leaving) this.unserved += sign;
    }
    this.chosen[candidate] = 1 - leaving;
    return 4 + this.lengthOf(candidate);
  }
}

// The one counter of who is served, which every heuristic and search builds on. `verify` counts by itself, on purpose.
import type { Incidence } from "../../model/cover.js";
import { paced, type Steps } from "../base/steps.js";
export class Coverage {
  readonly chosen: Uint8Array;
  /** For each need, how many chosen candidates serve it. */
  readonly times: Int32Array;
  /** For each need, the exclusive or of its chosen servers: the server itself where there is one. */
  readonly owner: Int32Array;
  /** For each candidate, how many needs it alone serves. */
  readonly owned: Int32Array;
  unserved: number;

  constructor(private readonly incidence: Incidence) {
    this.chosen = new Uint8Array(incidence.candidateCount);
    this.owned = new Int32Array(incidence.candidateCount);
    this.times = new Int32Array(incidence.needCount);
    this.owner = new Int32Array(incidence.needCount);
    this.unserved = incidence.needCount;
  }

  isRedundant(candidate: number): boolean {
    return this.chosen[candidate] === 1 && this.owned[candidate] === 0;
  }

  /** How many of a candidate's needs are unserved. */
  gainOf(candidate: number): number {
    const { start, items } = this.incidence.needs;
    let gain = 0;
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) if (this.times[items[i]] === 0) gain++;
    return gain;
  }

  /** Adds or removes a candidate, and returns the work done. */
  flip(candidate: number): number {
    const { times, owner, owned } = this;
    const { start, items } = this.incidence.needs;
    const leaving = this.chosen[candidate];
    const sign = 1 - 2 * leaving;
    const end = start[candidate + 1];
    let own = 0;
    for (let i = start[candidate]; i < end; i++) {
      const need = items[i];
      const others = times[need] - leaving;
      if (others === 0) own += sign;
      else if (others === 1) owned[leaving ? owner[need] ^ candidate : owner[need]] -= sign;
      times[need] += sign;
      owner[need] ^= candidate;
    }
    owned[candidate] += own;
    this.unserved -= own;
    this.chosen[candidate] = 1 - leaving;
    return 4 + 2 * (end - start[candidate]);
  }

  *become(target: Uint8Array): Steps {
    yield* paced(target.length, (candidate) =>
      target[candidate] === this.chosen[candidate] ? 0 : this.flip(candidate),
    );
  }
}

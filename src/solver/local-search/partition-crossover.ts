// Partition crossover, after Whitley, Hains and Howe.
import type { Incidence } from "../../model/cover.js";
import { paced, type Steps } from "../base/steps.js";

/**
 * The candidates on which a cover and another set differ, in parts that share no need which depends on them. Any choice
 * of parts can be flipped in the cover, and it stays one. This is partition crossover: a set that is worse as
 * a whole is often better somewhere.
 */
export class PartitionCrossover {
  count = 0;
  private readonly start: Int32Array;
  private readonly members: Int32Array;
  private readonly seen: Uint8Array;
  private readonly seenNeed: Uint8Array;
  /** The end of the part that is being gathered, and whether the other set serves all of its needs. */
  private end = 0;
  private sound = true;

  constructor(private readonly incidence: Incidence) {
    this.start = new Int32Array(incidence.candidateCount + 1);
    this.members = new Int32Array(incidence.candidateCount);
    this.seen = new Uint8Array(incidence.candidateCount);
    this.seenNeed = new Uint8Array(incidence.needCount);
  }

  /** Finds the parts, and leaves out those where `other` fails to serve a need. */
  *find(cover: Uint8Array, other: Uint8Array): Steps {
    this.seen.fill(0);
    this.seenNeed.fill(0);
    this.count = 0;
    this.end = 0;
    let differing = 0;
    for (let candidate = 0; candidate < cover.length; candidate++) differing += cover[candidate] ^ other[candidate];
    yield cover.length;

    let seed = 0;
    let at = 0;
    yield* paced(differing, () => {
      if (at === this.end) {
        while (cover[seed] === other[seed] || this.seen[seed] === 1) seed++;
        this.sound = true;
        this.gather(seed);
      }
      const work = this.spread(this.members[at++], cover, other);
      if (at < this.end) return work;
      if (this.sound) this.start[++this.count] = at;
      else at = this.end = this.start[this.count];
      return work;
    });
  }

  /** What flipping a part in `cover` would add to its total of `values`. */
  change(part: number, cover: Uint8Array, values: Float64Array): number {
    let change = 0;
    for (let i = this.start[part]; i < this.start[part + 1]; i++) {
      change += (1 - 2 * cover[this.members[i]]) * values[this.members[i]];
    }
    return change;
  }

  /** Whether flipping a part in `cover` leaves its size as it is. */
  keepsSize(part: number, cover: Uint8Array): boolean {
    let leaving = 0;
    for (let i = this.start[part]; i < this.start[part + 1]; i++) leaving += cover[this.members[i]];
    return 2 * leaving === this.start[part + 1] - this.start[part];
  }

  /** Flips a part, and returns the work done. */
  flip(part: number, cover: Uint8Array): number {
    for (let i = this.start[part]; i < this.start[part + 1]; i++) cover[this.members[i]] ^= 1;
    return 2 * (this.start[part + 1] - this.start[part]);
  }

  private gather(candidate: number): void {
    this.seen[candidate] = 1;
    this.members[this.end++] = candidate;
  }

  /** Gathers the servers of those needs of a candidate that no candidate of both sets serves. */
  private spread(candidate: number, cover: Uint8Array, other: Uint8Array): number {
    const { needs, servers, times } = this.incidence;
    let work = 4;
    for (let i = needs.start[candidate]; i < needs.start[candidate + 1]; i++) {
      const need = needs.items[i];
      work++;
      if (this.seenNeed[need] === 1) continue;
      this.seenNeed[need] = 1;
      const from = servers.start[need];
      const to = servers.start[need + 1];
      let inBoth = 0;
      let inOther = 0;
      for (let j = from; j < to; j++) {
        inBoth += cover[servers.items[j]] & other[servers.items[j]];
        inOther += other[servers.items[j]];
      }
      work += 4 + 3 * (to - from);
      if (inBoth >= (times?.[need] ?? 1)) continue;
      if (inOther < (times?.[need] ?? 1)) this.sound = false;
      for (let j = from; j < to; j++) {
        const server = servers.items[j];
        if (cover[server] !== other[server] && this.seen[server] === 0) this.gather(server);
      }
    }
    return work;
  }
}

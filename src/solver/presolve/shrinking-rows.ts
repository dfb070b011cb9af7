// One side of an incidence that shrinks, with sorted rows for quick tests of inclusion.

import type { SparseRows } from "../../model/cover.js";
import { Queue } from "../base/queue.js";
export class ShrinkingRows {
  work = 0;
  readonly start: Int32Array;
  /** Rows may still hold members of the other side that are gone, until they are compacted. */
  readonly end: Int32Array;
  readonly items: Int32Array;
  /** How many of each row's members are left. */
  readonly size: Int32Array;
  readonly isGone: Uint8Array;
  /** The rows that have lost a member since they were last looked at. */
  readonly queue: Queue;
  /** A bit for each member, by its number modulo 32. */
  private readonly signature: Int32Array;

  constructor({ start, items }: SparseRows) {
    const count = start.length - 1;
    this.start = start;
    this.items = items;
    this.end = start.subarray(1, count + 1).slice();
    this.size = new Int32Array(count);
    this.isGone = new Uint8Array(count);
    this.queue = new Queue(count);
    this.signature = new Int32Array(count).fill(-1);
    for (let row = 0; row < count; row++) this.size[row] = start[row + 1] - start[row];
  }

  /** Takes out the members that are gone, and gives the one with the shortest row of its own, `skipped` aside. */
  compact(row: number, other: ShrinkingRows, skipped: number): number {
    const { items } = this;
    const { isGone, size } = other;
    let end = this.start[row];
    let signature = 0;
    let rarest = -1;
    for (let i = end, last = this.end[row]; i < last; i++) {
      const member = items[i];
      if (isGone[member] === 1) continue;
      items[end++] = member;
      if (member === skipped) continue;
      signature |= 1 << (member & 31);
      if (rarest < 0 || size[member] < size[rarest]) rarest = member;
    }
    this.work += 10 + this.end[row] - this.start[row];
    this.end[row] = end;
    this.signature[row] = signature;
    return rarest;
  }

  /** Whether another row holds every member of a row that was just compacted, `skipped` aside. */
  isWithin(row: number, other: number, skipped: number): boolean {
    if ((this.signature[row] & ~this.signature[other]) !== 0) return false;
    const { items } = this;
    const last = this.end[other];
    let at = this.start[other];
    let i = this.start[row];
    for (const end = this.end[row]; i < end; i++) {
      const member = items[i];
      if (member === skipped) continue;
      while (at < last && items[at] < member) at++;
      if (at === last || items[at++] !== member) break;
    }
    this.work += 4 + 2 * (at - this.start[other]);
    return i === this.end[row];
  }

  remove(row: number, other: ShrinkingRows): void {
    this.isGone[row] = 1;
    for (let i = this.start[row]; i < this.end[row]; i++) {
      other.size[this.items[i]]--;
      other.queue.push(this.items[i]);
    }
    this.work += 2 * (this.end[row] - this.start[row]);
  }
}

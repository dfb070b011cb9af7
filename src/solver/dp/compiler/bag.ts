// The bag of the node that is being eliminated, seen by slot.

import { lowestBit } from "../../base/arrays.js";
import { type Layout, SLOTS } from "./layout.js";

export class Bag {
  /** The node's own bit, as a candidate or as a need; the other is 0. */
  candidateBit = 0;
  needBit = 0;
  /** The bits of the node's partners that are eliminated after it: a candidate's needs, or a need's servers. */
  partners = 0;
  /** The bits of the candidates that must have a need of their own. */
  strictBits = 0;
  /** For each candidate's slot, the bits of the needs in the bag that it serves. */
  readonly serves = new Int32Array(SLOTS);
  private readonly inBagOf: Int32Array;

  constructor(
    private readonly plan: Layout,
    private readonly candidateCount: number,
    private readonly strict: Uint8Array | undefined,
  ) {
    this.inBagOf = new Int32Array(plan.order.length).fill(-1);
  }

  load(node: number): void {
    const { bags, rank, slot, later } = this.plan;
    const first = bags.start[rank[node]];
    const end = bags.start[rank[node] + 1];
    this.candidateBit = node < this.candidateCount ? 1 << slot[node] : 0;
    this.needBit = node < this.candidateCount ? 0 : 1 << slot[node];
    this.partners = 0;
    for (let i = later.start[node]; i < later.start[node + 1]; i++) this.partners |= 1 << slot[later.items[i]];
    this.strictBits = 0;
    this.seat(node, node);
    for (let i = first; i < end; i++) this.seat(bags.items[i], node);
    this.connect(node, node);
    for (let i = first; i < end; i++) this.connect(bags.items[i], node);
  }

  /** The bits of the needs that any of these candidates serves. */
  servedBy(candidates: number): number {
    let needs = 0;
    for (let rest = candidates; rest !== 0; rest &= rest - 1) needs |= this.serves[lowestBit(rest)];
    return needs;
  }

  private seat(member: number, node: number): void {
    const slot = this.plan.slot[member];
    this.inBagOf[member] = node;
    if (member >= this.candidateCount) return;
    this.serves[slot] = 0;
    const { strict } = this;
    if (strict !== undefined && strict[member] === 1) this.strictBits |= 1 << slot;
  }

  private connect(member: number, node: number): void {
    const { slot, later } = this.plan;
    for (let i = later.start[member], end = later.start[member + 1]; i < end; i++) {
      const other = later.items[i];
      if (this.inBagOf[other] !== node) continue;
      if (member < this.candidateCount) this.serves[slot[member]] |= 1 << slot[other];
      else this.serves[slot[other]] |= 1 << slot[member];
    }
  }
}

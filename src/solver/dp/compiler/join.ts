// Joins the two tables on top of the stack into one, and writes a batch of the program as it goes.

import { grown, hashOfPair } from "../../base/arrays.js";
import { STRIDE } from "../../base/steps.js";
import type { ProgramWriter } from "../program.js";
import type { Bag } from "./bag.js";
import { CHOSEN, FIELDS, OWNED, OWNERS, SERVED, STATE, type TableStack } from "./tables.js";

export class Join {
  work = 0;
  /** Whether the bag's node leaves the scope with this join. */
  private forgets = false;
  private nextLeft = 0;
  private rightFirst = 0;
  private resultFirst = 0;
  private firstState = 0;
  private sharedScope = 0;
  /** The right table by its choice of the shared candidates: hash chains of entry numbers from 1. */
  private chainHead = new Int32Array(64);
  private chainMask = 0;
  /** Three entries for each right entry: the next in its chain, and its `pending` and `settled` needs. */
  private rightNotes = new Int32Array(96);
  /** The result's states by key. States of earlier batches count as free slots, so it is rarely cleared. */
  private stateAt = new Int32Array(64);
  private stateMask = 0;

  constructor(
    private readonly tables: TableStack,
    private readonly bag: Bag,
    private readonly program: ProgramWriter,
  ) {}

  begin(forgets: boolean): void {
    const { tables, bag } = this;
    const left = tables.depth - 2;
    this.forgets = forgets;
    this.nextLeft = tables.first[left];
    this.rightFirst = tables.first[left + 1];
    this.resultFirst = tables.entryCount;
    this.firstState = this.program.stateCount;
    this.sharedScope = tables.scope[left] & tables.scope[left + 1];
    this.stateMask = 31;
    this.indexRight();
    tables.open((tables.scope[left] | tables.scope[left + 1]) & ~(forgets ? bag.candidateBit : 0));
  }

  /** Returns true once the join is complete. */
  advance(): boolean {
    while (this.nextLeft < this.rightFirst) {
      if (this.work >= STRIDE) return false;
      this.joinEntry(this.nextLeft++);
    }
    this.tables.replaceOperands();
    this.program.endBatch();
    return true;
  }

  private indexRight(): void {
    const { rightFirst, sharedScope, bag } = this;
    const { entries } = this.tables;
    const count = this.resultFirst - rightFirst;
    const chains = 1 << (32 - Math.clz32(count));
    if (chains > this.chainHead.length) this.chainHead = new Int32Array(chains);
    if (3 * count > this.rightNotes.length) this.rightNotes = grown(this.rightNotes, 3 * count);
    const { chainHead, rightNotes } = this;
    this.chainMask = chains - 1;
    for (let chain = 0; chain < chains; chain++) chainHead[chain] = 0;
    for (let i = count - 1; i >= 0; i--) {
      const at = FIELDS * (rightFirst + i);
      const chosen = entries[at + CHOSEN];
      const chain = hashOfPair(chosen & sharedScope, 0) & this.chainMask;
      rightNotes[3 * i] = chainHead[chain];
      rightNotes[3 * i + 1] = bag.servedBy(chosen);
      rightNotes[3 * i + 2] = this.settledNeeds(chosen, entries[at + OWNERS], rightNotes[3 * i + 1]);
      chainHead[chain] = i + 1;
    }
    this.work += 20 + 5 * count;
  }

  /** Of the `pending` needs, which chosen candidates will serve, those where it no longer matters who else does. */
  private settledNeeds(chosen: number, owners: number, pending: number): number {
    const wanting = chosen & this.bag.strictBits & ~owners;
    return wanting === 0 ? pending : this.bag.servedBy(chosen & ~wanting);
  }

  private joinEntry(left: number): void {
    const { tables, rightNotes, sharedScope, rightFirst } = this;
    // Both operands lie below the result, so they stay readable here even if the stack grows.
    const { entries } = tables;
    const chosen = entries[FIELDS * left + CHOSEN];
    const served = entries[FIELDS * left + SERVED];
    const owners = entries[FIELDS * left + OWNERS];
    const owned = entries[FIELDS * left + OWNED];
    const state = entries[FIELDS * left + STATE];
    const pending = this.bag.servedBy(chosen);
    const settled = this.settledNeeds(chosen, owners, pending);
    let link = this.chainHead[hashOfPair(chosen & sharedScope, 0) & this.chainMask];
    for (; link !== 0; link = rightNotes[3 * link - 3]) {
      this.work += 6;
      const at = FIELDS * (rightFirst + link - 1);
      if (((chosen ^ entries[at + CHOSEN]) & sharedScope) !== 0) continue;
      const rightServed = entries[at + SERVED];
      const rightOwned = entries[at + OWNED];
      const allPending = pending | rightNotes[3 * link - 2];
      if (((owned & (rightServed | allPending)) | (rightOwned & (served | allPending))) !== 0) continue;
      const allChosen = chosen | entries[at + CHOSEN];
      const overServed = (served | rightServed) & (settled | rightNotes[3 * link - 1]);
      const allServed = (served | rightServed) & ~overServed;
      const target = this.stateOf(allChosen, allServed, owners | entries[at + OWNERS], owned | rightOwned);
      if (target >= 0) this.program.addTransition(target, state, entries[at + STATE]);
    }
  }

  /** The state of a joined entry, or -1 if the node that is forgotten has not what it needs. */
  private stateOf(chosen: number, served: number, owners: number, owned: number): number {
    if (!this.forgets) return this.intern(chosen, served, owners, owned);
    const { candidateBit, needBit, partners, strictBits } = this.bag;
    if ((chosen & candidateBit & strictBits & ~owners) !== 0) return -1;
    let newOwner = 0;
    if ((needBit & ~served) !== 0) {
      const servers = chosen & partners;
      if (servers === 0) return -1;
      if ((servers & (servers - 1)) === 0) newOwner = servers & strictBits;
    }
    return this.intern(
      chosen & ~candidateBit,
      served & ~needBit,
      (owners | newOwner) & ~candidateBit,
      owned & ~needBit,
    );
  }

  private intern(chosen: number, served: number, owners: number, owned: number): number {
    const { stateAt, stateMask, firstState } = this;
    const { entries } = this.tables;
    let slot = slotOf(chosen, served, owners, owned) & stateMask;
    for (; stateAt[slot] >= firstState; slot = (slot + 1) & stateMask) {
      const at = FIELDS * (this.resultFirst + stateAt[slot] - firstState);
      const sameChoice = entries[at + CHOSEN] === chosen && entries[at + SERVED] === served;
      if (sameChoice && entries[at + OWNERS] === owners && entries[at + OWNED] === owned) return stateAt[slot];
    }
    const state = this.program.stateCount++;
    stateAt[slot] = state;
    this.tables.add(chosen, served, owners, owned, state);
    if (2 * (state - firstState) > stateMask) this.rehash();
    return state;
  }

  private rehash(): void {
    const mask = 4 * this.stateMask + 3;
    this.stateMask = mask;
    if (mask >= this.stateAt.length) this.stateAt = new Int32Array(mask + 1);
    const stateAt = this.stateAt.fill(0, 0, mask + 1);
    const { entries, entryCount } = this.tables;
    for (let at = FIELDS * this.resultFirst; at < FIELDS * entryCount; at += FIELDS) {
      let slot = slotOf(entries[at + CHOSEN], entries[at + SERVED], entries[at + OWNERS], entries[at + OWNED]) & mask;
      while (stateAt[slot] !== 0) slot = (slot + 1) & mask;
      stateAt[slot] = entries[at + STATE];
    }
  }
}

function slotOf(chosen: number, served: number, owners: number, owned: number): number {
  return hashOfPair(chosen ^ Math.imul(owned, 0x2c1b3c6d), served ^ Math.imul(owners, 0x297a2d39));
}

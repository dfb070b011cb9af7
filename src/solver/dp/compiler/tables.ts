// The compiler's tables of states.
import { grown } from "../../base/arrays.js";

// An entry is what the rest of the graph can see of some partial covers. Its fields, in order:
/** Candidate bits: which candidates in the table's scope are chosen. */
export const CHOSEN = 0;
/** Need bits: which needs an eliminated candidate serves. Left 0 where a chosen candidate in scope will serve anyway. */
export const SERVED = 1;
/** Candidate bits, for minimal covers: which already have a need of their own. */
export const OWNERS = 2;
/** Need bits, for minimal covers: which are an eliminated candidate's own, so that no other may serve them. */
export const OWNED = 3;
/** The program's state that holds these partial covers. */
export const STATE = 4;
export const FIELDS = 5;

/** The tables that wait to be joined, newest on top, in one array. */
export class TableStack {
  entries = new Int32Array(64 * FIELDS);
  entryCount = 0;
  depth = 0;
  /** For each table, its first entry, and the bits of the candidates that it has decided. */
  first = new Int32Array(16);
  scope = new Int32Array(16);

  /** Starts a table, which takes the entries that are added from now on. */
  open(scope: number): void {
    if (this.depth === this.first.length) {
      this.first = grown(this.first, 0);
      this.scope = grown(this.scope, 0);
    }
    this.first[this.depth] = this.entryCount;
    this.scope[this.depth++] = scope;
  }

  add(chosen: number, served: number, owners: number, owned: number, state: number): void {
    if (FIELDS * this.entryCount === this.entries.length) this.entries = grown(this.entries, 0);
    const { entries } = this;
    const at = FIELDS * this.entryCount++;
    entries[at + CHOSEN] = chosen;
    entries[at + SERVED] = served;
    entries[at + OWNERS] = owners;
    entries[at + OWNED] = owned;
    entries[at + STATE] = state;
  }

  pop(): void {
    this.entryCount = this.first[--this.depth];
  }

  /** Removes the two tables under the top one. */
  replaceOperands(): void {
    const { entries, entryCount } = this;
    const from = this.first[this.depth - 1];
    const to = this.first[this.depth - 3];
    // Most tables have a few entries, for which a loop beats `copyWithin`.
    for (let i = FIELDS * from; i < FIELDS * entryCount; i++) entries[i - FIELDS * (from - to)] = entries[i];
    this.entryCount -= from - to;
    this.scope[this.depth - 3] = this.scope[this.depth - 1];
    this.depth -= 2;
  }
}

// Writes the dynamic program over an elimination of the incidence graph, reachable states only. Each pair of a
// candidate and a need that it serves is dealt with once: when the first of the two is eliminated.
import type { Real } from "../../base/arrays.js";
import { type Job, STRIDE } from "../../base/steps.js";
import { NOTHING, ProgramWriter } from "../program.js";
import { Bag } from "./bag.js";
import { Join } from "./join.js";
import type { Layout } from "./layout.js";
import { CHOSEN, FIELDS, OWNED, OWNERS, SERVED, STATE, TableStack } from "./tables.js";

/** Pairs of entries that make no transition count against the limit too, at this rate. */
const WORK_PER_TRANSITION = 100;

export interface CompileOptions {
  /** The compiler gives up past this many. */
  maxTransitions: Real;
  /** For minimal covers: 1 for each candidate that, if chosen, must be some need's only chosen server. */
  strict?: Uint8Array;
}

export class Compiler implements Job {
  work = 0;
  tooLarge = false;
  readonly program: ProgramWriter;
  private readonly tables: TableStack;
  private readonly bag: Bag;
  private readonly join: Join;
  private totalWork: Real = 0;
  private scheduled = 0;
  private node = -1;
  /** The joins that the node still has to begin, and whether one is under way. */
  private joinsLeft = 0;
  private joining = false;

  constructor(
    candidateCount: number,
    private readonly layout: Layout,
    private readonly options: CompileOptions,
  ) {
    const program = new ProgramWriter(candidateCount, 8 * candidateCount);
    const tables = new TableStack();
    const bag = new Bag(layout, candidateCount, options.strict);
    this.program = program;
    this.tables = tables;
    this.bag = bag;
    this.join = new Join(tables, bag, program);
  }

  advance(): boolean {
    const { join, program, tables } = this;
    const { maxTransitions } = this.options;
    let done = false;
    for (join.work = 0; join.work < STRIDE && !done; ) {
      if (this.joining) this.joining = !join.advance();
      else if (this.joinsLeft > 0) this.beginJoin();
      else done = !this.nextNode();
      if (program.transitionCount + tables.entryCount > maxTransitions) this.tooLarge = true;
      if (this.totalWork > WORK_PER_TRANSITION * maxTransitions || this.tooLarge) {
        this.tooLarge = true;
        return true;
      }
    }
    this.work = join.work;
    this.totalWork += join.work;
    return done;
  }

  private nextNode(): boolean {
    const { tables, layout } = this;
    if (tables.depth > 0 && tables.first[tables.depth - 1] === tables.entryCount) {
      this.program.isEmpty = true;
      return false;
    }
    if (this.node >= 0 && this.isRoot(this.node)) {
      this.program.addRoot(tables.entries[FIELDS * tables.first[0] + STATE]);
      tables.pop();
    }
    if (this.scheduled === layout.schedule.length) return false;
    this.node = layout.schedule[this.scheduled++];
    this.bag.load(this.node);
    const children = layout.childCount[this.node];
    if (children === 0) this.openEmpty();
    // A need is forgotten in the join of its last two children, and a candidate in a join with its own choice.
    if (this.bag.needBit !== 0 && children < 2) this.openEmpty();
    this.joinsLeft = Math.max(1, this.bag.needBit !== 0 ? children - 1 : children);
    return true;
  }

  private isRoot(node: number): boolean {
    const { bags, rank } = this.layout;
    return bags.start[rank[node]] === bags.start[rank[node] + 1];
  }

  private beginJoin(): void {
    const last = --this.joinsLeft === 0;
    if (last && this.bag.needBit !== 0) this.decideServers();
    else if (last) this.openChoice();
    this.join.begin(last);
    this.joining = true;
  }

  private openEmpty(): void {
    this.tables.open(0);
    this.tables.add(0, 0, 0, 0, NOTHING);
  }

  /** The candidate is left out, or chosen; a strict one may also make one of its remaining needs its own. */
  private openChoice(): void {
    const { tables, bag, node } = this;
    const { candidateBit, partners } = bag;
    bag.serves[this.layout.slot[node]] = 0;
    tables.open(candidateBit);
    tables.add(0, 0, 0, 0, NOTHING);
    tables.add(candidateBit, partners, 0, 0, node + 1);
    for (let rest = bag.strictBits & candidateBit ? partners : 0; rest !== 0; rest &= rest - 1) {
      tables.add(candidateBit, partners, candidateBit, rest & -rest, node + 1);
    }
  }

  /** Doubles the top table for each of the need's remaining servers that neither operand has decided. */
  private decideServers(): void {
    const { tables } = this;
    const top = tables.depth - 1;
    for (let rest = this.bag.partners & ~tables.scope[top] & ~tables.scope[top - 1]; rest !== 0; rest &= rest - 1) {
      const { entries, entryCount } = tables;
      if (2 * entryCount > this.options.maxTransitions) {
        this.tooLarge = true;
        return;
      }
      const bit = rest & -rest;
      for (let entry = tables.first[top], at = FIELDS * entry; entry < entryCount; entry++, at += FIELDS) {
        const chosen = entries[at + CHOSEN] | bit;
        const state = entries[at + STATE];
        tables.add(chosen, entries[at + SERVED], entries[at + OWNERS], entries[at + OWNED], state);
      }
      tables.scope[top] |= bit;
    }
  }
}

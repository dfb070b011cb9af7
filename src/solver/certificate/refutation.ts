// Branch and cut that shows a system to have no solution, and writes down why. A node is closed, and a column fixed, only in
// exact arithmetic.

import type { Terms } from "../../model/encode/exact-program.js";
import type { Steps } from "../base/steps.js";
import { Pseudocosts } from "../mip/pseudocosts.js";
import { alone, assumed, type Box, type Inequality } from "./inequality.js";
import type { Ledger } from "./ledger.js";
import { Relaxation, type Start, type System } from "./relaxation.js";
import { shrink } from "./shrink.js";

/** The system is written anew once this share of its columns is fixed. */
const SHRINK_SHARE = 0.2;
/** Rounds of cuts end after so many in a row that each closed less than this share of the gap. */
const CUTS = { rootPatience: 4, patience: 1, leastGain: 0.02 };
/** What a relaxation holds for each entry, with the inequalities that it is made of. */
const BYTES_PER_ENTRY = 120;

interface Branch {
  readonly relaxation: Relaxation;
  readonly start: Start;
  readonly trailEnd: number;
  readonly column: number;
  /** The column's value in the relaxation, and the objective there. */
  readonly value: number;
  readonly objective: number;
  /** What the path holds, down to here. */
  readonly bytes: number;
  side: number;
  assumption?: Inequality;
  /** The first side's contradiction and assumption, once it is closed. */
  closed?: [number, number];
}

export class Refutation {
  /** The line of the contradiction, once the tree is closed. */
  contradiction: number | undefined;
  /** Whether it met a solution, so that there is no contradiction to find. */
  hasSolution = false;
  private bestBound: Inequality;
  private relaxation: Relaxation | undefined;
  private readonly path: Branch[] = [];
  private readonly pseudocosts: Pseudocosts;

  /** `objective` is what `bound` is about. With `isGoal`, the system's goal limits it. */
  constructor(
    private readonly system: System,
    private readonly objective: Terms,
    private readonly isGoal: boolean,
    private readonly box: Box,
    private readonly ledger: Ledger,
    private readonly room: number,
  ) {
    this.pseudocosts = new Pseudocosts(box.value.length);
    this.bestBound = this.boundFrom([], [], 1n);
  }

  get heldBytes(): number {
    return this.path.at(-1)?.bytes ?? 0;
  }

  /** The best bound on the objective that needs no branch. */
  bound(): Inequality {
    if (this.path.length > 0 || !this.relaxation || !this.isGoal) return this.bestBound;
    const { premises, factors, scale } = this.relaxation.duals(0.01);
    const bound = this.boundFrom(premises, factors, scale);
    if (bound.limit > this.bestBound.limit) this.bestBound = bound;
    return this.bestBound;
  }

  *run(): Steps {
    const { system, path } = this;
    const start = new Float32Array(system.columns.length + system.rows.length).fill(1, system.columns.length);
    let contradiction = this.rebuild(system, start);
    while (!this.hasSolution) {
      contradiction ??= yield* this.tighten();
      contradiction ??= yield* this.branch();
      if (contradiction && !this.backtrack(this.ledger.write(contradiction))) return;
      contradiction = undefined;
      yield path.length;
    }
  }

  private boundFrom(premises: Inequality[], factors: bigint[], scale: bigint): Inequality {
    const { objective, box } = this;
    const sum = box.sum(premises, factors);
    const [values, wanted] = [sum, objective].map((terms) => {
      const dense = new Array<bigint>(box.value.length).fill(0n);
      for (const [i, column] of terms.columns.entries()) dense[column] = terms.values[i];
      return dense;
    });
    return box.derive({ ...sum, columns: [...values.keys()], values }, (column) => wanted[column], scale);
  }

  private rebuild(system: System, start: Start, cuts?: Inequality[]): Inequality | undefined {
    const smaller = shrink(system, start, this.box, cuts);
    if ("limit" in smaller) return smaller;
    this.relaxation = new Relaxation(smaller.system, this.box, this.room, smaller.start);
    return undefined;
  }

  /** Solves the node, fixes columns and adds cuts, for as long as that pays. */
  private *tighten(): Steps<Inequality | undefined> {
    const { box } = this;
    const parent = this.path.at(-1);
    let patience = parent ? CUTS.patience : CUTS.rootPatience;
    for (let lastGap = Infinity; ; ) {
      const relaxation = this.relaxation as Relaxation;
      const { system } = relaxation;
      yield* relaxation.solve();
      const gap = relaxation.cutoff - relaxation.objective;
      const isInherited = relaxation === parent?.relaxation;
      if (isInherited) {
        const rise = Math.min(relaxation.objective, relaxation.cutoff + 1) - parent.objective;
        this.pseudocosts.record(parent.column, parent.side, parent.value, rise);
      }
      this.bound();
      const contradiction = box.squeeze(relaxation.reducedGoal());
      if (contradiction) return contradiction;
      const fixedCount = system.columns.reduce((count, column) => count + Number(box.value[column] >= 0), 0);
      let cuts: Inequality[] = [];
      if (fixedCount <= SHRINK_SHARE * system.columns.length) {
        if (isInherited || patience === 0) return undefined;
        const hasGained = gap < (1 - CUTS.leastGain) * lastGap;
        patience = hasGained ? (parent ? CUTS.patience : CUTS.rootPatience) : patience - 1;
        lastGap = gap;
        // The last round only drops the cuts that do not bind.
        if (patience > 0) cuts = yield* relaxation.cuts();
        if (cuts.length === 0) patience = 0;
        if (cuts.length === 0 && system.firstCut === system.rows.length) return undefined;
      }
      const met = this.rebuild(system, relaxation.save(), cuts);
      if (met) return met;
      yield 0;
    }
  }

  private *branch(): Steps<Inequality | undefined> {
    const { box, path } = this;
    const relaxation = this.relaxation as Relaxation;
    const { columns, goal, rows } = relaxation.system;
    // A run that is cut short ends at this line. Trials would spoil the duals for a later one.
    if (path.length === 0) this.ledger.write(this.bound());
    this.relaxation = undefined;
    let at = yield* relaxation.choose(this.pseudocosts);
    if (at < 0) {
      const trailEnd = box.trail.length;
      for (const [i, column] of columns.entries())
        if (box.value[column] < 0) box.fix(column, Number(relaxation.point[i] > 0.5));
      const broken = [...rows, goal].find((row) => box.slack(row) < 0n);
      box.unfix(trailEnd);
      this.hasSolution = !broken;
      if (!broken) return undefined;
      // Floating point has missed it. Once all the row's columns are fixed, it is a contradiction.
      at = columns.indexOf(broken.columns.find((column) => box.value[column] < 0) ?? -1);
      if (at < 0) return box.squeeze(alone(broken));
    }
    const start = relaxation.save();
    const isShared = relaxation === path.at(-1)?.relaxation;
    const entries = relaxation.program.rows.items.length + start.length;
    const bytes = this.heldBytes + BYTES_PER_ENTRY * (isShared ? columns.length / 2 : entries) + start.byteLength;
    const [column, value, trailEnd] = [columns[at], relaxation.point[at], box.trail.length];
    path.push({ relaxation, start, trailEnd, column, value, objective: relaxation.objective, bytes, side: 1 });
    this.enter(path[path.length - 1]);
    return undefined;
  }

  private enter(branch: Branch): void {
    const { column, side } = branch;
    branch.assumption = assumed({ columns: [column], values: [1n], sense: side ? 1 : -1, limit: BigInt(side) });
    this.box.fix(column, side, branch.assumption);
    this.relaxation = branch.relaxation;
  }

  /** Goes to the next open node, if there is one. `line` closes the present one. */
  private backtrack(line: number): boolean {
    const { path } = this;
    for (let branch = path.at(-1); branch; branch = path.at(-1)) {
      const assumption = branch.assumption?.index ?? -1;
      this.box.unfix(branch.trailEnd);
      // A contradiction that never used the assumption closes both sides.
      if (assumption >= 0 && !branch.closed) {
        branch.closed = [line, assumption];
        branch.side = 1 - branch.side;
        this.enter(branch);
        branch.relaxation.resume(branch.start);
        return true;
      }
      if (assumption >= 0 && branch.closed) line = this.ledger.unsplit([...branch.closed, line, assumption]);
      path.pop();
    }
    this.contradiction = line;
    return false;
  }
}

// The section DER of a VIPR file: each constraint must follow from earlier ones by the reason that it gives.

import { InputError } from "../model/errors.js";
import { type Constraint, type Linear, rounded, type Space } from "./constraint.js";
import type { Fraction, Words } from "./words.js";

/** About what a line and a term take. */
const BYTES = { line: 400, term: 48, assumption: 8, number: 8 };
/** Longer values take more. */
const SHORT = 1n << 64n;

interface Line {
  readonly constraint: Constraint;
  /** The numbers of the assumptions under which it holds. */
  readonly assumptions: readonly number[];
}

const NONE: readonly number[] = [];

export class Derivations {
  /** A line is dropped once the last one that may use it is past. */
  private readonly lines: (Line | undefined)[];
  private readonly expiring = new Map<number, number[]>();
  private heldBytes = 0;

  /** `cutoff` holds for all solutions that beat the best one given. */
  constructor(
    private readonly words: Words,
    private readonly space: Space,
    private readonly objective: Linear,
    model: readonly Constraint[],
    private readonly cutoff: Constraint | undefined,
    private readonly mostBytes: number,
  ) {
    this.lines = model.map((constraint) => ({ constraint, assumptions: NONE }));
  }

  /** Checks so many, and gives the last. */
  check(count: number): Line | undefined {
    const { words, lines, expiring } = this;
    let line = lines.at(-1);
    for (let left = count; left > 0; left--) {
      const index = lines.length;
      const constraint = this.space.readConstraint(this.objective);
      words.oneOf("{");
      line = { constraint, assumptions: this.checkReason(constraint) };
      words.oneOf("}");
      const lastUse = words.whole("the last line that uses it", undefined, -1);
      lines.push(line);
      this.heldBytes += BYTES.number + bytesOf(line);
      if (lastUse >= 0) {
        const due = Math.max(lastUse, index);
        if (!expiring.get(due)?.push(index)) expiring.set(due, [index]);
      }
      for (const old of expiring.get(index) ?? NONE) {
        this.heldBytes -= bytesOf(lines[old] as Line);
        lines[old] = undefined;
      }
      expiring.delete(index);
      if (this.heldBytes > this.mostBytes)
        throw new InputError("checking the certificate needs more memory. Give a higher memory limit.", {
          line: words.line,
        });
    }
    return line;
  }

  /** Gives the assumptions that it rests on. */
  private checkReason(claim: Constraint): readonly number[] {
    const { words, space } = this;
    const kind = words.oneOf("asm", "lin", "rnd", "uns", "sol");
    if (kind === "asm") return [this.lines.length];
    if (kind === "uns") return this.checkUnsplit(claim);
    if (kind === "sol")
      return this.cutoff && space.implies(this.cutoff, claim) ? NONE : words.reject("no solution gives this cut-off");
    const [premises, factors]: [Constraint[], Fraction[]] = [[], []];
    const lists = new Set<readonly number[]>();
    for (let left = words.whole("the number of multipliers", this.lines.length); left > 0; left--) {
      const { constraint, assumptions } = this.lineAt(this.readIndex());
      premises.push(constraint);
      factors.push(words.fraction());
      if (assumptions.length > 0) lists.add(assumptions);
    }
    let sum = space.combine(premises, factors);
    if (kind === "rnd") {
      if (sum.sense === 0 || !space.isWhole(sum)) words.reject("only an inequality with whole terms can be rounded");
      sum = rounded(sum);
    }
    if (!space.implies(sum, claim)) words.reject("the constraint does not follow from the sum that is given for it");
    return union(lists);
  }

  private checkUnsplit(claim: Constraint): readonly number[] {
    const { words, space } = this;
    const [first, second] = [0, 1].map(() => {
      const [index, assumed] = [this.readIndex(), this.readIndex()];
      const { constraint, assumptions } = this.lineAt(index);
      if (!space.implies(constraint, claim)) words.reject(`the constraint does not follow from number ${index}`);
      return { side: this.lineAt(assumed).constraint, rest: assumptions.filter((other) => other !== assumed) };
    });
    if (!space.areOpposite(first.side, second.side)) words.reject("the two branches do not cover every case");
    return union([first.rest, second.rest]);
  }

  private readIndex(): number {
    return this.words.whole("an earlier constraint", this.lines.length - 1);
  }

  private lineAt(index: number): Line {
    return (
      this.lines[index] ?? this.words.reject(`constraint ${index} is used after the line that it gave as its last`)
    );
  }
}

function union(lists: Iterable<readonly number[]>): readonly number[] {
  const all = new Set<number>();
  let longest = NONE;
  for (const list of lists) {
    for (const index of list) all.add(index);
    if (list.length > longest.length) longest = list;
  }
  return all.size === longest.length ? longest : [...all];
}

function bytesOf({ constraint, assumptions }: Line): number {
  const { values } = constraint;
  const long = values.reduce(
    (sum, value) => (value < SHORT && value > -SHORT ? sum : sum + value.toString(16).length),
    0,
  );
  return BYTES.line + BYTES.term * values.length + long + BYTES.assumption * assumptions.length;
}

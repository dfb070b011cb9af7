// Linear constraints in exact arithmetic, and what VIPR lets one conclude from them.

import { divideUp, gcd, type Terms } from "../model/encode/exact-program.js";
import type { Fraction, Words } from "./words.js";

const LARGEST_DENOMINATOR = 1n << 4000n;

/** Each value stands for itself over `under`. */
export interface Linear extends Terms {
  readonly under: bigint;
}

export interface Constraint extends Linear {
  /** 1 for at least the limit, -1 for at most, and 0 for equal. */
  readonly sense: number;
  readonly limit: Fraction;
}

export const signOf = (value: bigint) => Number(value > 0n) - Number(value < 0n);
export const compare = (a: Fraction, b: Fraction) => signOf(a.over * b.under - b.over * a.under);
export const whole = (over: bigint): Fraction => ({ over, under: 1n });

export function keeps({ sense, limit }: Pick<Constraint, "sense" | "limit">, total: Fraction): boolean {
  const side = compare(total, limit);
  return side === 0 || side === sense;
}

export const isAbsurd = (constraint: Constraint) => constraint.columns.length === 0 && !keeps(constraint, whole(0n));

/** For one that has whole terms and is no equation. */
export function rounded(constraint: Constraint): Constraint {
  const sense = BigInt(constraint.sense);
  return { ...constraint, limit: whole(sense * divideUp(sense * constraint.limit.over, constraint.limit.under)) };
}

/** Reads and adds up terms over so many variables. */
export class Space {
  /** All 0 between calls. */
  private readonly totals: bigint[];
  private readonly seenAt: Float64Array;
  private reading = 0;

  constructor(
    private readonly words: Words,
    private readonly isInteger: Uint8Array,
  ) {
    this.totals = new Array<bigint>(isInteger.length).fill(0n);
    this.seenAt = new Float64Array(isInteger.length);
  }

  /** With an `objective`, the word OBJ may stand for it. */
  readLinear(objective?: Linear): Linear {
    const { words, seenAt } = this;
    if (words.word() === "OBJ" && objective) return objective;
    const [columns, fractions]: [number[], Fraction[]] = [[], []];
    let under = 1n;
    this.reading++;
    for (let left = words.asWhole("the number of terms", seenAt.length); left > 0; left--) {
      const column = words.whole("a variable", seenAt.length - 1);
      if (seenAt[column] === this.reading) words.reject(`variable ${column} comes twice`);
      seenAt[column] = this.reading;
      const fraction = words.fraction();
      if (fraction.over === 0n) continue;
      columns.push(column);
      fractions.push(fraction);
      under = this.commonMultiple(under, fraction.under);
    }
    const values = fractions.map((own) => (own.under === under ? own.over : own.over * (under / own.under)));
    return { columns, values, under };
  }

  readConstraint(objective: Linear): Constraint {
    this.words.word();
    const sense = { G: 1, E: 0, L: -1 }[this.words.oneOf("G", "E", "L")];
    const limit = this.words.fraction();
    const { columns, values, under } = this.readLinear(objective);
    return { columns, values, under, sense, limit };
  }

  combine(premises: readonly Constraint[], factors: readonly Fraction[]): Constraint {
    const { totals } = this;
    let [under, sense, limit] = [1n, 0, 0n];
    for (const [k, premise] of premises.entries()) {
      const own = premise.sense * signOf(factors[k].over);
      if (own * sense < 0) this.words.reject("the signs of the multipliers add inequalities of opposite senses");
      sense ||= own;
      under = this.commonMultiple(under, factors[k].under * premise.under * premise.limit.under);
    }
    const touched: number[] = [];
    for (const [k, premise] of premises.entries()) {
      const { columns, values } = premise;
      const scaled = under === 1n ? factors[k].over : factors[k].over * (under / factors[k].under);
      const factor = premise.under === 1n ? scaled : scaled / premise.under;
      if (premise.limit.over !== 0n) limit += (scaled / premise.limit.under) * premise.limit.over;
      for (let i = 0; i < columns.length; i++) {
        if (totals[columns[i]] === 0n) touched.push(columns[i]);
        totals[columns[i]] += factor * values[i];
      }
    }
    const sum = { columns: [] as number[], values: [] as bigint[], under, sense, limit: { over: limit, under } };
    for (const column of touched) {
      if (totals[column] === 0n) continue;
      sum.values.push(totals[column]);
      sum.columns.push(column);
      totals[column] = 0n;
    }
    return sum;
  }

  haveSameTerms(a: Linear, b: Linear): boolean {
    const { totals } = this;
    if (a.columns.length !== b.columns.length) return false;
    for (let i = 0; i < a.columns.length; i++) totals[a.columns[i]] = a.values[i];
    const areSame = b.columns.every((column, i) =>
      a.under === b.under ? totals[column] === b.values[i] : totals[column] * b.under === b.values[i] * a.under,
    );
    for (const column of a.columns) totals[column] = 0n;
    return areSame;
  }

  implies(strong: Constraint, weak: Constraint): boolean {
    const hasSense = strong.sense === 0 || strong.sense === weak.sense;
    return isAbsurd(strong) || (hasSense && keeps(weak, strong.limit) && this.haveSameTerms(strong, weak));
  }

  /** Whether the terms add up to a whole number in every solution. */
  isWhole({ columns, values, under }: Linear): boolean {
    return columns.every((column, i) => this.isInteger[column] === 1 && values[i] % under === 0n);
  }

  /** Whether every solution keeps one of the two. */
  areOpposite(a: Constraint, b: Constraint): boolean {
    const [low, high] = a.sense < 0 ? [a, b] : [b, a];
    const { over, under } = low.limit;
    const meet = over % under === 0n && compare(whole(over / under + 1n), high.limit) === 0;
    return low.sense < 0 && high.sense > 0 && meet && this.isWhole(low) && this.haveSameTerms(low, high);
  }

  private commonMultiple(a: bigint, b: bigint): bigint {
    if (b === 1n || a % b === 0n) return a;
    const multiple = (a / gcd(a, b)) * b;
    return multiple > LARGEST_DENOMINATOR ? this.words.reject("the denominators are too large") : multiple;
  }
}

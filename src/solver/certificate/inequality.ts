// Inequalities in exact integers, each with the step that derives it.

import { divideUp, type ExactRow, type Terms } from "../../model/encode/exact-program.js";

/** Its terms add up to at least `limit`. */
export interface Inequality extends Terms {
  readonly limit: bigint;
  /** Its number in the certificate, or -1. It is written only once a written line needs it. */
  index: number;
  /** Whether the certificate has it negated, as "at most". */
  readonly isNegated: boolean;
  /** Dropped once it is written. */
  step: Step | undefined;
}

/** The sum of `premises` times `factors`, over `divisor`, with the limit rounded up. Without premises it is assumed. */
export interface Step {
  readonly premises?: readonly Inequality[];
  readonly factors: readonly bigint[];
  readonly divisor: bigint;
}

/** A sum of inequalities that has no line of its own. */
export interface Sum extends Terms {
  readonly limit: bigint;
  readonly premises: readonly Inequality[];
  readonly factors: readonly bigint[];
}

export function given({ columns, values, sense, limit }: Omit<ExactRow, "name">, index: number): Inequality {
  const isNegated = sense < 0;
  return {
    columns,
    values: isNegated ? values.map((value) => -value) : values,
    limit: isNegated ? -limit : limit,
    index,
    isNegated,
    step: index < 0 ? { factors: [], divisor: 1n } : undefined,
  };
}

export const assumed = (row: Omit<ExactRow, "name">) => given(row, -1);

export function alone(row: Inequality): Sum {
  return { columns: row.columns, values: row.values, limit: row.limit, premises: [row], factors: [1n] };
}

/** The bounds of the columns at a node of the tree, and what follows from a sum with their help. */
export class Box {
  /** -1 for a column that is open. */
  readonly value: Int8Array;
  /** The columns that are fixed, in order. */
  readonly trail: number[] = [];
  private readonly bounds: Inequality[];
  private readonly totals: bigint[];

  /** `widest` has each column's lower bound, and then its upper. */
  constructor(private readonly widest: readonly Inequality[]) {
    this.bounds = widest.slice();
    this.value = new Int8Array(widest.length / 2).fill(-1);
    this.totals = new Array<bigint>(this.value.length).fill(0n);
  }

  /** `proof` says that the column is at least 1, or at most 0. Without one, only its other bound may be used. */
  fix(column: number, value: number, proof?: Inequality): void {
    this.value[column] = value;
    this.trail.push(column);
    if (proof) this.bounds[2 * column + 1 - value] = proof;
  }

  unfix(trailEnd: number): void {
    for (const column of this.trail.splice(trailEnd)) {
      this.value[column] = -1;
      for (const at of [2 * column, 2 * column + 1]) this.bounds[at] = this.widest[at];
    }
  }

  sum(premises: readonly Inequality[], factors: readonly bigint[]): Sum {
    const { totals } = this;
    const touched: number[] = [];
    let limit = 0n;
    for (const [k, { columns, values, limit: own }] of premises.entries()) {
      const factor = factors[k];
      limit += factor * own;
      for (let i = 0; i < columns.length; i++) {
        const before = totals[columns[i]];
        if (before === 0n) touched.push(columns[i]);
        totals[columns[i]] = before + (values[i] === 1n ? factor : factor * values[i]);
      }
    }
    const [columns, values]: [number[], bigint[]] = [[], []];
    for (const column of touched) {
      if (totals[column] === 0n) continue;
      columns.push(column);
      values.push(totals[column]);
      totals[column] = 0n;
    }
    return { columns, values, limit, premises, factors };
  }

  /** How far the terms can pass the limit at most. Below 0, the box holds no solution. */
  slack({ columns, values, limit }: Sum | Inequality): bigint {
    let slack = -limit;
    for (let i = 0; i < columns.length; i++) {
      const value = this.value[columns[i]];
      if (value === 1 || (value < 0 && values[i] > 0n)) slack += values[i];
    }
    return slack;
  }

  /** Adds bounds until each term is `divisor` times what is `wanted`, divides, and rounds. Every line but a branch is one of these. */
  derive(sum: Sum, wanted: (column: number, value: bigint) => bigint, divisor = 1n): Inequality {
    const [premises, factors] = [sum.premises.slice(), sum.factors.slice()];
    const [columns, values]: [number[], bigint[]] = [[], []];
    let { limit } = sum;
    for (let i = 0; i < sum.columns.length; i++) {
      const column = sum.columns[i];
      const value = wanted(column, sum.values[i]);
      if (value !== 0n) {
        columns.push(column);
        values.push(value);
      }
      const change = (divisor === 1n ? value : value * divisor) - sum.values[i];
      if (change === 0n) continue;
      const [bound, factor] = change > 0n ? [this.bounds[2 * column], change] : [this.bounds[2 * column + 1], -change];
      premises.push(bound);
      factors.push(factor);
      if (bound.limit !== 0n) limit += factor * bound.limit;
    }
    const step = { premises, factors, divisor };
    return { columns, values, limit: divideUp(limit, divisor), index: -1, isNegated: false, step };
  }

  /** Fixes each column that would use up more than the slack. Gives a contradiction, if the sum is one. */
  squeeze(sum: Sum): Inequality | undefined {
    const slack = this.slack(sum);
    if (slack < 0n) return this.derive(sum, () => 0n);
    const least = -slack;
    const isForced = (column: number, value: bigint) => this.value[column] < 0 && (value > slack || value < least);
    if (!sum.columns.some((column, i) => isForced(column, sum.values[i]))) return undefined;
    // One line says that none of them moves, and is halved down to single columns. A line each would take their square.
    const open = [
      this.derive(sum, (column, value) => (isForced(column, value) ? (value > 0n ? 1n : -1n) : 0n), slack + 1n),
    ];
    for (let row = open.pop(); row; row = open.pop()) {
      const { columns, values } = row;
      if (columns.length === 1) this.fix(columns[0], Number(values[0] > 0n), row);
      for (const isFirst of columns.length > 1 ? [true, false] : []) {
        let i = 0;
        open.push(this.derive(alone(row), (_, value) => (2 * i++ < columns.length === isFirst ? value : 0n)));
      }
    }
    return undefined;
  }
}

import { hot, type Real } from "./hot.js";

/** The exact value digits × 10^exponent. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** The decimal that a number stands for: the shortest one that prints it. */
export function decimalOf(value: number): Decimal {
  const text = value.toExponential();
  const [point, end] = [text.indexOf("."), text.indexOf("e")];
  const exponent = Number(text.slice(end + 1));
  if (point < 0) return { digits: BigInt(text.slice(0, end)), exponent };
  return { digits: BigInt(text.slice(0, point) + text.slice(point + 1, end)), exponent: exponent - (end - point - 1) };
}

/** The nearest number. */
export function numberOf({ digits, exponent }: Decimal): number {
  return Number(`${digits}e${exponent}`);
}

/** The nearest number that stands for no less, so that a total cost is always enough as a budget. */
export function numberAtLeast(value: Decimal): number {
  const nearest = numberOf(value);
  if (compare(decimalOf(nearest), value) >= 0) return nearest;
  const next = Float64Array.of(nearest);
  new BigUint64Array(next.buffer)[0]++;
  return next[0];
}

/** How many whole steps of 10^exponent a non-negative decimal holds. */
export function wholeSteps(value: Decimal, exponent: number, rounding: "down" | "up" = "down"): bigint {
  if (value.exponent >= exponent) return value.digits * 10n ** BigInt(value.exponent - exponent);
  const step = 10n ** BigInt(exponent - value.exponent);
  return (rounding === "up" ? value.digits + step - 1n : value.digits) / step;
}

export function add(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  return { digits: wholeSteps(a, exponent) + wholeSteps(b, exponent), exponent };
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, { digits: -b.digits, exponent: b.exponent });
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { digits: a.digits * b.digits, exponent: a.exponent + b.exponent };
}

export function compare(a: Decimal, b: Decimal): number {
  const { digits } = subtract(a, b);
  return Number(digits > 0n) - Number(digits < 0n);
}

/** The exact total of `values` (default: all 1) over the vertices marked 1. */
export function exactTotal(values: Float64Array | undefined, marked: Uint8Array): Decimal {
  const { whole, millionths, others } = plainTotal(marked, values);
  const digitsByExponent = new Map([
    [0, BigInt(whole)],
    [-6, BigInt(millionths)],
  ]);
  for (let i = 0; values && i < others.length; i++) {
    const { digits, exponent } = decimalOf(values[others[i]]);
    digitsByExponent.set(exponent, (digitsByExponent.get(exponent) ?? 0n) + digits);
  }
  let total: Decimal = { digits: 0n, exponent: 0 };
  for (const [exponent, digits] of digitsByExponent) total = add(total, { digits, exponent });
  return total;
}

interface PlainTotal {
  readonly whole: Real;
  readonly millionths: Real;
  /** The vertices whose amounts are left out of these. */
  readonly others: Int32Array;
}

/** Most amounts have few digits, and add up exactly and far faster as whole numbers and millionths. */
const plainTotal = hot("plainTotalPass", plainTotalPass);

function plainTotalPass(marked: Uint8Array, values: Float64Array | undefined): PlainTotal {
  let others = new Int32Array(0);
  let count = 0;
  let whole: Real = 0;
  let millionths: Real = 0;
  for (let vertex = 0; vertex < marked.length; vertex++) {
    if (marked[vertex] === 0) continue;
    const value: Real = values ? values[vertex] : 1;
    const scaled = Math.floor(value * 1e6 + 0.5);
    if (scaled < 1e15 && scaled / 1e6 === value && whole < 8e15) {
      whole += Math.floor(value);
      millionths += scaled - 1e6 * Math.floor(value);
    } else {
      if (count === 0) others = new Int32Array(marked.length - vertex);
      others[count++] = vertex;
    }
  }
  return { whole, millionths, others: others.subarray(0, count) };
}

/** A sum of doubles without the noise in its last digits. */
export function tidied(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(15));
}

/** Sums of decimals, by Kahan's method, so that a million tenths still print as they should. */
export class Totals {
  private readonly sums: Float64Array;
  private readonly excess: Float64Array;

  constructor(count: number) {
    this.sums = new Float64Array(count);
    this.excess = new Float64Array(count);
  }

  add(index: number, value: number): void {
    const step = value - this.excess[index];
    const sum = this.sums[index] + step;
    this.excess[index] = sum - this.sums[index] - step;
    this.sums[index] = sum;
  }

  finish(): Float64Array {
    return this.sums.map(tidied);
  }
}

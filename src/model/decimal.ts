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
  let total: Decimal = { digits: 0n, exponent: 0 };
  // Most amounts have few digits, and add up exactly and far faster as whole millionths.
  let millionths = 0;
  const digitsByExponent = new Map<number, bigint>();
  for (let vertex = 0; vertex < marked.length; vertex++) {
    if (marked[vertex] === 0) continue;
    const value = values ? values[vertex] : 1;
    const scaled = Math.round(value * 1e6);
    if (scaled < 1e15 && scaled / 1e6 === value) millionths += scaled;
    else {
      const { digits, exponent } = decimalOf(value);
      digitsByExponent.set(exponent, (digitsByExponent.get(exponent) ?? 0n) + digits);
    }
    if (millionths > 8e15) {
      total = add(total, { digits: BigInt(millionths), exponent: -6 });
      millionths = 0;
    }
  }
  for (const [exponent, digits] of digitsByExponent) total = add(total, { digits, exponent });
  return add(total, { digits: BigInt(millionths), exponent: -6 });
}

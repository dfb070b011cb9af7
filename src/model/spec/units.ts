// Units of length and time, in a reach such as "2km" and in a column's name such as "Total_Minutes".
import { InputError, quote } from "../errors.js";

const UNITS = {
  m: { names: /^(m|met(re|er)s?)$/, measures: "length", size: 1 },
  km: { names: /^(kms?|kilomet(re|er)s?)$/, measures: "length", size: 1000 },
  mi: { names: /^(mi|miles?)$/, measures: "length", size: 1609.344 },
  ft: { names: /^(ft|feet|foot)$/, measures: "length", size: 0.3048 },
  s: { names: /^(s|secs?|seconds?)$/, measures: "time", size: 1 },
  min: { names: /^(mins?|minutes?)$/, measures: "time", size: 60 },
  h: { names: /^(h|hrs?|hours?)$/, measures: "time", size: 3600 },
} as const;

export type Unit = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as Unit[];

export interface Quantity {
  amount: number;
  unit?: Unit;
}

export function unitCalled(word: string): Unit | undefined {
  return UNIT_NAMES.find((unit) => UNITS[unit].names.test(word));
}

export function measureOf(unit: Unit): "length" | "time" {
  return UNITS[unit].measures;
}

/** The words of a name, in lower case: `driveTime_min` has three. */
export function wordsOf(name: string): string[] {
  return (
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** The unit that a column's name ends in, or spells out anywhere. In `min_distance` there is none. */
export function unitInName(name: string): Unit | undefined {
  const words = wordsOf(name);
  if (words.some((word) => /^(nautical|sea)$/.test(word))) return undefined;
  // After a time, "m" is minutes. r5r gives percentiles of minutes.
  if (/\b(time|duration) m$|^travel time p$/.test(words.join(" "))) return "min";
  const units = words.map((word, i) => (i === words.length - 1 || /^km|.{4}/.test(word)) && unitCalled(word));
  const found = units.filter((unit) => unit !== false && unit !== undefined);
  // Two units make a speed, and the least distance is no time.
  if (found.length !== 1 || (found[0] === "min" && words.some((word) => word.startsWith("dist")))) return undefined;
  return found[0];
}

export function parseQuantity(text: string | number): Quantity | undefined {
  const [, digits, word] = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) ?([a-z]*)$/.exec(`${text}`.trim().toLowerCase()) ?? [];
  const quantity = { amount: Number(digits), unit: word ? unitCalled(word) : undefined };
  return Number.isFinite(quantity.amount) && (!word || quantity.unit) ? quantity : undefined;
}

/** `what` names the amount in a message. */
export function convert(amount: number, from: Unit, to: Unit, what: string): number {
  if (from === to) return amount;
  if (UNITS[from].measures !== UNITS[to].measures) {
    const advice = `Give a ${UNITS[to].measures}, or a plain number of ${quote(to)}.`;
    throw new InputError(`${what} is a ${UNITS[from].measures}, but the data is in ${quote(to)}. ${advice}`);
  }
  // 1.1 km is 1100 m, though the product of the doubles is a hair more.
  return Number(((amount * UNITS[from].size) / UNITS[to].size).toPrecision(15));
}

/** OSMnx gives lengths in metres and times in seconds, whatever the coordinates are. */
export const OSMNX_UNITS: Record<string, Unit | undefined> = { length: "m", travel_time: "s" };

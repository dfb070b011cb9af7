// What is typed into a field, read as a table's cell would be. Each gives its value, or throws what to write instead.

import { bare, plainSpelling } from "../formats/base/spelling.js";
import { InputError } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import { reachOf } from "../model/reach/metric.js";
import { parseQuantity } from "../model/spec/units.js";

const POWERS: Record<string, number | undefined> = {
  "": 0,
  k: 3,
  thousand: 3,
  m: 6,
  mn: 6,
  mio: 6,
  million: 6,
  bn: 9,
  billion: 9,
};

export interface Limits {
  whole?: boolean;
  /** A percentage. */
  isShare?: boolean;
}

export function numberTyped(text: string, { whole, isShare }: Limits = {}): number {
  const [, digits = "", word = ""] = /^(.*?) ?([a-z]*|%)$/i.exec(bare(text.trim())) ?? [];
  const power = isShare ? (word === "" || word === "%" ? 0 : undefined) : POWERS[word.toLowerCase()];
  const fits = (value: number) =>
    value >= 0 && value <= (isShare ? 100 : Number.MAX_VALUE) && (!whole || Number.isSafeInteger(value));
  const [point, comma] = ([".", ","] as const).map((mark) => {
    const plain = plainSpelling(digits, mark);
    const value = Number(power === 0 ? plain : `${plain}e${power}`);
    return fits(value) ? value : undefined;
  });
  // The page itself writes 2,500 for two and a half thousand. But 2.500 is that too, in much of the world.
  if (point !== undefined && comma !== undefined && point !== comma && digits.includes(".") && power === 0) {
    throw new InputError(`That may be ${comma} or ${point}. Write ${comma}, or ${digits}0.`);
  }
  const value = point ?? comma;
  if (value !== undefined) return value;
  throw new InputError(
    whole
      ? "Give a whole number, such as 12."
      : isShare
        ? "Give a number up to 100."
        : "Give a number, such as 1500, 2.5 or 3m.",
  );
}

/** As `within` takes it. With a problem, it must also be one that its distances can measure. */
export function reachTyped(text: string, problem?: Problem): string {
  const [, digits = "", unit = ""] = /^(.*?)\s*([a-z]*)$/is.exec(text.trim()) ?? [];
  const within = /^[\d.,' ]+$/.test(digits) && /[,' ]/.test(digits) ? `${numberTyped(digits)}${unit}` : text.trim();
  if (!parseQuantity(within))
    throw new InputError("Give a distance such as 5km, a time such as 10min, or a plain number.");
  if (problem) reachOf({ ...problem, radius: undefined, rules: { within } });
  return within;
}

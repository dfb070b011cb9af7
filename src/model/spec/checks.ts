// The kinds of value that a rule or an option may have, and what every such declaration holds.
import { InputError, quote } from "../errors.js";

export interface Check<Value = unknown> {
  /** Says how a flag, a cell or a problem file spells it. */
  kind: "amount" | "whole" | "flag" | "choice" | "distance" | "share" | "seconds" | "fraction" | "text";
  accepts: (value: unknown) => boolean;
  /** Follows "Give". */
  wanted: string;
  least?: number;
  most?: number;
  choices?: readonly Value[];
}

export interface Declaration<Value = unknown> {
  check: Check<Value>;
  /** The first version of problem files and Redis jobs that knows it. An older release would overlook it. */
  since: number;
  help: string;
  /** What the help calls its value, and the flag's one letter. */
  value?: string;
  short?: string;
  /** The value that is as good as none. */
  fallback?: NoInfer<Value>;
  /** Whether the files must be read again when it changes. */
  affectsReading?: boolean;
}

/** The object in which a caller gives the values of a table. */
export type ValuesOf<Table extends Record<string, { check: Check }>> = {
  -readonly [Name in keyof Table]?: Table[Name]["check"] extends Check<infer Value> ? Value | undefined : never;
};

export const AMOUNT: Check<number> = {
  kind: "amount",
  accepts: (value) => typeof value === "number" && value >= 0 && value < Infinity,
  wanted: "a number, 0 or more",
};

export const FLAG: Check<boolean> = {
  kind: "flag",
  accepts: (value) => typeof value === "boolean",
  wanted: "true or false",
};

export const TEXT: Check<string> = { kind: "text", accepts: (value) => typeof value === "string", wanted: "text" };

export const DISTANCE: Check<string | number> = {
  kind: "distance",
  accepts: (value) => TEXT.accepts(value) || AMOUNT.accepts(value),
  wanted: 'a distance such as "2km"',
};

export const SHARE: Check<string | number> = {
  kind: "share",
  accepts: (value) => shareOf(value) <= 1,
  wanted: 'a share such as "95%" or 0.95',
};

export const SECONDS: Check<number | "none"> = {
  kind: "seconds",
  accepts: (value) => value === "none" || value === Infinity || AMOUNT.accepts(value),
  wanted: 'seconds, or "none"',
};

export const FRACTION: Check<number> = { ...AMOUNT, kind: "fraction", wanted: "a fraction such as 0.01" };

export const MEGABYTES: Check<number> = {
  ...wholeNumberFrom(1),
  accepts: (value) => typeof value === "number" && value > 0,
  wanted: "a number of megabytes above 0",
};

export function wholeNumberFrom(least: number, most = Infinity): Check<number> {
  return {
    kind: "whole",
    least,
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= most,
    wanted: most < Infinity ? `a whole number from ${least} to ${most}` : `a whole number, ${least} or more`,
    most,
  };
}

export function oneOf<const Value extends string>(choices: readonly Value[]): Check<Value> {
  return {
    kind: "choice",
    choices,
    accepts: (value) => choices.includes(value as Value),
    wanted: `one of ${choices.join(", ")}`,
  };
}

/** Refuses an option that is given and is not of its kind. */
export function checkOption(
  name: string,
  value: unknown,
  { accepts, wanted }: Pick<Check, "accepts" | "wanted">,
): void {
  if (value !== undefined && !accepts(value)) throw new InputError(`${name} is ${quote(value)}. Give ${wanted}.`);
}

/** The fraction that a number or a percentage stands for, or NaN. */
export function shareOf(value: unknown): number {
  if (typeof value === "number") return value >= 0 ? value : Number.NaN;
  const [, digits, sign] = (typeof value === "string" && /^(\d+\.?\d*|\.\d+) ?(%?)$/.exec(value.trim())) || [];
  // Dividing by 100 would not always give the decimal that was written.
  return Number(sign ? `${digits}e-2` : digits);
}

export function namesIn<Name extends string>(table: Record<Name, unknown>): Name[] {
  return Object.keys(table) as Name[];
}

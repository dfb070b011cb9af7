import { InputError, quote } from "./errors.js";
import type { Rules } from "./problem.js";

interface Check {
  accepts: (value: unknown) => boolean;
  wanted: string;
}

export const AMOUNT: Check = {
  accepts: (value) => typeof value === "number" && value >= 0 && value < Infinity,
  wanted: "a number, 0 or more",
};
export const FLAG: Check = { accepts: (value) => typeof value === "boolean", wanted: "true or false" };

export function wholeNumberFrom(least: number): Check {
  return {
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= least,
    wanted: `a whole number, ${least} or more`,
  };
}

export function oneOf(values: readonly string[]): Check {
  return { accepts: (value) => values.includes(value as string), wanted: `one of ${values.join(", ")}` };
}

/** Refuses an option that is given and is not of its kind. */
export function checkOption(name: string, value: unknown, { accepts, wanted }: Check): void {
  if (value !== undefined && !accepts(value)) throw new InputError(`${name} is ${quote(value)}. Give ${wanted}.`);
}

export const GOALS = ["profit", "coverage"] as const;

/** The fraction that a number or a percentage stands for, or NaN. */
export function shareOf(value: unknown): number {
  if (typeof value === "number") return value >= 0 ? value : Number.NaN;
  const [, digits, sign] = (typeof value === "string" && /^(\d+\.?\d*|\.\d+) ?(%?)$/.exec(value.trim())) || [];
  // Dividing by 100 would not always give the decimal that was written.
  return Number(sign ? `${digits}e-2` : digits);
}

const RULES: Record<keyof Rules, Check> = {
  budget: AMOUNT,
  target: AMOUNT,
  size: wholeNumberFrom(0),
  maxSize: wholeNumberFrom(0),
  minimal: FLAG,
  cover: oneOf(["vertices", "edges"]),
  hops: wholeNumberFrom(0),
  within: {
    accepts: (value) => typeof value === "string" || AMOUNT.accepts(value),
    wanted: 'a distance such as "2km"',
  },
  times: wholeNumberFrom(1),
  total: FLAG,
  serve: { accepts: (value) => shareOf(value) <= 1, wanted: 'a share such as "95%" or 0.95' },
  goal: oneOf(GOALS),
};

export const RULE_NAMES = Object.keys(RULES) as (keyof Rules)[];

/** Whether a key of a graph is some other program's, such as a `total` of rows, though a rule has its name. */
export function isForeignKey(name: string, value: unknown): boolean {
  if (name === "times") return typeof value === "object";
  return (name === "total" || name === "goal") && !RULES[name].accepts(value);
}

/** The rules that a graph holds as keys of its own. */
export function rulesIn(graph: Rules): Rules {
  const names = RULE_NAMES.filter((name) => !isForeignKey(name, graph[name]));
  return mergeRules(Object.fromEntries(names.map((name) => [name, graph[name]])));
}

/** The rules that the sources give, checked. A later source overrides an earlier one. */
export function mergeRules(...sources: (object | undefined)[]): Rules {
  const merged: Record<string, unknown> = {};
  for (const source of sources as (Record<string, unknown> | undefined)[]) {
    for (const name of RULE_NAMES) {
      const value = source?.[name] ?? undefined;
      checkOption(name, value, RULES[name]);
      if (value !== undefined) merged[name] = value;
    }
  }
  const rules: Rules = merged;
  if (rules.cover === "edges" && (rules.hops ?? 1) !== 1) {
    throw new InputError(`hops is ${rules.hops}, but only its own two ends cover an edge. Leave out hops or cover.`);
  }
  const counting = countingRule(rules);
  if (rules.cover === "edges" && counting) {
    throw new InputError(`${counting} is about serving vertices, but cover is edges. Leave out one of them.`);
  }
  return rules;
}

/** The name of a rule under which one chosen vertex in reach may not be enough. */
export function countingRule({ times = 1, total }: Rules = {}): "times" | "total" | undefined {
  return times > 1 ? "times" : total ? "total" : undefined;
}

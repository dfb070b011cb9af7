import type { Declaration } from "./checks.js";
import { FRACTION, MEGABYTES, namesIn, oneOf, SECONDS, wholeNumberFrom } from "./checks.js";

// The options that say how to solve. Flags, checks, batch columns and Redis jobs follow from this table.

export const ENGINES = ["auto", "priced", "tree", "treewidth", "vertex-cover", "search", "mip", "brute-force"] as const;
export type EngineName = (typeof ENGINES)[number];

export const OPTIONS = {
  /** Seconds. Default 60; `"none"` or `Infinity` for no limit. */
  timeLimit: {
    check: SECONDS,
    since: 1,
    fallback: 60,
    short: "t",
    value: "S",
    help: "seconds, reading included, or none",
  },
  /** Stop once the result's `gap` is at most this fraction. Default 0. */
  gap: { check: FRACTION, since: 1, fallback: 0, value: "G", help: "stop this close to the bound, such as 0.01 or 1%" },
  /** Megabytes. Default 2048. */
  memoryLimit: {
    check: MEGABYTES,
    since: 1,
    fallback: 2048,
    value: "MB",
    help: "megabytes, reading included",
    affectsReading: true,
  },
  /** Default: the machine's cores. */
  threads: {
    check: wholeNumberFrom(1),
    since: 1,
    value: "N",
    help: "for one solve (default: the machine's cores; in a batch, 1)",
  },
  seed: { check: wholeNumberFrom(0), since: 1, value: "N", help: "for the search's random choices (default: fixed)" },
  /** Default `auto`. */
  engine: { check: oneOf(ENGINES), since: 1, value: "NAME", help: "the method; by default auto" },
} satisfies Record<string, Declaration>;

export const OPTION_NAMES = namesIn(OPTIONS);

/** `maxSize` is `--max-size`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

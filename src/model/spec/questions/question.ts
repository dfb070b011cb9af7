import type { RuleName } from "../rules.js";

/** The fields of a result that a question can optimise. */
export type Worth = "profit" | "cost" | "served" | "travel" | "reach";

export interface QuestionSpec<Goal extends string = never> {
  /** It seeks the greatest `field` with 1, and the least with -1. With `served`, which has only 1, vertices may go unserved. */
  field: Worth;
  sense: 1 | -1;
  /** A rule that no question lists here is taken by all. */
  takes: readonly RuleName[];
  /** Rules of other questions that have no effect on it. It refuses the rest of those. */
  ignores?: readonly RuleName[];
  /** Of the rules that the others all take, those that have no meaning for it. */
  refuses?: readonly RuleName[];
  /** It has no meaning without one of these. */
  needsOneOf: readonly RuleName[];
  /** The value of the rule `goal` that names it, in a problem file and for `frontier`, `verify` and exports. */
  goal?: Goal;
  /** The first version of problem files and Redis jobs that knows it. */
  since: number;
  /** Its choice in the page, and its command's help. */
  title: string;
  summary: string;
  examples: readonly string[];
}

/** What says how many sites there may be, or what they may cost. */
export const LIMITS = ["budget", "size", "maxSize", "add", "close", "move"] as const;

/** What every question can be asked beside its best plan. */
export const EXTRAS = ["then", "plans", "differ", "replacement"] as const;

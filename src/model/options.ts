import type { VertexId } from "./problem.js";
import type { FrontierPoint, LiveProgress, LogEntry } from "./result.js";
import type { ValuesOf } from "./spec/checks.js";
import type { OPTIONS } from "./spec/options.js";
import type { Rules } from "./spec/rules.js";

/** How to read the attributes of a graph's vertices. */
export interface AttributeOptions {
  /** The attribute that holds the id, the cost or the profit, where it has another name. */
  id?: string;
  cost?: string;
  profit?: string;
  /** The attribute that holds the demand. Default: `demand` or `population`. */
  demand?: string;
  /** The attribute that gives each vertex a reach of its own, in place of `within`. */
  radius?: string;
  /** The edges' attribute that holds the whole distance or time between their ends, for `within` to go by. */
  distance?: string;
  /** The edges' attribute that holds their lengths, for `within` to go by shortest paths. */
  along?: string;
  /** For vertices that lack a cost or a profit which others have. */
  defaultCost?: number;
  defaultProfit?: number;
}

/** What the question is about: enough for `verify` and `info`. */
export interface ProblemOptions extends Rules, AttributeOptions {
  /** Overrides what the graph declares. */
  directed?: boolean;
  /** The opposite of `directed`. */
  undirected?: boolean;
}

/** A tree decomposition. Vertices are numbered from 0 in input order, and so are bags. */
export interface Decomposition {
  bags: number[][];
  /** Pairs of neighbouring bags. */
  edges: [number, number][];
}

export interface SolveOptions extends ProblemOptions, ValuesOf<typeof OPTIONS> {
  /** For the `treewidth` engine, which it selects unless `engine` is given. */
  decomposition?: Decomposition;
  /** For the `vertex-cover` engine, which it selects unless `engine` is given. */
  vertexCover?: readonly VertexId[];

  /** Ends the run early. The promise still resolves, with the best answer so far. */
  signal?: AbortSignal;
  /** Called when the best set or the bound improves, and a few times a second in between. */
  onProgress?: (progress: LiveProgress) => void;
  /** Give the result a `log` of what each stage did. */
  verbose?: boolean;
  /** Called with each entry of that log as it is made. */
  onLog?: (entry: LogEntry) => void;
}

export interface FrontierOptions extends Omit<SolveOptions, "onProgress" | "verbose" | "onLog"> {
  /** How many budgets to solve where the Pareto points are too many to list. Default 50. */
  points?: number;
  /** Give each point its `vertices`. */
  sets?: boolean;
  /** Called after each budget, with the totals of its set. */
  onProgress?: (progress: {
    solved: number;
    total: number;
    seconds: number;
    point?: Pick<FrontierPoint, "cost" | "profit" | "served">;
  }) => void;
}

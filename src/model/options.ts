import type { VertexId } from "./problem.js";
import type { FrontierPoint, LiveProgress, LogEntry } from "./result.js";
import type { ValuesOf } from "./spec/checks.js";
import type { OPTIONS } from "./spec/options.js";
import type { Rules } from "./spec/rules.js";

/** How to read the attributes of a graph's vertices. */
export interface AttributeOptions {
  /** The attributes that mark today's sites, hold the capacities, and name the groups of places and of sites. */
  existing?: string | undefined;
  capacity?: string | undefined;
  group?: string | undefined;
  siteGroup?: string | undefined;
  /** The attribute that holds the id, the cost or the profit, where it has another name. */
  id?: string | undefined;
  cost?: string | undefined;
  profit?: string | undefined;
  /** The attribute that holds the demand. Default: `demand` or `population`. */
  demand?: string | undefined;
  /** The attribute that gives each vertex a reach of its own, in place of `within`. */
  radius?: string | undefined;
  /** The edges' attribute that holds the whole distance or time between their ends, for `within` to go by. */
  distance?: string | undefined;
  /** The edges' attribute that holds their lengths, for `within` to go by shortest paths. */
  along?: string | undefined;
  /** For vertices that lack a cost or a profit which others have. */
  defaultCost?: number | undefined;
  defaultProfit?: number | undefined;
}

/** What the question is about: enough for `verify` and `info`. */
export interface ProblemOptions extends Rules, AttributeOptions {
  /** Overrides what the graph declares. */
  directed?: boolean | undefined;
  /** Throw in place of any warning. */
  strict?: boolean | undefined;
  /** The opposite of `directed`. */
  undirected?: boolean | undefined;
}

/** A tree decomposition. Vertices are numbered from 0 in input order, and so are bags. */
export interface Decomposition {
  bags: number[][];
  /** Pairs of neighbouring bags. */
  edges: [number, number][];
}

export interface SolveOptions extends ProblemOptions, ValuesOf<typeof OPTIONS> {
  /** For the `treewidth` engine, which it selects unless `engine` is given. */
  decomposition?: Decomposition | undefined;
  /** For the `vertex-cover` engine, which it selects unless `engine` is given. */
  vertexCover?: readonly VertexId[] | undefined;

  /** A plan to start from: its ids, or a result. The answer is never worse than a valid one. */
  start?: readonly VertexId[] | { readonly vertices: readonly VertexId[] } | undefined;
  /** Ends the run early. The promise still resolves, with the best answer so far. */
  signal?: AbortSignal | undefined;
  /** Called when the best set or the bound improves, and a few times a second in between. */
  onProgress?: ((progress: LiveProgress) => void) | undefined;
  /** Give the result a `log` of what each stage did. */
  verbose?: boolean | undefined;
  /** Called with each entry of that log as it is made. */
  onLog?: ((entry: LogEntry) => void) | undefined;
}

export interface FrontierOptions extends Omit<SolveOptions, "onProgress" | "verbose" | "onLog" | "start"> {
  /** How many budgets to solve where the Pareto points are too many to list. Default 50. */
  points?: number | undefined;
  /** Give each point its `vertices`. */
  sets?: boolean | undefined;
  /** Called after each budget, with the totals of its set. */
  onProgress?:
    | ((progress: {
        solved: number;
        total: number;
        seconds: number;
        point?: Pick<FrontierPoint, "cost" | "profit" | "served" | "travel" | "reach">;
      }) => void)
    | undefined;
}

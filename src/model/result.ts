import type { VertexId } from "./problem.js";
import type { Unit } from "./spec/units.js";

/** The steps to which amounts were rounded, where they have more digits than exact totals allow. */
export interface Precision {
  cost?: number;
  profit?: number;
  demand?: number;
  /** The proof is for distances in whole steps of this, which moves `travel` by at most one part in 100,000. */
  distance?: number;
}

/** How far people travel, wherever distances are known. */
export interface Travel {
  /** The total of demand times distance, over those who are served. */
  travel: number;
  meanTrip: number;
  /** The longest trip of those who are served. */
  reach: number;
  /** Of all three, where it is known. */
  unit?: Unit;
}

export interface GroupFigures extends Partial<Pick<Travel, "travel" | "meanTrip">> {
  name: string;
  demand: number;
  served: number;
}

/** A plan beside today's sites. */
export interface SiteChanges {
  added: VertexId[];
  kept: VertexId[];
  closed: VertexId[];
  /** The demand that is newly served or has a shorter trip, and the reverse. */
  better: number;
  worse: number;
}

/** So much of a place's demand goes to a site. */
export interface Allotment {
  place: VertexId;
  site: VertexId;
  amount: number;
}

/** What else can be said of a set, as far as the problem has distances, groups, existing sites or capacities. */
export interface Figures extends Partial<Travel> {
  groups?: GroupFigures[];
  /** The same figures for the sites that stand today. */
  before?: { served: number; cost: number } & Partial<Omit<Travel, "unit">>;
  changes?: SiteChanges;
  assignment?: Allotment[];
  /** For each chosen site, in the order of `vertices`. */
  loads?: { site: VertexId; load: number; capacity: number }[];
}

/** How much a set serves, where not everything need be served. Exempt vertices count for nothing. */
export interface Service {
  /** The demand that is served. */
  served: number;
  /** The total demand. */
  demand: number;
  /** The vertices or places that are not served, in input order. */
  unserved: VertexId[];
}

interface Outcome {
  /** The engine that found the set, or the proof where there is no set. */
  engine: string;
  /** From the loaded problem to the verified answer. */
  seconds: number;
  /** Only with a target: whether it is met, or null where that is undecided. */
  targetMet?: boolean | null;
  /** Only where amounts were rounded. Proofs still hold for the amounts as given. */
  precision?: Precision;
  /** Why the run ended without a proof. `exhausted`: the named engine has nothing more to try. */
  stopped?: "time" | "signal" | "gap" | "target" | "memory" | "exhausted";
  /** Only where a stage of the solver failed. The others went on, and the result holds. Please report it. */
  faults?: { stage: string; error: string }[];
  /** Only where something that was given had no effect, or the problem looks wrong. */
  warnings?: string[];
  /** Only where the licence of the data asks for it. */
  credit?: string;
  /** Only with the option `verbose`. */
  log?: LogEntry[];
}

/** A verified set. `optimal` is proven best, with no tolerance. `coverage` and `serve` give it a `Service`. */
export interface Solution extends Outcome, Partial<Service>, Figures {
  status: "optimal" | "feasible";
  profit: number;
  cost: number;
  /** No valid set is better: by its `profit`, `cost`, `served`, `travel` or `reach`, as the question has it. */
  bound: number;
  /** The distance from the set to `bound`, as a fraction of the larger of the two. */
  gap: number;
  /** In input order. */
  vertices: VertexId[];
  /** Roughly what one more unit of budget would earn, where the engine priced the budget. */
  marginalProfit?: number;
  /** With `plans`: the next best, in order. Each one's `status` and `bound` are about the plans not listed before it. */
  alternatives?: Solution[];
  /** With `plans`: whether it is proven that no further plan exists. */
  noMorePlans?: boolean;
  /** With `replacement`: for each of `vertices`, how much worse the best plan found without it is. Null where there is none. */
  replacement?: (number | null)[];
  /** Beside each of those: what that plan adds and drops, and its status. `unknown` means that time ran out. */
  substitutes?: { status: Result["status"]; added: VertexId[]; dropped: VertexId[] }[];
}

export interface Reason {
  /**
   * `unservable`: nothing that may be chosen serves `vertex`, or too few do. `budget`: it is too small.
   * `rules`: no set of that size, or no minimal one, exists at any cost.
   */
  code: "unservable" | "budget" | "rules";
  message: string;
  /** What would help. */
  help: string;
  vertex?: VertexId;
  /** The first 20 vertices that cannot be served, and how many there are. */
  unservable?: VertexId[];
  unservableCount?: number;
  /** A reach with which they all could be, as `within` takes it, where one was found. */
  enoughReach?: string | number;
  /** Rules, of which each alone can be dropped to give a plan; or the one that no plan can keep. */
  blame?: string[];
  /** The least `maxSize` or `add` that was found to be enough. */
  enoughSites?: number;
  /** For `serveEach`, `minEach` or a capacity: the group or the places at fault, what they want, and the most that they can get. */
  shortage?: { group?: string; places?: VertexId[]; placeCount?: number; wanted: number; most: number };
  /** The least budget that is enough, where that was proven. */
  leastBudget?: number;
  /** A budget that is enough, where one was found. */
  enoughBudget?: number;
}

/** Proven: no valid set exists. */
export interface Infeasible extends Outcome {
  status: "infeasible";
  reason: Reason;
}

/** Stopped with neither a set nor a proof. */
export interface Unknown extends Outcome {
  status: "unknown";
  bound: number;
  /** The cost of the cheapest set found that keeps every rule but the budget. */
  enoughBudget?: number;
}

export type Result = Solution | Infeasible | Unknown;
export type TravelResult = (Solution & Travel) | Infeasible | Unknown;
export type CoverageResult = (Solution & Service) | Infeasible | Unknown;

export interface Progress {
  /** The best profit so far, or for `cheapest` the least cost, or for `coverage` the most served; null until there is a set. */
  best: number | null;
  bound: number;
  gap: number | null;
  seconds: number;
}

export interface LiveProgress extends Progress {
  /** The best set so far, verified; undefined until there is one. It takes time, and is to be called at once. */
  vertices(): VertexId[] | undefined;
}

/** How much of a problem is in doubt. A pair is a need with one of its servers. */
export interface ProblemSize {
  candidates: number;
  needs: number;
  pairs: number;
}

/** What a stage did in all. A gain is how far it moved the best value or the bound, once there was one. */
export interface StageReport {
  stage: string;
  calls: number;
  seconds: number;
  sets: number;
  setGain: number;
  bounds: number;
  boundGain: number;
}

/** `set` and `bound` are improvements. The stages' names may change from release to release. */
export type LogEntry =
  | ({ kind: "stage" | "set" | "bound"; stage: string } & Progress)
  | { kind: "presolve"; stage: string; seconds: number; before: ProblemSize; after: ProblemSize }
  | { kind: "summary"; seconds: number; stages: StageReport[] };

export interface FrontierPoint {
  cost: number;
  profit: number;
  /** Only for the goal `coverage`. `status` and `bound` are then about this, and not about the profit. */
  served?: number;
  /** Likewise for the goals `nearest` and `reach`, where less is better. */
  travel?: number;
  reach?: number;
  /** Only for those two: the number of sites. */
  size?: number;
  /** `optimal`: no set of this cost or less earns more. */
  status: "optimal" | "feasible";
  /** No set of this cost or less earns more than this. */
  bound: number;
  vertices?: VertexId[];
}

export interface Frontier {
  /** Whether these are all the Pareto points. */
  complete: boolean;
  /** By rising cost. */
  points: FrontierPoint[];
  /** Only for the goal `coverage`, where there are points: the total demand. */
  demand?: number;
  seconds: number;
  /** Only for the goals `nearest` and `reach`: what grows from point to point, and the unit of distances. */
  against?: "cost" | "size";
  unit?: Unit;
  /** Why there are no points, where that is proven. */
  reason?: Reason;
  precision?: Precision;
  faults?: Outcome["faults"];
  warnings?: string[];
}

export interface Violation {
  code:
    | "unknown-vertex"
    | "repeated-vertex"
    | "unserved"
    | "uncovered-edge"
    | "required"
    | "forbidden"
    | "budget"
    | "target"
    | "size"
    | "serve"
    | "wrong-service"
    | "wrong-claim"
    | "capacity"
    | "not-minimal"
    | "rule";
  message: string;
  vertex?: VertexId;
}

/** With a `Service` where vertices may go unserved. */
export interface Verdict extends Partial<Service>, Figures {
  valid: boolean;
  cost: number;
  profit: number;
  violations: Violation[];
  warnings?: string[];
}

export interface Info {
  /** The file's format, or `object` for a graph that came from no file. */
  format: string;
  vertices: number;
  /** Only with two sides: how many of the vertices are each. */
  sites?: number;
  places?: number;
  /** Distinct unordered pairs, without loops. */
  edges: number;
  directed: boolean;
  components: number;
  isolated: number;
  maxDegree: number;
  totalCost: number;
  totalProfit: number;
  /** Only where there are demands. Exempt vertices count for nothing. */
  totalDemand?: number;
  /** Only where there are any: how many vertices no valid set can serve. */
  unservable?: number;
  /** Whether no vertex has a cost, so that each costs 1; likewise for profit. */
  unitCosts: boolean;
  unitProfits: boolean;
  required: number;
  forbidden: number;
  exempt: number;
  /** Only where a column marks them. */
  existing?: number;
  /** An upper bound on the treewidth, or null where the graph is too wide for a quick estimate. */
  width: number | null;
  warnings?: string[];
}

export function gapBetween(value: number, bound: number): number {
  return value === bound ? 0 : Math.abs(bound - value) / Math.max(bound, value);
}

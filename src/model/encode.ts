import { amountOf, type Rounding, type Scaled, scale, unitsOf } from "./amounts.js";
import { type Cover, pick, scatter } from "./cover.js";
import { EXCLUDED, needsOf, REQUIRED } from "./needs.js";
import type { Problem } from "./problem.js";
import type { Precision } from "./result.js";
import { withMergedNeeds } from "./sides.js";

/** The greatest profit within the budget, or the least cost whatever the budget. */
export type Goal = "profit" | "cheapest";

/** A problem as a cover, and the way back. */
export interface Encoding {
  readonly goal: Goal;
  readonly cover: Cover;
  readonly vertexOfCandidate: Int32Array;
  /** The vertex that each need stands for; for an edge, one of its ends. */
  readonly vertexOfNeed: Int32Array;
  /** Whether it is plain that no set is valid. The cover is then not to be solved. */
  readonly impossible: boolean;
  /** A vertex, or an end of an edge, that no candidate serves; else -1. */
  readonly unserved: number;
  readonly costs: Measure;
  readonly profits: Measure;
  readonly precision?: Precision;
}

/** Converts between totals of the problem and totals of the cover, which leave out the required vertices. */
export class Measure {
  /** For each candidate. */
  readonly units: Float64Array;
  readonly rounded: boolean;
  /** The step to which amounts were rounded, if they were. */
  readonly step: number | undefined;
  /** What one unit is worth. */
  readonly unit: number;
  readonly requiredCount: number;
  private readonly scaled: Scaled;
  private readonly requiredUnits: number;

  /** `vertices` lists the candidates, then the required vertices. */
  constructor(
    amounts: Float64Array | undefined,
    vertices: Int32Array,
    candidateCount: number,
    rounding: Rounding,
    reversed?: Uint8Array,
  ) {
    const own = amounts && (candidateCount === amounts.length ? new Float64Array(amounts) : pick(amounts, vertices));
    this.scaled = scale(own ?? new Float64Array(vertices.length).fill(1), rounding, reversed);
    this.units = this.scaled.units.subarray(0, candidateCount);
    this.requiredUnits = this.scaled.units.subarray(candidateCount).reduce((sum, units) => sum + units, 0);
    this.requiredCount = vertices.length - candidateCount;
    this.rounded = this.scaled.rounded;
    this.step = this.rounded ? Number(`1e${this.scaled.exponent}`) : undefined;
    this.unit = amountOf(1, this.scaled);
  }

  toCover(total: number, rounding: Rounding): number {
    return Math.min(unitsOf(total, this.scaled, rounding), 2 ** 53) - this.requiredUnits;
  }

  toProblem(units: number): number {
    return amountOf(units + this.requiredUnits, this.scaled);
  }
}

/**
 * Amounts with too many digits are rounded in the solver's favour, so that bounds stay true. The set may then pass the
 * budget by a hair, or be a hair worse than another. These turn the rounding against it.
 */
export interface Caution {
  /** For the candidates marked 1, in what is optimised. */
  objective?: Uint8Array;
  /** For all vertices, in what is limited. */
  limit?: boolean;
}

/** `listNeeds` may be a quicker `needsOf`. */
export function encode(problem: Problem, goal: Goal, caution: Caution = {}, listNeeds = needsOf): Encoding {
  const { budget, size, maxSize, minimal = false } = problem.rules ?? {};
  const { candidateOf, vertices, candidateCount } = candidatesOf(problem);
  const { needCount, needs, servers, vertexOfNeed, unserved } = listNeeds(
    withMergedNeeds(problem),
    candidateOf,
    candidateCount,
  );
  const costs =
    goal === "profit"
      ? new Measure(problem.cost, vertices, candidateCount, caution.limit ? "up" : "down")
      : new Measure(problem.cost, vertices, candidateCount, "down", caution.objective);
  const profits = new Measure(problem.profit, vertices, candidateCount, "up", caution.objective);
  const { requiredCount } = costs;
  const cover: Cover = {
    candidateCount,
    needCount,
    needs,
    servers,
    cost: goal === "profit" ? costs.units : new Float64Array(candidateCount),
    profit: goal === "profit" ? profits.units : costs.units.map((units) => 0 - units),
    budget: goal === "profit" ? costs.toCover(budget ?? Number.MAX_VALUE, "down") : 0,
    minSize: Math.max(0, (size ?? 0) - requiredCount),
    maxSize: Math.min(candidateCount, Math.min(size ?? Infinity, maxSize ?? Infinity) - requiredCount),
    minimal,
  };
  const profitStep = goal === "profit" ? profits.step : undefined;
  return {
    goal,
    cover,
    vertexOfCandidate: vertices.subarray(0, candidateCount),
    vertexOfNeed,
    impossible: unserved >= 0 || cover.budget < 0 || cover.minSize > cover.maxSize,
    unserved,
    costs,
    profits,
    precision:
      costs.step || profitStep
        ? { ...(costs.step && { cost: costs.step }), ...(profitStep && { profit: profitStep }) }
        : undefined,
  };
}

/** 1 for each vertex of the problem that a set of candidates chooses, the required ones included. */
export function decode(problem: Problem, { vertexOfCandidate }: Encoding, chosen: Uint8Array): Uint8Array {
  const marked = problem.required ? Uint8Array.from(problem.required) : new Uint8Array(problem.vertexCount);
  return scatter(chosen, vertexOfCandidate, marked);
}

/** `vertices` lists the candidates, then the required vertices. One that passes the budget is no candidate. */
export function candidatesOf({ vertexCount, cost, required, forbidden, rules }: Problem) {
  const budget = rules?.budget ?? Infinity;
  const candidateOf = new Int32Array(vertexCount);
  const vertices = new Int32Array(vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (required?.[vertex]) {
      candidateOf[vertex] = REQUIRED;
    } else if (forbidden?.[vertex] || (cost ? cost[vertex] : 1) > budget) {
      candidateOf[vertex] = EXCLUDED;
    } else {
      candidateOf[vertex] = count;
      vertices[count++] = vertex;
    }
  }
  const candidateCount = count;
  for (let vertex = 0; required && vertex < vertexCount; vertex++) if (required[vertex]) vertices[count++] = vertex;
  return { candidateOf, vertices: vertices.subarray(0, count), candidateCount };
}

import { amountOf, type Rounding, type Scaled, scale, unitsOf } from "../amounts.js";
import type { CoverRow } from "../cover.js";
import { type Cover, pick, scatter } from "../cover.js";
import { decimalOf } from "../decimal.js";
import { InputError } from "../errors.js";
import { hot, type Real } from "../hot.js";
import type { Joined, Problem } from "../problem.js";
import type { Precision } from "../result.js";
import { withMergedNeeds } from "../sides.js";
import type { Question } from "../spec/questions.js";
import { QUESTIONS, takes } from "../spec/questions.js";
import { partialRule, rulesInForce } from "../spec/rules.js";
import { Demands, withoutIdleNeeds, withSlack } from "./demand.js";
import { EXCLUDED, needsOf, REQUIRED } from "./needs.js";

/** A problem as a cover, and the way back. */
export interface Encoding {
  readonly question: Question;
  readonly cover: Cover;
  /** Any slack comes after these candidates. */
  readonly vertexOfCandidate: Int32Array;
  /** The vertex that each need stands for; for an edge, one of its ends. */
  readonly vertexOfNeed: Int32Array;
  /** Whether it is plain that no set is valid. The cover is then not to be solved. */
  readonly impossible: boolean;
  /** A vertex, or an end of an edge, that too few candidates serve, where that leaves no valid set; else -1. */
  readonly unserved: number;
  readonly costs: Measure;
  /** The costs or profits that the question optimises, unless it seeks service. */
  readonly worth: Measure;
  /** Only for partial service. */
  readonly demands?: Demands;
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
    const own = amounts && (candidateCount === amounts.length ? amounts : pick(amounts, vertices));
    this.scaled = scale(own ?? new Float64Array(vertices.length).fill(1), rounding, reversed);
    this.units = this.scaled.units.subarray(0, candidateCount);
    this.requiredUnits = this.scaled.units.subarray(candidateCount).reduce((sum, units) => sum + units, 0);
    this.requiredCount = vertices.length - candidateCount;
    this.rounded = this.scaled.rounded;
    this.step = this.rounded ? Number(`1e${this.scaled.exponent}`) : undefined;
    this.unit = amountOf(1, this.scaled);
  }

  toCover(total: number, rounding: Rounding): number {
    return Math.min(unitsOf(decimalOf(total), this.scaled, rounding), 2 ** 53) - this.requiredUnits;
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

/** The problem whose vertices that are not exempt are the needs. */
export function forListingNeeds(problem: Joined): Joined {
  return withMergedNeeds(partialRule(problem.rules) ? withoutIdleNeeds(problem) : problem);
}

/** The problem's rules must be those of the question: see `posed`. `listNeeds` may be a quicker `needsOf`. */
export function encode(problem: Joined, question: Question, caution: Caution = {}, listNeeds = needsOf): Encoding {
  const { field, sense } = QUESTIONS[question];
  const hasBudget = takes(question, "budget");
  const { budget, size, maxSize, minimal = false, serve } = problem.rules ?? {};
  const { candidateOf, vertices, candidateCount } = candidatesOf(problem);
  const listed = listNeeds(forListingNeeds(problem), candidateOf, candidateCount);
  const { needCount, needs, servers, times, vertexOfNeed } = listed;
  const most = Math.min(size ?? Infinity, maxSize ?? Infinity);
  // A limit on size that can be the budget needs no rule, and so suits every stage.
  const isCounted = field === "served" && most < Infinity && (budget === undefined || !problem.cost);
  const limit = Math.min(budget ?? Number.MAX_VALUE, isCounted ? most : Infinity);
  const against = caution.objective?.subarray(0, candidateCount);
  const worth = new Measure(
    field === "served" ? undefined : problem[field],
    vertices,
    candidateCount,
    sense > 0 ? "up" : "down",
    against,
  );
  const costs =
    field === "cost" && !hasBudget
      ? worth
      : new Measure(isCounted ? undefined : problem.cost, vertices, candidateCount, caution.limit ? "up" : "down");
  const { requiredCount } = costs;
  const none = () => new Float64Array(candidateCount);
  const whole: Cover = {
    candidateCount,
    needCount,
    needs,
    servers,
    times,
    cost: hasBudget ? costs.units : none(),
    profit: field === "served" ? none() : sense > 0 ? worth.units : negated(worth.units),
    budget: hasBudget ? costs.toCover(limit, "down") : 0,
    minSize: Math.max(0, (size ?? 0) - requiredCount),
    maxSize: Math.min(candidateCount, most - requiredCount),
    minimal,
    sideRows: sideRowsOf(problem, candidateOf),
  };
  let [cover, demands]: [Cover, Demands?] = [whole];
  if (field === "served") {
    demands = new Demands(problem, listed, "down", caution.objective?.subarray(candidateCount));
    cover = partialCover(isCounted ? { ...whole, maxSize: candidateCount } : whole, "profit", negated(demands.units));
  } else if (serve !== undefined) {
    demands = new Demands(problem, listed, caution.limit ? "up" : "down");
    cover = partialCover({ ...whole, budget: demands.spareUnits(serve) }, "cost", demands.units);
  }
  const mustReach = field !== "served" && (serve === undefined || cover.budget < 0);
  const unserved = mustReach ? listed.unservable.indexOf(1) : -1;
  const steps = { cost: costs.step, profit: field === "profit" ? worth.step : undefined, demand: demands?.step };
  const roundings = Object.entries(steps).filter(([, step]) => step);
  return {
    question,
    cover,
    vertexOfCandidate: vertices.subarray(0, candidateCount),
    vertexOfNeed,
    impossible: unserved >= 0 || cover.budget < 0 || whole.minSize > whole.maxSize,
    unserved,
    costs,
    worth,
    demands,
    precision: roundings.length > 0 ? Object.fromEntries(roundings) : undefined,
  };
}

/** The rows of the rules that have their own, over the candidates. */
export function sideRowsOf(problem: Problem, candidateOf: Int32Array): CoverRow[] | undefined {
  const rows = rulesInForce(problem.rules).flatMap(({ name, value, spec }) =>
    (spec.side?.rows(value, problem) ?? []).map(({ vertices, weights, least = -Infinity, most = Infinity }) => {
      const terms = new Map<number, number>();
      let settled = 0;
      for (let i = 0; i < vertices.length; i++) {
        const [candidate, weight] = [candidateOf[vertices[i]], weights?.[i] ?? 1];
        if (!Number.isSafeInteger(weight)) throw new InputError(`${name} needs whole numbers, and found ${weight}.`);
        if (candidate === REQUIRED) settled += weight;
        else if (candidate >= 0) terms.set(candidate, (terms.get(candidate) ?? 0) + weight);
      }
      const [candidates, amounts] = [Int32Array.from(terms.keys()), Float64Array.from(terms.values())];
      return { candidates, weights: amounts, least: Math.ceil(least) - settled, most: Math.floor(most) - settled };
    }),
  );
  return rows.length > 0 ? rows : undefined;
}

function negated(units: Float64Array): Float64Array {
  return units.map((unit) => 0 - unit);
}

/** The cover with slack after its own candidates. The slack has `amounts` as its cost or its profit, and else nothing. */
export function partialCover(whole: Cover, name: "cost" | "profit", amounts: Float64Array): Cover {
  const incidence = withSlack(whole);
  const [cost, profit] = (["cost", "profit"] as const).map((column) => {
    const all = new Float64Array(incidence.candidateCount);
    all.set(whole[column]);
    if (column === name) all.set(amounts, whole.candidateCount);
    return all;
  });
  const maxSize = whole.maxSize < whole.candidateCount ? whole.maxSize : incidence.candidateCount;
  return { ...whole, ...incidence, cost, profit, maxSize };
}

const scatterMarks = hot("scatter", scatter);

/** 1 for each vertex of the problem that a set of candidates chooses, the required ones included. */
export function decode(problem: Problem, { vertexOfCandidate }: Encoding, chosen: Uint8Array): Uint8Array {
  const marked = problem.required ? Uint8Array.from(problem.required) : new Uint8Array(problem.vertexCount);
  return scatterMarks(chosen, vertexOfCandidate, marked);
}

interface Candidates {
  readonly candidateOf: Int32Array;
  /** The candidates, then the required vertices. */
  readonly vertices: Int32Array;
  readonly candidateCount: number;
}

/** A vertex that passes the budget is no candidate. */
export function candidatesOf({ vertexCount, cost, required, forbidden, rules }: Problem): Candidates {
  return listCandidates(forbidden ?? new Uint8Array(vertexCount), required, cost, rules?.budget ?? Infinity);
}

const listCandidates = hot("candidatePass", candidatePass);

function candidatePass(
  forbidden: Uint8Array,
  required: Uint8Array | undefined,
  cost: Float64Array | undefined,
  budget: Real,
): Candidates {
  const vertexCount = forbidden.length;
  const candidateOf = new Int32Array(vertexCount);
  const vertices = new Int32Array(vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (required ? required[vertex] : 0) {
      candidateOf[vertex] = REQUIRED;
    } else if (forbidden[vertex] || (cost ? cost[vertex] > budget : budget < 1)) {
      candidateOf[vertex] = EXCLUDED;
    } else {
      candidateOf[vertex] = count;
      vertices[count++] = vertex;
    }
  }
  const candidateCount = count;
  if (required) for (let vertex = 0; vertex < vertexCount; vertex++) if (required[vertex]) vertices[count++] = vertex;
  return { candidateOf, vertices: vertices.subarray(0, count), candidateCount };
}

import { amountOf, type Rounding, type Scaled, scale, unitsOf } from "../amounts.js";
import { type Cover, pick, scatter } from "../cover.js";
import { decimalOf } from "../decimal.js";
import { hasCapacities, loadsOf } from "../flow/loads.js";
import { hot, type Real } from "../hot.js";
import type { Joined, Problem } from "../problem.js";
import { graphOf } from "../reach/join.js";
import { hasReach } from "../reach/metric.js";
import type { Precision } from "../result.js";
import { withMergedNeeds } from "../sides.js";
import type { Question } from "../spec/questions.js";
import { isAboutTrips, QUESTIONS, takes } from "../spec/questions.js";
import { partialRule, seeksTrips } from "../spec/rules.js";
import { withCapacities } from "./capacities.js";
import { Demands, withoutIdleNeeds, withSlack } from "./demand.js";
import { EXCLUDED, needsOf, REQUIRED } from "./needs.js";
import { rowsOverCandidates, withRows, withRowsFolded } from "./site-rows.js";

/** A problem as a cover, and the way back. */
export interface Encoding {
  readonly question: Question;
  readonly cover: Cover;
  /** Any slack comes after these candidates. */
  readonly vertexOfCandidate: Int32Array;
  /** 1 for each vertex that every set holds, and that is no candidate. */
  readonly required: Uint8Array | undefined;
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

/** With its rows folded. Places of two groups cannot share a need where each group is to have its part of the capacities. */
export function forEncoding(problem: Joined): Joined {
  const folded = withRowsFolded(problem);
  if (!(problem.pairs.standIn && problem.rules?.serveEach !== undefined && hasCapacities(problem))) return folded;
  const { vertexCount, sources, targets, directed } = graphOf(problem);
  return { ...folded, pairs: { vertexCount, sources, targets, directed } };
}

/** The problem whose vertices that are not exempt are the needs. */
export function forListingNeeds(problem: Joined): Joined {
  if (seeksTrips(problem.rules) && !hasReach(problem))
    return { ...problem, exempt: new Uint8Array(problem.vertexCount).fill(1) };
  return withMergedNeeds(partialRule(problem.rules) ? withoutIdleNeeds(problem) : problem);
}

/** The problem's rules must be those of the question: see `posed`. `listNeeds` may be a quicker `needsOf`. */
export function encode(given: Joined, question: Question, caution: Caution = {}, listNeeds = needsOf): Encoding {
  const problem = forEncoding(given);
  const { field, sense } = QUESTIONS[question];
  const hasBudget = takes(question, "budget");
  const { budget, size, maxSize, minimal = false, serve, serveEach } = problem.rules ?? {};
  const { candidateOf, vertices, candidateCount } = candidatesOf(problem);
  const listed = listNeeds(forListingNeeds(problem), candidateOf, candidateCount);
  const { needCount, needs, servers, times, vertexOfNeed } = listed;
  const most = Math.min(size ?? Infinity, maxSize ?? Infinity);
  // A limit on size that can be the budget needs no rule, and so suits every stage.
  const isCounted = field === "served" && most < Infinity && (budget === undefined || !problem.cost);
  const limit = Math.min(budget ?? Number.MAX_VALUE, isCounted ? most : Infinity);
  const isPriced = field === "cost" || field === "profit";
  const against = caution.objective?.subarray(0, candidateCount);
  const worth = new Measure(
    isPriced ? problem[field] : undefined,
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
    profit: !isPriced ? none() : sense > 0 ? worth.units : negated(worth.units),
    budget: hasBudget ? costs.toCover(limit, "down") : 0,
    minSize: Math.max(0, (size ?? 0) - requiredCount),
    maxSize: Math.min(candidateCount, most - requiredCount),
    minimal,
    sideRows: undefined,
  };
  const loads = hasCapacities(problem) ? loadsOf(problem) : undefined;
  const isPartial = partialRule(problem.rules) !== undefined && (!isAboutTrips(question) || hasReach(problem));
  const isLimitOnDemand = caution.limit && (field !== "served" || serveEach !== undefined);
  const reversed = field === "served" ? caution.objective?.subarray(candidateCount) : undefined;
  const demands = isPartial
    ? new Demands(problem, listed, isLimitOnDemand ? "up" : "down", reversed, loads)
    : undefined;
  const spare = demands && serve !== undefined ? demands.spareUnits(serve) : 0;
  let cover = withRows(whole, rowsOverCandidates(problem.rows ?? [], candidateOf));
  if (demands && field === "served") {
    cover = partialCover(isCounted ? { ...cover, maxSize: candidateCount } : cover, "profit", negated(demands.units));
  } else if (demands && serve !== undefined && !hasBudget) {
    cover = partialCover({ ...cover, budget: spare }, "cost", demands.units);
  } else if (demands) {
    const row = {
      candidates: vertexOfNeed.map((_, need) => candidateCount + need),
      weights: demands.units,
      least: -Infinity,
      most: spare,
    };
    cover = withRows(partialCover(cover, "cost", new Float64Array(needCount)), serve === undefined ? [] : [row]);
  }
  const groupRows = demands && serveEach !== undefined ? demands.groupRows(serveEach, candidateCount) : [];
  cover = withRows(cover, groupRows);
  if (loads) cover = withCapacities(cover, problem, loads, vertices, vertexOfNeed, groupRows);
  const unserved = !demands || spare < 0 ? listed.unservable.indexOf(1) : -1;
  const steps = {
    cost: costs.step,
    profit: field === "profit" ? worth.step : undefined,
    demand: loads?.step ?? demands?.step,
  };
  const roundings = Object.entries(steps).filter(([, step]) => step);
  return {
    question,
    cover,
    vertexOfCandidate: vertices.subarray(0, candidateCount),
    required: problem.required,
    vertexOfNeed,
    impossible:
      unserved >= 0 || cover.budget < 0 || groupRows.some(({ most }) => most < 0) || whole.minSize > whole.maxSize,
    unserved,
    costs,
    worth,
    demands,
    precision: roundings.length > 0 ? Object.fromEntries(roundings) : undefined,
  };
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
  return { ...whole, ...incidence, times: whole.times, cost, profit, maxSize };
}

const scatterMarks = hot("scatter", scatter);

/** 1 for each vertex of the problem that a set of candidates chooses, the required ones included. */
export function decode(problem: Problem, { vertexOfCandidate, required }: Encoding, chosen: Uint8Array): Uint8Array {
  const marked = required ? Uint8Array.from(required) : new Uint8Array(problem.vertexCount);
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

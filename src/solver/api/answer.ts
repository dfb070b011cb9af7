import type { Scrutiny } from "../../model/check/judge.js";
import type { Problem } from "../../model/problem.js";

// From a cover's sets and profits to the user's terms.

import type { Breach } from "../../model/check/judge.js";
import { judgeMarked } from "../../model/check/judge.js";
import { decode, type Encoding } from "../../model/encode/encode.js";
import type { Joined } from "../../model/problem.js";
import { markedIds, type VertexId } from "../../model/problem.js";
import type { Progress, Service } from "../../model/result.js";
import { gapBetween } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import { QUESTIONS, seeks, valueFor } from "../../model/spec/questions.js";
import { violationOf } from "../../words/violation.js";
import type { Run } from "../state/run.js";
import { withoutWaste } from "../state/selection.js";
export interface CheckedSet {
  /** Over the candidates, where it came from a cover; and over the vertices. */
  chosen: Uint8Array;
  marked: Uint8Array;
  vertices: VertexId[];
  cost: number;
  profit: number;
  /** Only for partial service. */
  service?: Service;
  /** Only for the questions about trips. */
  travel?: number;
  reach?: number;
  /** Whether it passes the problem's budget or misses its share, which the caller must decide about. */
  overLimit: boolean;
}

const isLimit = ({ code }: Breach) => code === "budget" || code === "serve";

/** A set of candidates without its waste, after `verify` has accepted all but its totals. */
export function checkSet(problem: Joined, encoding: Encoding, found: Uint8Array): CheckedSet {
  const chosen = withoutWaste(encoding.cover, found);
  const { set, breaches } = judgedSet(problem, decode(problem, encoding, chosen));
  const fault = breaches.find((breach) => !isLimit(breach) && breach.code !== "target");
  if (fault)
    throw new Error(
      `domsack found a set that is not valid: ${violationOf(fault, problem).message}. Please report this fault.`,
    );
  return { ...set, chosen };
}

export function judgedSet(
  problem: Joined,
  marked: Uint8Array,
  scrutiny?: Scrutiny,
): { set: CheckedSet; breaches: Breach[] } {
  const {
    cost,
    profit,
    served = 0,
    demand = 0,
    unserved,
    travel,
    reach,
    breaches,
  } = judgeMarked(problem, marked, scrutiny);
  const service = unserved && { served, demand, unserved };
  const vertices = markedIds(problem, marked);
  return {
    set: {
      chosen: new Uint8Array(0),
      marked,
      vertices,
      cost,
      profit,
      service,
      travel,
      reach,
      overLimit: breaches.some(isLimit),
    },
    breaches,
  };
}

/** Whether a set keeps the rows that the solver has set itself, of which `verify` knows nothing. */
export function keepsRows({ rows = [] }: Problem, marked: Uint8Array): boolean {
  return rows.every(({ vertices, weights, least = -Infinity, most = Infinity }) => {
    let sum = 0;
    for (let i = 0; i < vertices.length; i++) sum += marked[vertices[i]] * (weights?.[i] ?? 1);
    return sum >= least && sum <= most;
  });
}

export function valueOfSet(question: Question, { cost, profit, service, travel, reach }: CheckedSet): number {
  return valueFor(question, { cost, profit, served: service?.served, travel, reach });
}

/** Whether the amounts that the cover optimises were rounded. */
export function isObjectiveRounded({ question, worth, demands }: Encoding): boolean {
  return ((seeks(question, "served") && demands) || worth).rounded;
}

/** A profit of the cover as a profit, a cost or the demand served, by the question. */
export function objectiveOf({ question, worth, demands }: Encoding, coverProfit: number): number {
  if (demands && seeks(question, "served")) return demands.servedWithout(0 - coverProfit);
  return worth.toProblem(QUESTIONS[question].sense > 0 ? coverProfit : 0 - coverProfit);
}

export function progressOf(run: Run, encoding: Encoding, began: number): Progress {
  const best = run.incumbent ? objectiveOf(encoding, run.incumbentProfit) : null;
  const bound = objectiveOf(encoding, Math.max(run.bound, run.leastProfit));
  return { best, bound, gap: best === null ? null : gapBetween(best, bound), seconds: secondsSince(began) };
}

export function secondsSince(began: number): number {
  return Math.round(1000 * (performance.now() - began)) / 1e6;
}

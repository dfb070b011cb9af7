import { judgedSet } from "./answer.js";

// A plan to start from. The answer is never worse than a valid one.

import { judge } from "../../model/check/judge.js";
import type { Encoding } from "../../model/encode/encode.js";
import { InputError } from "../../model/errors.js";
import type { SolveOptions } from "../../model/options.js";
import { isId, type Joined } from "../../model/problem.js";
import type { Result } from "../../model/result.js";
import { QUESTIONS, type Question } from "../../model/spec/questions.js";
import { vertexFinder } from "../../model/vertex-index.js";
import { violationOf } from "../../words/violation.js";
import { type CheckedSet, valueOfSet } from "./answer.js";
import type { Catchments } from "./trips/catchments.js";

export interface Start {
  /** Over the vertices. */
  marked: Uint8Array;
  set: CheckedSet;
  /** What an earlier solve of the same question has measured. */
  catchments?: Catchments;
}

/** Nothing for a plan that is not valid, of which `warnings` is told. */
export function startOf(
  problem: Joined,
  given: NonNullable<SolveOptions["start"]>,
  warnings: string[],
): Start | undefined {
  const ids: unknown = "vertices" in Object(given) ? (given as { vertices: unknown }).vertices : given;
  if (!Array.isArray(ids) || !ids.every(isId))
    throw new InputError("start is no list of vertex ids. Give such a list, or a result that has vertices.");
  const { breaches } = judge(problem, ids);
  const breach = breaches.find(({ code }) => code !== "target");
  if (breach) {
    warnings.push(`the plan to start from went unused, as it is not valid: ${violationOf(breach, problem).message}.`);
    return undefined;
  }
  const sites = problem.siteCount ?? problem.vertexCount;
  const find = vertexFinder({ ids: problem.ids?.slice(0, sites), vertexCount: sites });
  const marked = new Uint8Array(problem.vertexCount);
  for (const id of ids) marked[find(id)] = 1;
  return { marked, set: judgedSet(problem, marked).set };
}

/** As candidates, with the slack of each need that it leaves unserved. */
export function candidatesIn({ cover, vertexOfCandidate }: Encoding, marked: Uint8Array): Uint8Array {
  const { candidateCount, needs, servers } = cover;
  const chosen = new Uint8Array(candidateCount);
  for (let v = 0; v < vertexOfCandidate.length; v++) chosen[v] = marked[vertexOfCandidate[v]];
  for (let slack = vertexOfCandidate.length; slack < candidateCount; slack++) {
    const need = needs.items[needs.start[slack]];
    chosen[slack] = Number(
      !servers.items.subarray(servers.start[need], servers.start[need + 1]).some((v) => chosen[v]),
    );
  }
  return chosen;
}

/** A run that was stopped at once, or whose amounts were rounded, may have missed it. */
export function noWorseThan<Found extends { set?: CheckedSet; stopped: Result["stopped"] }>(
  start: Start | undefined,
  question: Question,
  found: Found,
): Found {
  if (!start) return found;
  const gain = found.set ? valueOfSet(question, found.set) - valueOfSet(question, start.set) : NaN;
  return QUESTIONS[question].sense * gain >= 0
    ? found
    : { ...found, set: start.set, proven: false, stopped: found.stopped ?? "exhausted" };
}

import type { Precision } from "../../model/result.js";
import { profitOf } from "../state/appraise.js";
import { firstPlan } from "./attempt.js";

// The best verified set and a true bound for the amounts as they were given, even where the cover had to round them.

import { totalOf } from "../../model/cover.js";
import { exactTotal, numberAtLeast } from "../../model/decimal.js";
import type { Caution, Encoding } from "../../model/encode/encode.js";
import { encode } from "../../model/encode/encode.js";
import type { Joined, Problem } from "../../model/problem.js";
import type { Result } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import { earnsMost, QUESTIONS, seeks, takes } from "../../model/spec/questions.js";
import { Run } from "../state/run.js";
import type { Settings } from "../state/settings.js";
import { forEngines } from "../state/settings.js";
import { type CheckedSet, checkSet, isObjectiveRounded, progressOf, valueOfSet } from "./answer.js";
import { attempt } from "./attempt.js";
import { prepare, withGrace } from "./prepare.js";
import type { Start } from "./start.js";
import { candidatesIn } from "./start.js";
import type { Catchments } from "./trips/catchments.js";

/** What is known of a problem, in the user's terms. */
export interface Finding {
  set?: CheckedSet;
  /** No valid set is better. */
  bound: number;
  /** Whether `set` is optimal or, where there is none, the problem infeasible. */
  proven: boolean;
  stopped: Result["stopped"];
  engine: string;
  /** The cost of the cheapest set found, where none fits the budget. */
  enoughBudget?: number;
  marginalProfit?: number;
  /** The same in the units of the cover. */
  multiplier?: number;
  /** Missing where a limit was met before the problem was encoded. */
  encoding?: Encoding;
  precision?: Precision;
  /** The inner-loop steps that it took. */
  work?: number;
  /** Of a question about trips, for its further solves. */
  catchments?: Catchments;
}

/** A second try at rounded amounts may pass the time limit by this much, rather than have no set. */
const RETRY_MILLISECONDS = 300;
/** A set is confirmed, or replaced by one that is better by a hair, at most this often. */
const MAX_CONFIRMATIONS = 3;
/** Where many sets tie but for the last digit, confirming would have to list them all. So its work is capped. */
const CONFIRMING = { work: 1e8, perWork: 4 };

export async function optimise(
  problem: Joined,
  question: Question,
  settings: Settings,
  start?: Start,
): Promise<Finding> {
  const first = await find(problem, question, settings, undefined, start);
  const { set, encoding } = first;
  if (!set || !encoding) return first;
  const quiet = { ...settings, onProgress: undefined };
  if (set.overLimit) {
    if (!encoding.precision) throw new Error("domsack found a set past its limit. Please report this fault.");
    // Costs or demands rounded up shut out some valid sets, so only the first bound holds.
    const deadline = Math.max(settings.deadline, performance.now() + RETRY_MILLISECONDS);
    const second = await find(problem, question, { ...quiet, deadline }, { limit: true });
    const reached = second.set !== undefined && reaches(encoding, second.set, first.coverBound);
    return {
      ...second,
      bound: first.bound,
      proven: reached,
      stopped: reached ? undefined : (second.stopped ?? "exhausted"),
    };
  }
  if (!first.proven || !isObjectiveRounded(encoding)) return first;
  // A few vertices of huge cost can force coarse rounding on all others, and are of no use once a cheaper set is known.
  const isThrifty = seeks(question, "cost") && QUESTIONS[question].sense < 0 && !takes(question, "budget");
  if (isThrifty && encoding.vertexOfCandidate.some((vertex) => (problem.cost?.[vertex] ?? 1) > set.cost)) {
    const finer = await optimise({ ...problem, rules: { ...problem.rules, budget: set.cost } }, question, quiet);
    if (finer.set && !finer.set.overLimit) return finer;
  }
  return confirm(
    { ...problem, rules: { ...problem.rules, target: undefined } },
    encoding,
    { ...quiet, gap: 0 },
    first,
    set,
  );
}

/** Whether a set's exact value is all that a bound on the cover allows. */
function reaches(encoding: Encoding, set: CheckedSet, coverBound: number): boolean {
  return !isObjectiveRounded(encoding) && profitOf(encoding.cover, set.chosen) >= coverBound;
}

/**
 * A set that is optimal for rounded amounts may be a hair worse than another. But if it is still optimal with its own
 * members rounded against it, and all other candidates in their favour, then every exchange loses.
 */
async function confirm(
  problem: Joined,
  encoding: Encoding,
  settings: Settings,
  first: Finding & { work: number },
  start: CheckedSet,
): Promise<Finding> {
  let set = start;
  const mostWork = CONFIRMING.work + CONFIRMING.perWork * first.work;
  for (let round = 0; round < MAX_CONFIRMATIONS; round++) {
    const cautious = await prepare(problem, encoding.question, settings, { objective: set.chosen });
    if (typeof cautious === "string") return { ...first, set, proven: false, stopped: cautious };
    const { run, stopped } = await attempt(problem, cautious, settings, set.chosen, mostWork);
    if (run.bound <= totalOf(cautious.cover.profit, set.chosen)) return { ...first, set };
    const rival = checkSet(problem, encoding, run.incumbent ?? set.chosen);
    const gain = valueOfSet(encoding.question, rival) - valueOfSet(encoding.question, set);
    const isBetter = !rival.overLimit && QUESTIONS[encoding.question].sense * gain > 0;
    if (isBetter) set = rival;
    if (stopped || !isBetter) return { ...first, set, proven: false, stopped: stopped ?? "exhausted" };
  }
  return { ...first, set, proven: false, stopped: "exhausted" };
}

/** What one attempt finds. Its proof is about the cover, whose amounts may be rounded. */
async function find(
  problem: Joined,
  question: Question,
  settings: Settings,
  caution?: Caution,
  start?: Start,
): Promise<Finding & { coverBound: number; work: number }> {
  const encoding = await prepare(problem, question, settings, caution);
  if (typeof encoding === "string")
    return { ...(await foundLate(problem, question, settings, encoding, problem)), coverBound: Infinity, work: 0 };
  const { run, work, stopped } = await attempt(
    problem,
    encoding,
    settings,
    start && candidatesIn(encoding, start.marked),
  );
  const { incumbent, cheapest, multiplier } = run;
  const { costs, worth } = encoding;
  return {
    set: incumbent && checkSet(problem, encoding, incumbent),
    bound: progressOf(run, encoding, settings.began).bound,
    coverBound: run.bound,
    work,
    proven: run.proven,
    stopped,
    engine: (incumbent ? run.foundBy : run.boundBy).engine,
    enoughBudget:
      !incumbent && cheapest && !encoding.demands && takes(question, "budget")
        ? checkSet(problem, encoding, cheapest).cost
        : undefined,
    marginalProfit:
      earnsMost(question) && multiplier !== undefined ? (multiplier * worth.unit) / costs.unit : undefined,
    multiplier,
    encoding,
    precision: encoding.precision,
  };
}

/**
 * For a run that met a limit before any engine began. `coverage` still gets the greedy plan of what is `joined`, at one
 * hop, which only serves less.
 */
export async function foundLate(
  problem: Problem,
  question: Question,
  settings: Settings,
  stopped: Result["stopped"],
  joined?: Joined,
): Promise<Finding> {
  const nothing = nothingFound(problem, question, settings, stopped);
  if (!seeks(question, "served") || !joined) return nothing;
  const hops = Math.min(1, joined.rules?.hops ?? 1);
  const encoding = encode({ ...joined, rules: { ...joined.rules, hops } }, question, { limit: true });
  const run = new Run(encoding.cover, forEngines(settings, encoding.cover));
  if (!encoding.impossible) await withGrace(firstPlan(run));
  return { ...nothing, set: run.incumbent && checkSet(joined, encoding, run.incumbent) };
}

function nothingFound(problem: Problem, question: Question, { engine }: Settings, stopped: Result["stopped"]): Finding {
  const everyVertex = new Uint8Array(problem.vertexCount).fill(1);
  const { field, sense } = QUESTIONS[question];
  return {
    bound:
      sense < 0
        ? 0
        : numberAtLeast(
            exactTotal(problem[field === "served" ? "demand" : field === "cost" ? "cost" : "profit"], everyVertex),
          ),
    proven: false,
    stopped,
    engine,
  };
}

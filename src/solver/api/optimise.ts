// The best verified set and a true bound for the amounts as they were given, even where the cover had to round them.

import { totalOf } from "../../model/cover.js";
import { exactTotal, numberAtLeast } from "../../model/decimal.js";
import type { Caution, Encoding } from "../../model/encode.js";
import { encode } from "../../model/encode.js";
import type { Problem } from "../../model/problem.js";
import type { Goal } from "../../model/question.js";
import type { Result } from "../../model/result.js";
import { greedyStart } from "../local-search/greedy-start.js";
import { totalsOf } from "../state/multipliers.js";
import { Run } from "../state/run.js";
import type { Settings } from "../state/settings.js";
import { forEngines } from "../state/settings.js";
import { perform } from "../state/stage.js";
import { type CheckedSet, checkSet, isObjectiveRounded, progressOf, valueFor } from "./answer.js";
import { attempt } from "./attempt.js";
import { prepare, withGrace } from "./prepare.js";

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
  /** Missing where a limit was met before the problem was encoded. */
  encoding?: Encoding;
}

/** A second try at rounded amounts may pass the time limit by this much, rather than have no set. */
const RETRY_MILLISECONDS = 300;
/** A set is confirmed, or replaced by one that is better by a hair, at most this often. */
const MAX_CONFIRMATIONS = 3;
/** Where many sets tie but for the last digit, confirming would have to list them all. So its work is capped. */
const CONFIRMING = { work: 1e8, perWork: 4 };

export async function optimise(problem: Problem, goal: Goal, settings: Settings): Promise<Finding> {
  const first = await find(problem, goal, settings);
  const { set, encoding } = first;
  if (!set || !encoding) return first;
  const quiet = { ...settings, onProgress: undefined };
  if (set.overLimit) {
    if (!encoding.precision) throw new Error("domsack found a set past its limit. Please report this fault.");
    // Costs or demands rounded up shut out some valid sets, so only the first bound holds.
    const deadline = Math.max(settings.deadline, performance.now() + RETRY_MILLISECONDS);
    const second = await find(problem, goal, { ...quiet, deadline }, { limit: true });
    const reached = second.set !== undefined && reaches(encoding, second.set, first.coverBound);
    return {
      ...second,
      bound: first.bound,
      proven: reached,
      stopped: reached ? undefined : (second.stopped ?? "exhausted"),
    };
  }
  if (!first.proven || reaches(encoding, set, first.coverBound)) return first;
  // A few vertices of huge cost can force coarse rounding on all others, and are of no use once a cheaper set is known.
  if (goal === "cheapest" && encoding.vertexOfCandidate.some((vertex) => (problem.cost?.[vertex] ?? 1) > set.cost)) {
    const finer = await optimise({ ...problem, rules: { ...problem.rules, budget: set.cost } }, goal, quiet);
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
  return !isObjectiveRounded(encoding) && totalsOf(encoding.cover, set.chosen).profit >= coverBound;
}

/**
 * A set that is optimal for rounded amounts may be a hair worse than another. But if it is still optimal with its own
 * members rounded against it, and all other candidates in their favour, then every exchange loses.
 */
async function confirm(
  problem: Problem,
  encoding: Encoding,
  settings: Settings,
  first: Finding & { work: number },
  start: CheckedSet,
): Promise<Finding> {
  let set = start;
  const mostWork = CONFIRMING.work + CONFIRMING.perWork * first.work;
  for (let round = 0; round < MAX_CONFIRMATIONS; round++) {
    const cautious = await prepare(problem, encoding.goal, settings, { objective: set.chosen });
    if (typeof cautious === "string") return { ...first, set, proven: false, stopped: cautious };
    const { run, stopped } = await attempt(problem, cautious, settings, set.chosen, mostWork);
    if (run.bound <= totalOf(cautious.cover.profit, set.chosen)) return { ...first, set };
    const rival = checkSet(problem, encoding, run.incumbent ?? set.chosen);
    const gain = valueFor(encoding.goal, rival) - valueFor(encoding.goal, set);
    const isBetter = !rival.overLimit && (encoding.goal === "cheapest" ? gain < 0 : gain > 0);
    if (isBetter) set = rival;
    if (stopped || !isBetter) return { ...first, set, proven: false, stopped: stopped ?? "exhausted" };
  }
  return { ...first, set, proven: false, stopped: "exhausted" };
}

/** What one attempt finds. Its proof is about the cover, whose amounts may be rounded. */
async function find(
  problem: Problem,
  goal: Goal,
  settings: Settings,
  caution?: Caution,
): Promise<Finding & { coverBound: number; work: number }> {
  const encoding = await prepare(problem, goal, settings, caution);
  if (typeof encoding === "string")
    return { ...(await foundLate(problem, goal, settings, encoding, problem)), coverBound: Infinity, work: 0 };
  const { run, work, stopped } = await attempt(problem, encoding, settings);
  const { incumbent, cheapest, multiplier } = run;
  const { costs, profits } = encoding;
  return {
    set: incumbent && checkSet(problem, encoding, incumbent),
    bound: progressOf(run, encoding, settings.began).bound,
    coverBound: run.bound,
    work,
    proven: run.proven,
    stopped,
    engine: (incumbent ? run.foundBy : run.boundBy).engine,
    enoughBudget: !incumbent && cheapest && goal === "profit" ? checkSet(problem, encoding, cheapest).cost : undefined,
    marginalProfit:
      goal === "profit" && multiplier !== undefined ? (multiplier * profits.unit) / costs.unit : undefined,
    encoding,
  };
}

/**
 * For a run that met a limit before any engine began. `coverage` still gets the greedy plan of what is `joined`, at one
 * hop, which only serves less.
 */
export async function foundLate(
  problem: Problem,
  goal: Goal,
  settings: Settings,
  stopped: Result["stopped"],
  joined?: Problem,
): Promise<Finding> {
  const nothing = nothingFound(problem, goal, settings, stopped);
  if (goal !== "coverage" || !joined) return nothing;
  const hops = Math.min(1, joined.rules?.hops ?? 1);
  const encoding = encode({ ...joined, rules: { ...joined.rules, hops } }, goal, { limit: true });
  const run = new Run(encoding.cover, forEngines(settings, encoding.cover));
  if (!encoding.impossible) await withGrace(perform(greedyStart, run));
  return { ...nothing, set: run.incumbent && checkSet(joined, encoding, run.incumbent) };
}

function nothingFound(problem: Problem, goal: Goal, { engine }: Settings, stopped: Result["stopped"]): Finding {
  const everyVertex = new Uint8Array(problem.vertexCount).fill(1);
  return {
    bound:
      goal === "cheapest"
        ? 0
        : numberAtLeast(exactTotal(goal === "profit" ? problem.profit : problem.demand, everyVertex)),
    proven: false,
    stopped,
    engine,
  };
}

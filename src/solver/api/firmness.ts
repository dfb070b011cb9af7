import { decimalOf, numberOf, subtract } from "../../model/decimal.js";
import type { Joined } from "../../model/problem.js";
import { idOf, markedIds, markedVertices } from "../../model/problem.js";
import type { Result, Solution } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import { isAboutTrips, QUESTIONS, seeks } from "../../model/spec/questions.js";
import type { SideRow } from "../../model/spec/rules.js";
import { partialRule } from "../../model/spec/rules.js";
import { indicesBelow } from "../base/sort.js";
import { sizeOf } from "../state/multipliers.js";
import type { Settings } from "../state/settings.js";
import { isOver, withShareOfTime } from "../state/settings.js";
import type { CheckedSet } from "./answer.js";
import { keepsRows, valueOfSet } from "./answer.js";
import { findBest } from "./best.js";
import { withoutIdleSites } from "./idle.js";
import { Neighbours } from "./neighbours.js";
import { NextBest } from "./next-best.js";
import type { Finding } from "./optimise.js";
import { resultFrom } from "./result.js";

// How firm a plan is: the next best plans, and the best plan without each of its sites. Each is the question asked again,
// with rows that shut out what is known, and from a valid plan near the best.

/** A solve may take this many even shares of the time that is left, as most take far less than one. */
const SHARES = 3;
/** Up to this many marks in all, each site has its start before any is solved for. */
const MOST_MARKS_AHEAD = 2e7;

type Found = Finding & { set: CheckedSet };

export async function withFirmness(
  problem: Joined,
  question: Question,
  settings: Settings,
  best: Finding,
): Promise<Result> {
  const { plans, replacement } = problem.rules ?? {};
  const quiet = { ...settings, onProgress: undefined, onLog: undefined };
  // A target is about the best plan alone.
  const open = { ...problem, rules: { ...problem.rules, target: undefined } };
  const neighbours = plans !== 1 || replacement ? await Neighbours.of(open, question, quiet, best as Found) : undefined;
  const forPlans = replacement ? withShareOfTime(quiet, 0.5) : quiet;
  const { found, noMorePlans } = plans
    ? await runnersUp(open, question, forPlans, best as Found, plans, neighbours)
    : { found: [best as Found] };
  const worth = replacement ? await replacements(open, question, quiet, found, neighbours) : undefined;
  const [first, ...alternatives] = found.map(
    (each, i) => resultFrom(i === 0 ? problem : open, question, settings, each) as Solution,
  );
  const isCutShort =
    (plans && !noMorePlans && found.length < plans) || worth?.substitutes.some(({ status }) => status === "unknown");
  return {
    ...first,
    ...(plans && { alternatives, noMorePlans }),
    ...worth,
    ...(isCutShort && { stopped: settings.signal?.aborted ? "signal" : "time" }),
  };
}

/**
 * A plan that holds all the sites of an earlier one is no better than that, so its other sites add nothing. That is the one
 * row that each plan needs, unless `differ` asks for more.
 */
async function runnersUp(
  problem: Joined,
  question: Question,
  settings: Settings,
  best: Found,
  count: number,
  neighbours?: Neighbours,
) {
  const { differ = 0 } = problem.rules ?? {};
  const { sense } = QUESTIONS[question];
  // The covers of the other questions have seen to that, but for their rows, and for a free site that serves beyond the share.
  const hasFreeExtras = seeks(question, "cost") && partialRule(problem.rules) && problem.cost?.includes(0);
  const trimmed = (set: CheckedSet) =>
    isAboutTrips(question) || problem.rules?.differ !== undefined || hasFreeExtras
      ? withoutIdleSites(problem, question, set, settings)
      : set;
  const found = [{ ...best, set: trimmed(best.set) }];
  const shunned: Uint8Array[] = [];
  const nextBest = new NextBest(problem, question, settings, best);
  const sites = indicesBelow(problem.siteCount ?? problem.vertexCount);
  const lacksOneOf = (marked: Uint8Array): SideRow => ({ vertices: markedVertices(marked), most: sizeOf(marked) - 1 });
  const differsFrom = ({ set }: Found): SideRow[] =>
    differ > 0 ? [{ vertices: sites.filter((site) => !set.marked[site]), least: differ }] : [];
  while (found.length < count && !isOver(settings)) {
    const plans = [...found.map(({ set }) => set.marked), ...shunned];
    const rows = plans.map(lacksOneOf).concat(found.flatMap(differsFrom));
    const near = await neighbours?.besides(plans, rows, settings);
    const rest = { ...problem, rows };
    const { set, precision } = found[found.length - 1];
    const doubted = found.find(({ proven }) => !proven);
    const timely = withShareOfTime(settings, SHARES / (SHARES + count - found.length - 1));
    const next = await nextBest.find(
      rows,
      { ...timely, ceiling: doubted ? undefined : valueOfSet(question, set) },
      set,
      near,
    );
    if (!next.set) return { found, noMorePlans: next.proven && !doubted };
    const own = trimmed(next.set);
    if (!keepsRows(rest, own.marked)) {
      shunned.push(own.marked);
      continue;
    }
    // Past a plan that is not proven, the rows may have shut out better ones, and its bound is all that holds.
    const each = {
      ...next,
      set: own,
      // A tie rests on the proof of the plan before.
      ...(precision && valueOfSet(question, own) === valueOfSet(question, set) && { precision }),
      ...(doubted && { proven: false, bound: doubted.bound, stopped: doubted.stopped }),
    };
    const place = doubted
      ? found.findIndex(
          (other) => !other.proven && sense * (valueOfSet(question, own) - valueOfSet(question, other.set)) > 0,
        )
      : -1;
    if (place < 0) found.push(each);
    else found.splice(place, differ > 0 ? Infinity : 0, each);
  }
  return { found, noMorePlans: false };
}

async function replacements(
  given: Joined,
  question: Question,
  settings: Settings,
  found: Found[],
  neighbours?: Neighbours,
) {
  // biome-ignore lint/suspicious/noThenProperty: ties between the substitutes change no loss
  const problem = { ...given, rules: { ...given.rules, then: undefined } };
  const [best] = found;
  const sole = settings.replacementOf;
  const sites = markedVertices(best.set.marked);
  const lossOf = (set: CheckedSet) =>
    Math.max(
      0,
      QUESTIONS[question].sense *
        numberOf(subtract(decimalOf(valueOfSet(question, best.set)), decimalOf(valueOfSet(question, set)))),
    );
  const known = found.map(({ set }) => set);
  const isRanked = (set: CheckedSet) =>
    given.rules?.differ === undefined && found.every(({ proven }) => proven) && found.some((each) => each.set === set);
  const outcomes: Pick<Finding, "set" | "proven">[] = [];
  const startFor = (site: number) =>
    known
      .filter(({ marked }) => !marked[site])
      .sort((a, b) => lossOf(a) - lossOf(b))
      .at(0);
  const isSettled = (site: number, start = startFor(site)) =>
    problem.required?.[site] ||
    (problem.existing?.[site] && (problem.rules.close ?? problem.rules.move) === undefined) ||
    (start && best.proven && (lossOf(start) === 0 || isRanked(start)));
  const isWanted = (site: number) => !isOver(settings) && (sole === undefined || idOf(problem, site) === sole);
  const addNeighbour = async (site: number) => {
    const near = isWanted(site) && !isSettled(site) ? await neighbours?.without(site, settings) : undefined;
    if (near) known.push(near);
  };
  const isAhead = sites.length * problem.vertexCount <= MOST_MARKS_AHEAD;
  for (const site of isAhead ? sites : []) await addNeighbour(site);
  for (const [index, site] of sites.entries()) {
    if (!isAhead) await addNeighbour(site);
    const start = startFor(site);
    if (isSettled(site, start)) outcomes.push({ set: start, proven: true });
    else if (!isWanted(site)) outcomes.push({ set: start, proven: false });
    else {
      const without = {
        ...problem,
        forbidden: (problem.forbidden ?? new Uint8Array(problem.vertexCount)).with(site, 1),
      };
      const own =
        sole === undefined ? withShareOfTime(settings, SHARES / (SHARES + sites.length - index - 1)) : settings;
      const outcome = await findBest(
        without,
        question,
        { ...own, ceiling: best.proven ? valueOfSet(question, best.set) : undefined },
        start && { marked: start.marked, set: start, catchments: best.catchments },
      );
      if (outcome.set) known.push(outcome.set);
      outcomes.push(outcome);
    }
  }
  const only = (one: Uint8Array, other: Uint8Array) =>
    markedIds(
      problem,
      one.map((flag, site) => flag & ~other[site]),
    );
  return {
    replacement: outcomes.map(({ set }) => (set ? lossOf(set) : null)),
    substitutes: outcomes.map(({ set, proven }) => ({
      status: set
        ? proven && best.proven
          ? ("optimal" as const)
          : ("feasible" as const)
        : proven
          ? ("infeasible" as const)
          : ("unknown" as const),
      added: set ? only(set.marked, best.set.marked) : [],
      dropped: set ? only(best.set.marked, set.marked) : [],
    })),
  };
}

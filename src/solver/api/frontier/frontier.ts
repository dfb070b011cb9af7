import { InputError } from "../../../model/errors.js";
import { EXTRAS } from "../../../model/spec/questions/question.js";
import { partialRule } from "../../../model/spec/rules.js";
import { needsBlame } from "../reason.js";

// The frontier: the Pareto points of cost and profit, or a sample of them.

import { type Graph, toUnjoinedProblem } from "../../../input/problem.js";
import { frontierQuestion, posed } from "../../../input/rules.js";
import type { Asking } from "../../../input/typed.js";
import { refuseIfStrict, unheeded, withWarnings } from "../../../input/unheeded.js";
import { byCost, type Cover, totalOf } from "../../../model/cover.js";
import type { Encoding } from "../../../model/encode/encode.js";
import { CHEAPEST_SHARE, DEFAULT_BUDGETS, evenBudgets, undominated, worthOf } from "../../../model/frontier.js";
import type { FrontierOptions, SolveOptions } from "../../../model/options.js";
import type { Joined, Problem } from "../../../model/problem.js";
import type { Frontier, FrontierPoint } from "../../../model/result.js";
import { checkOption, FLAG, wholeNumberFrom } from "../../../model/spec/checks.js";
import { drive } from "../../base/drive.js";
import { ifRoom } from "../../base/memory.js";
import type { Steps } from "../../base/steps.js";
import { loadEngine } from "../../portfolio/engines.js";
import { type Engine, Run } from "../../state/run.js";
import { forEngines, type Settings, settingsOf } from "../../state/settings.js";
import { type CheckedSet, checkSet, isObjectiveRounded, objectiveOf, secondsSince } from "../answer.js";
import { checkEngine } from "../attempt.js";
import { joinInTime, prepare } from "../prepare.js";
import { explain } from "../reason.js";
import { faultsOf } from "../result.js";
import { listedPoints, steppedPoints } from "./complete.js";
import { greatestBudget } from "./greatest-budget.js";
import { spread } from "./spread.js";
import { pointOf, Sweep, type SweepPoint, type SweepTask } from "./sweep.js";

/** Unless `points` is given, all Pareto points are listed where there are at most this many. */
const FEW_POINTS = 2000;

/**
 * Profit against budget, or with the goal `coverage` the demand served: from the cheapest valid set up to everything,
 * or up to the option `budget`.
 */
export const frontier = (async (graph: Graph, options: FrontierOptions = {}) => {
  const began = performance.now();
  const problem = toUnjoinedProblem(graph, options);
  const warnings = unheeded(graph, options);
  if ((options as SolveOptions).start) warnings.push("a frontier takes no start, so that went unused.");
  refuseIfStrict(warnings, options);
  return withWarnings(await frontierOf(problem, options, began), warnings);
}) as Asking<FrontierOptions, Frontier>;

async function frontierOf(unposed: Problem, options: FrontierOptions, began: number): Promise<Frontier> {
  const question = frontierQuestion(unposed.rules);
  // Its budgets are its limit, so today's sites are free to be added to.
  const read = posed({ ...unposed, rules: { ...unposed.rules, budget: Number.MAX_VALUE } }, question, options);
  const extra = EXTRAS.find((name) => options[name]);
  if (extra) throw new InputError(`a frontier does not take ${extra}. Ask the question at one budget.`);
  // A budget stored with the problem is one plan's, and would hide what more money buys.
  const given = {
    ...read,
    rules: {
      ...read.rules,
      budget: options.budget ?? undefined,
      target: undefined,
      ...Object.fromEntries(EXTRAS.map((name) => [name, undefined])),
    },
  };
  checkOption("points", options.points, wholeNumberFrom(1));
  checkOption("sets", options.sets, FLAG);
  const settings = { ...settingsOf(options as Omit<FrontierOptions, "onProgress">, began), onProgress: undefined };
  checkEngine(given, settings);
  const { problem } = await joinInTime(given, settings);
  const isBeyondSweep = needsBlame(given) || (partialRule(given.rules) && (given.rules.times ?? 1) > 1);
  if (problem && isBeyondSweep)
    return (await import("./stepwise.js")).stepwiseFrontier(problem, question, settings, options);
  const encoding = problem && (await prepare(withSomeBudget(problem), question, settings));
  if (!problem || typeof encoding !== "object") {
    return { complete: false, points: [], seconds: secondsSince(began) };
  }
  const { cheapest, proven } = await cheapestWithin(problem, encoding, settings);
  if (!cheapest) {
    const reason = proven ? (await explain(problem, settings)).reason : undefined;
    return { complete: proven, points: [], seconds: secondsSince(began), ...(reason && { reason }) };
  }

  const cover: Cover = { ...encoding.cover, budget: Math.min(encoding.cover.budget, greatestBudget(encoding.cover)) };
  const engine = await loadEngine({ problem, encoding, settings });
  // Other threads know only `auto`.
  const threads = settings.engine === "auto" ? settings.threads : 1;
  const task = {
    cover,
    cheapest,
    baseProfit: encoding.demands?.reachableUnits ?? 0,
    settings: { ...forEngines(settings, cover), threads },
  };
  const solved: (SweepPoint & { set: CheckedSet; served?: number })[] = [];
  let demand: number | undefined;
  const add = (point: SweepPoint) => {
    // The lists of the unserved would fill the memory.
    const { service, ...set } = checkSet(problem, encoding, point.chosen);
    solved.push({ ...point, set, served: service?.served });
    demand = service?.demand;
    return set.overLimit
      ? undefined
      : { cost: set.cost, profit: set.profit, ...(service && { served: service.served }) };
  };
  let traced = false;
  function* run(): Steps {
    traced = yield* tracePoints(task, engine, proven, options.points, (point, total) => {
      const totals = add(point);
      options.onProgress?.({ solved: solved.length, total, seconds: secondsSince(began), point: totals });
    });
  }
  const { bound } = new Run(cover, settings);
  // A frontier that was stopped still has its cheapest set, and the dearer points bound it.
  const stopped = await drive(run(), { ...settings, isDone: () => false });
  if (stopped) add(pointOf(cover, cheapest, bound, totalOf(cover.cost, cheapest)));
  const points = solved.flatMap(({ set, served, profit: own, ...point }): FrontierPoint[] => {
    const { cost, profit, vertices, overLimit } = set;
    // Costs were rounded down, so the set may truly cost more than the budget that its bound is for.
    const budget = encoding.costs.rounded ? Math.min(encoding.costs.toCover(cost, "down"), cover.budget) : point.budget;
    const isSettled = point.budget >= budget && own >= point.bound;
    const covering = isSettled ? [point] : solved.filter((other) => other.budget >= budget);
    const most = covering.reduce((least, other) => Math.min(least, other.bound), bound);
    const isProven = own >= most && !isObjectiveRounded(encoding);
    const proof = isProven
      ? { status: "optimal" as const, bound: worthOf({ served, profit }) }
      : { status: "feasible" as const, bound: objectiveOf(encoding, most) };
    return overLimit
      ? []
      : [{ cost, profit, ...(served !== undefined && { served }), ...proof, ...(options.sets && { vertices }) }];
  });
  // Rounding can merge points, or put one over the budget. Totals past 2^53 can merge them too.
  const { precision } = encoding;
  const kept = undominated(points);
  const noneMerged = kept.length === new Set(solved.map(({ profit }) => profit)).size;
  return {
    complete: traced && !precision && noneMerged,
    points: kept,
    ...(demand !== undefined && { demand }),
    seconds: secondsSince(began),
    ...(precision && { precision }),
    ...faultsOf(settings.faults),
  };
}

/** Without a budget, `coverage` would count the vertices in place of their costs. */
function withSomeBudget(problem: Joined): Joined {
  return { ...problem, rules: { ...problem.rules, budget: problem.rules?.budget ?? Number.MAX_VALUE } };
}

/** The cheapest cover found, as candidates of `encoding`, if it fits. `proven`: it is the cheapest, or none fits. */
async function cheapestWithin(problem: Joined, encoding: Encoding, settings: Settings) {
  if (encoding.impossible) return { proven: true };
  const { cover } = encoding;
  const run = new Run(byCost(cover), forEngines(settings, cover));
  const engine = await loadEngine({ problem, encoding, settings });
  const patience = settings.began + CHEAPEST_SHARE * (settings.deadline - settings.began);
  const fits = () => -run.incumbentProfit <= cover.budget;
  const noneFits = () => -run.bound > cover.budget;
  const isDone = () => run.proven || noneFits() || (fits() && performance.now() > patience);
  await drive(engine(run), { ...settings, isDone });
  return { cheapest: fits() ? run.incumbent : undefined, proven: run.proven || noneFits() };
}

/** Says whether the points are all the Pareto points. */
function* tracePoints(
  task: SweepTask,
  engine: Engine,
  startsAtLeast: boolean,
  wanted: number | undefined,
  onPoint: (point: SweepPoint, total: number) => void,
): Steps<boolean> {
  const { cover, settings } = task;
  const least = totalOf(cover.cost, task.cheapest);
  const range = cover.budget - least + 1;
  const few = wanted ?? FEW_POINTS;
  const listed = yield* ifRoom(listedPoints(cover, range, few, settings.memoryBytes));
  const all = listed ?? (startsAtLeast ? yield* steppedPoints(new Sweep(task, engine), cover, least, few) : undefined);
  if (all && all !== "many") {
    for (const point of all) onPoint(point, all.length);
    return true;
  }
  const budgets = evenBudgets(least, cover.budget, Math.min(wanted ?? DEFAULT_BUDGETS, range), Math.round);
  let allProven = true;
  yield* spread(task, engine, budgets, (point) => {
    allProven &&= point.profit >= point.bound;
    onPoint(point, budgets.length);
  });
  return budgets.length === range && startsAtLeast && allProven;
}

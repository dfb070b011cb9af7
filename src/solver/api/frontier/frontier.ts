import { byCost, type Cover, totalOf } from "../../../model/cover.js";
import type { Encoding } from "../../../model/encode.js";
import { type Graph, toUnjoinedProblem } from "../../../model/input.js";
import type { FrontierOptions } from "../../../model/options.js";
import type { Problem } from "../../../model/problem.js";
import type { Frontier, FrontierPoint } from "../../../model/result.js";
import { checkOption, FLAG, wholeNumberFrom } from "../../../model/rules.js";
import { drive } from "../../base/drive.js";
import type { Steps } from "../../base/steps.js";
import { ENGINE_LOADERS } from "../../portfolio/engines.js";
import { type Engine, Run } from "../../state/run.js";
import { forEngines, type Settings, settingsOf } from "../../state/settings.js";
import { checkSet } from "../answer.js";
import { secondsSince } from "../attempt.js";
import { explain } from "../explain.js";
import { joined, prepare } from "../prepare.js";
import { listedPoints, steppedPoints } from "./complete.js";
import { spread } from "./spread.js";
import { type Point, Sweep, type SweepTask } from "./sweep.js";

const DEFAULT_BUDGETS = 50;
/** Unless `points` is given, all Pareto points are listed where there are at most this many. */
const FEW_POINTS = 2000;
/** The share of the time that proving the cheapest cover may take. */
const CHEAPEST_SHARE = 0.25;

/** Profit against budget, from the cheapest cover up to everything, or up to the option `budget`. */
export async function frontier(graph: Graph, options: FrontierOptions = {}): Promise<Frontier> {
  const began = performance.now();
  const read = toUnjoinedProblem(graph, options);
  // A budget stored with the problem is one plan's, and would hide what more money buys.
  const given = { ...read, rules: { ...read.rules, budget: options.budget ?? undefined, target: undefined } };
  checkOption("points", options.points, wholeNumberFrom(1));
  checkOption("sets", options.sets, FLAG);
  const settings = { ...settingsOf(options as Omit<FrontierOptions, "onProgress">, began), onProgress: undefined };
  const problem = await joined(given, settings);
  const encoding = typeof problem === "string" ? problem : await prepare(problem, "profit", settings);
  if (typeof problem === "string" || typeof encoding === "string") {
    return { complete: false, points: [], seconds: secondsSince(began) };
  }
  const { cheapest, proven } = await cheapestWithin(problem, encoding, settings);
  if (!cheapest) {
    const reason = proven ? (await explain(problem, settings)).reason : undefined;
    return { complete: proven, points: [], seconds: secondsSince(began), ...(reason && { reason }) };
  }

  const totalCost = encoding.cover.cost.reduce((sum, cost) => sum + cost, 0);
  const cover: Cover = { ...encoding.cover, budget: Math.min(encoding.cover.budget, totalCost) };
  const engine = await ENGINE_LOADERS[settings.engine]({ problem, encoding, settings });
  // Other threads know only `auto`.
  const threads = settings.engine === "auto" ? settings.threads : 1;
  const task = { cover, cheapest, settings: { ...forEngines(settings, cover), threads } };
  const points: FrontierPoint[] = [];
  let solved = 0;
  let complete = false;
  const onPoint = (point: Point, total: number) => {
    points.push(...checked(problem, encoding, point, options.sets));
    options.onProgress?.({ solved: ++solved, total, seconds: secondsSince(began) });
  };
  function* run(): Steps {
    complete = yield* tracePoints(task, engine, proven, options.points, onPoint);
  }
  if (await drive(run(), { ...settings, isDone: () => false })) {
    points.push(...checked(problem, encoding, unsolvedPoint(cover, cheapest, settings), options.sets));
  }
  const { precision } = encoding;
  return { complete, points: undominated(points), seconds: secondsSince(began), ...(precision && { precision }) };
}

/** The cheapest cover found, as candidates of `encoding`, if it fits. `proven`: it is the cheapest, or none fits. */
async function cheapestWithin(problem: Problem, encoding: Encoding, settings: Settings) {
  if (encoding.impossible) return { proven: true };
  const { cover } = encoding;
  const run = new Run(byCost(cover), forEngines(settings, cover));
  const engine = await ENGINE_LOADERS[settings.engine]({ problem, encoding, settings });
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
  onPoint: (point: Point, total: number) => void,
): Steps<boolean> {
  const { cover, settings } = task;
  const least = totalOf(cover.cost, task.cheapest);
  const range = cover.budget - least + 1;
  const few = wanted ?? FEW_POINTS;
  const listed = yield* listedPoints(cover, range, few, settings.memoryBytes);
  const all = listed ?? (startsAtLeast ? yield* steppedPoints(new Sweep(task, engine), cover, least, few) : undefined);
  if (all && all !== "many") {
    for (const point of all) onPoint(point, all.length);
    return true;
  }
  const count = Math.min(wanted ?? DEFAULT_BUDGETS, range);
  const budgets = Array.from(
    { length: count },
    (_, i) => cover.budget - Math.round((range - 1) * (i && i / (count - 1))),
  );
  let allProven = true;
  yield* spread(task, engine, budgets, (point) => {
    allProven &&= point.profit >= point.bound;
    onPoint(point, count);
  });
  return count === range && startsAtLeast && allProven;
}

/** A set with no more than the plainest bound, for a frontier that was stopped before it got there. */
function unsolvedPoint(cover: Cover, chosen: Uint8Array, settings: Settings): Point {
  const { bound } = new Run(cover, settings);
  return { chosen, cost: totalOf(cover.cost, chosen), profit: totalOf(cover.profit, chosen), bound };
}

/** The point in the user's terms; nothing if rounding let it pass the greatest budget. */
function checked(problem: Problem, encoding: Encoding, point: Point, sets?: boolean): FrontierPoint[] {
  const { cost, profit, vertices, overBudget } = checkSet(problem, encoding, point.chosen);
  const proven = point.profit >= point.bound;
  const bound = proven ? profit : encoding.profits.toProblem(point.bound);
  return overBudget
    ? []
    : [{ cost, profit, status: proven ? "optimal" : "feasible", bound, ...(sets && { vertices }) }];
}

function undominated(points: FrontierPoint[]): FrontierPoint[] {
  const kept: FrontierPoint[] = [];
  for (const point of points.sort((a, b) => a.cost - b.cost || b.profit - a.profit || a.bound - b.bound)) {
    if (point.profit > (kept.at(-1)?.profit ?? -1)) kept.push(point);
  }
  return kept;
}

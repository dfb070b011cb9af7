import { exactTotal, numberAtLeast } from "../../../model/decimal.js";
import { DEFAULT_BUDGETS, evenBudgets } from "../../../model/frontier.js";
import type { FrontierOptions } from "../../../model/options.js";
import type { Joined } from "../../../model/problem.js";
import { allowedIn } from "../../../model/problem.js";
import { unitOf } from "../../../model/reach/spread.js";
import type { Frontier, FrontierPoint, Precision } from "../../../model/result.js";
import type { Question } from "../../../model/spec/questions.js";
import { isAboutTrips, QUESTIONS, seeks } from "../../../model/spec/questions.js";
import { sizeOf } from "../../state/multipliers.js";
import type { Settings } from "../../state/settings.js";
import { isOver, withShareOfTime } from "../../state/settings.js";
import { secondsSince, valueOfSet } from "../answer.js";
import { findBest } from "../best.js";
import { blamed } from "../blame.js";
import type { Finding } from "../optimise.js";
import { faultsOf } from "../result.js";
import type { Start } from "../start.js";

// A frontier by asking the question at each budget, or each number of sites: for trips, and for rules that a sweep does not know.

export async function stepwiseFrontier(
  problem: Joined,
  question: Question,
  settings: Settings,
  options: FrontierOptions,
): Promise<Frontier> {
  const { rules = {}, cost } = problem;
  const isOfTrips = isAboutTrips(question);
  const against =
    isOfTrips && rules.budget === undefined && rules.size === undefined && (!cost || rules.maxSize !== undefined)
      ? "size"
      : "cost";
  const allowed = allowedIn(problem);
  const most =
    against === "size"
      ? Math.min(rules.maxSize ?? Infinity, sizeOf(allowed))
      : Math.min(rules.budget ?? Infinity, numberAtLeast(exactTotal(cost, allowed)));
  const isWhole = against === "size" || (cost?.every(Number.isInteger) ?? true);
  const wanted = options.points ?? DEFAULT_BUDGETS;
  const limitedTo = (limit: number) => ({
    ...problem,
    rules: { ...rules, [against === "size" ? "maxSize" : "budget"]: limit },
  });
  // Trips shorten ever more slowly, so their limits lie closer together at the low end.
  const limits = evenBudgets(0, most, wanted + 1, (limit) =>
    isOfTrips && most > wanted ? (limit * (limit + most / 4)) / (1.25 * most) : limit,
  )
    .map((limit) => (isWhole ? Math.floor(limit + 1e-9) : limit === most ? most : Number(limit.toPrecision(6))))
    .reverse();
  const steps = [...new Set(limits)];
  const { field, sense } = QUESTIONS[question];
  const points: FrontierPoint[] = [];
  let start: Start | undefined;
  let last: Finding | undefined;
  let complete = isWhole && steps.length === Math.floor(most) + 1;
  let demand: number | undefined;
  let precision: Precision = {};
  for (const [index, limit] of steps.entries()) {
    if (isOver(settings)) return finish(false);
    last = await findBest(limitedTo(limit), question, withShareOfTime(settings, 2 / (1 + steps.length - index)), start);
    const { set, proven, bound } = last;
    complete &&= proven;
    precision = { ...precision, ...last.precision };
    if (!set) continue;
    const value = valueOfSet(question, set);
    const totals = { cost: set.cost, profit: set.profit, [field]: value };
    const point = {
      ...totals,
      ...(isOfTrips && { size: set.vertices.length }),
      status: proven ? ("optimal" as const) : ("feasible" as const),
      bound: proven ? value : bound,
    };
    if (!start || sense * (value - valueOfSet(question, start.set)) > 0)
      points.push({ ...point, ...(options.sets && { vertices: set.vertices }) });
    [start, demand] = [{ marked: set.marked, set }, set.service?.demand];
    options.onProgress?.({
      solved: index + 1,
      total: steps.length,
      seconds: secondsSince(settings.began),
      point: totals,
    });
    if (proven && (isOfTrips ? value === 0 : value === demand)) break;
  }
  return finish(true);

  async function finish(hasEnded: boolean): Promise<Frontier> {
    const spent = (point: FrontierPoint) => point[against] ?? 0;
    const isHopeless = points.length === 0 && last?.proven === true && hasEnded;
    const unit = isOfTrips ? unitOf(problem) : undefined;
    return {
      complete: (complete && hasEnded) || isHopeless,
      // A plan that leaves some of its limit unspent may cost less than an earlier, worse one.
      points: points.filter((point, i) => points.every((other, j) => j <= i || spent(other) > spent(point))),
      ...(seeks(question, "served") && demand !== undefined && { demand }),
      ...(isOfTrips && { against }),
      ...(unit && { unit }),
      seconds: secondsSince(settings.began),
      ...(isHopeless && { reason: await blamed(limitedTo(steps[steps.length - 1]), settings) }),
      ...(Object.keys(precision).length > 0 && { precision }),
      ...faultsOf(settings.faults),
    };
  }
}

// The jobs that solve. Each is about the data that its thread holds.

import {
  cheapest,
  type FrontierPoint,
  frontier,
  type Problem,
  type Result,
  type SolveOptions,
} from "../../../index.js";
import { InputError } from "../../../model/errors.js";
import { hasCapacities } from "../../../model/flow/loads.js";
import { undominated } from "../../../model/frontier.js";
import type { VertexId } from "../../../model/problem.js";
import { hasReach } from "../../../model/reach/metric.js";
import type { Spread } from "../../../model/reach/spread.js";
import type { Solution } from "../../../model/result.js";
import { isAboutTrips, seeks } from "../../../model/spec/questions.js";
import type { Rules } from "../../../model/spec/rules.js";
import { ask } from "../../../solver/api/solve.js";
import { budgetForTrips, comfortableBudget, leastOf, modestBudget, totalCost } from "../../budgets.js";
import { axesOf, type Curve, charted, curveOf, type Found, servedCurve } from "../../curve.js";
import { GOOD_PLANS } from "../../firmness.js";
import { firstPlan } from "../../first-plan.js";
import {
  interimOutcome,
  type Outcome,
  outcomeOf,
  type Plan,
  planOf,
  reachedFrom,
  withoutCapacities,
  withoutLists,
} from "../../plan.js";
import type { Scenario } from "../../scenario.js";
import { type Sketch, sketchOf } from "../../sketch.js";
import { measured, withPairsFor } from "./joining.js";
import type { JobContext } from "./protocol.js";

/** An update waits this many milliseconds after the last, and so many times as long as that took to make. */
const UPDATES = { first: 60, every: 250, effort: 5 };
/** Past this many vertices the curve is drawn from good plans rather than proven ones. The eye cannot tell. */
const EXACT_CURVE_VERTICES = 1000;
const CURVE_SECONDS = { least: 2.5, wait: 2, all: 15 };

/** How a solve stands. There is an outcome where the plan is a new one. */
export interface Advance {
  seconds: number;
  bound: number;
  gap: number | null;
  outcome?: Outcome;
}

function overruled(problem: Problem, rules: Problem["rules"]): Problem {
  return { ...problem, rules: { ...problem.rules, ...rules } };
}

/** The page always seeks the best plan, and compares that with the target afterwards. */
export async function answer(
  { scenario, timeLimit, live, start }: { scenario: Scenario; timeLimit: number; live?: boolean; start?: VertexId[] },
  { data, signal, update }: JobContext<Advance>,
): Promise<Outcome> {
  // Most solves are over before this, and show only their answer.
  let due = performance.now() + UPDATES.first;
  let shown: number | null = null;
  const { problem, spread } = withPairsFor(data, scenario);
  const onProgress: SolveOptions["onProgress"] = (progress) => {
    const { best, bound, gap, seconds } = progress;
    const began = performance.now();
    if (began < due) return;
    const vertices = best === shown ? undefined : progress.vertices();
    // Choosing nothing is where a search for coverage starts, and no plan worth showing.
    const plan = vertices?.length ? planOf(problem, vertices, spread()) : undefined;
    update({
      seconds,
      bound,
      gap,
      outcome: vertices && plan && interimOutcome(plan, vertices, { bound, gap: gap ?? 1, seconds }),
    });
    if (plan) shown = best;
    const now = performance.now();
    // The first plan must not wait behind a mere bound.
    due = shown === null ? now : now + Math.max(UPDATES.every, UPDATES.effort * (now - began));
  };

  const options = { timeLimit, signal, start, onProgress: live ? onProgress : undefined };
  const result: Result = await ask(scenario.question, overruled(problem, { target: undefined }), options);
  return outcomeOf(problem, "vertices" in result ? withoutLists(result) : result, spread);
}

export interface Firmness {
  /** The answer again, with its runners-up and what each site's replacement loses. A longer search may have bettered it. */
  tested: Solution;
  /** The plans of the runners-up. */
  rivals: Plan[];
}

/** With a `site`, only what its replacement loses. */
export async function firmness(
  { scenario, start, timeLimit, site }: { scenario: Scenario; start: VertexId[]; timeLimit: number; site?: VertexId },
  { data, signal }: JobContext,
): Promise<Firmness> {
  const { problem, spread } = withPairsFor(data, scenario);
  const { plans = GOOD_PLANS, differ } = scenario.rules;
  const extras = site === undefined ? { plans, differ } : { replacementOf: site };
  const options = { ...extras, replacement: true, start, timeLimit, signal };
  const result = await ask(scenario.question, overruled(problem, { target: undefined }), options);
  if (!("vertices" in result)) throw new InputError("The plan could not be tested in the time given.");
  const tested = withoutLists(result);
  return { tested, rivals: tested.alternatives?.map(({ vertices }) => planOf(problem, vertices, spread())) ?? [] };
}

const sketches = new WeakMap<Spread, { key: string; sketch: Sketch }>();

/** A plan to show until the solver has a better one. One sketch serves for every budget and share. */
export function headStart(scenario: Scenario, { data }: JobContext): Outcome | undefined {
  const { problem, spread } = measured(data, scenario);
  // Where any may go unserved, capacities change what a plan serves, but not whether it is valid.
  const loose = seeks(scenario.question, "served") ? withoutCapacities(problem) : problem;
  const { budget, serve, goal, ...rules } = loose.rules ?? {};
  const key = JSON.stringify([scenario.edits, rules, hasCapacities(loose)]);
  const known = sketches.get(spread());
  const sketch = known?.key === key ? known.sketch : sketchOf(loose, spread());
  sketches.set(spread(), { key, sketch });
  return firstPlan(problem, spread(), sketch);
}

/** The outcome of a result that was stored. */
export function review({ scenario, result }: { scenario: Scenario; result: Result }, { data }: JobContext): Outcome {
  const { problem, spread } = measured(data, scenario);
  const outcome = outcomeOf(problem, result, spread);
  const { plan } = outcome;
  if (plan && "vertices" in result && (plan.vertices.length !== result.vertices.length || plan.cost !== result.cost)) {
    throw new InputError("The stored plan does not fit these files.");
  }
  return outcome;
}

export function reach(
  { scenario, vertex }: { scenario: Scenario; vertex: number },
  { data }: JobContext,
): number[] | undefined {
  const { problem, spread } = measured(data, scenario);
  return reachedFrom(problem, spread(), vertex);
}

/** For a scenario that has none, a limit that leaves something to choose. */
export async function suggestLimit(scenario: Scenario, context: JobContext): Promise<Rules> {
  const { problem } = measured(context.data, scenario);
  if (problem.existing && !seeks(scenario.question, "profit")) return { add: 1 };
  const isFree = isAboutTrips(scenario.question) && !hasReach(problem);
  return { budget: isFree ? budgetForTrips(problem) : await suggestBudget(scenario, context) };
}

/** Below the least that serves everyone for `coverage`, and above it for the others. */
async function suggestBudget(scenario: Scenario, { data, signal }: JobContext): Promise<number> {
  const { problem, spread } = withPairsFor(data, scenario);
  let open = overruled(problem, { budget: undefined, target: undefined, goal: undefined, serveEach: undefined });
  if (seeks(scenario.question, "served")) {
    const sites =
      problem.ids?.slice(0, problem.siteCount) ?? Array.from({ length: problem.vertexCount }, (_, i) => i + 1);
    const { served } = planOf(
      problem,
      sites.filter((_, vertex) => !problem.forbidden?.[vertex]),
      spread(),
    );
    open = { ...open, exempt: served.map((flag, vertex) => problem.exempt?.[vertex] || 1 - flag) };
  }
  let least = await cheapest(open, { timeLimit: 0.3, gap: 0.02, signal });
  // With a gap this wide, the first set that is found ends the search.
  if (least.status === "unknown") least = await cheapest(open, { gap: 0.999, signal });
  const enough = "cost" in least ? least.cost : totalCost(problem);
  return (seeks(scenario.question, "served") ? modestBudget : comfortableBudget)(enough, problem);
}

/** The curve is handed on as it fills in. One of trips ends at `span`. */
export async function chart(
  { scenario, span }: { scenario: Scenario; span?: number },
  { data, signal, update }: JobContext<Curve>,
): Promise<Curve> {
  const { question } = scenario;
  const { problem: posed, spread } = measured(data, scenario);
  const { of, against } = axesOf(question, posed.rules ?? {});
  const problem = charted(posed, question, span);
  const withPairs = () => ({ ...problem, pairs: withPairsFor(data, scenario).problem.pairs });
  const isExact = problem.vertexCount <= EXACT_CURVE_VERTICES;
  const least =
    of === "profit" ? leastOf(await cheapest(withPairs(), { timeLimit: CURVE_SECONDS.least, signal })) : undefined;
  const sketch = of === "served" ? sketchOf(problem, spread()) : undefined;
  const curveFor = (found: Found) =>
    sketch ? servedCurve(found, problem, sketch) : curveOf(of, found, problem, least);
  const points: FrontierPoint[] = [];
  const show = () =>
    update(curveFor({ points: isAboutTrips(question) ? points : undominated(points), complete: false }));
  if (sketch?.points.length) show();
  // The plan gains most in its first seconds, and there may be no core to spare.
  if (!isExact) await pause(CURVE_SECONDS.wait, signal);
  signal.throwIfAborted();
  let due = performance.now() + UPDATES.first;
  const found = await frontier(withPairs(), {
    budget: problem.rules?.budget,
    points: isExact && !isAboutTrips(question) ? 40 : 16,
    gap: isExact ? 0 : 0.002,
    timeLimit: CURVE_SECONDS.all,
    signal,
    onProgress({ point }) {
      if (point) points.push({ ...point, status: "feasible", bound: Infinity });
      // A point on the way does not say how many sites it has.
      if (performance.now() < due || against === "size") return;
      due = performance.now() + UPDATES.first;
      show();
    },
  });
  return curveFor(found);
}

function pause(seconds: number, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, 1000 * seconds);
    signal.addEventListener("abort", resolve);
  });
}

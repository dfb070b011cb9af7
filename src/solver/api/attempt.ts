import type { Encoding } from "../../model/encode.js";
import type { Problem } from "../../model/problem.js";
import type { Progress, Result } from "../../model/result.js";
import { drive } from "../base/drive.js";
import { ENGINE_LOADERS } from "../portfolio/engines.js";
import { Run } from "../state/run.js";
import { forEngines, type Settings } from "../state/settings.js";

/** A run that has ended. */
export interface Attempt {
  run: Run;
  stopped: Result["stopped"];
}

const PROGRESS_MILLISECONDS = 200;
/** A "no" to the target says more with a set, or with the proof that there is none, so it waits a little for either. */
const GRACE_STEPS = 100;

/** Runs the engine on an encoded problem until there is a proof, an answer that is good enough, or a limit. */
export async function attempt(problem: Problem, encoding: Encoding, settings: Settings): Promise<Attempt> {
  const run = new Run(encoding.cover, forEngines(settings, encoding.cover));
  run.engine = run.foundBy = run.boundBy = settings.engine;
  const load = () => ENGINE_LOADERS[settings.engine]({ problem, encoding, settings });
  if (encoding.impossible) {
    // Loading checks the user's own decomposition or cover, which may be what is wrong.
    if (settings.decomposition || settings.vertexCover) await load();
    run.tighten(-Infinity);
    return { run, stopped: undefined };
  }
  const engine = await load();
  const targetDecided = targetTest(problem, encoding, run);
  const gapClosed = () => settings.gap > 0 && (progressOf(run, encoding, settings).gap ?? Infinity) <= settings.gap;
  let grace = GRACE_STEPS;
  const limit = await drive(engine(run), {
    ...settings,
    isDone: () => run.proven || (targetDecided() && (run.incumbent !== undefined || grace-- <= 0)) || gapClosed(),
    onStep: progressReporter(run, encoding, settings),
  });
  if (run.proven) return { run, stopped: undefined };
  const goodEnough = targetDecided() ? "target" : gapClosed() ? "gap" : undefined;
  return { run, stopped: goodEnough ?? limit ?? (run.outOfMemory ? "memory" : "exhausted") };
}

function targetTest({ rules }: Problem, { goal, profits, cover }: Encoding, run: Run): () => boolean {
  if (goal !== "profit" || rules?.target === undefined) return () => false;
  const target = profits.toCover(rules.target, "up");
  // Each rounded profit may be up to a unit too high.
  const surelyMet = target + (profits.rounded ? cover.candidateCount : 0);
  return () => run.incumbentProfit >= surelyMet || run.bound < target;
}

/** A profit of the cover in the user's terms: a profit, or for the cheapest set a cost. */
function objectiveOf({ goal, costs, profits }: Encoding, coverProfit: number): number {
  return goal === "profit" ? profits.toProblem(coverProfit) : costs.toProblem(0 - coverProfit);
}

/** The run's bound in the user's terms. The costs of a cheapest set were each rounded up by less than a step. */
export function boundOf(encoding: Encoding, run: Run): number {
  const { goal, costs, cover } = encoding;
  const excess = goal === "cheapest" ? (costs.step ?? 0) * (cover.candidateCount + costs.requiredCount) : 0;
  return Math.max(0, objectiveOf(encoding, run.bound) - excess);
}

export function gapBetween(value: number, bound: number): number {
  return value === bound ? 0 : Math.abs(bound - value) / Math.max(bound, value);
}

function progressOf(run: Run, encoding: Encoding, { began }: Settings): Progress {
  const best = run.incumbent ? objectiveOf(encoding, run.incumbentProfit) : null;
  const bound = boundOf(encoding, run);
  return { best, bound, gap: best === null ? null : gapBetween(best, bound), seconds: secondsSince(began) };
}

function progressReporter(run: Run, encoding: Encoding, settings: Settings) {
  const { onProgress } = settings;
  if (!onProgress) return undefined;
  let last = { time: -Infinity, profit: -Infinity, bound: Infinity };
  return (now: number) => {
    const improved = run.incumbentProfit > last.profit || run.bound < last.bound;
    if (!improved && now - last.time < PROGRESS_MILLISECONDS) return;
    last = { time: now, profit: run.incumbentProfit, bound: run.bound };
    onProgress(progressOf(run, encoding, settings));
  };
}

export function secondsSince(began: number): number {
  return Math.round(1000 * (performance.now() - began)) / 1e6;
}

import { hasFurtherRules } from "../../model/cover.js";
import type { Progress } from "../../model/result.js";
import { seeksTrips } from "../../model/spec/rules.js";
import { greedyUnderRules } from "../rules/greedy.js";
import { objectiveOf } from "./answer.js";

// Runs an engine on an encoded problem until there is a proof, an answer that is good enough, or a limit.

import type { Encoding } from "../../model/encode/encode.js";
import { InputError } from "../../model/errors.js";
import type { Joined, Problem } from "../../model/problem.js";
import type { LiveProgress, Result } from "../../model/result.js";
import { earnsMost, seeks } from "../../model/spec/questions.js";
import { countingRule, partialRule } from "../../model/spec/rules.js";
import { drive } from "../base/drive.js";
import type { Steps } from "../base/steps.js";
import { until } from "../base/steps.js";
import { greedyStart } from "../local-search/greedy-start.js";
import { loadEngine } from "../portfolio/engines.js";
import { Run } from "../state/run.js";
import { forEngines, type Settings } from "../state/settings.js";
import { noteFailure, perform } from "../state/stage.js";
import { checkSet, progressOf } from "./answer.js";
import { withGrace } from "./prepare.js";

/** A run that has ended. */
export interface Attempt {
  run: Run;
  work: number;
  stopped: Result["stopped"];
}

const PROGRESS_MILLISECONDS = 200;
/** A "no" to the target says more with a set, or with the proof that there is none, so it waits a little for either. */
const GRACE_STEPS = 100;

/** The paper's engines follow the graph, and so know only what its vertices and edges say. */
export function checkEngine({ rules }: Problem, { engine }: Settings): void {
  if (engine !== "auto" && (seeksTrips(rules) || rules?.then))
    throw new InputError(
      `the engine ${engine} does not take ${rules?.then ? "then" : rules?.goal}. Use the engine auto.`,
    );
  const followsGraph = engine === "tree" || engine === "treewidth" || engine === "vertex-cover";
  const rule = (followsGraph && partialRule(rules)) || (engine === "tree" && countingRule(rules));
  if (rule) throw new InputError(`the engine ${engine} does not take ${rule}. Use the engine auto.`);
}

/** `start` is a set to begin with. */
export async function attempt(
  problem: Joined,
  encoding: Encoding,
  settings: Settings,
  start?: Uint8Array,
  mostWork = Infinity,
): Promise<Attempt> {
  const run = new Run(encoding.cover, forEngines(settings, encoding.cover));
  run.stage = run.foundBy = run.boundBy = { name: "start", engine: settings.engine };
  if (encoding.impossible) {
    // Loading checks the user's own decomposition or cover, which may be what is wrong.
    if (settings.decomposition || settings.vertexCover) await loadEngine({ problem, encoding, settings });
    run.tighten(-Infinity);
    return { run, work: 0, stopped: undefined };
  }
  const engine = await loadEngine({ problem, encoding, settings });
  // One that is not valid may still be mended, and any tells the schedule that a further plan is sought.
  if (start && (!run.offer(start) || problem.rows) && hasFurtherRules(run.cover)) run.carryover.plan = start;
  const progress = () => progressOf(run, encoding, settings.began);
  const log = settings.onLog && new (await import("./log.js")).Log(run, progress, settings.onLog);
  const vertices = () => {
    const set = run.incumbent && checkSet(problem, encoding, run.incumbent);
    return set && !set.overLimit ? set.vertices : undefined;
  };
  const report = progressReporter(settings, progress, vertices, () => [run.incumbentProfit, run.bound]);
  const targetDecided = targetTest(problem, encoding, run);
  const gapClosed = () => settings.gap > 0 && (progress().gap ?? Infinity) <= settings.gap;
  let grace = GRACE_STEPS;
  let [work, seen] = [0, -Infinity];
  const steps = until(guarded(engine(run), run), (done) => {
    work = done;
    const { ceiling } = settings;
    if (ceiling !== undefined && run.incumbentProfit > seen && !encoding.precision) {
      seen = run.incumbentProfit;
      if (objectiveOf(encoding, seen) === ceiling) run.tighten(seen);
    }
    return work > mostWork;
  });
  const limit = await drive(steps, {
    ...settings,
    isDone: () => run.proven || (targetDecided() && (run.incumbent !== undefined || grace-- <= 0)) || gapClosed(),
    onStep(now) {
      log?.update();
      report(now);
    },
  });
  if (seeks(encoding.question, "served") && !run.incumbent) await withGrace(firstPlan(run));
  log?.close();
  run.end();
  if (run.proven) return { run, work, stopped: undefined };
  const goodEnough = targetDecided() ? "target" : gapClosed() ? "gap" : undefined;
  return {
    run,
    work,
    stopped: goodEnough ?? limit ?? (run.memory.wasShort && work <= mostWork ? "memory" : "exhausted"),
  };
}

/** The schedule itself may fail too, and the run still has its set and its bound. */
export function* guarded(steps: Steps, run: Pick<Run, "memory" | "faults">): Steps {
  try {
    yield* steps;
  } catch (error) {
    noteFailure(run, "schedule", error);
  }
}

function targetTest({ rules }: Problem, { question, worth: profits, cover }: Encoding, run: Run): () => boolean {
  if (!earnsMost(question) || rules?.target === undefined) return () => false;
  const target = profits.toCover(rules.target, "up");
  // Each rounded profit may be up to a unit too high.
  const surelyMet = target + (profits.rounded ? cover.candidateCount + profits.requiredCount : 0);
  return () => run.incumbentProfit >= surelyMet || run.bound < target;
}

/** `standing` gives a worth that rises with the best set, and one that falls with the bound. */
export function progressReporter(
  { onProgress }: Settings,
  progress: () => Progress,
  vertices: LiveProgress["vertices"],
  standing: () => number[],
) {
  let last = { time: -Infinity, profit: -Infinity, bound: Infinity };
  return (now: number) => {
    if (!onProgress) return;
    const [profit, bound] = standing();
    if (profit <= last.profit && bound >= last.bound && now - last.time < PROGRESS_MILLISECONDS) return;
    last = { time: now, profit, bound };
    // Not enumerable, so that a progress can still be posted to another thread.
    onProgress(Object.defineProperty(progress(), "vertices", { value: vertices }) as LiveProgress);
  };
}

export function firstPlan(run: Run): Steps {
  return perform(hasFurtherRules(run.cover) ? greedyUnderRules : greedyStart, run);
}

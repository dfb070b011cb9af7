import type { Rounding } from "../../model/amounts.js";
import { candidatesOf, type Encoding, encode, type Goal } from "../../model/encode.js";
import { InputError } from "../../model/errors.js";
import { MAX_EDGES } from "../../model/limits.js";
import { Reach } from "../../model/needs.js";
import type { Problem } from "../../model/problem.js";
import { hasReach } from "../../model/reach/metric.js";
import { joinInSteps } from "../../model/within.js";
import { drive } from "../base/drive.js";
import { STRIDE, type Steps } from "../base/steps.js";
import { quickNeeds } from "../base/wasm/quick.js";
import type { Settings } from "../state/settings.js";

/** What the leanest engine takes for a need and one of its servers. */
const BYTES_PER_PAIR = 32;

/** Applies the rule `within` inside the run's limits, or names the one that it met. */
export async function joined(problem: Problem, settings: Settings): Promise<Problem | "time" | "signal"> {
  if (!hasReach(problem)) return problem;
  const joining = joinInSteps(problem, settings.memoryBytes);
  let result = problem;
  function* steps(): Steps {
    let step = joining.next();
    for (; !step.done; step = joining.next()) yield STRIDE;
    result = step.value;
  }
  return (await drive(steps(), { ...settings, isDone: () => false })) ?? result;
}

/** Encodes a problem within the run's limits, or names the one that it met. Only hops can make that take long. */
export async function prepare(
  problem: Problem,
  goal: Goal,
  settings: Settings,
  costRounding: Rounding = "down",
): Promise<Encoding | "time" | "signal"> {
  const { hops = 1 } = problem.rules ?? {};
  if (hops <= 1) return encode(problem, goal, costRounding, quickNeeds);
  const { candidateOf, candidateCount } = candidatesOf(problem);
  const maxPairs = Math.min(MAX_EDGES, Math.floor(settings.memoryBytes / BYTES_PER_PAIR));
  const reach = new Reach(problem, problem.directed, hops, problem.exempt, candidateOf, maxPairs);
  function* steps(): Steps {
    while (!reach.advance(STRIDE)) yield STRIDE;
  }
  const limit = await drive(steps(), { ...settings, isDone: () => false });
  if (reach.needs.isFull) {
    const advice = maxPairs < MAX_EDGES ? "Give fewer hops, or a higher memory limit." : "Give fewer hops.";
    throw new InputError(`${hops} hops join more than ${maxPairs} pairs of vertices. ${advice}`);
  }
  return limit ?? encode(problem, goal, costRounding, () => reach.needs.finish(candidateCount));
}

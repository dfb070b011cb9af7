import { forEncoding } from "../../model/encode/encode.js";

// From a problem to its cover, within the run's limits.

import type { Links } from "../../model/adjacency.js";
import { type Caution, candidatesOf, type Encoding, encode, forListingNeeds } from "../../model/encode/encode.js";
import { type Needs, needsOf, plainNeeds, Reach, type Serving, servingOf } from "../../model/encode/needs.js";
import { InputError } from "../../model/errors.js";
import { hot } from "../../model/hot.js";
import { MAX_EDGES } from "../../model/limits.js";
import type { Joined, Problem } from "../../model/problem.js";
import { joined, joinInSteps } from "../../model/reach/join.js";
import { hasReach } from "../../model/reach/metric.js";
import type { Question } from "../../model/spec/questions.js";
import { seeks } from "../../model/spec/questions.js";
import { drive } from "../base/drive.js";
import { STRIDE, type Steps } from "../base/steps.js";
import { MAX_WASM_PAIRS } from "../base/wasm/dispatch.js";
import type { Settings } from "../state/settings.js";

/** What the leanest engine takes for a need and one of its servers. */
const BYTES_PER_PAIR = 32;

/** `coverage` always has a plan, and may pass a limit by this much for each step towards the greedy one. */
const GRACE_MILLISECONDS = 300;

export function withGrace(steps: Steps): Promise<unknown> {
  return drive(steps, { deadline: performance.now() + GRACE_MILLISECONDS, isDone: () => false });
}

interface Joining {
  problem?: Joined;
  /** The limit that was met. A problem may then have only some of the sites. */
  stopped?: "time" | "signal";
}

/** Applies the rule `within` inside the run's limits. */
export async function joinInTime(problem: Problem, settings: Settings, hasGrace = false): Promise<Joining> {
  if (!hasReach(problem)) return { problem: joined(problem) };
  let isLate = false;
  const joining = joinInSteps(problem, settings.memoryBytes, () => isLate);
  let result: Joined | undefined;
  function* steps(): Steps {
    let step = joining.next();
    for (; !step.done; step = joining.next()) yield STRIDE;
    result ??= step.value;
  }
  const stopped = await drive(steps(), { ...settings, isDone: () => false });
  if (stopped && hasGrace) {
    await withGrace(steps());
    isLate = true;
    await withGrace(steps());
  }
  return { problem: result, stopped };
}

/** Encodes a problem within the run's limits, or names the one that it met. Only hops can make that take long. */
export async function prepare(
  given: Joined,
  question: Question,
  settings: Settings,
  caution?: Caution,
): Promise<Encoding | "time" | "signal"> {
  const { hops = 1 } = given.rules ?? {};
  if (hops <= 1) return encode(given, question, caution, oneHopNeeds);
  const problem = forEncoding(given);
  const { candidateOf, candidateCount } = candidatesOf(problem);
  const maxPairs = Math.min(MAX_EDGES, Math.floor(settings.memoryBytes / BYTES_PER_PAIR));
  const reach = new Reach(problem.pairs, servingOf(problem), forListingNeeds(problem).exempt, candidateOf, maxPairs);
  function* steps(): Steps {
    while (!reach.advance(STRIDE)) yield STRIDE;
  }
  let limit = await drive(steps(), { ...settings, isDone: () => false });
  if (limit && seeks(question, "served") && !(await withGrace(steps()))) limit = undefined;
  if (reach.needs.isFull) {
    const advice = maxPairs < MAX_EDGES ? "Give fewer hops, or a higher memory limit." : "Give fewer hops.";
    throw new InputError(`${hops} hops join more than ${maxPairs} pairs of vertices. ${advice}`);
  }
  return limit ?? encode(given, question, caution, () => reach.needs.finish(candidateCount));
}

function oneHopNeeds(problem: Joined, candidateOf: Int32Array, candidateCount: number): Needs {
  const { exempt, rules } = problem;
  if (rules?.cover === "edges" || rules?.hops === 0) return needsOf(problem, candidateOf, candidateCount);
  const serving = servingOf(problem);
  const isPlain = candidateCount === problem.vertexCount && !exempt && serving.times === 1 && !serving.total;
  return isPlain
    ? closedNeeds(problem.pairs, serving.directed)
    : neighbourNeeds(problem.pairs, serving, exempt, candidateOf, candidateCount);
}

const suitsWasm = (links: Links) => 2 * links.sources.length + links.vertexCount <= MAX_WASM_PAIRS;
const closedNeeds = hot("plainNeeds", plainNeeds, suitsWasm);
const neighbourNeeds = hot("neighbourPass", neighbourPass, suitsWasm);

function neighbourPass(
  links: Links,
  serving: Serving,
  exempt: Uint8Array | undefined,
  candidateOf: Int32Array,
  candidateCount: number,
): Needs {
  const reach = new Reach(links, serving, exempt, candidateOf, MAX_EDGES);
  while (!reach.advance(MAX_EDGES));
  return reach.needs.finish(candidateCount);
}

// The dynamic program for an order of the vertices.

import type { Steps } from "../base/steps.js";
import { compile, plan } from "../dp/compile.js";
import type { Layout } from "../dp/compiler/layout.js";
import type { Run } from "../state/run.js";
import type { EngineContext } from "../state/settings.js";
import { checkRoom, maxTransitions, outOfRoom, runProgram } from "./run-program.js";

/**
 * The dynamic program over the tree decomposition that an order of the vertices stands for.
 * `purpose` ends the sentence that refuses an order as too wide.
 */
export function* solveInOrder(run: Run, context: EngineContext, vertices: Int32Array, purpose: string): Steps {
  const { cover } = run;
  const { settings } = context;
  const layout = yield* plan(cover, nodeOrder(context, vertices));
  if (!layout) throw outOfRoom(settings, purpose);
  checkRoom(likelyTransitions(layout, cover.candidateCount), settings, purpose);
  const strict = cover.minimal ? new Uint8Array(cover.candidateCount).fill(1) : undefined;
  const program = yield* compile(cover, layout, { maxTransitions: maxTransitions(settings), strict });
  if (!program) throw outOfRoom(settings, purpose);
  yield* runProgram(run, program, settings);
}

/** A vertex's candidate and its need go together. An edge's need goes first, and leaves its two ends as neighbours. */
function nodeOrder({ problem, encoding }: EngineContext, vertices: Int32Array): Int32Array {
  const { cover, vertexOfCandidate, vertexOfNeed } = encoding;
  const { candidateCount, needCount } = cover;
  const order = new Int32Array(candidateCount + needCount);
  const nodesOf = new Int32Array(2 * problem.vertexCount).fill(-1);
  let count = 0;
  for (let candidate = 0; candidate < candidateCount; candidate++)
    nodesOf[2 * vertexOfCandidate[candidate]] = candidate;
  for (let need = 0; need < needCount; need++) {
    if (problem.rules?.cover === "edges") order[count++] = candidateCount + need;
    else nodesOf[2 * vertexOfNeed[need] + 1] = candidateCount + need;
  }
  for (const vertex of vertices) {
    for (let at = 2 * vertex; at < 2 * vertex + 2; at++) if (nodesOf[at] >= 0) order[count++] = nodesOf[at];
  }
  return order;
}

/** A low estimate, to refuse a hopeless order before the work begins: one for each choice among a bag's candidates. */
function likelyTransitions({ order, bags }: Layout, candidateCount: number): number {
  let total = 0;
  for (let position = 0; position < order.length; position++) {
    let choices = 1;
    for (let i = bags.start[position]; i < bags.start[position + 1]; i++)
      if (bags.items[i] < candidateCount) choices *= 2;
    total += choices;
  }
  return total;
}

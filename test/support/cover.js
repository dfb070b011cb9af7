// For tests that drive a stage directly on a cover.
import { encode } from "../../src/model/encode.js";
import { toProblem } from "../../src/model/input.js";
import { drive } from "../../src/solver/base/drive.js";
import { until } from "../../src/solver/base/steps.js";
import { Run } from "../../src/solver/state/run.js";
import { perform } from "../../src/solver/state/stage.js";
import { boundaryProblem } from "./boundary.js";
import { randomProblem } from "./generate.js";

export const SETTINGS = { seed: 1, threads: 1, memoryBytes: 2 ** 30, deadline: Infinity };

/** `[seed, cover]` for random problems. Every fourth has the least cost as its goal, and every third is on a boundary. */
export function* randomCovers(count, options) {
  for (let seed = 0; seed < count; seed++) {
    const problem = (seed % 3 === 2 && !options?.values ? boundaryProblem : randomProblem)(seed, options);
    const { cover, impossible } = encode(toProblem(problem), seed % 4 ? "profit" : "cheapest");
    if (!impossible) yield [seed, cover];
  }
}

export const engineOf = (stage, effort) => (run) => perform(stage, run, effort);

/** Runs an engine until it has ended or found a proof, or has yielded `maxSteps` times. */
export async function runOn(run, engine, maxSteps = Infinity) {
  let steps = 0;
  await drive(
    until(engine(run), () => steps++ >= maxSteps),
    { deadline: Infinity, isDone: () => run.proven },
  );
  return run;
}

export const runEngine = (engine, cover, { maxSteps, ...settings } = {}) =>
  runOn(new Run(cover, { ...SETTINGS, ...settings }), engine, maxSteps);

/** An optimal set and its profit, from the definition of a cover and with none of the solver's code. */
export function optimumOf({ candidateCount, needCount, servers, cost, profit, budget, minSize, maxSize, minimal }) {
  const needs = Array.from({ length: needCount }, (_, need) =>
    servers.items.subarray(servers.start[need], servers.start[need + 1]).reduce((mask, v) => mask | (1 << v), 0),
  );
  const covers = (set) => needs.every((mask) => mask & set);
  let best = { profit: -Infinity };
  for (let set = 0; set < 1 << candidateCount; set++) {
    const totals = { cost: 0, profit: 0, size: 0 };
    for (let v = 0; v < candidateCount; v++) {
      if (((set >> v) & 1) === 0) continue;
      totals.cost += cost[v];
      totals.profit += profit[v];
      totals.size++;
    }
    if (totals.profit <= best.profit || totals.cost > budget || totals.size < minSize || totals.size > maxSize)
      continue;
    if (!covers(set)) continue;
    const chosen = Uint8Array.from({ length: candidateCount }, (_, v) => (set >> v) & 1);
    if (!minimal || chosen.every((flag, v) => !flag || !covers(set ^ (1 << v))))
      best = { chosen, profit: totals.profit };
  }
  return best;
}

// For tests that drive an engine directly on a cover.
import { encode } from "../../src/model/encode.js";
import { toProblem } from "../../src/model/input.js";
import { drive } from "../../src/solver/base/drive.js";
import { until } from "../../src/solver/base/steps.js";
import { bruteForce } from "../../src/solver/branch/brute-force.js";
import { Run } from "../../src/solver/state/run.js";
import { randomProblem } from "./generate.js";

const SETTINGS = { seed: 1, threads: 1, memoryBytes: 2 ** 30, deadline: Infinity };

/** `[seed, cover]` for random problems, every fourth with the least cost as its goal. */
export function* randomCovers(count, options) {
  for (let seed = 0; seed < count; seed++) {
    const { cover, impossible } = encode(toProblem(randomProblem(seed, options)), seed % 4 ? "profit" : "cheapest");
    if (!impossible) yield [seed, cover];
  }
}

/** The run after the engine has ended or found a proof, or has yielded `maxSteps` times. */
export async function runEngine(engine, cover, { maxSteps = Infinity, ...settings } = {}) {
  const run = new Run(cover, { ...SETTINGS, ...settings });
  let steps = 0;
  await drive(
    until(engine(run), () => steps++ >= maxSteps),
    { deadline: Infinity, isDone: () => run.proven },
  );
  return run;
}

export const optimumOf = async (cover) => (await runEngine(bruteForce, cover)).incumbentProfit;

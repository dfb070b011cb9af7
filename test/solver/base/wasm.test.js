// Each WebAssembly step gives exactly what the same source gives as JavaScript.
import { expect, test, vi } from "vitest";
import { encode } from "../../../src/model/encode.js";
import { toProblem } from "../../../src/model/input.js";
import { finish } from "../../../src/solver/base/steps.js";
import * as sums from "../../../src/solver/base/sums.js";
import { Machine } from "../../../src/solver/base/wasm/machine.js";
import * as quick from "../../../src/solver/base/wasm/quick.js";
import * as quickSums from "../../../src/solver/base/wasm/quick-sums.js";
import { generator, randomProblem } from "../../support/generate.js";

function contentsOf(program) {
  if (!program || program.isEmpty) return program?.isEmpty;
  const { transitions, transitionCount, batches, batchCount, roots, rootCount, stateCount } = program;
  return [
    stateCount,
    transitions.slice(0, 3 * transitionCount),
    batches.slice(0, 2 * batchCount),
    roots.slice(0, rootCount),
  ];
}

function allSteps(seed) {
  const { next, pick, chance } = generator(seed);
  const problem = toProblem(randomProblem(seed, { maxVertices: pick([8, 40, 150]) }));
  const { cover, vertexOfNeed, unserved } = encode(problem, "profit", "down", quick.quickNeeds);
  const low = cover.cost.map(() => 10 * next() - 2);
  const high = chance(0.5) ? low : low.map((cost) => cost + next());
  const kernel = finish(quick.quickReduction(cover, low, high, pick([0, 1, 20]), cover.minimal));
  const priced = Float64Array.from(kernel.original, (candidate) => low[candidate]);
  const needDual = Float64Array.from(kernel.originalNeed, next);
  const program = finish(
    quick.quickProgram(kernel, 24, {
      maxTransitions: 20_000,
      strict: cover.minimal ? Uint8Array.from(priced, (cost) => cost < 3) : undefined,
      penalties: chance(0.3) ? { reducedCost: priced, needDual, limit: 40 * next() } : undefined,
    }),
  );
  const steps = { cover, vertexOfNeed, unserved, kernel, program: contentsOf(program) };
  if (!program || program.isEmpty) return steps;
  const trimmed = quick.quickTrim(program, priced, 0.001 + 5 * next());
  const cheapest = quick.quickCheapestCover(program, priced);
  return { ...steps, cheapest, forced: trimmed.forced, trimmed: contentsOf(trimmed.program) };
}

test("the sums agree to the bit", () => {
  const { next, int } = generator(1);
  const [cost, profit] = [0, 0.3].map((shift) => Float64Array.from({ length: 2000 }, () => 1e12 * (next() - shift)));
  const cases = {
    weigh: [cost, profit, 1.1, -7.5],
    chosenSums: [cost, profit, Uint8Array.from(cost, () => int(0, 1))],
    signedSums: [profit],
    magnitudeSums: [cost, profit, Int32Array.from({ length: 2001 }, (_, i) => 100_000 * i)],
    sampledRatios: [cost, profit, cost.reduce((sum, value) => sum + value), 256],
  };
  expect(Object.keys(cases).sort()).toEqual(Object.keys(sums).sort());
  const resultsOf = (passes) =>
    Object.fromEntries(Object.entries(passes).map(([name, pass]) => [name, pass(...cases[name])]));
  expect(resultsOf(quickSums)).toEqual(resultsOf(sums));
});

test("WebAssembly and JavaScript agree to the bit", () => {
  expect(Machine.borrow()).toBeInstanceOf(Machine);
  const seeds = Array.from({ length: 300 }, (_, seed) => seed);
  const compiled = seeds.map(allSteps);
  const borrow = vi.spyOn(Machine, "borrow").mockReturnValue(undefined);
  for (const seed of seeds) expect(compiled[seed], `seed ${seed}`).toEqual(allSteps(seed));
  borrow.mockRestore();
  expect(compiled.filter((steps) => steps.trimmed).length).toBeGreaterThan(100);
});

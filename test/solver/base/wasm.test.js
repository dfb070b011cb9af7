// Each WebAssembly step gives exactly what the same source gives as JavaScript.

import { expect, test, vi } from "vitest";
import { toProblem } from "../../../src/input/problem.js";
import { checkSet } from "../../../src/solver/api/answer.js";
import { prepare } from "../../../src/solver/api/prepare.js";
import { solve } from "../../../src/solver/api/solve.js";
import { Memory } from "../../../src/solver/base/memory.js";
import { Random } from "../../../src/solver/base/random.js";
import { finish, until } from "../../../src/solver/base/steps.js";
import { Machine } from "../../../src/solver/base/wasm/machine.js";
import { branching } from "../../../src/solver/branch/branching.js";
import { programOf } from "../../../src/solver/dp/compile.js";
import { cheapestCover } from "../../../src/solver/dp/passes.js";
import { LinearBound, linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { weightingSearch } from "../../../src/solver/local-search/weighting-search.js";
import { lagrangianRound } from "../../../src/solver/portfolio/lagrangian-schedule.js";
import { presolve } from "../../../src/solver/presolve/presolve.js";
import { Run } from "../../../src/solver/state/run.js";
import * as sums from "../../../src/solver/state/sums.js";
import { verify } from "../../../src/verify.js";
import { bothWays } from "../../support/both-ways.js";
import { engineOf, oddCovers, randomCovers, runEngine, runOn, SETTINGS } from "../../support/cover.js";
import { generator, randomProblem } from "../../support/generate.js";

async function allSteps(seed) {
  const { next, pick, chance } = generator(seed);
  const problem = toProblem(randomProblem(seed, { maxVertices: pick([8, 40, 150]) }));
  const { cover, vertexOfNeed, unserved } = await prepare(problem, "solve", SETTINGS);
  const low = cover.cost.map(() => 10 * next() - 2);
  const high = chance(0.5) ? low : low.map((cost) => cost + next());
  const kernel = finish(presolve(cover, new Memory(Infinity), low, high, pick([0, 1, 20]), cover.minimal));
  const priced = Float64Array.from(kernel.original, (candidate) => low[candidate]);
  const program = finish(
    programOf(kernel, 24, {
      maxTransitions: 20_000,
      strict: cover.minimal ? Uint8Array.from(priced, (cost) => cost < 3) : undefined,
    }),
  );
  const steps = { cover, vertexOfNeed, unserved, kernel, program };
  if (!program || program.isEmpty) return steps;
  const cheapest = cheapestCover(program, priced);
  return { ...steps, cheapest };
}

test("the sums agree to the bit", async () => {
  const { next, int } = generator(1);
  const [cost, profit] = [0, 0.3].map((shift) => Float64Array.from({ length: 2000 }, () => 1e12 * (next() - shift)));
  const cases = {
    weigh: [cost, profit, 1.1, -7.5],
    chosenTotals: [{ cost, profit }, Uint8Array.from(cost, () => int(0, 1))],
    signedSums: [profit],
    magnitudeSums: [cost, profit, Int32Array.from({ length: 2001 }, (_, i) => 100_000 * i)],
    sampledRatios: [cost, profit, cost.reduce((sum, value) => sum + value), 256],
  };
  expect(Object.keys(cases).sort()).toEqual(Object.keys(sums).sort());
  const [compiled, plain] = await bothWays(() => Object.entries(sums).map(([name, pass]) => pass(...cases[name])));
  expect(compiled).toEqual(plain);
});

test("WebAssembly and JavaScript agree to the bit", async () => {
  const [compiled, plain] = await bothWays(() => Promise.all(Array.from({ length: 300 }, (_, seed) => allSteps(seed))));
  for (const [seed, steps] of compiled.entries()) expect(steps, `seed ${seed}`).toEqual(plain[seed]);
  expect(compiled.filter((steps) => steps.cheapest).length).toBeGreaterThan(100);
});

/** A ring with chords, large enough for the model's loops to be compiled. */
function ring(seed, vertexCount = 500) {
  const { int, pick, chance } = generator(seed);
  const column = (Kind, valueAt) => Kind.from({ length: vertexCount }, valueAt);
  const amounts = (scale) => column(Float64Array, () => (chance(0.2) ? 0 : scale(int(1, 999))));
  const scales = [(n) => n, (n) => 6 * n, (n) => n / 100, (n) => n / 7, (n) => n * 1e12, (n) => n / 1e8];
  const marks = (rest) => (chance(0.5) ? column(Uint8Array, (_, v) => Number(v % 23 === rest)) : undefined);
  return {
    vertexCount,
    directed: chance(0.3),
    sources: column(Int32Array, (_, v) => v),
    targets: column(Int32Array, (_, v) => (chance(0.1) ? int(0, vertexCount - 1) : (v + 1) % vertexCount)),
    cost: amounts(pick(scales)),
    profit: chance(0.2) ? undefined : amounts(pick(scales)),
    required: marks(1),
    forbidden: marks(2),
    exempt: marks(3),
    rules: { budget: 1e17, hops: pick([1, 1, 2]) },
  };
}

test("the model's loops agree to the bit", async () => {
  async function encodeAndJudge(seed) {
    const { chance } = generator(seed);
    const problem = toProblem(ring(seed));
    const encoding = await prepare(problem, "solve", SETTINGS);
    const some = Array.from({ length: problem.vertexCount }, (_, v) => v + 1).filter(() => chance(0.5));
    const all = new Uint8Array(encoding.cover.candidateCount).fill(1);
    const checked = encoding.impossible ? undefined : checkSet(problem, encoding, all);
    return { encoding, checked, verdict: verify(problem, some, { minimal: true }) };
  }
  const [compiled, plain] = await bothWays(() => Promise.all(Array.from({ length: 60 }, (_, s) => encodeAndJudge(s))));
  expect(compiled).toEqual(plain);
  expect(compiled.filter(({ checked }) => checked?.chosen.includes(0)).length).toBeGreaterThan(10);
});

test("columns of another kind are read by their values, and checked as they are", async () => {
  const problem = { ...ring(1), cost: undefined, forbidden: undefined, rules: { budget: 300 } };
  problem.profit = Float64Array.from(problem.sources, (v) => v % 10);
  const { profit, sources, targets } = problem;
  const other = {
    ...problem,
    sources: [...sources],
    targets: Uint16Array.from(targets),
    profit: Float32Array.from(profit),
  };
  const [expected, found] = [
    await solve(problem),
    await solve({ ...other, cost: null, required: problem.required ?? null }),
  ];
  expect(found).toMatchObject({ status: "optimal", profit: expected.profit });
  await expect(solve({ ...other, sources: other.sources.with(7, 2 ** 32) })).rejects.toThrow(
    "edge 7 ends at 4294967296",
  );
  await expect(solve({ ...problem, profit: profit.with(9, Number.NaN) })).rejects.toThrow("the profit of 10 is NaN");
});

test("the lists and the merge agree to the bit", async () => {
  const reports = vi.spyOn(Machine.prototype, "call");
  async function solveAll() {
    const found = [];
    for (const [, cover] of randomCovers(120, { maxVertices: 100 })) {
      const run = new Run(cover, SETTINGS);
      const works = [...until(lagrangianRound(run), (work) => work > 1e6)];
      found.push({ works, best: run.incumbent, bound: run.bound });
    }
    return found;
  }
  const [compiled, plain] = await bothWays(solveAll);
  expect(compiled).toEqual(plain);
  expect(reports.mock.calls.filter(([name]) => name === "Seeker$new").length).toBeGreaterThan(50);
  reports.mockRestore();
});

test("the relaxation, the tree and the search of dense covers agree to the bit", async () => {
  async function solveAll() {
    const found = [];
    for (const [, cover] of oddCovers(25, 30)) {
      if (Math.abs(cover.profit[0]) > 1e9) continue;
      const run = await runEngine(engineOf(linearRelaxation, 1e6), cover);
      const { duals } = run.shared(LinearBound).solved;
      await runOn(run, engineOf(weightingSearch(new Random(1)), 1e5));
      const searched = run.incumbent;
      await runOn(run, engineOf(branching(5)));
      found.push({ duals, searched, best: run.incumbent, bound: run.bound });
    }
    return found;
  }
  const [compiled, plain] = await bothWays(solveAll);
  expect(compiled).toEqual(plain);
});

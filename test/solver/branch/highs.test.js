import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cheapest, solve, verify } from "../../../src/index.js";
import { totalOf } from "../../../src/model/cover.js";
import { finish } from "../../../src/solver/base/steps.js";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { solveWithHighs } from "../../../src/solver/branch/highs/mip.js";
import { Run } from "../../../src/solver/state/run.js";
import { randomProblem } from "../../support/generate.js";
import { bestProfit, proven } from "../../support/reference.js";
import { coverOf, hardProblem, SETTINGS, toEnd } from "../../support/threads.js";

async function ask(cover, options = {}) {
  const sets = [];
  const bounds = [];
  const { cutoff = -Infinity, start, ...limits } = options;
  const run = {
    cover,
    settings: SETTINGS,
    toBeat: cutoff,
    offer: (set) => sets.push(set),
    tighten: (bound) => bounds.push(bound),
  };
  return { outcome: await toEnd(solveWithHighs(run, { ...SETTINGS, ...limits }, start)), sets, bounds };
}

function solvedByBruteForce(cover) {
  const run = new Run(cover, SETTINGS);
  finish(bruteForce.run(run));
  return run;
}

/** Every set must be valid and better than the last, and the bounds must fall to the optimum and no further. */
async function expectOptimum(cover, label, options) {
  const optimum = solvedByBruteForce(cover).incumbentProfit;
  const { outcome, sets, bounds } = await ask(cover, options);
  const judge = new Run(cover, SETTINGS);
  for (const set of sets) expect(judge.offer(set), label).toBe(true);
  expect([outcome, judge.incumbentProfit + 0, Math.min(...bounds) + 0], label).toEqual(["proven", optimum, optimum]);
}

const knapsack = (cost, profit, budget) =>
  coverOf({
    nodes: cost.map((_, id) => ({ id, cost: cost[id], profit: profit[id], exempt: true })),
    edges: [],
    budget,
  });

describe("HiGHS agrees with brute force", () => {
  test.each(["solve", "cheapest"])("on every variant, for %s", async (goal) => {
    for (let seed = 0; seed < 70; seed++) {
      await expectOptimum(coverOf(randomProblem(seed, { maxVertices: 8 }), goal), `seed ${seed}`);
    }
  });

  test.each(["hugeTied", "hugeCorrelated"])("on %s values near 10^12", async (values) => {
    for (let seed = 0; seed < 20; seed++) {
      await expectOptimum(coverOf(randomProblem(seed, { minVertices: 4, maxVertices: 7, values })), `seed ${seed}`);
    }
  });

  test("on near ties at a size where its tolerances first hide the optimum", async () => {
    const below = (differences) => differences.map((difference) => 1e5 - difference);
    const [cost, profit] = [below([4, 1, 0, 1, 3, 2, 3, 2, 4, 2]), below([3, 1, 0, 0, 3, 1, 3, 2, 3, 2])];
    await expectOptimum(knapsack(cost, profit, 699_986), "near ties");
  });

  test("given a start", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const cover = coverOf(randomProblem(seed, { values: "unrelated" }));
      const worst = solvedByBruteForce({ ...cover, profit: cover.profit.map((profit) => -profit) });
      await expectOptimum(cover, `seed ${seed}`, { start: worst.incumbent });
    }
  });

  test("on whether anything beats a cut-off", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const cover = coverOf(randomProblem(seed, { maxVertices: 7 }));
      const optimum = solvedByBruteForce(cover).incumbentProfit;
      if (optimum === -Infinity) continue;
      await expectOptimum(cover, `seed ${seed}`, { cutoff: optimum - 1 });
      const { outcome, sets, bounds } = await ask(cover, { cutoff: optimum });
      expect([outcome, sets, bounds.at(-1) + 0], `seed ${seed}`).toEqual(["proven", [], optimum]);
    }
  });
});

describe("limits", () => {
  const hard = coverOf(hardProblem(), "cheapest");

  test("the deadline ends the solve", async () => {
    expect((await ask(hard, { deadline: performance.now() + 200 })).outcome).toBe("time");
  });

  test("sets and bounds come out while it runs, and a signal ends it", async () => {
    const problem = hardProblem(200);
    const stop = new AbortController();
    const onProgress = ({ best, bound }) => best !== null && bound > 0 && stop.abort();
    const result = await cheapest(problem, { engine: "mip", signal: stop.signal, onProgress });
    expect(result).toMatchObject({ status: "feasible", stopped: "signal", engine: "mip" });
    expect(result.bound).toBeGreaterThan(0);
    expect(verify(problem, result, { budget: result.cost }).valid).toBe(true);
  });

  test("it doesn't start without memory", async () => {
    expect(await ask(hard, { memoryBytes: 2 ** 24 })).toEqual({ outcome: "memory", sets: [], bounds: [] });
  });

  test("it stops when its heap reaches the limit, and the next solve is sound", async () => {
    const large = coverOf(hardProblem(30_000), "cheapest");
    expect((await ask(large, { memoryBytes: 140 * 2 ** 20 })).outcome).toBe("memory");
    const small = knapsack([3, 4, 5], [4, 5, 7], 8);
    expect(totalOf(small.profit, (await ask(small)).sets.at(-1))).toBe(11);
  });
});

test("the engine proves a problem through the public API", async () => {
  const problem = randomProblem(3, { minVertices: 10, values: "weak", variants: false, flags: false });
  expect(proven(await solve(problem, { engine: "mip" }))).toBe(bestProfit(problem));
});

test("the engine finds the optimum that HiGHS' own bound misses by one", async () => {
  const problem = JSON.parse(readFileSync(new URL("../../fixtures/proofs/highs-off-by-one.json", import.meta.url)));
  expect(await solve(problem, { engine: "mip" })).toMatchObject({ status: "optimal", profit: 54954025 });
});

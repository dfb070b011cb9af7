import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import * as library from "../../../src/index.js";
import { workspace } from "../../cli/support.js";
import mode from "../../fuzz/modes/certificates.js";
import { branchingProblem } from "../../support/certificates.js";
import { randomProblem } from "../../support/generate.js";
import { bestProfit } from "../../support/reference.js";

const { certify, cheapest, coverage, solve, verifyCertificate } = library;
const problem = branchingProblem();
const best = await solve(problem);

async function checked(graph, result, options) {
  const { lines, stopped, ...proven } = await certify(graph, result, options);
  const text = `${[...lines].join("\n")}\n`;
  const verdict = await verifyCertificate(graph, text);
  expect(verdict).toMatchObject({ valid: true, ...proven });
  return { ...verdict, stopped, text };
}

test("what is certified is what brute force finds", async () => {
  for (let seed = 0; seed < 100; seed++) {
    const { target, ...graph } = randomProblem(seed);
    const { status, bound = null } = await checked(graph, await solve(graph));
    expect([status, bound], `seed ${seed}`).toEqual([bound === null ? "infeasible" : "optimal", bestProfit(graph)]);
  }
});

test("every question and rule is certified, on the fuzzer's problems", async () => {
  const [small] = mode.lanes({});
  const outcomes = [];
  for (let seed = 0; seed < 400; seed++) {
    const found = await mode.check(small.trial(seed), library);
    expect(found.faults, `seed ${seed}`).toEqual([]);
    outcomes.push(...found.outcomes);
  }
  expect(outcomes.filter((outcome) => outcome === "optimal").length).toBeGreaterThan(250);
  expect(outcomes).toContain("infeasible");
});

test("a false claim is refuted, and only what is true is written", async () => {
  const worse = await solve(problem, { budget: problem.budget - 40 });
  expect(worse.profit).toBeLessThan(best.profit);
  for (const claim of [worse, { status: "infeasible" }]) {
    const { stopped, bound } = await checked(problem, claim);
    expect(stopped).toBe("refuted");
    expect(bound).toBeGreaterThanOrEqual(best.profit);
  }
});

test("stopped at any step, it proves a true bound", async () => {
  const bounds = new Set();
  for (let steps = 0, stopped = "signal"; stopped; steps = Math.ceil(1.3 * steps + 1)) {
    let left = steps;
    const signal = Object.defineProperty({}, "aborted", { get: () => left-- <= 0 });
    const verdict = await checked(problem, best, { signal });
    stopped = verdict.stopped;
    expect(verdict.status).toBe(stopped ? "feasible" : "optimal");
    bounds.add(verdict.bound);
  }
  expect(Math.min(...bounds)).toBe(best.profit);
  expect(bounds.size).toBeGreaterThan(2);
});

test("a run that has only a bound gets that proven, and a missed target too", async () => {
  const bound = best.profit + 3;
  expect(await checked(problem, { status: "unknown", bound })).toMatchObject({ status: "unknown", bound });
  const aiming = { ...problem, target: best.profit + 1 };
  expect(await checked(aiming, await solve(aiming))).toMatchObject({ bound: best.profit, targetMet: false });
});

test.each([[Array(10).fill(3.5211267605633803e27)], [[25419435680, 1.6e-8]]])(
  "a bound that was rounded to the nearest number is not refuted (%#)",
  async (profits) => {
    const graph = { nodes: profits.map((profit, id) => ({ id, profit })), edges: [], budget: 10 };
    const { profit } = await solve(graph);
    expect((await checked(graph, { status: "unknown", bound: profit })).stopped).toBeUndefined();
  },
);

test("the question is the one that the result or the rules imply", async () => {
  const free = { ...problem, budget: undefined };
  expect((await checked(free, await cheapest(free))).question).toBe("cheapest");
  const poor = { ...problem, budget: 100 };
  expect((await checked(poor, await coverage(poor))).question).toBe("coverage");
});

test.each([
  [{ question: "nearest" }, /not for nearest/],
  [{ capacityEach: 9 }, /capacities/],
  [{ plans: 2 }, /not plans/],
  [{ budget: 1 }, /breaks the row budget/],
  [{ budget: 1e200 }, /60 digits/],
  [{ memoryLimit: 0.1 }, /higher memory limit/],
  [{ certificateSize: 0 }, /certificateSize/],
])("%j is refused", async (options, message) => {
  await expect(certify(problem, best, options)).rejects.toThrow(message);
});

test.skipIf(spawnSync("viprchk").error)(
  "the reference checker accepts a proof, a bound and infeasibility",
  async () => {
    const poor = { ...problem, budget: 200 };
    const all = [
      checked(problem, best),
      checked(problem, best, { signal: AbortSignal.abort() }),
      checked(poor, await solve(poor)),
    ];
    for (const { text } of await Promise.all(all))
      expect(spawnSync("viprchk", [workspace({ "proof.vipr": text }).path("proof.vipr")]).status).toBe(0);
  },
);

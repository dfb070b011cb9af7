import { expect, test } from "vitest";
import { frontier, solve, verify } from "../../../src/index.js";
import { randomProblem } from "../../support/generate.js";

/** Wide, with a budget near the cheapest cover: no proof is in reach. */
const plain = { variants: false, flags: false, values: "weak" };
const HARD = { ...randomProblem(1, { ...plain, minVertices: 4000, maxVertices: 4000, degree: 14 }), budget: 110_000 };

function expectHonest(result, stopped) {
  expect(result).toMatchObject({ status: "feasible", stopped });
  expect(verify(HARD, result).valid).toBe(true);
  expect(result.bound).toBeGreaterThan(result.profit);
  expect(result.gap).toBeCloseTo((result.bound - result.profit) / result.bound, 12);
}

test.each([1, 2])("a signal ends the run with the best set so far, on %i threads", async (threads) => {
  const controller = new AbortController();
  const onProgress = ({ best }) => best !== null && setTimeout(() => controller.abort(), 300);
  expectHonest(await solve(HARD, { threads, signal: controller.signal, onProgress }), "signal");
});

test("a signal that is already aborted gives a result, not an error", async () => {
  expect(await solve(HARD, { signal: AbortSignal.abort() })).toMatchObject({ status: "unknown", stopped: "signal" });
});

test("the time limit ends the run", async () => {
  expect((await solve(HARD, { timeLimit: 0.2 })).stopped).toBe("time");
});

test("the gap ends the run, and progress only ever improves", async () => {
  const reports = [];
  const result = await solve(HARD, { gap: 0.3, threads: 1, onProgress: (report) => reports.push(report) });
  expectHonest(result, "gap");
  expect(result.gap).toBeLessThanOrEqual(0.3);
  const bounds = reports.map(({ bound }) => bound);
  const bests = reports.map(({ best }) => best ?? -1);
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  expect(bests).toEqual(bests.toSorted((a, b) => a - b));
});

test("progress gives the best set so far, and is still plain data", async () => {
  const seen = [];
  const onProgress = (progress) => seen.push({ ...structuredClone(progress), set: progress.vertices() });
  await solve(HARD, { gap: 0.3, threads: 1, onProgress });
  expect(seen.at(-1).best).toBeGreaterThan(0);
  for (const { best, set } of seen) {
    expect(set && verify(HARD, set)).toEqual(
      best === null ? undefined : expect.objectContaining({ valid: true, profit: best }),
    );
  }
});

test("a target ends the run once it is decided", async () => {
  const met = await solve(HARD, { target: 1000 });
  expectHonest(met, "target");
  expect(met.targetMet).toBe(true);
  expect((await solve(HARD, { target: 900_000 })).targetMet).toBe(false);
});

test("a memory limit that leaves no room for a proof still gives a set", async () => {
  const result = await solve(HARD, { memoryLimit: 1, threads: 1 });
  expectHonest(result, "memory");
});

test("a frontier without room for its lists still has true points", async () => {
  const problem = randomProblem(3, { ...plain, minVertices: 11, maxVertices: 11, degree: 4 });
  const { points } = await frontier(problem, { threads: 1, memoryLimit: 1 / 32, points: 3, timeLimit: 0.5 });
  expect(points.length).toBeGreaterThan(0);
  for (const { cost, profit, bound } of points) {
    const best = await solve(problem, { budget: cost });
    expect([profit <= best.profit, best.profit <= bound]).toEqual([true, true]);
  }
});

test("one thread and a seed repeat the answer", async () => {
  const run = async () => (await solve(HARD, { gap: 0.2, threads: 1, seed: 5 })).vertices;
  expect(await run()).toEqual(await run());
});

test("listing the pairs that hops join keeps to the limits too", async () => {
  expect(await solve(HARD, { hops: 3, timeLimit: 0 })).toMatchObject({ status: "unknown", stopped: "time" });
  await expect(solve(HARD, { hops: 3, memoryLimit: 10 })).rejects.toThrow(/3 hops join more than.*memory limit/);
});

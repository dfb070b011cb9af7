import { describe, expect, test } from "vitest";
import { cheapest, solve, verify } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { totalOf } from "../../../src/model/cover.js";
import { encode } from "../../../src/model/encode/encode.js";
import { finish, STRIDE } from "../../../src/solver/base/steps.js";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { localSearch } from "../../../src/solver/local-search/search.js";
import { priced } from "../../../src/solver/portfolio/schedule.js";
import { Run } from "../../../src/solver/state/run.js";
import { perform } from "../../../src/solver/state/stage.js";
import { generator, randomProblem } from "../../support/generate.js";

const search = localSearch.run;
const encodingOf = (problem, goal = "solve") => encode(toProblem(problem, {}), goal);
const runOn = (cover, settings) =>
  new Run(cover, { seed: 1, threads: 1, memoryBytes: 2 ** 30, deadline: Infinity, ...settings });

function solved(cover, engine) {
  const run = runOn(cover);
  finish(engine(run));
  return run;
}

/** Searches until it has done `allowance` work or earns `enough`. */
function searched(run, allowance, enough = Infinity) {
  let work = 0;
  for (const step of search(run)) {
    work += step;
    if (work >= allowance || run.incumbentProfit >= enough) break;
  }
  return run;
}

function grid(side, rules) {
  const nodes = Array.from({ length: side * side }, (_, id) => ({ id }));
  const edges = nodes.flatMap(({ id }) => [
    ...(id % side > 0 ? [{ source: id - 1, target: id }] : []),
    ...(id >= side ? [{ source: id - side, target: id }] : []),
  ]);
  return { nodes, edges, ...rules };
}

/** The domination number of a square grid of side 16 or more. */
const gridOptimum = (side) => Math.floor((side + 2) ** 2 / 5) - 4;

const medium = (seed, options) =>
  randomProblem(seed, { minVertices: 150, maxVertices: 250, degree: 3, variants: false, flags: false, ...options });

describe("on small problems of every variant", () => {
  test.each(["solve", "cheapest"])("it nearly always finds the optimum for %s, and its bound is true", (goal) => {
    const missed = [];
    for (let seed = 0; seed < 1200; seed++) {
      const { cover, impossible } = encodingOf(randomProblem(seed, { maxVertices: 13 }), goal);
      if (impossible) continue;
      const { incumbent: best, incumbentProfit } = solved(cover, bruteForce.run);
      const run = best ? searched(runOn(cover, { seed }), 5e6, incumbentProfit) : searched(runOn(cover, { seed }), 5e4);
      expect(run.bound, `seed ${seed}`).toBeGreaterThanOrEqual(incumbentProfit);
      expect(Boolean(run.incumbent), `seed ${seed}`).toBe(Boolean(best));
      if (run.incumbentProfit !== incumbentProfit) missed.push(seed);
    }
    expect(missed.length, `seeds ${missed}`).toBeLessThanOrEqual(3);
  });
});

test("it offers only sets that keep the rules, wherever it is stopped", () => {
  let offers = 0;
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed, { minVertices: 20, maxVertices: 80 });
    const { cover, impossible } = encodingOf(problem);
    if (impossible) continue;
    const run = runOn(cover, { seed });
    const offer = run.offer.bind(run);
    run.offer = (chosen) => {
      const size = chosen.reduce((sum, bit) => sum + bit, 0);
      const judge = runOn(cover);
      judge.offer(chosen);
      expect(Boolean(judge.cheapest), `seed ${seed}`).toBe(size >= cover.minSize && size <= cover.maxSize);
      offers++;
      return offer(chosen);
    };
    searched(run, generator(seed).int(1, 1e6));
  }
  expect(offers).toBeGreaterThan(200);
});

test("a seed repeats its run, and another seed gives another", () => {
  const { cover } = encodingOf(grid(20, {}), "cheapest");
  const [first, again, other] = [1, 1, 2].map((seed) => searched(runOn(cover, { seed }), 1e6).incumbent);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

describe("where the budget is barely enough", () => {
  test("it fits a grid's domination number, and ends with a proof", async () => {
    const problem = grid(18, { budget: gridOptimum(18) });
    const result = await solve(problem, { engine: "search" });
    expect(result).toMatchObject({ status: "optimal", profit: problem.budget, engine: "search" });
    expect(verify(problem, result).valid).toBe(true);
  });

  test("it fits the least cost of weighted graphs", () => {
    for (let seed = 0; seed < 10; seed++) {
      const problem = medium(seed, { values: "unrelated" });
      const budget = -solved(encodingOf(problem, "cheapest").cover, priced).incumbentProfit;
      const run = searched(runOn(encodingOf({ ...problem, budget }).cover), 1e8, 0);
      expect(run.incumbent, `seed ${seed}`).toBeDefined();
    }
  });

  test("it fits the least size of a weighted grid", () => {
    const { int } = generator(1);
    const problem = grid(16, { budget: 1e6, maxSize: gridOptimum(16) });
    for (const node of problem.nodes) Object.assign(node, { cost: int(1, 1000), profit: int(1, 1000) });
    expect(searched(runOn(encodingOf(problem).cover), 1e9, 0).incumbent).toBeDefined();
  });

  test("it records the cheapest cover when none fits", () => {
    const { cover } = encodingOf(grid(16, { budget: gridOptimum(16) - 1 }));
    const run = searched(runOn(cover), 3e7);
    expect(run.incumbent).toBeUndefined();
    expect(totalOf(cover.cost, run.cheapest)).toBe(gridOptimum(16));
  });
});

test.each(["unrelated", "weak", "strong"])("it comes within 2 in 1,000 of the optimum on %s values", (values) => {
  for (let seed = 0; seed < 6; seed++) {
    const { cover } = encodingOf(medium(seed, { values, degree: 2 }));
    const enough = 0.998 * solved(cover, priced).incumbentProfit;
    expect(searched(runOn(cover), 5e7, enough).incumbentProfit, `seed ${seed}`).toBeGreaterThanOrEqual(enough);
  }
});

test("it improves on a set and a multiplier that another engine gives midway", () => {
  const { cover } = encodingOf(medium(3, { values: "unrelated", degree: 2 }));
  const exact = solved(cover, priced);
  const nearly = exact.incumbent.slice();
  const spare = nearly.findIndex((bit, candidate) => bit === 1 && runOn(cover).offer(nearly.with(candidate, 0)));
  nearly[spare] = 0;
  const run = runOn(cover);
  const steps = search(run);
  while (!run.incumbent) steps.next();
  run.multiplier = exact.multiplier;
  run.offer(nearly);
  for (let i = 0; i < 20_000 && run.incumbentProfit < exact.incumbentProfit; i++) steps.next();
  expect(run.incumbentProfit).toBe(exact.incumbentProfit);
});

test("it ends where the reductions decide the cheapest cover", async () => {
  const nodes = Array.from({ length: 30 }, (_, id) => ({ id }));
  const path = { nodes, edges: nodes.slice(1).map(({ id }) => ({ source: id - 1, target: id })) };
  expect(await cheapest(path, { engine: "search" })).toMatchObject({ status: "optimal", cost: 10 });
  expect(await solve(path, { engine: "search", budget: 9 })).toMatchObject({ status: "infeasible" });
});

test("it yields often on a large graph", () => {
  const steps = search(runOn(encodingOf(grid(150, { budget: 4000 })).cover));
  for (let i = 0; i < 150; i++) expect(steps.next().value).toBeLessThan(2 * STRIDE);
});

test("short of memory, it gives the greedy set and says so", () => {
  const run = runOn(encodingOf(grid(16, {}), "cheapest").cover, { memoryBytes: 1000 });
  finish(perform(localSearch, run));
  expect(run.memory.wasShort).toBe(true);
  expect(run.incumbent).toBeDefined();
});

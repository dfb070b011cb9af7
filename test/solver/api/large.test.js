// Graphs too large for brute force.
import { expect, test } from "vitest";
import { cheapest, solve } from "../../../src/index.js";
import { generator, randomProblem } from "../../support/generate.js";
import { proven } from "../../support/reference.js";

const ONE_THREAD = { threads: 1, timeLimit: "none" };

function midSized(seed) {
  const values = ["tiny", "unit", "unrelated", "weak", "strong", "equal"][seed % 6];
  const problem = randomProblem(seed, { minVertices: 60, maxVertices: 200, degree: 2.4, variants: false, values });
  return { ...problem, nodes: problem.nodes.map((node) => ({ ...node, exempt: node.exempt || node.forbidden })) };
}

test("relabelling keeps the optimum", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const problem = midSized(seed);
    const { next } = generator(seed);
    const shuffle = (list) =>
      list
        .map((item) => [next(), item])
        .sort((a, b) => a[0] - b[0])
        .map(([, item]) => item);
    const relabelled = { ...problem, nodes: shuffle(problem.nodes), edges: shuffle(problem.edges) };
    const optimum = proven(await solve(problem, ONE_THREAD));
    expect(typeof optimum, `seed ${seed}`).not.toBe("string");
    expect(proven(await solve(relabelled, ONE_THREAD)), `seed ${seed}`).toBe(optimum);
  }
});

test("the cheapest cover is the least budget that works, and more never earns less", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const problem = midSized(seed);
    const { cost } = await cheapest(problem, ONE_THREAD);
    if (cost > 0) {
      const short = await solve(problem, { ...ONE_THREAD, budget: cost - 1 });
      expect(short.reason, `seed ${seed}`).toMatchObject({ code: "budget", leastBudget: cost });
    }
    let before = 0;
    for (const budget of [cost, cost + 1, Math.ceil(1.1 * cost) + 1, 2 * cost + 1]) {
      const profit = proven(await solve(problem, { ...ONE_THREAD, budget }));
      expect(profit, `seed ${seed}, budget ${budget}`).toBeGreaterThanOrEqual(before);
      before = profit;
    }
  }
});

test("the priced engine agrees with the paper's full lists", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const values = ["tiny", "unrelated", "weak", "strong"][seed % 4];
    const problem = { ...randomProblem(seed, { minVertices: 22, maxVertices: 34, degree: 2.2, values }), hops: 1 };
    const expected = proven(await solve(problem, { ...ONE_THREAD, engine: "treewidth" }));
    expect(proven(await solve(problem, { ...ONE_THREAD, engine: "priced" })), `seed ${seed}`).toBe(expected);
  }
});

const COUNT = 200_000;

function longGraph(targetOf) {
  const { int } = generator(7);
  const amounts = () => Float64Array.from({ length: COUNT }, () => int(1, 1000));
  const sources = Int32Array.from({ length: COUNT - 1 }, (_, i) => i + 1);
  return {
    vertexCount: COUNT,
    directed: false,
    sources,
    targets: sources.map(targetOf),
    cost: amounts(),
    profit: amounts(),
  };
}

test.each([
  ["path", (vertex) => vertex - 1, Math.ceil(COUNT / 3)],
  ["star", () => 0, 1],
])("a %s of 200,000 vertices is solved", async (_, targetOf, dominationNumber) => {
  const graph = longGraph(targetOf);
  expect((await solve(graph, { ...ONE_THREAD, budget: 200 * COUNT })).status).toBe("optimal");
  const fewest = await cheapest({ ...graph, cost: undefined }, ONE_THREAD);
  expect(fewest).toMatchObject({ status: "optimal", cost: dominationNumber });
});

// The counter-examples of docs/paper.md: what the paper's text gives, beside the truth and what domsack gives.
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { toProblem } from "../../src/input/problem.js";
import { checkDecomposition, toNice } from "../../src/model/check/decomposition.js";
import { reduce } from "../../src/theory/index.js";
import { randomProblem } from "../support/generate.js";
import { bestProfit, leastCost, paretoPoints, proven, validSets } from "../support/reference.js";
import { colouringLeastCost, coverAsRootProfit, twoTableLeastCost } from "./as-printed.js";
import { asNodeLink, FIGURE_1, graphOf, reducedSolutions, solutionsOf, withUnitValues } from "./support.js";

const isYes = (problem) => solutionsOf(problem).length > 0;
const staysYes = (reduction) => reducedSolutions(reduction).length > 0;

describe("Figure 1", () => {
  test("can be dominated, and its knapsack can be filled, but not both", () => {
    expect(isYes({ ...FIGURE_1, budget: Infinity })).toBe(true);
    expect(isYes({ ...FIGURE_1, edges: [], cover: "edges" })).toBe(true);
    expect(isYes(FIGURE_1)).toBe(false);
  });

  test.each(["auto", "tree", "treewidth", "vertex-cover"])("is a no for the engine %s", async (engine) => {
    expect((await solve(FIGURE_1, { engine })).targetMet).toBe(false);
    const result = await solve({ ...FIGURE_1, target: undefined }, { engine });
    expect(result).toMatchObject({ status: "infeasible", reason: { leastBudget: 5 } });
  });
});

describe("Theorem 6.9's two tables", () => {
  test("lose a vertex that only its parent dominates", async () => {
    const path = { ...graphOf("0-1 1-2 2-3 3-4 4-5 5-6", [1, 9, 9, 1, 9, 9, 1]), budget: 3 };
    for (const edges of [path.edges, path.edges.toReversed()]) {
      for (const { id } of path.nodes) expect(twoTableLeastCost({ ...path, edges }, id)).toBeGreaterThan(3);
    }
    expect(solutionsOf(path)).toEqual([[0, 3, 6]]);
    expect((await solve(path, { engine: "tree" })).vertices).toEqual([0, 3, 6]);
  });

  test("let an undominated leaf through", async () => {
    const path = { ...graphOf("0-1 1-2 2-3", [5, 5, 1, 5]), budget: 1 };
    expect(twoTableLeastCost(path, 1)).toBe(1);
    expect(leastCost(path)).toBe(6);
    expect((await solve(path, { engine: "tree" })).status).toBe("infeasible");
  });
});

test("Theorem 6.5's free copies turn Figure 1 into a yes", () => {
  const reduction = reduce("bipartite", FIGURE_1);
  const { nodes, edges, ...rules } = asNodeLink(reduction.problem);
  const pendant = reduction.problem.ids.indexOf("pendant");
  const printed = {
    nodes: nodes.slice(0, pendant).map((node) => (node.id < 6 ? { ...node, cost: 0 } : node)),
    edges: edges.filter(({ target }) => target !== pendant),
    ...rules,
  };
  expect(isYes(printed)).toBe(true);
  expect(staysYes(reduction)).toBe(false);
});

test("Theorem 8.1 turns a target above the number of vertices into a yes", () => {
  const lone = { ...graphOf("", [1]), budget: 2, target: 2 };
  const reduction = reduce("unit-bipartite", lone);
  expect(isYes(lone)).toBe(false);
  expect(isYes({ ...asNodeLink(reduction.problem), budget: 3, target: 3 })).toBe(true);
  expect(staysYes(reduction)).toBe(false);
});

test("Theorem 6.11 with cost 1 asks for a size that no minimal set has", () => {
  const star = graphOf("0-1 0-2 0-3", [1, 1, 1, 1]);
  expect(validSets({ ...star, minimal: true }).map(({ vertices }) => vertices.length)).toEqual([1, 3]);
  expect(isYes({ ...star, minimal: true, budget: 2, target: 2 })).toBe(false);
  expect(staysYes(reduce("upper-domination", star, { size: 2 }))).toBe(true);
});

test("Theorem 7.10 prunes the best set before it checks domination", async () => {
  const path = { ...graphOf("0-1 1-2 2-3", [1, 0, 1, 1], [2, 0, 1, 0]), budget: 1 };
  const cover = [1, 3];
  expect(coverAsRootProfit(path, cover, { prune: true })).toBe(0);
  expect(coverAsRootProfit(path, cover, { prune: false })).toBe(1);
  expect(bestProfit(path)).toBe(1);
  expect(proven(await solve(path, { vertexCover: cover }))).toBe(1);
});

test("Theorem 7.13 lets a vertex dominate a whole bag", async () => {
  const square = { ...graphOf("0-1 1-2 2-3 3-0", [1, 9, 9, 9]), budget: 1 };
  const bags = [
    [0, 2, 3],
    [1, 2, 0],
  ];
  const decomposition = { bags, edges: [[0, 1]] };
  checkDecomposition(toProblem(square), decomposition);
  expect(colouringLeastCost(square, toNice(decomposition), { relax: "bag" })).toBe(1);
  expect(colouringLeastCost(square, toNice(decomposition), { relax: "neighbours" })).toBe(10);
  expect(leastCost(square)).toBe(10);
  expect((await solve(square, { decomposition })).status).toBe("infeasible");
});

test("the total profit does not bound a list of fractional profits", () => {
  const star = graphOf("0-1 0-2 0-3 0-4", [0, 1, 2, 4, 8], [0, 1 / 16, 2 / 16, 4 / 16, 8 / 16]);
  const points = paretoPoints(star, 15);
  expect(points.at(-1)).toEqual([15, 15 / 16]);
  expect(points).toHaveLength(16);
});

test("Theorem 7.4's circuit cannot see Figure 1's costs", () => {
  expect(staysYes(reduce("circuit", withUnitValues(FIGURE_1)))).toBe(true);
  expect(() => reduce("circuit", FIGURE_1)).toThrow(/needs all costs and profits to be 1/);
});

test("the minimal problem on bipartite graphs decides Dominating Set", () => {
  for (let seed = 0; seed < 60; seed++) {
    const { nodes, edges } = randomProblem(seed, { minVertices: 1, maxVertices: 4, variants: false, flags: false });
    const graph = withUnitValues({ nodes, edges });
    const k = seed % 4;
    const bipartite = asNodeLink(reduce("unit-bipartite", graph, { budget: k }).problem);
    expect(isYes({ ...bipartite, minimal: true, target: 1 }), `seed ${seed}`).toBe(leastCost(graph) <= k);
  }
});

import { expect, test } from "vitest";
import { solve } from "../../../src/index.js";
import { generator } from "../../support/generate.js";

test.each(["tree", "treewidth"])("%s drops the lists that it has used, and still recovers the set", async (engine) => {
  // Every other vertex of a path is free and dominates the rest, which leaves a plain knapsack.
  const { int } = generator(1);
  const nodes = Array.from({ length: 2000 }, (_, id) => ({ id, cost: (id % 2) * int(1, 20), profit: int(1, 1000) }));
  const edges = nodes.slice(1).map(({ id }) => ({ source: id - 1, target: id }));
  const budget = 300;
  const best = new Array(budget + 1).fill(0);
  for (const { cost, profit } of nodes) {
    for (let spent = budget; spent >= cost; spent--) best[spent] = Math.max(best[spent], best[spent - cost] + profit);
  }
  const result = await solve({ nodes, edges }, { engine, budget, memoryLimit: 48 });
  expect(result).toMatchObject({ status: "optimal", profit: best[budget] });
});

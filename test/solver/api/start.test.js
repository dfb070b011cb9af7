import { expect, test } from "vitest";
import { cheapest, coverage, solve } from "../../../src/index.js";
import { workspace } from "../../cli/support.js";
import { generator } from "../../support/generate.js";

function example(seed) {
  const { int } = generator(seed);
  const nodes = Array.from({ length: 40 }, (_, id) => ({
    id,
    cost: int(1, 9),
    profit: int(0, 9),
    demand: int(0, 9),
    required: id === 3,
  }));
  return { nodes, edges: Array.from({ length: 70 }, () => [int(0, 39), int(0, 39)]) };
}

test.each([
  [solve, "profit", { budget: 120 }],
  [cheapest, "cost", {}],
  [cheapest, "cost", { serve: 0.8 }],
  [coverage, "served", { budget: 25 }],
])("%#: stopped at once or left to finish, a run is no worse than its start", async (ask, field, rules) => {
  for (let seed = 1; seed <= 15; seed++) {
    const graph = example(seed);
    const start = await ask(graph, rules);
    const seen = [];
    const whole = await ask(graph, { ...rules, start, verbose: true, onProgress: ({ best }) => seen.push(best) });
    const stopped = await ask(graph, { ...rules, start: start.vertices, signal: AbortSignal.abort() });
    expect([whole.status, whole[field], stopped[field]]).toEqual(["optimal", start[field], start[field]]);
    expect(seen.filter((best) => best !== start[field])).toEqual([]);
  }
});

test("the command improves a plan in its place, and says when it is not valid", async () => {
  const space = workspace();
  await space.run("solve", "town.json", "-b", "200", "-o", "plan.csv");
  expect(await space.json("solve", "town.json", "--start", "plan.csv", "-o", "plan.csv")).toMatchObject({
    profit: 4320,
  });
  const tighter = await space.json("solve", "town.json", "-b", "200", "--start", "plan.csv");
  expect([tighter.status, tighter.warnings]).toEqual([
    "optimal",
    [expect.stringMatching(/went unused.*over the budget/)],
  ]);
});

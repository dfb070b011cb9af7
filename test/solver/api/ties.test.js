import { expect, test } from "vitest";
import { cheapest, coverage, reach } from "../../../src/index.js";

/** Two villages far apart. Any house serves its village, and the fourth has most of the people. */
const villages = {
  nodes: [0, 1000].flatMap((start) =>
    [0, 1, 2, 3, 4].map((house) => ({ id: start + house, x: start + house, y: 0, demand: house === 3 ? 50 : 1 })),
  ),
  edges: [],
};

test.each([
  ["cheapest", () => cheapest(villages, { within: 10 })],
  ["coverage", () => coverage(villages, { within: 10, maxSize: 2 })],
])("of equal plans, %s takes the one with the least travel", async (_, ask) => {
  expect(await ask()).toMatchObject({ status: "optimal", vertices: [3, 1003], travel: 14 });
});

test("no site moves to where it would leave someone out, or lengthen the longest trip", async () => {
  expect(await cheapest(villages, { within: 2 })).toMatchObject({ vertices: [2, 1002] });
  expect(await reach(villages, { maxSize: 2 })).toMatchObject({ vertices: [2, 1002], reach: 2 });
});

test("the least travel is not claimed where a place with a site in reach may go unserved", async () => {
  // biome-ignore lint/suspicious/noThenProperty: the rule's name
  const rules = { within: 10, times: 2, then: "nearest" };
  const refusal = "then nearest does not go with times where some go unserved";
  await expect(cheapest(villages, { ...rules, serve: 0.5 })).rejects.toThrow(refusal);
  await expect(coverage(villages, { ...rules, maxSize: 2 })).rejects.toThrow(refusal);
  expect(await cheapest(villages, rules)).toMatchObject({ status: "optimal", cost: 4 });
});

test("among several plans, none holds a free site that the share does not need", async () => {
  const nodes = [1, 1, 2, 0].map((cost, id) => ({ id, cost }));
  const edges = [2, 3].map((target) => ({ source: 0, target })).concat({ source: 3, target: 1 });
  const best = await cheapest({ nodes, edges, directed: true }, { serve: 0.75, plans: 12 });
  expect([best, ...best.alternatives].map(({ vertices }) => vertices)).toEqual([[0], [2, 3]]);
});

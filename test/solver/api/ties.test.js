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

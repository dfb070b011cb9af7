import { expect, test } from "vitest";
import { frontier } from "../../../src/index.js";

test("a frontier that finds no plan for rounded loads gives their step", async () => {
  const problem = {
    sites: [{ id: "s", x: 0, y: 0, capacity: 1 / 3 }],
    places: [{ id: "p", x: 1, y: 0, demand: 2000 / 3 }],
  };
  expect(await frontier(problem, { goal: "reach", capacity: "capacity" })).toMatchObject({
    points: [],
    precision: { demand: 1e-7 },
  });
});

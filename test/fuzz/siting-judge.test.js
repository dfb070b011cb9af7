// The judge of plans at the limits of doubles: it accepts what is right, and still refutes what is not.
import { expect, test } from "vitest";
import { coverage, nearest, reach } from "../../src/index.js";
import { judgeSiting } from "../support/siting-judge.js";

const OPTIONS = { threads: 1 };
const kindsOf = (...asked) => judgeSiting(...asked).map(({ kind }) => kind);
const points = (prefix, positions) => positions.map(([x, y], i) => ({ id: `${prefix}${i}`, x, y }));

test.each([
  [
    "nearest",
    nearest,
    [
      [1001, 0.4],
      [1000.4, 0.4],
    ],
    [
      [1000.7, 0.6],
      [1000.3, 0.7],
    ],
  ],
  [
    "reach",
    reach,
    [
      [1000.2, 0.9],
      [1000.4, 0.9],
    ],
    [
      [1000.3, 0],
      [1000.8, 0.1],
    ],
  ],
])("%s may keep a site that wins a tie by the last digits of a double", async (question, ask, sites, places) => {
  const problem = { sites: points("s", sites), places: points("p", places), maxSize: 2, plans: 3 };
  expect(kindsOf(question, problem, await ask(problem, OPTIONS))).toEqual([]);
});

test.each([
  [
    "ties with its twin",
    [
      [0.1, 0],
      [0.1, 0],
    ],
  ],
  [
    "ties at whole positions",
    [
      [0, 0],
      [2, 0],
    ],
  ],
  [
    "is further away",
    [
      [0.1, 0],
      [2.2, 0],
    ],
  ],
])("a site that %s is idle", async (_, sites) => {
  const problem = { sites: points("s", sites), places: points("p", [[1, 1]]) };
  const both = await nearest({ ...problem, size: 2 }, OPTIONS);
  expect(kindsOf("nearest", { ...problem, maxSize: 2, plans: 2 }, { ...both, alternatives: [] })).toContain(
    "idle-site",
  );
});

test("a group's shortage is in the demands as given, where capacities round them", async () => {
  const problem = {
    sites: [
      { id: "s", x: 0, y: 0, capacity: 2 ** 52 },
      { id: "t", x: 0, y: 0, capacity: 2 ** 52 },
    ],
    places: [
      { id: "near", x: 1, y: 0, demand: 2, group: "north" },
      { id: "far", x: 3, y: 0, demand: 2 ** 51 + 1, group: "north" },
    ],
    version: 3,
    goal: "coverage",
    within: 1,
    maxSize: 1,
    group: "group",
    serveEach: 0.5,
    capacity: "capacity",
  };
  const answer = await coverage(problem, OPTIONS);
  const { reason, precision } = answer;
  expect(precision.demand).toBeGreaterThan(2);
  expect(reason.shortage.most).toBe(2);
  expect(kindsOf("coverage", problem, answer)).toEqual([]);
  const rounded = { ...reason, shortage: { ...reason.shortage, most: precision.demand } };
  expect(kindsOf("coverage", problem, { ...answer, reason: rounded })).toEqual(["false-reason-serveEach"]);
});

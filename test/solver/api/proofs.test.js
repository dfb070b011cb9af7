// Every claim of an answer is judged in exact arithmetic, on problems that sit on boundaries.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cheapest, frontier, solve } from "../../../src/index.js";
import { boundaryProblem } from "../../support/boundary.js";
import { star } from "../../support/families.js";
import { checkAnswer } from "../../support/judge.js";
import { sampleSize } from "../../support/sample.js";

const fixture = (name) => JSON.parse(readFileSync(new URL(`../../fixtures/proofs/${name}.json`, import.meta.url)));
const items = (...values) => ({
  nodes: values.map(([cost, profit], id) => ({ id, cost, profit, exempt: true })),
  edges: [],
});

describe("proofs that were false", () => {
  test.each([
    ["exact-fit-star", { status: "optimal", profit: 62 }],
    ["near-2-to-53", { status: "optimal", profit: 8000000000000032 }],
    ["rounded-twice", { status: "feasible", bound: 302 }],
    ["highs-off-by-one", { status: "optimal", profit: 54954025 }],
  ])("%s", async (name, expected) => {
    expect(await solve(fixture(name))).toMatchObject(expected);
  });

  test("a frontier that rounding took a point from is not complete", async () => {
    const problem = { ...fixture("rounded-twice") };
    const result = await frontier(problem, { budget: 1, sets: true });
    expect(result.complete).toBe(false);
    expect(result.points.at(-1).bound).toBeGreaterThanOrEqual(result.points.at(-1).profit);
  });
});

test.each(["solve", "cheapest", "frontier"])("%s claims nothing false on a boundary", async (question) => {
  for (let seed = 0; seed < sampleSize(question === "solve" ? 2500 : 500); seed++) {
    const problem = boundaryProblem(seed);
    const options =
      question === "frontier" ? { budget: problem.budget, sets: true, points: seed % 2 ? 3 : undefined } : {};
    checkAnswer(problem, await { solve, cheapest, frontier }[question](problem, options), question);
  }
});

describe("amounts that must be rounded", () => {
  test("a set that stays best with the rounding against it is proven", async () => {
    const result = await solve(items([1, Math.PI], [1, Math.E], [1, Math.SQRT2], [2, 99]), { budget: 3 });
    expect(result).toMatchObject({ status: "optimal", vertices: [0, 3], precision: { profit: 1e-13 } });
  });

  test("a tie between long amounts is left unproven, with a true bound", async () => {
    const result = await solve(items([1, Math.PI], [1, Math.PI], [5, 1000 * Math.E], [5, Math.SQRT2]), { budget: 6 });
    expect(result).toMatchObject({ status: "feasible", stopped: "exhausted" });
    expect(result.bound).toBeGreaterThanOrEqual(result.profit);
    expect(result.gap).toBeLessThan(1e-13);
  });

  test("multiples of one long amount are exact", async () => {
    const result = await solve(items([1, 1 / 3], [1, 1 / 3], [2, 2 / 3], [3, 1 / 3]), { budget: 2 });
    expect([result.status, result.precision]).toEqual(["optimal", undefined]);
  });
});

test.each(["auto", "brute-force", "search", "treewidth"])("%s buys nothing that is of no use", async (engine) => {
  const nodes = [
    { id: "A", cost: 10, profit: 9 },
    { id: "B", cost: 20, profit: 0 },
    { id: "C", cost: 30, profit: 0 },
  ];
  const result = await solve({ nodes, edges: ["AB", "BC", "AC"].map((pair) => [...pair]) }, { budget: 60, engine });
  expect(result).toMatchObject({ vertices: ["A"], cost: 10 });
});

test.each(["tree", "treewidth", "vertex-cover"])(
  "%s samples a frontier whose first set is already the best",
  async (engine) => {
    const problem = {
      ...star([
        { cost: 1, profit: 1 },
        { cost: 5, profit: 2 },
        { cost: 9, profit: 3 },
        { cost: 20, profit: 4 },
      ]),
      size: 2,
    };
    checkAnswer(problem, await frontier(problem, { engine, points: 3, sets: true }), "frontier");
  },
);

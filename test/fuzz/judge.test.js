import { expect, test } from "vitest";
import { boundaryProblem } from "../support/boundary.js";
import { assess, atLeast, exact, nearest, paretoSets } from "../support/exact.js";
import { allGraphs, allProblems, allStars, star } from "../support/families.js";
import { randomProblem } from "../support/generate.js";
import { checkAnswer, judgeCheapest, judgeFrontier, judgeSolve, someSets } from "../support/judge.js";
import { paretoPoints } from "../support/reference.js";

const kinds = (faults) => faults.map(({ kind }) => kind);

test("the exact reference agrees with the plain one, and its two readings of the rules with each other", () => {
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomProblem(seed, { maxVertices: 8 });
    const sets = paretoSets(problem);
    expect(sets.map(({ cost, profit }) => [nearest(cost), nearest(profit)])).toEqual(paretoPoints(problem));
    for (const set of sets) expect(assess(problem, set.vertices)).toMatchObject({ ...set, broken: undefined });
  }
});

test("amounts are the decimals that print them", () => {
  expect(exact(0.1) + exact(0.2)).toBe(exact(0.3));
  expect(atLeast(exact(2 ** 53) + exact(1))).toBe(2 ** 53 + 2);
});

test("families are enumerated whole", () => {
  expect([...allGraphs(4)]).toHaveLength(64);
  expect([...allGraphs(3, { directed: true })]).toHaveLength(64);
  expect([...allStars(2, { costs: [1, 2], profits: [5], every: true })]).toHaveLength(3 + 4 + 5);
  expect([...allProblems(2, { costs: [1], profits: [1] })]).toHaveLength(1 + 2 + 2 * 3);
});

test("a seed repeats its problem, and many budgets are the exact cost of a best set", () => {
  expect(boundaryProblem(7)).toEqual(boundaryProblem(7));
  const problems = Array.from({ length: 200 }, (_, seed) => boundaryProblem(seed, { maxVertices: 8 }));
  const tight = problems.filter((problem) => paretoSets(problem).some(({ cost }) => cost === exact(problem.budget)));
  expect(tight.length).toBeGreaterThan(60);
});

const items = [
  { cost: 2, profit: 3 },
  { cost: 3, profit: 4 },
  { cost: 1, profit: 0 },
];
const PROBLEM = { ...star(items, { cost: 1, profit: 0 }), budget: 4 };
const BEST = { status: "optimal", vertices: [0, 2], cost: 4, profit: 4, bound: 4 };
const SECOND = { status: "optimal", vertices: [0, 1], cost: 3, profit: 3, bound: 3 };
const LEAST = { status: "optimal", vertices: [0], cost: 1, profit: 0, bound: 0 };
const WEAK = { ...SECOND, status: "feasible", bound: 4 };

test.each([
  [[], BEST],
  [[], WEAK],
  [["false-optimal"], { ...SECOND, precision: { cost: 1 } }],
  [["false-bound"], { ...WEAK, bound: 3 }],
  [["false-bound"], { status: "unknown", bound: 3 }],
  [["false-infeasible"], { status: "infeasible", reason: { code: "budget" } }],
  [["invalid-set"], { ...BEST, vertices: [2], cost: 3 }],
  [["over-budget"], { ...BEST, vertices: [0, 1, 2], cost: 6, profit: 7, bound: 7 }],
  [["wrong-total"], { ...BEST, cost: 3 }],
  [["wasted-money"], { ...WEAK, vertices: [0, 1, 3], cost: 4 }],
  [[], { ...WEAK, vertices: [0, 1, 3], cost: 4, bound: 3 }, { size: 3 }],
  [["false-target-missed"], { ...WEAK, targetMet: false }, { target: 4 }],
  [["wrong-target-met"], { ...WEAK, targetMet: true }, { target: 4 }],
  [["false-reason"], { status: "infeasible", reason: { code: "rules" } }, { budget: 0 }],
  [["false-least-budget"], { status: "infeasible", reason: { code: "budget", leastBudget: 2 } }, { budget: 0 }],
  [["false-enough-budget"], { status: "unknown", bound: 9, enoughBudget: 0.5 }, { budget: 0 }],
])("the judge of solve finds %j", (expected, result, rules = {}) => {
  expect(kinds(judgeSolve({ ...PROBLEM, ...rules }, result))).toEqual(expected);
});

test("the judges of cheapest and frontier find false claims", () => {
  expect(judgeCheapest(PROBLEM, { ...LEAST, bound: 1 })).toEqual([]);
  expect(kinds(judgeCheapest(PROBLEM, SECOND))).toEqual(["false-optimal"]);
  expect(kinds(judgeCheapest(PROBLEM, { ...WEAK, bound: 2 }))).toEqual(["false-bound"]);
  const judged = (complete, ...points) => kinds(judgeFrontier(PROBLEM, { complete, points }));
  expect(judged(true, LEAST, SECOND, BEST)).toEqual([]);
  expect(judged(false, LEAST, BEST)).toEqual([]);
  expect(judged(true, LEAST, BEST)).toEqual(["false-complete"]);
  expect(judged(false, BEST, LEAST)).toEqual(["dominated-point"]);
});

test("any valid set refutes a claim, and no other does", () => {
  expect(() => checkAnswer(PROBLEM, SECOND, "solve", someSets(PROBLEM, [[0, 2]]))).toThrow("false-optimal");
  expect(judgeSolve(PROBLEM, SECOND, someSets(PROBLEM, [[2]]))).toEqual([]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { cheapest, solve, verify } from "../../src/index.js";
import { scale } from "../../src/model/amounts.js";
import { compare, decimalOf } from "../../src/model/decimal.js";
import { randomProblem } from "../support/generate.js";
import { bestProfit, proven } from "../support/reference.js";

const items = (...values) => ({ nodes: values.map(([cost, profit], id) => ({ id, cost, profit, exempt: true })) });

test("scaled amounts lie on the stated side, within one step, with an exact total", () => {
  const amount = fc.oneof(
    fc.double({ min: 0, max: 1e100, noNaN: true }),
    fc.double({ min: 0, max: 10, noNaN: true }),
    fc.nat().map((cents) => cents / 100),
    fc.maxSafeNat(),
  );
  const property = fc.property(fc.array(amount), fc.constantFrom("down", "up"), (amounts, rounding) => {
    const { units, factor, exponent, rounded } = scale(Float64Array.from(amounts), rounding);
    const sign = rounding === "up" ? 1 : -1;
    const side = (i, steps) =>
      compare({ digits: BigInt(units[i]) * BigInt(factor) + BigInt(steps), exponent }, decimalOf(amounts[i]));
    expect(units.reduce((sum, unit) => sum + unit * (rounded ? Number(factor) : 1), 0)).toBeLessThanOrEqual(
      Number.MAX_SAFE_INTEGER,
    );
    expect(amounts.every((_, i) => side(i, 0) !== -sign && side(i, -sign) === -sign)).toBe(true);
    expect(rounded).toBe(amounts.some((_, i) => side(i, 0) !== 0));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("moving the decimal point changes nothing", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed);
    const shifted = (amount) => Number(`${amount}e${(seed % 40) - 25}`);
    const nodes = problem.nodes.map((node) => ({ ...node, cost: shifted(node.cost), profit: shifted(node.profit) }));
    const best = bestProfit(problem);
    const result = await solve({ ...problem, nodes, budget: shifted(problem.budget) });
    expect(proven(result), `seed ${seed}`).toBe(best === null ? null : shifted(best));
    expect(result.precision).toBeUndefined();
  }
});

test("one over a budget of 10^12 does not fit", async () => {
  const result = await solve(items([6e11, 10], [4e11 + 1, 10], [4e11, 1]), { budget: 1e12 });
  expect(result).toMatchObject({ status: "optimal", profit: 11 });
});

test("totals are exact up to 2^53", async () => {
  const result = await solve(items([1, 2 ** 52], [1, 2 ** 52 - 2], [1, 1]), { budget: 3 });
  expect(result).toMatchObject({ status: "optimal", profit: 2 ** 53 - 1 });
  expect(result.precision).toBeUndefined();
});

test("long fractions are rounded, said to be, and still fit where they truly do", async () => {
  const result = await solve(items([1 / 3, 1], [1 / 3, 1], [1 / 3, 1], [0.9, 2.5]), { budget: 1 });
  expect(result).toMatchObject({ status: "optimal", profit: 3, cost: 0.9999999999999999, precision: { cost: 1e-15 } });
});

test("rounding never lets a set pass the budget", async () => {
  const result = await solve(items([0.1 + 0.2, 5], [0.7, 5], [0.9, 6], [0.9, 1]), { budget: 1 });
  expect(result).toMatchObject({ profit: 6, vertices: [2] });
});

test("the cost of the cheapest set is enough as a budget, however long the fractions", async () => {
  for (let seed = 0; seed < 100; seed++) {
    const problem = randomProblem(seed, { variants: false, flags: false, values: "unrelated" });
    const nodes = problem.nodes.map((node) => ({ ...node, cost: 1 / node.cost, profit: Math.sqrt(node.profit) }));
    const { cost } = await cheapest({ ...problem, nodes });
    const result = await solve({ ...problem, nodes }, { budget: cost });
    expect(result.status, `seed ${seed}`).toBe("optimal");
    expect(verify({ ...problem, nodes }, result, { budget: cost, target: result.profit }).valid).toBe(true);
  }
});

test("one huge cost does not blur the others", async () => {
  const nodes = Object.entries({ a: 1e20, b: 5, c: 300, d: 2 }).map(([id, cost]) => ({ id, cost }));
  const graph = { nodes, edges: ["ab", "bc", "bd", "ac", "cd"].map((pair) => [...pair]) };
  expect(await cheapest(graph)).toMatchObject({ status: "optimal", cost: 5 });
  expect((await solve(graph, { budget: 4 })).reason.leastBudget).toBe(5);
});

test("rounding up does not hide the only set that fits", async () => {
  const nodes = [
    { id: "a", cost: 5e15 + 1, profit: 1 },
    { id: "b", cost: 5e15 + 1, profit: 1 },
    { id: "c", cost: 3, profit: 100 },
  ];
  const result = await solve(
    {
      nodes,
      edges: [
        ["a", "b"],
        ["a", "c"],
      ],
    },
    { budget: 5e15 + 1 },
  );
  expect(result).toMatchObject({ vertices: ["a"], profit: 1 });
});

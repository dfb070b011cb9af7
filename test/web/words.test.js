import fc from "fast-check";
import { expect, test } from "vitest";
import { percent } from "../../src/model/words.js";
import { combined } from "../../src/web/browser/page/question.js";
import { comfortableBudget, snapped, stepFor } from "../../src/web/budgets.js";
import { packReport, unpackReport } from "../../src/web/report-data.js";
import { amount, difference, share, targetStatus } from "../../src/web/words.js";

test("amounts are shown in full, without floating-point noise", () => {
  expect(amount(2 ** 53 - 1)).toBe("9,007,199,254,740,991");
  expect(amount(0.00000025)).toBe("0.00000025");
  expect(difference(1000000.3, 1000000.1)).toBe(0.2);
  expect(snapped(0.30000001, stepFor(3, { cost: Float64Array.of(0.5) }))).toBe(0.3);
});

test("a gap is never understated", () => {
  expect([0.002, 0.00201, 1e-9, 0.537].map((gap) => percent(gap))).toEqual(["0.2%", "0.21%", "0.001%", "54%"]);
});

test("a target is out of reach only with a proof", () => {
  const result = { status: "feasible", profit: 10, bound: 12 };
  expect([10, 12, 13].map((target) => targetStatus(result, target).tone)).toEqual(["good", "fair", "bad"]);
});

test("the budget that the page picks is enough", () => {
  const property = fc.property(fc.nat(1e9), fc.nat(1e9), fc.nat(8), (least, rest, decimals) => {
    const cost = Float64Array.of(least / 10 ** decimals, rest / 10 ** decimals);
    expect(comfortableBudget(cost[0], { vertexCount: 2, cost })).toBeGreaterThanOrEqual(cost[0]);
  });
  fc.assert(property, { seed: 3 });
});

test("a stopped second run does not lose the first one's plan", () => {
  const first = { status: "feasible", profit: 8, bound: 12, vertices: ["a"], stopped: "time" };
  const second = { status: "unknown", bound: 10, stopped: "signal" };
  expect(combined(first, second)).toMatchObject({ status: "feasible", vertices: ["a"], bound: 10, stopped: "signal" });
});

test("a report's data comes back whole and cannot end its script element", () => {
  const data = {
    title: "</script><!--",
    problem: { ids: ["a", 7], sources: Int32Array.of(1), cost: Float64Array.of(0.1, 2) },
  };
  expect(packReport(data)).not.toContain("<");
  expect(unpackReport(packReport(data))).toEqual(data);
});

test("a loss is given as the nearest percentage, unlike a gap", () => {
  expect([share(3626, 100_000), percent(0.03626)]).toEqual(["3.6%", "3.7%"]);
});

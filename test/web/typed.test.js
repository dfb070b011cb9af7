import { expect, test } from "vitest";
import { numberTyped, reachTyped } from "../../src/web/typed.js";

test.each([
  ["3.6m", 3_600_000],
  ["2 500 000", 2_500_000],
  ["2.500.000", 2_500_000],
  ["2,500", 2500],
  ["1,5", 1.5],
  ["50k", 50_000],
  ["€1.200,50", 1200.5],
  ["0.125", 0.125],
  ["1e3", 1000],
  ["1,1 million", 1_100_000],
])("%s is %d", (text, value) => {
  expect(numberTyped(text)).toBe(value);
});

test.each([
  ["2.500"],
  ["-3"],
  ["3x"],
  ["1,2,3"],
  ["95%"],
  ["150", { isShare: true }],
  ["5k", { isShare: true }],
  ["1.5", { whole: true }],
])("%s is refused with %j", (text, limits) => {
  expect(() => numberTyped(text, limits)).toThrow(/Give|Write/);
});

test("a share and a reach", () => {
  expect([
    numberTyped("97,5 %", { isShare: true }),
    reachTyped("2,5km"),
    reachTyped("1 500 m"),
    reachTyped("10 min"),
  ]).toEqual([97.5, "2.5km", "1500m", "10 min"]);
});

// Each function is compared with exact fractions.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addDown,
  addUp,
  boundPast,
  divideDown,
  leastEstimateOf,
  marginFor,
  slackDownTo,
  upperBound,
  wholeUnitsUp,
} from "../../../src/solver/base/rounding.js";

/** A double of our range in units of 2^-200. */
const exact = (value) => BigInt(value * 2 ** 200);
const whole = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.maxSafeInteger());
const real = fc.oneof(
  whole,
  fc.tuple(whole, fc.integer({ min: 1, max: 1e6 })).map(([a, b]) => a / b),
);
const size = real.map(Math.abs);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 3000 });

test("sums enclose the exact sum, and are it where a double can be", () => {
  holds(real, real, (a, b) => {
    const sum = exact(a) + exact(b);
    const isExact = exact(a + b) === sum;
    return exact(addDown(a, b)) <= sum && sum <= exact(addUp(a, b)) && isExact === (addDown(a, b) === addUp(a, b));
  });
});

test("a quotient is never too high", () => {
  holds(size, size.filter(Boolean), (a, b) => exact(divideDown(a, b)) * exact(b) <= exact(a) * exact(1));
});

test("whole units are rounded up exactly", () => {
  expect([21, 20, -19, -20].map((profit) => wholeUnitsUp(profit, 10))).toEqual([3, 2, -1, -2]);
  expect(wholeUnitsUp(9e15 + 1, 1e9)).toBe(9_000_001);
});

test("bounds and slacks lie on the safe side of an estimate's error", () => {
  holds(real, size, whole, (value, error, goal) => {
    const top = exact(value) + exact(error);
    expect(exact(upperBound({ value, error })) + exact(1)).toBeGreaterThan(top);
    expect(exact(slackDownTo({ value, error }, goal))).toBeGreaterThanOrEqual(top + exact(error) - exact(goal));
    expect(exact(leastEstimateOf(goal, error))).toBeLessThanOrEqual(exact(goal) - 2n * exact(error));
  });
});

test("past a margin, the bound is the greatest whole profit that is left", () => {
  expect([0, 0.25, 1, 1.5].map((margin) => boundPast({ value: 10, error: 0 }, margin))).toEqual([9, 9, 8, 8]);
  expect(boundPast({ value: 8e15 + 33, error: 0 }, 0.75)).toBeGreaterThanOrEqual(8e15 + 32);
  expect(boundPast({ value: 10, error: 0.1 }, 1)).toBe(9);
  expect(boundPast({ value: 10.5, error: 0.1 }, marginFor({ value: 10.5, error: 0.1 }, 7))).toBe(6);
});

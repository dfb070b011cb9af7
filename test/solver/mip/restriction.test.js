// Programs with decided columns, and programs whose rows come from an oracle, against every 0-1 point.
import { expect, test } from "vitest";
import { Memory } from "../../../src/solver/base/memory.js";
import { finish } from "../../../src/solver/base/steps.js";
import { bounded } from "../../../src/solver/mip/cuts.js";
import { growWithin } from "../../../src/solver/mip/grow.js";
import { Restriction } from "../../../src/solver/mip/restriction.js";
import { generator } from "../../support/generate.js";
import { rowsOf } from "../../support/siting-covers.js";

const dot = (weights, point) => weights.reduce((sum, weight, column) => sum + weight * point[column], 0);
const keeps = (rows, point) =>
  rows.every(({ weights, lower, upper }) => dot(weights, point) >= lower && dot(weights, point) <= upper);
const pointsOf = (count) =>
  Array.from({ length: 1 << count }, (_, bits) => Array.from({ length: count }, (_, i) => (bits >> i) & 1));
const leastOf = (cost, points) => Math.min(...points.map((point) => dot(cost, point)));

/** Rows of both signs that lie close to one point, and some columns decided. */
function exampleOf(seed) {
  const { int, chance, pick } = generator(seed);
  const columns = (make) => Array.from({ length: 3 + (seed % 7) }, make);
  const near = columns(() => int(0, 1));
  const rows = Array.from({ length: int(1, 7) }, () => {
    const weights = columns(() => (chance(0.5) ? 0 : int(-2, 5)));
    const [lower, upper] = [dot(weights, near) - int(-1, 3), dot(weights, near) + int(0, 3)];
    return {
      weights,
      ...pick([
        { lower, upper: Infinity },
        { lower: -Infinity, upper },
        { lower, upper: Math.max(lower, upper) },
      ]),
    };
  });
  const values = Float64Array.from(near, (value) => (chance(0.2) ? value ^ chance(0.2) : NaN));
  const agrees = (point) => values.every((value, column) => Number.isNaN(value) || value === point[column]);
  const solutions = pointsOf(near.length).filter((point) => agrees(point) && keeps(rows, point));
  return { cost: columns(() => int(-9, 9)), rows, values, solutions };
}

function programOf(cost, rows) {
  const matrix = {
    ...rowsOf(rows.map(({ weights }) => [...weights.keys()].filter((column) => weights[column] !== 0))),
    values: Float64Array.from(rows.flatMap(({ weights }) => weights.filter(Boolean))),
  };
  const [lower, upper] = ["lower", "upper"].map((name) => Float64Array.from(rows, (row) => row[name]));
  return bounded(Float64Array.from(cost), matrix, lower, upper);
}

function solutionsOf({ cost, rows: { start, items, values }, lower, upper }) {
  const rows = Array.from(lower, (_, row) => {
    const weights = Array.from(cost, () => 0);
    for (let i = start[row]; i < start[row + 1]; i++) weights[items[i]] = values[i];
    return { weights, lower: lower[row], upper: upper[row] };
  });
  return pointsOf(cost.length).filter((point) => keeps(rows, point));
}

test.each([
  ["keeps an optimum of a complete program", true],
  ["keeps every solution where rows may be missing", false],
])("a restriction %s, and adds none", (_, isComplete) => {
  let [forced, refuted] = [0, 0];
  for (let seed = 0; seed < 400; seed++) {
    const { cost, rows, values, solutions } = exampleOf(seed);
    const part = new Restriction(programOf(cost, rows), values.slice(), isComplete);
    const own = part.program ? solutionsOf(part.program) : [];
    const kept = own.map((point) => String(part.expand(point)));
    expect(solutions.map(String), `seed ${seed}`).toEqual(isComplete ? expect.arrayContaining(kept) : kept);
    expect(part.offset + leastOf(Array.from(part.program?.cost ?? []), own), `seed ${seed}`).toBe(
      leastOf(cost, solutions),
    );
    refuted += Number(!part.program);
    forced += Number(part.columns.length < values.filter(Number.isNaN).length);
  }
  expect(Math.min(forced, refuted)).toBeGreaterThan(20);
});

test.each([
  ["all its rows", false],
  ["rows that only an oracle knows", true],
])("a tree with %s finds the optimum, and bounds no higher", (_, isLazy) => {
  let cutCount = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { cost, rows, values, solutions } = exampleOf(seed);
    const optimum = leastOf(cost, solutions);
    const hidden = (isLazy ? rows.slice(1) : []).flatMap(({ weights, lower, upper }) => [
      { columns: [...weights.keys()], values: weights, lower },
      { columns: [...weights.keys()], values: weights.map((weight) => -weight), lower: -upper },
    ]);
    const cutsFor = (point) => {
      const broken = hidden.filter((cut) => dot(cut.values, point) < cut.lower - 1e-6);
      cutCount += broken.length;
      return broken;
    };
    let [best, bound] = [Infinity, -Infinity];
    const seeking = {
      cutoff: () => Math.min(best - 1, 1000),
      offer(point) {
        if (keeps(rows, point)) best = Math.min(best, dot(cost, point));
      },
      isSettled: () => bound >= best,
      raiseBound(raised) {
        bound = Math.max(bound, raised);
        expect(Math.min(bound, best), `seed ${seed}`).toBeLessThanOrEqual(optimum);
      },
      memory: new Memory(2 ** 28),
      treeBytes: 2 ** 20,
    };
    const program = programOf(cost, isLazy ? rows.slice(0, 1) : rows);
    const oracle = isLazy ? { wholeCount: cost.length, cutsFor } : undefined;
    finish(growWithin({ program, oracle }, values, seeking, { cutRounds: 2 }));
    expect([best, bound > seeking.cutoff()], `seed ${seed}`).toEqual([optimum, true]);
  }
  expect(cutCount > 100).toBe(isLazy);
});

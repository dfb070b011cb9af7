// The bounds from any duals, against the same sums in whole numbers of any length.
import { expect, test } from "vitest";
import { upperBound } from "../../../src/solver/base/rounding.js";
import { formulate } from "../../../src/solver/branch/formulation.js";
import { reducedCosts } from "../../../src/solver/lp/safe-bound.js";
import { SafeBound } from "../../../src/solver/mip/safe-bound.js";
import { oddCovers } from "../../support/cover.js";
import { generator } from "../../support/generate.js";

const SCALE = 2 ** 60;
const scaled = (value) => BigInt(value * SCALE);

/** The least Lagrangian cost of a 0-1 point, scaled. */
function exactBound({ cost, rows, lower, upper }, duals) {
  const reduced = Array.from(cost, scaled);
  let bound = 0n;
  for (const [row, dual] of duals.entries()) {
    bound += scaled(dual) * BigInt(dual > 0 ? lower[row] : upper[row]);
    for (let i = rows.start[row]; i < rows.start[row + 1]; i++)
      reduced[rows.items[i]] -= scaled(dual) * BigInt(rows.values[i]);
  }
  return reduced.reduce((sum, own) => (own < 0n ? sum + own : sum), bound);
}

/** Profits that a multiplier of the budget all but cancels, so that rounding decides the reduced costs. */
function* cancelling() {
  for (const [seed, small] of oddCovers(200, 8)) {
    const { int, next } = generator(seed);
    const multiplier = 1 + next();
    const cost = small.cost.map(() => 4e14 + int(0, 1e9));
    const profit = cost.map((own) => Math.round(multiplier * own) + int(-3, 3));
    const cover = { ...small, cost, profit, budget: int(0, 9), maxSize: 8 };
    yield { seed, cover, multiplier, needDuals: Array.from({ length: cover.needCount }, () => int(0, 1) / 4) };
  }
}

test("rounding never carries a bound past what its duals prove", () => {
  for (const { seed, cover, multiplier, needDuals } of cancelling()) {
    const program = formulate(cover);
    const safe = new SafeBound(program);
    safe.duals.set([...needDuals, -multiplier]);
    const least = exactBound(program, safe.duals);
    const bound = safe.compute(new Float64Array(8), new Float64Array(8).fill(1));
    expect(scaled(bound), `seed ${seed}`).toBeLessThanOrEqual(least);
    const most = upperBound(reducedCosts(cover, Float64Array.from([...needDuals, multiplier, 0])));
    expect(scaled(most + 1), `seed ${seed}`).toBeGreaterThan(-least);
  }
});

import { describe, expect, test } from "vitest";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { branchOnNeeds } from "../../../src/solver/branch/minimal-branching.js";
import { widen } from "../../../src/solver/lagrangian/core/expanding-core.js";
import { prunedCoreAt } from "../../../src/solver/lagrangian/core/pruned-core.js";
import { searchCore } from "../../../src/solver/lagrangian/core/search-core.js";
import { searchDual } from "../../../src/solver/lagrangian/dual/dual-search.js";
import { firstMultipliers } from "../../../src/solver/lagrangian/dual/guesses.js";
import { fill } from "../../../src/solver/lagrangian/fill.js";
import { Lagrangian } from "../../../src/solver/lagrangian/lagrangian.js";
import { narrow } from "../../../src/solver/lagrangian/narrow.js";
import { splitBySize } from "../../../src/solver/lagrangian/size-split.js";
import { Wide } from "../../../src/solver/lagrangian/wide.js";
import { priced } from "../../../src/solver/portfolio/priced.js";
import { auto } from "../../../src/solver/portfolio/schedule.js";
import { optimumOf, randomCovers, runEngine } from "../../support/cover.js";
import { generator } from "../../support/generate.js";

const ROOMY = 1e7;

/** Each stage on its own, so that no other can hide a false bound behind a true set. */
const STAGES = {
  *"multiplier of the budget"(run) {
    yield* searchDual(new Lagrangian(run, ROOMY));
  },
  *"split by size"(run) {
    const lagrangian = new Lagrangian(run, ROOMY);
    yield* searchDual(lagrangian);
    if (!run.proven) yield* splitBySize(lagrangian);
  },
  *"beam of one"(run) {
    const lagrangian = new Lagrangian(run, ROOMY);
    const window = yield* searchDual(lagrangian);
    if (window) yield* searchCore(lagrangian, window, 1, 0.25);
  },
  *filling(run) {
    yield* new Lagrangian(run, ROOMY).sampleCheapest();
    yield* fill(run);
  },
  *"multipliers on the needs, with tiny programs"(run) {
    yield* new Wide(new Lagrangian(run, 25)).attempt();
  },
};

/** Stages that end with a proof. */
const PROOFS = {
  "branching on needs": (run) => (run.cover.minimal ? branchOnNeeds(run) : bruteForce(run)),
  *"programs pruned by penalties"(run) {
    const lagrangian = new Lagrangian(run, ROOMY);
    if (run.cover.minimal) return yield* narrow(lagrangian);
    yield* widen(lagrangian, yield* prunedCoreAt(lagrangian, firstMultipliers(lagrangian), 0.5), prunedCoreAt);
  },
  *"the relaxation, then penalties"(run) {
    yield* new Wide(new Lagrangian(run, ROOMY)).attempt();
    if (run.cover.minimal) yield* bruteForce(run);
  },
  *"the remainder after fixing"(run) {
    const wide = new Wide(new Lagrangian(run, 25));
    yield* wide.attempt();
    const remainder = run.proven ? undefined : yield* wide.remainder();
    if (remainder) yield* remainder.solve(bruteForce);
  },
};

describe("bounds hold against brute force", () => {
  test.each(Object.keys(STAGES))("%s", async (stage) => {
    for (const [seed, cover] of randomCovers(500, { maxVertices: 14 })) {
      const run = await runEngine(STAGES[stage], cover);
      expect(run.bound, `seed ${seed}`).toBeGreaterThanOrEqual(await optimumOf(cover));
    }
  });

  test.each(Object.keys(PROOFS))("%s", async (stage) => {
    for (const [seed, cover] of randomCovers(500, { maxVertices: 14 })) {
      const run = await runEngine(PROOFS[stage], cover);
      expect([run.incumbentProfit, run.proven], `seed ${seed}`).toEqual([await optimumOf(cover), true]);
    }
  });
});

test.each([auto, priced, bruteForce].map((engine) => [engine.name, engine]))(
  "%s, stopped at a random point, has a true bound",
  async (_, engine) => {
    for (const [seed, cover] of randomCovers(400, { minVertices: 8, maxVertices: 15 })) {
      const run = await runEngine(engine, cover, { maxSteps: generator(seed).int(0, 30) });
      const optimum = await optimumOf(cover);
      expect(run.incumbentProfit, `seed ${seed}`).toBeLessThanOrEqual(optimum);
      expect(run.bound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
    }
  },
);

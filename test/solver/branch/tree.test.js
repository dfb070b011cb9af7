// Branch and cut, and the presolve under it, against every set of small covers.

import { afterEach, describe, expect, test, vi } from "vitest";
import { Memory } from "../../../src/solver/base/memory.js";
import { finish, STRIDE } from "../../../src/solver/base/steps.js";
import { Machine } from "../../../src/solver/base/wasm/machine.js";
import { blockBound } from "../../../src/solver/branch/blocks/block-bound.js";
import { Blocks } from "../../../src/solver/branch/blocks/blocks.js";
import { branchAndCut } from "../../../src/solver/branch/branch-and-cut.js";
import { branching } from "../../../src/solver/branch/branching.js";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { formulate, narrowed } from "../../../src/solver/branch/formulation.js";
import { linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { OPTIMAL, Simplex } from "../../../src/solver/mip/simplex/simplex.js";
import { Tree } from "../../../src/solver/mip/tree.js";
import { auto } from "../../../src/solver/portfolio/schedule.js";
import { dominate, withoutDominated } from "../../../src/solver/presolve/dominance.js";
import { sizeBySize } from "../../../src/solver/presolve/reformulate.js";
import { DROPPED, expand, OPEN, TAKEN } from "../../../src/solver/state/kernel.js";
import { perform } from "../../../src/solver/state/stage.js";
import { innerCover, subproblemOf } from "../../../src/solver/state/subproblem.js";
import {
  engineOf,
  oddCovers,
  optimumOf,
  randomCovers,
  randomSlackCovers,
  randomTimesCovers,
  runOn,
} from "../../support/cover.js";
import { generator } from "../../support/generate.js";
import { PlantedRun } from "../../support/planted.js";
import { sampleSize } from "../../support/sample.js";

const withOptima = (covers) => Array.from(covers, ([seed, cover]) => ({ seed, cover, optimum: optimumOf(cover) }));

/** The same covers with a share of 2^53 added to each amount, so that a unit is lost in a relaxation's rounding. */
function* nearLimit(covers) {
  for (const [seed, cover] of covers) {
    const lift = Math.floor(8.9e15 / cover.candidateCount);
    const [cost, profit] = [cover.cost, cover.profit].map((amounts) =>
      amounts.map((own) => own + lift * Math.sign(own)),
    );
    const budget = cover.budget && cover.budget + lift * Math.ceil(0.55 * cover.candidateCount);
    yield [seed, { ...cover, cost, profit, budget }];
  }
}

const FAMILIES = {
  plain: withOptima(randomCovers(sampleSize(400), { maxVertices: 11 })),
  backup: withOptima(randomTimesCovers(sampleSize(300), { maxVertices: 11 })),
  partial: withOptima(randomSlackCovers(sampleSize(300), { maxVertices: 10 })),
  fractional: withOptima(oddCovers(sampleSize(200), 13)),
  huge: withOptima(nearLimit(oddCovers(sampleSize(80), 10))),
};

const ENGINES = {
  "without cuts": engineOf(branching(0)),
  "with cuts": engineOf(branching(20)),
  *"after the relaxation"(run) {
    yield* perform(linearRelaxation, run, 1e6);
    yield* perform(branching(20), run);
  },
  "in the schedule": auto,
};

async function expectProofs(engine, examples, start) {
  for (const { seed, cover, optimum } of examples) {
    const run = new PlantedRun(cover, { optimum, forgets: false, isOnly: false });
    start?.(run);
    await runOn(run, engine);
    expect([run.incumbentProfit, run.proven], `seed ${seed}`).toEqual([optimum.profit, true]);
  }
}

afterEach(() => vi.restoreAllMocks());

test("blocks never cut off the optimum, as they merge and trade, from good duals or rough ones", async () => {
  const [merge, trade] = ["merge", "trade"].map((name) => vi.spyOn(Blocks.prototype, name));
  const stronger = new Set();
  for (const [family, examples] of Object.entries(FAMILIES)) {
    for (const { seed, cover, optimum } of examples) {
      const { int, pick } = generator(seed);
      const run = new PlantedRun(cover, { optimum, forgets: false, isOnly: false });
      // A block that is slow to prove is not merged at once.
      const stage = blockBound(function* (block, warm) {
        yield pick([0, 0, 3e6, 1e7]);
        yield* branchAndCut(block, { cutRounds: 2 }, undefined, warm);
      });
      run.cutoff = optimum.profit - pick([1, 2, Infinity]);
      await runOn(run, function* () {
        yield* perform(linearRelaxation, run, pick([1, 1e6]));
        yield* perform(stage, run, int(1, 5));
      });
      expect(run.bound, `${family}, seed ${seed}`).toBeGreaterThanOrEqual(optimum.profit);
      if (run.boundBy === stage) stronger.add(family);
    }
  }
  expect([...stronger]).toEqual(expect.arrayContaining(["plain", "partial", "fractional", "huge"]));
  expect(Math.min(merge.mock.calls.length, trade.mock.calls.length)).toBeGreaterThan(sampleSize(100));
});

describe.each(Object.entries(FAMILIES))("%s covers", (_, examples) => {
  test.each(Object.entries(ENGINES))("are proven %s", (_, engine) => expectProofs(engine, examples));

  test("are proven as plain JavaScript, which shares the arrays that WebAssembly copies", () => {
    vi.spyOn(Machine, "borrow").mockReturnValue(undefined);
    return expectProofs(ENGINES["with cuts"], examples);
  });

  test("keep their optimum where it is just the least that is wanted", () =>
    expectProofs(ENGINES["after the relaxation"], examples, (run) => {
      run.cutoff = run.optimum.profit - 1;
    }));
});

test.each(["searches", "dives"])(
  "after each single step, a tree that %s leaves room for an optimum that it has not found",
  (how) => {
    let branched = 0;
    for (const { seed, cover, optimum } of FAMILIES.fractional.filter(({ optimum }) => optimum.chosen)) {
      const tree = new Tree(
        formulate(cover),
        new Uint8Array(0),
        cover.profit.reduce((worst, own) => worst - Math.min(own, 0), 0),
        Infinity,
        cover.candidateCount,
      );
      while (how === "dives" && !tree.advanceRoot()) tree.work = 0;
      if (how === "dives") tree.dive();
      while (tree.cutoff >= -optimum.profit) {
        if (tree.openBound() > -optimum.profit) expect.fail(`seed ${seed}: the bound ${tree.openBound()}`);
        tree.work = STRIDE - 30;
        tree.advance();
      }
      branched += Math.sign(tree.nodeCount);
    }
    expect(branched).toBeGreaterThan(sampleSize(20));
  },
);

test("the simplex reaches the same optimum from any duals and any basis", () => {
  const optimumFrom = (program, start) => {
    const simplex = new Simplex(program, Infinity);
    simplex.refactorise();
    start?.(simplex);
    expect(simplex.iterate(Infinity, 10_000, true)).toBe(OPTIMAL);
    return simplex.objective();
  };
  for (const { seed, cover, optimum } of [...FAMILIES.plain, ...FAMILIES.backup, ...FAMILIES.partial]) {
    if (!optimum.chosen || [...cover.cost, ...cover.profit].some((amount) => Math.abs(amount) > 1e6)) continue;
    const { int, pick } = generator(seed);
    const program = formulate(cover);
    const found = optimumFrom(program, (simplex) => {
      simplex.basis.isBasic.set(simplex.value.map(() => pick([0, 0, 0, 1])));
      simplex.startFrom(program.lower.map(() => pick([0, int(-3, 30) / 7])));
    });
    expect(found, `seed ${seed}`).toBeCloseTo(optimumFrom(program), 3);
  }
});

test("a cut that is carried into a kernel says of each set what it said before", () => {
  const slackOf = ({ columns, values, lower }, set) => columns.reduce((sum, v, i) => sum + values[i] * set[v], -lower);
  const met = { taken: 0, merged: 0 };
  for (const { seed, cover } of FAMILIES.partial) {
    const { int, pick } = generator(seed);
    const fate = Uint8Array.from(cover.cost, () => pick([OPEN, OPEN, OPEN, OPEN, OPEN, OPEN, TAKEN, DROPPED]));
    const kernel = finish(dominate(cover, new Memory(Infinity), fate));
    if (!kernel) continue;
    const cut = { columns: [...fate.keys()], values: Array.from(fate, () => int(-3, 3)), lower: 99 };
    const [carried] = narrowed(
      cover,
      { cuts: [cut], isBasic: new Uint8Array(0) },
      kernel,
      innerCover(cover, subproblemOf(cover, kernel)),
    ).cuts;
    const set = Uint8Array.from(kernel.original, () => int(0, 1));
    expect(slackOf(carried, set), `seed ${seed}`).toBe(slackOf(cut, expand(kernel, set)));
    met.taken += Number(kernel.taken.includes(1));
    met.merged += Number(kernel.merged !== undefined);
  }
  expect(Math.min(met.taken, met.merged)).toBeGreaterThan(sampleSize(10));
});

test("size by size goes on to the last size, where only that has a set", () => {
  const examples = FAMILIES.huge
    .filter(({ optimum }) => optimum.chosen)
    .map(({ seed, cover, optimum }) => {
      const limit = { [optimum.profit > 0 ? "minSize" : "maxSize"]: optimum.chosen.filter(Boolean).length };
      return { seed, cover: { ...cover, ...limit }, optimum };
    });
  expect(examples.filter(({ optimum }) => optimum.profit > 0).length).toBeGreaterThan(2);
  return expectProofs(engineOf(sizeBySize(engineOf(bruteForce))), examples);
});

test.each(["plain", "backup"])("dominance keeps an optimum of %s covers, and shrinks many", async (family) => {
  let left = 0;
  const engine = (run) => {
    left += run.cover.needCount;
    return perform(bruteForce, run);
  };
  const examples = FAMILIES[family].filter(({ cover }) => !cover.minimal);
  await expectProofs(engineOf(withoutDominated(engine)), examples);
  expect(left).toBeLessThan(0.7 * examples.reduce((sum, { cover }) => sum + cover.needCount, 0));
});

test("some of the covers are solved size by size, and some without minimality", async () => {
  const began = [];
  for (const { cover, optimum } of [...FAMILIES.fractional, ...FAMILIES.plain]) {
    began.push(...(await runOn(new PlantedRun(cover, { optimum, forgets: false, isOnly: false }), auto, 30)).began);
  }
  for (const name of ["size by size", "without minimality"])
    expect(began.filter((own) => own === name).length, name).toBeGreaterThan(sampleSize(10));
});

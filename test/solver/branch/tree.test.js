// Branch and cut, and the presolve under it, against every set of small covers.
import { afterEach, describe, expect, test, vi } from "vitest";
import { finish, STRIDE } from "../../../src/solver/base/steps.js";
import { Machine } from "../../../src/solver/base/wasm/machine.js";
import { branching } from "../../../src/solver/branch/branching.js";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { formulate } from "../../../src/solver/branch/formulation.js";
import { Root } from "../../../src/solver/branch/root.js";
import { Tree } from "../../../src/solver/branch/tree.js";
import { linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { fixedByCost } from "../../../src/solver/lagrangian/tight-budgets.js";
import { auto } from "../../../src/solver/portfolio/schedule.js";
import { withoutDominated } from "../../../src/solver/presolve/dominance.js";
import { perform } from "../../../src/solver/state/stage.js";
import {
  engineOf,
  oddCovers,
  optimumOf,
  randomCovers,
  randomSlackCovers,
  randomTimesCovers,
  runOn,
} from "../../support/cover.js";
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
  *"after fixing by cost"(run) {
    yield* perform(fixedByCost(engineOf(branching(20))), run, 1e6);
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

test("after each single step, a tree's open bound leaves room for an optimum that it has not found", () => {
  let branched = 0;
  for (const { seed, cover, optimum } of FAMILIES.fractional.filter(({ optimum }) => optimum.chosen)) {
    const tree = new Tree(formulate(cover), new Uint8Array(0), -optimum.profit);
    while (tree.solutionCount === 0) {
      expect(tree.openBound(), `seed ${seed}`).toBeLessThanOrEqual(-optimum.profit);
      tree.work = STRIDE - 30;
      tree.advance();
    }
    branched += Math.sign(tree.nodeCount);
  }
  expect(branched).toBeGreaterThan(sampleSize(20));
});

test("the root's relaxation, on which restarts fix candidates, outlasts the tree's work in JavaScript", () => {
  vi.spyOn(Machine, "borrow").mockReturnValue(undefined);
  for (const { cover, optimum } of FAMILIES.fractional.slice(0, 20)) {
    const root = new Root(new PlantedRun(cover, { optimum }));
    const relaxed = finish(root.solve());
    const before = structuredClone(relaxed);
    while (!finish(root.step((tree) => tree.advance())));
    expect(relaxed).toEqual(before);
  }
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

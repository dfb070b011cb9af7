// Branch and cut, and the presolve under it, against every set of small covers.
import { describe, expect, test, vi } from "vitest";
import { branching } from "../../../src/solver/branch/branching.js";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { Root } from "../../../src/solver/branch/root.js";
import { linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { fixedByCost } from "../../../src/solver/lagrangian/tight-budgets.js";
import { auto, proveByPrograms } from "../../../src/solver/portfolio/schedule.js";
import { withoutDominated } from "../../../src/solver/presolve/dominance.js";
import { commonProfit } from "../../../src/solver/presolve/reformulate.js";
import { perform } from "../../../src/solver/state/stage.js";
import {
  engineOf,
  oddCovers,
  optimumOf,
  randomCovers,
  randomSlackCovers,
  randomTimesCovers,
  runEngine,
  runOn,
} from "../../support/cover.js";
import { PlantedRun } from "../../support/planted.js";

const withOptima = (covers) => Array.from(covers, ([seed, cover]) => ({ seed, cover, optimum: optimumOf(cover) }));
const FAMILIES = {
  plain: withOptima(randomCovers(400, { maxVertices: 11 })),
  backup: withOptima(randomTimesCovers(300, { maxVertices: 11 })),
  partial: withOptima(randomSlackCovers(300, { maxVertices: 10 })),
  fractional: withOptima(oddCovers(200, 13)),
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

describe.each(Object.entries(FAMILIES))("%s covers", (_, examples) => {
  test.each(Object.entries(ENGINES))("are proven %s", (_, engine) => expectProofs(engine, examples));

  test("keep their optimum where it is just the least that is wanted", () =>
    expectProofs(ENGINES["after the relaxation"], examples, (run) => {
      run.cutoff = run.optimum.profit - 1;
    }));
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
    expect(began.filter((own) => own === name).length, name).toBeGreaterThan(10);
});

test("larger trees, with cuts and restarts, agree with the dynamic program", async () => {
  const [step, replaceCuts] = [vi.spyOn(Root.prototype, "step"), vi.spyOn(Root.prototype, "replaceCuts")];
  for (const [seed, cover] of oddCovers(60, 24)) {
    if (cover.times || commonProfit(cover) !== 0) continue;
    const { incumbentProfit, proven } = await runEngine(proveByPrograms, cover);
    const run = await runEngine(ENGINES["after the relaxation"], cover);
    expect([run.incumbentProfit, run.proven, proven], `seed ${seed}`).toEqual([incumbentProfit, true, true]);
  }
  expect(replaceCuts.mock.calls.length).toBeGreaterThan(30);
  expect(step.mock.calls.length).toBeGreaterThan(200);
  vi.restoreAllMocks();
});

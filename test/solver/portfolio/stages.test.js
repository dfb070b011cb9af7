// Each stage is forced on small covers with a planted optimum, and must be seen to do something.
import { afterEach, describe, expect, test } from "vitest";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { minimalBranching } from "../../../src/solver/branch/minimal-branching.js";
import { Expansion, expandingCore } from "../../../src/solver/lagrangian/core/expanding-core.js";
import { searchCore } from "../../../src/solver/lagrangian/core/search-core.js";
import { dualSearch } from "../../../src/solver/lagrangian/dual/dual-search.js";
import { fill, firstCore } from "../../../src/solver/lagrangian/fill.js";
import { Lagrangian } from "../../../src/solver/lagrangian/lagrangian.js";
import { dualAscent, linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { sizeSplit } from "../../../src/solver/lagrangian/size-split.js";
import { anyCover, steepBound, steepCore, tiedBound } from "../../../src/solver/lagrangian/tight-budgets.js";
import { auto, priced } from "../../../src/solver/portfolio/schedule.js";
import { TUNING } from "../../../src/solver/portfolio/tuning.js";
import { perform, unsupportedRule } from "../../../src/solver/state/stage.js";
import { engineOf, optimumOf, randomCovers, runOn } from "../../support/cover.js";
import { generator } from "../../support/generate.js";
import { PlantedRun } from "../../support/planted.js";

const ROOMY = 1e7;
const COVERS = Array.from(randomCovers(900, { maxVertices: 12 }), ([seed, cover]) => ({
  seed,
  cover,
  optimum: optimumOf(cover),
}));

const testStage = (name, run) => ({ name, engine: "test", supports: ["minSize", "maxSize", "minimal"], run });
const beamOfOne = testStage("beam of one", function* (run) {
  const { core } = run.shared(Expansion);
  if (core) yield* searchCore(run.shared(Lagrangian), core, 1, 0.25);
});
const expansion = [expandingCore, expandingCore];

/** The stages to run in turn, the one that is tested, and whether they must end with a proof where all take the cover. */
const CASES = [
  { stages: [dualSearch] },
  { stages: [dualSearch, sizeSplit] },
  { stages: [dualSearch, firstCore] },
  { stages: [dualSearch, beamOfOne] },
  { stages: [dualSearch, ...expansion], proves: true },
  { stages: [tiedBound] },
  { stages: [steepBound] },
  { stages: [steepCore, ...expansion], tested: steepCore, proves: true },
  { stages: [fill(engineOf(bruteForce))] },
  { stages: [anyCover(engineOf(bruteForce))] },
  { stages: [linearRelaxation] },
  { stages: [dualAscent] },
  { stages: [minimalBranching], proves: true, only: ({ minimal }) => minimal },
  { stages: [bruteForce], proves: true },
];

async function check(engine, { seed, cover, optimum }, { maxSteps, ...options } = {}) {
  const run = new PlantedRun(cover, { optimum, ...options });
  await runOn(run, engine, maxSteps).catch((error) => {
    throw Object.assign(error, { message: `seed ${seed}: ${error.message}` });
  });
  return run;
}

describe("no stage cuts off the optimum", () => {
  test.each(CASES.map((each) => [each.stages.map(({ name }) => name).join(", "), each]))("%s", async (_, each) => {
    const { stages, tested = stages.at(-1), proves, only = () => true } = each;
    const covers = COVERS.filter(({ cover }) => only(cover) && stages.every((stage) => !unsupportedRule(stage, cover)));
    function* inTurn(run) {
      for (const stage of stages) yield* perform(stage, run, ROOMY);
    }
    let gains = 0;
    for (const example of covers) {
      if ((await check(inTurn, example)).gained.has(tested.name)) gains++;
      if (!proves) continue;
      const run = await check(inTurn, example, { forgets: false });
      expect([run.incumbentProfit, run.proven], `seed ${example.seed}`).toEqual([example.optimum.profit, true]);
    }
    expect(gains).toBeGreaterThan(20);
  });
});

test("a planted optimum catches a stage that cuts it off after another has found it", async () => {
  const example = COVERS.find(
    ({ optimum, cover }) => optimum.profit > 0 && cover.budget < cover.cost.reduce((a, b) => a + b),
  );
  function* engine(run) {
    run.offer(example.optimum.chosen);
    yield* perform(
      testStage("faulty", function* () {
        yield run.tighten(example.optimum.profit - 1) ?? 0;
      }),
      run,
    );
  }
  await expect(check(engine, example)).rejects.toThrow(/faulty gave the bound/);
});

test("a stage is skipped for a rule that it does not name", async () => {
  const example = COVERS.find(({ cover, optimum }) => cover.minimal && optimum.chosen);
  expect((await check(engineOf({ ...bruteForce, supports: ["minSize", "maxSize"] }), example)).began.size).toBe(0);
});

describe("the schedule", () => {
  const usual = { ...TUNING };
  afterEach(() => Object.assign(TUNING, usual));
  /** Programs too small for these covers, and no head start. */
  const CRAMPED = { firstTransitions: 3, firstMinimalTransitions: 3, transitionsPerPair: 0, growth: 3, turn: 1 };
  const HASTY = {
    aloneWithoutSet: 0,
    alone: 0,
    treeAlone: 0,
    treeFirstTry: 0,
    aloneIfMinimal: 0,
    alonePerPair: 0,
    maxBranchingCandidates: 6,
  };

  const ANY_OPTIMUM = { forgets: false, isOnly: false };

  async function stagesThatGain(engine, examples, options) {
    const gained = new Set();
    for (const example of examples) {
      const run = await check(engine, example, options);
      expect([run.incumbentProfit, run.proven], `seed ${example.seed}`).toEqual([example.optimum.profit, true]);
      for (const name of run.gained) gained.add(name);
    }
    return [...gained];
  }

  test("reaches the stages for wide graphs, and proves with them", async () => {
    Object.assign(TUNING, CRAMPED);
    const wide = ["linear relaxation", "branch and cut", "any cover", "fill", "expanding core"];
    expect(await stagesThatGain(priced, COVERS, ANY_OPTIMUM)).toEqual(expect.arrayContaining(wide));
  });

  test("reaches the search, and proves beside it", async () => {
    Object.assign(TUNING, CRAMPED, HASTY);
    const late = ["local search", "minimal branching", "branch and cut"];
    expect(await stagesThatGain(auto, COVERS.slice(0, 300), ANY_OPTIMUM)).toEqual(expect.arrayContaining(late));
  });

  test("takes every cover for a dense one, and proves it", async () => {
    Object.assign(TUNING, { mostServersForPrograms: 0, looseServers: Infinity });
    const dense = ["greedy cover", "linear relaxation", "branch and cut"];
    expect(await stagesThatGain(auto, COVERS, ANY_OPTIMUM)).toEqual(expect.arrayContaining(dense));
  });

  test.each(Object.entries({ auto, priced }))("%s, stopped at a random point, has a true bound", async (_, engine) => {
    for (const example of COVERS) {
      const run = await check(engine, example, { ...ANY_OPTIMUM, maxSteps: generator(example.seed).int(0, 30) });
      expect(run.bound, `seed ${example.seed}`).toBeGreaterThanOrEqual(example.optimum.profit);
    }
  });
});

// Each stage for least travel begins with the worst plan, knows the optimum from brute force, and must be seen to work.
import { afterEach, describe, expect, test, vi } from "vitest";
import { until } from "../../../src/solver/base/steps.js";
import { LazyTree } from "../../../src/solver/mip/lazy-tree.js";
import { climbLadder } from "../../../src/solver/portfolio/ladder.js";
import { TUNING } from "../../../src/solver/portfolio/tuning.js";
import { perform } from "../../../src/solver/state/stage.js";
import { bendersTree } from "../../../src/solver/travel/benders.js";
import { priceRoot, priceTree, swapStart, tripSearch } from "../../../src/solver/travel/stages.js";
import { bothWays } from "../../support/both-ways.js";
import { runOn } from "../../support/cover.js";
import { nearest } from "../../support/exact.js";
import { PlantedRun } from "../../support/planted.js";
import { ONE } from "../../support/siting.js";
import { encoded, rowsOf, tangledProblem } from "../../support/siting-covers.js";

const LIMITS = [
  { size: 2 },
  { maxSize: 3, density: 0.8 },
  { budget: 28 },
  { budget: 30, maxSize: 3, density: 0.7 },
  { maxSize: 3, rules: ["maxEach"] },
  { size: 3, rules: ["minEach"] },
  { rules: ["move"] },
  { maxSize: 4, rules: ["add"] },
];
const travelOf = (plan) => nearest(plan.travel / ONE);

function exampleOf(seed, limits) {
  const graph = tangledProblem(seed, { goal: "nearest", ...limits });
  const { encoding, siting, ranked, planOf } = encoded("nearest", graph);
  if (ranked.length < 2) return [];
  const { vertexOfCandidate, required } = encoding;
  const demands = graph.places.map(({ demand }) => demand);
  const costsOf = (site) =>
    siting.distances[site].map((away, place) => (away === Infinity ? away : demands[place] * nearest(away)));
  const costs = Array.from(vertexOfCandidate, costsOf);
  const settled = [...graph.sites.keys()].filter((site) => required?.[site]).map(costsOf);
  const trips = {
    serves: rowsOf(costs.map((row) => [...row.keys()].filter((place) => row[place] < Infinity))),
    cost: Float64Array.from(costs.flat().filter(Number.isFinite)),
    outside: Float64Array.from(demands, (_, place) => Math.min(...settled.map((row) => row[place]))),
    prices: new Float64Array(demands.length),
    shut: new Uint8Array(costs.length),
    ...(graph.capacityEach && {
      load: Float64Array.from(demands),
      room: Float64Array.from(costs, () => graph.capacityEach),
    }),
  };
  const worst = Uint8Array.from(vertexOfCandidate, (site) => ranked.at(-1).set.includes(site));
  return {
    seed,
    cover: { ...encoding.cover, capacities: undefined, trips },
    worst,
    least: travelOf(ranked[0]),
    planOf,
  };
}

const examplesOf = (count, limitsOf) => [...Array(count).keys()].flatMap((seed) => exampleOf(seed, limitsOf(seed)));
const EXAMPLES = examplesOf(64, (seed) => LIMITS[seed % LIMITS.length]);
const WITH_CAPACITIES = examplesOf(12, (seed) => ({ siteCount: 7, placeCount: 10, size: 3, capacityEach: 20 + seed }));

function startedOn({ cover, worst, least }) {
  const run = new PlantedRun(cover, { optimum: { profit: -least }, forgets: false, isOnly: false });
  run.offer(worst);
  run.gained.clear();
  return run;
}

const inTurn = (...stages) =>
  function* (run) {
    for (const stage of stages) yield* perform(stage, run);
  };

/** Every set that a run holds must be valid, and travel what the run says. */
async function ran(example, engine, maxSteps) {
  const run = await runOn(startedOn(example), engine, maxSteps);
  const plan = example.planOf(run.incumbent);
  expect([plan.broken, travelOf(plan) + run.incumbentProfit], `seed ${example.seed}`).toEqual([undefined, 0]);
  return run;
}

async function countOf(examples, engine, counts, maxSteps) {
  let count = 0;
  for (const example of examples) count += Number(counts(await ran(example, engine, maxSteps), example));
  return count;
}

const isBest = (run, { least }) => run.incumbentProfit === -least;
const provesBy = (stage) => (run, example) => {
  expect([run.proven, isBest(run, example)], `seed ${example.seed}`).toEqual([true, true]);
  return run.gained.has(stage.name);
};

afterEach(() => vi.restoreAllMocks());

describe("the exact stages prove the optimum of brute force", () => {
  test("branching on prices", async () => {
    expect(await countOf(EXAMPLES, inTurn(priceRoot, priceTree()), provesBy(priceTree()))).toBeGreaterThan(10);
  });

  test("branching on prices, with capacities", async () => {
    expect(await countOf(WITH_CAPACITIES, inTurn(priceTree()), provesBy(priceTree()))).toBeGreaterThan(5);
    expect(await countOf(WITH_CAPACITIES, inTurn(priceRoot, priceTree()), provesBy(priceTree()))).toBeGreaterThan(0);
  });

  test.each([
    ["alone", [], 40],
    ["on the sites that the prices leave", [priceRoot], 10],
  ])("Benders cuts, %s", async (_, before, least) => {
    const addCuts = vi.spyOn(LazyTree.prototype, "addCuts");
    const stage = bendersTree();
    expect(await countOf(EXAMPLES, inTurn(...before, stage), provesBy(stage))).toBeGreaterThan(least);
    expect(addCuts.mock.calls.length).toBeGreaterThan(least);
  });
});

test("a ladder of trees of prices moves the bound, and never past the optimum", async () => {
  function* climb(run) {
    yield* perform(priceRoot, run);
    if (!run.proven) yield* climbLadder(run, priceTree);
  }
  expect(await countOf(EXAMPLES, climb, (run) => run.gained.has(priceTree().name))).toBeGreaterThan(5);
});

test.each(TUNING.furtherRules.doubts)(
  "Benders cuts on the sites in doubt by %d find better sets, and claim no bound",
  async (doubt) => {
    let count = 0;
    for (const example of EXAMPLES) {
      await ran(example, function* (run) {
        const worst = { incumbent: run.incumbent, incumbentProfit: run.incumbentProfit };
        yield* perform(priceRoot, run);
        if (run.proven) return;
        const { bound } = Object.assign(run, worst);
        yield* perform(bendersTree(doubt), run);
        expect(run.bound, `seed ${example.seed}`).toBe(bound);
        count += Number(run.incumbentProfit > worst.incumbentProfit);
      });
    }
    expect(count).toBeGreaterThan(5);
  },
);

test("the root's prices alone bound every cover, and prove some", async () => {
  const count = await countOf(EXAMPLES, inTurn(priceRoot), (run, { least }) => {
    expect(-run.bound).toBeGreaterThan(0.7 * least);
    return run.proven;
  });
  expect(count).toBeGreaterThan(5);
});

test("swaps keep every rule, and mostly reach the optimum", async () => {
  expect(await countOf(EXAMPLES, inTurn(swapStart), isBest)).toBeGreaterThan(EXAMPLES.length / 3);
  const search = (run) => until(perform(tripSearch, run), (work) => work > 5e5);
  expect(await countOf(EXAMPLES, search, isBest, 300)).toBeGreaterThan(0.8 * EXAMPLES.length);
  expect(await countOf(WITH_CAPACITIES, search, isBest, 300)).toBeGreaterThan(WITH_CAPACITIES.length / 2);
});

test("swaps and the tree of prices agree to the bit as WebAssembly and as JavaScript", async () => {
  const [compiled, plain] = await bothWays(() =>
    [...EXAMPLES.slice(0, 24), ...WITH_CAPACITIES.slice(0, 4)].map((example) => {
      const run = startedOn(example);
      const steps = Array.from(inTurn(swapStart, priceRoot, priceTree())(run), (work) => [
        work,
        run.bound,
        run.incumbent,
      ]);
      run.end();
      return steps;
    }),
  );
  expect(compiled).toEqual(plain);
  expect(compiled.flat().length).toBeGreaterThan(compiled.length);
});

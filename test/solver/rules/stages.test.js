// The stages for side rows, capacities and partial backup cover, each alone and against brute force.
import { afterEach, describe, expect, test, vi } from "vitest";
import { candidatesIn } from "../../../src/solver/api/start.js";
import { until } from "../../../src/solver/base/steps.js";
import { LazyTree } from "../../../src/solver/mip/lazy-tree.js";
import { climbLadder } from "../../../src/solver/portfolio/ladder.js";
import { auto } from "../../../src/solver/portfolio/schedule.js";
import { greedyUnderRules } from "../../../src/solver/rules/greedy.js";
import { withoutDominatedUnderRules } from "../../../src/solver/rules/presolve.js";
import { searchUnderRules } from "../../../src/solver/rules/search.js";
import { Stated } from "../../../src/solver/rules/statement.js";
import { treeUnderRules } from "../../../src/solver/rules/tree.js";
import { Run } from "../../../src/solver/state/run.js";
import { perform } from "../../../src/solver/state/stage.js";
import { engineOf, runEngine, runOn, SETTINGS } from "../../support/cover.js";
import { encoded, tangledProblem } from "../../support/siting-covers.js";

const SERVING = { goal: "coverage", budget: 32, within: 30 };
const FEW = { siteCount: 7, placeCount: 10 };
/** `isLazy`: rows come from an oracle. `isPooled`: one column stands for all who go unserved. */
const FAMILIES = {
  "groups of sites": { question: "solve", budget: 50, within: 60, rules: ["minEach", "maxEach"] },
  moves: { question: "coverage", ...SERVING, budget: 45, rules: ["move", "add"] },
  "a share for each group": { question: "cheapest", within: 30, rules: ["serveEach"] },
  "backup cover for the most": { question: "coverage", ...SERVING, within: 50, times: 2 },
  "backup cover for a share": { question: "cheapest", within: 50, times: 2, serve: 0.7 },
  "capacities for all": { question: "cheapest", ...FEW, within: 65, rules: ["capacity"], isLazy: true },
  "capacities for the most": { question: "coverage", ...FEW, ...SERVING, rules: ["capacity"], isLazy: true },
  "capacities and groups": { question: "cheapest", ...FEW, within: 50, rules: ["capacity", "serveEach"], isLazy: true },
  "capacities of few sites": {
    question: "coverage",
    ...SERVING,
    siteCount: 6,
    placeCount: 26,
    within: 50,
    capacityEach: 41,
    isLazy: true,
    isPooled: true,
  },
};

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(FAMILIES))("%s", (_, { question, isLazy = false, isPooled = false, ...given }) => {
  const examples = [...Array(14).keys()]
    .map((seed) => ({ seed, ...encoded(question, tangledProblem(seed, given)) }))
    .filter(({ encoding }) => !encoding.impossible);
  const feasible = examples.filter(({ ranked }) => ranked.length > 0);

  /** Whether the run holds a best plan. It must hold no invalid one. */
  function holdsBest({ incumbent }, { seed, planOf, ranked }) {
    const plan = incumbent && planOf(incumbent);
    expect(plan?.broken, `seed ${seed}`).toBeUndefined();
    return plan?.value === ranked[0]?.value;
  }

  test.each([0, 5])("the tree proves the optimum, with %i rounds of cuts", async (cutRounds) => {
    const addCuts = vi.spyOn(LazyTree.prototype, "addCuts");
    let pooled = 0;
    for (const example of examples) {
      const { cover, vertexOfCandidate } = example.encoding;
      const run = await runEngine(engineOf(treeUnderRules({ cutRounds }), 1e5), cover);
      expect([run.proven, holdsBest(run, example)], `seed ${example.seed}`).toEqual([true, true]);
      pooled += Number(new Stated(run).statement.program.cost.length === vertexOfCandidate.length + 1);
    }
    expect(feasible.length).toBeGreaterThan(4);
    expect(addCuts.mock.calls.length > 0).toBe(isLazy);
    if (isPooled) expect(pooled).toBeGreaterThan(4);
  });

  test("a ladder of trees moves the bound, and never past the optimum", async () => {
    let moves = 0;
    for (const { encoding, ranked } of feasible) {
      const runWith = ({ set }) => {
        const run = new Run(encoding.cover, SETTINGS);
        run.offer(
          candidatesIn(
            encoding,
            new Uint8Array(64).map((_, site) => set.includes(site)),
          ),
        );
        return run;
      };
      const [run, { incumbentProfit: optimum }] = [runWith(ranked.at(-1)), runWith(ranked[0])];
      const loose = optimum + 50;
      run.tighten(loose);
      const before = run.bound;
      await runOn(run, () => climbLadder(run, (floor) => treeUnderRules({ cutRounds: 2 }, floor), 1e5));
      expect(run.bound).toBeGreaterThanOrEqual(optimum);
      moves += Number(run.bound < before);
    }
    expect(moves).toBeGreaterThan(2);
  });

  test("the greedy start and the search keep every rule, and often reach the optimum", async () => {
    function* search(run) {
      yield* perform(greedyUnderRules, run);
      yield* until(perform(searchUnderRules, run), (work) => work > 1e5);
    }
    let best = 0;
    for (const example of feasible)
      best += Number(holdsBest(await runEngine(search, example.encoding.cover, { maxSteps: 300 }), example));
    expect(best).toBeGreaterThan(feasible.length / 3);
  });
});

test.each([
  ["cheapest", { within: 50, rules: ["minEach"] }],
  ["cheapest", { within: 60, times: 2, rules: ["move", "add"] }],
  ["cheapest", { within: 25, rules: ["serveEach"] }],
  ["coverage", { ...SERVING, budget: 22, rules: ["minEach", "maxEach"] }],
  ["coverage", { ...SERVING, rules: ["serveEach", "close"] }],
])("dominance under side rows makes %s smaller, and keeps an optimum: %j", async (question, given) => {
  let smaller = 0;
  for (let seed = 0; seed < 25; seed++) {
    const { encoding, ranked, planOf } = encoded(
      question,
      tangledProblem(seed, { siteCount: 8, placeCount: 5, ...given }),
    );
    if (encoding.impossible || !encoding.cover.sideRows) continue;
    const tree = (inner) => {
      smaller += Number(inner.cover.candidateCount < encoding.cover.candidateCount);
      return perform(treeUnderRules({ cutRounds: 0 }), inner, 1e5);
    };
    const { proven, incumbent } = await runEngine(engineOf(withoutDominatedUnderRules(tree)), encoding.cover);
    const plan = incumbent && planOf(incumbent);
    expect([proven, plan?.broken, plan?.value], `seed ${seed}`).toEqual([true, undefined, ranked[0]?.value]);
  }
  expect(smaller).toBeGreaterThan(0);
});

test("what has no plan even without its capacities is proven so before any tree asks for flows", async () => {
  const given = { ...SERVING, budget: 18, within: 40, rules: ["serveEach"] };
  let hopeless = 0;
  for (let seed = 0; seed < 40; seed++) {
    if (encoded("coverage", tangledProblem(seed, given)).ranked.length > 0) continue;
    const { encoding } = encoded("coverage", tangledProblem(seed, { ...given, capacityEach: 60 }));
    if (encoding.impossible) continue;
    const { bound, boundBy } = await runEngine(auto, encoding.cover);
    expect([bound, boundBy.name], `seed ${seed}`).toEqual([-Infinity, "without capacities"]);
    hopeless++;
  }
  expect(hopeless).toBeGreaterThan(2);
});

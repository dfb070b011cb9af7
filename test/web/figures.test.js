// The page works out a plan's figures for itself, and they must be the library's.
import fc from "fast-check";
import { expect, test } from "vitest";
import { toProblem } from "../../src/input/problem.js";
import { isAboutTrips } from "../../src/model/spec/questions.js";
import { ask } from "../../src/solver/api/solve.js";
import { verify } from "../../src/verify.js";
import { headStart } from "../../src/web/browser/worker/solver-jobs.js";
import { planOf } from "../../src/web/plan.js";
import { problemOfScenario } from "../../src/web/scenario.js";
import { bandsOf, demandByBand } from "../../src/web/trips.js";

const ASKED = [
  ["coverage", { within: 6, add: 1 }],
  ["coverage", { within: 6, move: 1, capacityEach: 9 }],
  ["coverage", { within: 9, add: 2, times: 2 }],
  ["coverage", { within: 6, move: 1, add: 1, budget: 1 }],
  ["coverage", { within: 6, close: 1 }],
  ["cheapest", { within: 9, serve: "60%", capacityEach: 9 }],
  ["cheapest", { within: 8, serveEach: "50%" }],
  ["nearest", { add: 1, within: 1 }],
  ["nearest", { add: 3, capacityEach: 20 }],
  ["reach", { move: 1 }],
  ["reach", { add: 1, serve: "70%" }],
  ["reach", { add: 3, capacityEach: 20 }],
];

const town = fc.record({
  x: fc.nat(20),
  y: fc.nat(20),
  demand: fc.integer({ min: 1, max: 9 }),
  group: fc.constantFrom("east", "west"),
});

test.each(ASKED)("a plan's figures are those of the result, and a first plan is valid: %s %o", (question, rules) =>
  fc.assert(
    fc.asyncProperty(fc.array(town, { minLength: 4, maxLength: 8 }), async (towns) => {
      const column = (name) => Float64Array.from(towns, (each) => each[name]);
      const [sources, targets] = [new Int32Array(0), new Int32Array(0)];
      const columns = {
        x: column("x"),
        y: column("y"),
        demand: column("demand"),
        group: towns.map(({ group }) => group),
      };
      const data = { vertexCount: towns.length, directed: false, sources, targets, ...columns };
      const edits = [1, 2].map((id) => ({ flag: "existing", id, on: true }));
      const scenario = { question, rules, edits, added: [] };
      const problem = toProblem(problemOfScenario(data, scenario));
      const first = isAboutTrips(question) ? undefined : headStart(scenario, { data })?.result;
      if (first) expect(verify(problem, first.vertices)).toMatchObject({ valid: true, served: first.served });
      const result = await ask(question, problem, {});
      fc.pre(result.status === "optimal");
      const plan = planOf(problem, result.vertices);
      const { travel, meanTrip, reach, groups, before, changes, cost, served = plan.totalDemand } = result;
      expect(plan).toMatchObject({
        cost,
        servedDemand: served,
        figures: { travel, meanTrip, reach, groups, before, changes },
      });
      const bands = bandsOf(problem, plan);
      if (bands) expect(demandByBand(problem, plan.provision, bands).at(-1)).toBeCloseTo(plan.totalDemand - served);
    }),
    { seed: 1, numRuns: 25 },
  ),
);

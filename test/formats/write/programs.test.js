import { describe, expect, test } from "vitest";
import { writeProblem } from "../../../src/formats/index.js";
import { cheapest, coverage, solve, verify } from "../../../src/index.js";
import { toProblem, toUnjoinedProblem } from "../../../src/input/problem.js";
import { workspace } from "../../cli/support.js";
import { boundaryProblem, partialProblem, withSides } from "../../support/boundary.js";
import { generator } from "../../support/generate.js";
import { Siting } from "../../support/siting.js";
import { goTogether, QUESTIONS, sitingProblem } from "../../support/siting-problems.js";
import { SOLVERS } from "./solvers.js";

const ASK = { solve, cheapest, serve: cheapest, coverage };
const GOAL = { solve: "profit", cheapest: "cost", serve: "cost", coverage: "served" };
const verticesOf = (columns, ids) => columns?.flatMap((name) => (name[0] === "x" ? ids[name.slice(1) - 1] : []));

function problemOf(seed, question) {
  const given = boundaryProblem(seed, {
    maxVertices: 11,
    amounts: ["unit", "tiny", "zeros", "cents"],
    counting: 0.2,
    sides: 0.2,
  });
  const isPartial = question === "serve" || question === "coverage";
  const graph = isPartial ? partialProblem(given, generator(seed), question) : given;
  const problem = toProblem(withSides({ ...graph, target: undefined }), {});
  // These solvers cannot tell a limit from the double beside it.
  for (const name of ["budget", "serve"]) problem.rules[name] &&= Number(problem.rules[name].toFixed(2));
  if (question === "cheapest") problem.rules.budget = undefined;
  return problem;
}

const SITING_RULES = "existing add close move serve serveEach minEach maxEach capacity capacityEach times radius".split(
  " ",
);

/** Problems that have a plan: one for each rule that can be exported, and one without any. */
function sitingCases(question, firstSeed) {
  const isWritten = (rule) => goTogether(question, [rule]) && !(question === "reach" && rule.startsWith("capacity"));
  return [[], ...SITING_RULES.filter(isWritten).map((rule) => [rule])].map((rules, index) => {
    for (let seed = firstSeed + 100 * index; ; seed++) {
      const graph = sitingProblem(seed, question, rules, { scale: seed % 2 ? "plain" : "decimals", siteCount: 5 });
      const siting = new Siting(question, graph);
      const ranked = siting.ranked();
      if (ranked.length > 0 && (ranked[0].value !== ranked.at(-1).value || rules[0] === "existing")) {
        return { graph, siting, best: ranked[0] };
      }
    }
  });
}

for (const [index, { name, run, isThere }] of SOLVERS.entries()) {
  describe.skipIf(!isThere).each(["lp", "mps"])(`${name}, from .%s`, (format) => {
    test("finds the best set of the example", async () => {
      const space = workspace();
      await space.run("export", "town.json", "--output", `town.${format}`);
      const { ids } = toProblem(JSON.parse(space.read("town.json")), {});
      const vertices = verticesOf(run(space.path(`town.${format}`), format), ids);
      expect(verify(JSON.parse(space.read("town.json")), vertices)).toMatchObject({
        valid: true,
        profit: 4320,
      });
    });

    test.each(Object.keys(GOAL))("finds a valid set as good as that of brute force, for %s", async (question) => {
      const space = workspace();
      for (let seed = 0; seed < Number(process.env.SEEDS ?? 15); seed++) {
        const problem = problemOf(seed, question);
        const best = await ASK[question](problem, { engine: "brute-force" });
        space.write(`p.${format}`, await writeProblem(problem, format));
        const vertices = verticesOf(run(space.path(`p.${format}`), format), problem.ids);
        const expected = best.vertices && { valid: true, [GOAL[question]]: best[GOAL[question]] };
        expect({ seed, found: vertices && verify(problem, vertices) }).toMatchObject({ seed, found: expected });
      }
    });

    test.each(QUESTIONS)("finds the optimum of %s under each rule of a real plan", async (question) => {
      const space = workspace();
      for (const { graph, siting, best } of sitingCases(question, 1e4 * index + (format === "lp" ? 0 : 5000))) {
        const problem = toUnjoinedProblem(graph, {});
        space.write(`p.${format}`, await writeProblem(problem, format));
        const plan = siting.plan(siting.setOf(verticesOf(run(space.path(`p.${format}`), format), problem.ids) ?? []));
        const loss = plan.broken ?? Number(plan.loss - best.loss) / (Number(best.value) || 1);
        expect(loss, JSON.stringify(graph)).toBeCloseTo(0, 7);
      }
    });
  });
}

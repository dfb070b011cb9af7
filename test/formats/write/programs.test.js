import { describe, expect, test } from "vitest";
import { writeProblem } from "../../../src/formats/index.js";
import { cheapest, coverage, solve, verify } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { workspace } from "../../cli/support.js";
import { boundaryProblem, partialProblem, withSides } from "../../support/boundary.js";
import { generator } from "../../support/generate.js";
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

for (const { name, run, isThere } of SOLVERS) {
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
  });
}

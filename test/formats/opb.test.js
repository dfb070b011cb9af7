import { expect, test } from "vitest";
import { writeProblem } from "../../src/formats/index.js";
import { cheapest, coverage, solve } from "../../src/index.js";
import { randomProblem } from "../support/generate.js";

/** The best value of a file, over every assignment, or undefined. */
function optimumOf(text) {
  const lines = text.trim().split("\n");
  const [, count, rowCount] = /^\* #variable= (\d+) #constraint= (\d+)$/.exec(lines[0]);
  const [objective, ...rows] = lines
    .filter((line) => !line.startsWith("*"))
    .map((line) => {
      expect(line).toMatch(/^(min: ([+-]\d+ x\d+ )+|([+-]\d+ x\d+ )+>= -?\d+ );$/);
      const terms = [...line.matchAll(/(\S+) x(\d+)/g)].map(([, value, column]) => [Number(value), column - 1]);
      const totalAt = (bits) => terms.reduce((total, [value, column]) => total + value * ((bits >> column) & 1), 0);
      return { totalAt, limit: Number(line.split(" ").at(-2)) };
    });
  expect(rows).toHaveLength(Number(rowCount));
  const valid = [...Array(2 ** count).keys()].filter((bits) =>
    rows.every(({ totalAt, limit }) => totalAt(bits) >= limit),
  );
  const unit = Number(/ is (\S+) times the objective/.exec(text)[1]);
  return valid.length > 0 ? unit * Math.min(...valid.map(objective.totalAt)) : undefined;
}

test.each([
  ["profit", solve, {}],
  ["cost", cheapest, { budget: undefined }],
  ["cost", cheapest, { budget: undefined, serve: "60%", minimal: undefined, cover: undefined }],
  ["served", coverage, { goal: "coverage", minimal: undefined, cover: undefined }],
])("an OPB file has the best %s as its optimum (%#)", async (field, ask, rules) => {
  for (let seed = 0; seed < 60; seed++) {
    const problem = { ...randomProblem(seed, { maxVertices: 6 }), target: undefined, ...rules };
    if (problem.minimal && problem.cover === "edges") continue;
    const found = optimumOf(new TextDecoder().decode(await writeProblem(problem, "opb")));
    const wanted = (await ask(problem))[field];
    expect(found, `seed ${seed}`).toEqual(wanted === undefined ? undefined : expect.closeTo(wanted, 6));
  }
});

import { expect, test } from "vitest";
import { toProblem } from "../../../src/input/problem.js";
import { inNeighbours } from "../../../src/model/adjacency.js";
import { smallCover } from "../../../src/solver/paper/small-cover.js";
import { randomProblem } from "../../support/generate.js";
import { validSets } from "../../support/reference.js";

test.each([
  ["a minimal cover of any graph", false],
  ["a smallest cover of a forest", true],
])("finds %s", (_, forest) => {
  for (let seed = 0; seed < 200; seed++) {
    const { nodes, edges } = randomProblem(seed, { forest, flags: false });
    const graph = { nodes, edges: edges.filter(({ source, target }) => source !== target) };
    const marks = smallCover(inNeighbours(toProblem(graph), false));
    const found = [...marks.keys()].filter((vertex) => marks[vertex]);
    const covers = validSets({ ...graph, cover: "edges", minimal: true }).map(({ vertices }) => vertices);
    expect(covers, `seed ${seed}`).toContainEqual(found);
    if (forest) expect(found.length, `seed ${seed}`).toBe(Math.min(...covers.map(({ length }) => length)));
  }
});

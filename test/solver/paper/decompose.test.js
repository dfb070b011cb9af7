import { expect, test } from "vitest";
import { decompose, InputError } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { inNeighbours } from "../../../src/model/adjacency.js";
import { checkDecomposition } from "../../../src/model/check/decomposition.js";
import { finish } from "../../../src/solver/base/steps.js";
import { eliminationOrder } from "../../../src/solver/dp/elimination.js";
import { randomProblem } from "../../support/generate.js";

const widthOf = ({ bags }) => Math.max(0, ...bags.map((bag) => bag.length - 1));

test("gives a valid decomposition, as narrow as the better of the two orders", () => {
  for (let seed = 0; seed < 200; seed++) {
    const problem = toProblem(randomProblem(seed, { maxVertices: 50 }));
    const graph = inNeighbours(problem, false);
    const widths = ["degree", "fill"].map((rule) => finish(eliminationOrder(graph, rule, Infinity)).width);
    for (const nice of [false, true]) {
      const decomposition = decompose(problem, { nice });
      checkDecomposition(problem, decomposition);
      expect(widthOf(decomposition), `seed ${seed}`).toBe(Math.min(...widths));
      expect(decomposition.nodes?.length).toBe(nice ? decomposition.bags.length : undefined);
    }
  }
});

test("gives a forest width 1", () => {
  expect(widthOf(decompose(randomProblem(1, { forest: true, minVertices: 500, maxVertices: 500 })))).toBe(1);
});

test("refuses a graph that is far too wide", () => {
  const side = 510;
  const sources = Int32Array.from({ length: side * side }, (_, edge) => edge % side);
  const targets = sources.map((_, edge) => side + Math.floor(edge / side));
  expect(() => decompose({ vertexCount: 2 * side, directed: false, sources, targets })).toThrow(InputError);
});

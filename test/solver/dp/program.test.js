import { expect, test } from "vitest";
import { toProblem } from "../../../src/input/problem.js";
import { encode } from "../../../src/model/encode/encode.js";
import { checkSet } from "../../../src/solver/api/answer.js";
import { finish } from "../../../src/solver/base/steps.js";
import { compile, plan } from "../../../src/solver/dp/compile.js";
import { fullLists } from "../../../src/solver/dp/lists/full-lists.js";
import { generator, randomProblem } from "../../support/generate.js";
import { paretoPoints } from "../../support/reference.js";

function shuffled(count, seed) {
  const { next } = generator(seed);
  const keys = Array.from({ length: count }, next);
  return Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
}

test.each(["degree", "fill", "random"])("full lists on a %s order give every Pareto point, with its set", (rule) => {
  for (let seed = 0; seed < 1200; seed++) {
    const graph = randomProblem(seed, { maxVertices: rule === "random" ? 8 : 11 });
    const problem = toProblem(graph);
    const encoding = encode(problem, "solve");
    const { cover } = encoding;
    if (encoding.impossible) continue;
    const layout = finish(
      plan(cover, rule === "random" ? shuffled(cover.candidateCount + cover.needCount, seed) : rule),
    );
    const strict = cover.minimal ? new Uint8Array(cover.candidateCount).fill(1) : undefined;
    const program = finish(compile(cover, layout, { maxTransitions: 1e7, strict }));
    const { points, trail } = finish(fullLists(program, cover, 1e9));
    const found = Array.from(points.set.subarray(0, points.length), (set) => {
      const { cost, profit } = checkSet(problem, encoding, trail.toggle(set, new Uint8Array(cover.candidateCount)));
      return [cost, profit];
    });
    expect(found, `seed ${seed}`).toEqual(paretoPoints(graph, graph.budget));
  }
});

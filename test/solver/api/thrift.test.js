import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { coverage } from "../../../src/index.js";
import { boundaryProblem, partialProblem, withSides } from "../../support/boundary.js";
import { assess, nearest } from "../../support/exact.js";
import { generator } from "../../support/generate.js";
import { checkAnswer } from "../../support/judge.js";

const town = JSON.parse(readFileSync("examples/town.json", "utf8"));

test("a budget that is more than enough is not spent", async () => {
  const result = await coverage(town, { budget: 250 });
  expect(result).toMatchObject({ status: "optimal", served: 25, bound: 25, gap: 0, cost: 120 });
  expect(result).not.toHaveProperty("stopped");
});

test("no valid set serves as much for less", async () => {
  let compared = 0;
  for (let seed = 0; seed < 300; seed++) {
    const options = { maxVertices: 8, sides: 0.25, amounts: ["tiny", "unit", "zeros", "ties", "cents"] };
    const problem = partialProblem(boundaryProblem(seed, options), generator(seed), "coverage");
    const result = await coverage(withSides(problem));
    checkAnswer(problem, result, "coverage");
    if (result.status !== "optimal" || result.precision) continue;
    const ids = problem.nodes.map(({ id }) => id);
    const sets = Array.from({ length: 2 ** ids.length }, (_, bits) => ids.filter((_, i) => (bits >> i) & 1));
    const equals = sets
      .map((set) => assess(problem, set))
      .filter(({ broken, service }) => !broken && nearest(service.served) === result.served);
    expect(result.cost, `seed ${seed}`).toBe(Math.min(...equals.map(({ cost }) => nearest(cost))));
    compared++;
  }
  expect(compared).toBeGreaterThan(100);
});

test("a signal after the proof ends the saving, and the proof stands", async () => {
  const dear = { id: "dear", cost: 9 };
  const graph = { nodes: [dear, { id: "cheap", cost: 1 }], edges: [["dear", "cheap"]] };
  const stopper = new AbortController();
  const onLog = ({ kind }) => kind === "summary" && stopper.abort();
  const options = { budget: 9, engine: "brute-force" };
  const stopped = await coverage(graph, { ...options, signal: stopper.signal, onLog });
  expect(stopped).toMatchObject({ status: "optimal", served: 2, bound: 2, cost: 9 });
  expect(stopped).not.toHaveProperty("stopped");
  expect(await coverage(graph, options)).toMatchObject({ status: "optimal", served: 2, cost: 1 });
});

import { expect, test } from "vitest";
import { toProblem } from "../../src/input/problem.js";
import { encode } from "../../src/model/encode/encode.js";
import { linearModel } from "../../src/model/encode/linear-model.js";
import { Run } from "../../src/solver/state/run.js";
import { randomProblem } from "../support/generate.js";

const coverOf = (graph) => encode(toProblem(graph, {}), "solve").cover;

function satisfies({ rows, coefficients, lower, upper }, mask) {
  return lower.every((least, row) => {
    let sum = 0;
    for (let i = rows.start[row]; i < rows.start[row + 1]; i++) sum += coefficients[i] * ((mask >> rows.items[i]) & 1);
    return least <= sum && sum <= upper[row];
  });
}

test("its solutions are exactly the valid sets", () => {
  for (let seed = 0; seed < 400; seed++) {
    const cover = coverOf(randomProblem(seed, { maxVertices: 6, degree: 2 }));
    const model = linearModel(cover);
    const setCount = 1 << cover.candidateCount;
    const admitted = new Uint8Array(setCount);
    for (let mask = 0; mask < 1 << model.columnCount; mask++) if (satisfies(model, mask)) admitted[mask % setCount] = 1;
    const marks = (mask) => Uint8Array.from(cover.cost, (_, candidate) => (mask >> candidate) & 1);
    const valid = admitted.map((_, mask) => new Run(cover, {}).offer(marks(mask)));
    expect(admitted, `seed ${seed}`).toEqual(valid);
  }
});

test("it names its rows in blocks, and none is a range", () => {
  const nodes = [0, 1, 2].map((id) => ({ id, cost: 1, profit: id + 1 }));
  const edges = [1, 2].map((target) => ({ source: 0, target }));
  const { blocks, objective, lower, upper } = linearModel(coverOf({ nodes, edges, budget: 2, size: 2, minimal: true }));
  expect(blocks).toEqual([
    { kind: "serve", first: 0, count: 3 },
    { kind: "budget", first: 3, count: 1 },
    { kind: "size", first: 4, count: 1 },
    { kind: "private", first: 5, count: 3 },
    { kind: "minimal", first: 8, count: 3 },
  ]);
  expect([...objective]).toEqual([1, 2, 3, 0, 0, 0]);
  expect(lower.every((least, row) => least === upper[row] || upper[row] - least === Infinity)).toBe(true);
});

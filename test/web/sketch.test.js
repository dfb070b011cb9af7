import fc from "fast-check";
import { expect, test } from "vitest";
import { coverage, verify } from "../../dist/index.js";
import { toProblem } from "../../src/input/problem.js";
import { spreadOf } from "../../src/model/reach/spread.js";
import { servedCurve } from "../../src/web/curve.js";
import { better, firstPlan } from "../../src/web/first-plan.js";
import { sketchOf } from "../../src/web/sketch.js";

test("the sketch gives valid plans, promises no more than the best plan serves, and ends with all that can be served", async () => {
  const node = fc.record({
    cost: fc.nat(5),
    demand: fc.nat(9),
    flag: fc.constantFrom("a", "b", "c", "required", "forbidden", "exempt"),
  });
  const rules = fc.constantFrom({}, { total: true }, { maxSize: 3 }, { hops: 2 });
  const pairs = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 9 });
  const property = fc.asyncProperty(
    fc.array(node, { minLength: 7, maxLength: 7 }),
    pairs,
    rules,
    async (values, edges, options) => {
      const graph = { nodes: values.map(({ flag, ...amounts }, id) => ({ id, ...amounts, [flag]: true })), edges };
      const problem = toProblem(graph, options);
      const { points } = sketchOf(problem, spreadOf(problem));
      const best = async (budget) => (await coverage(graph, { ...options, budget, engine: "brute-force" })).served;
      for (const { cost, value } of points) expect(value).toBeLessThanOrEqual(await best(cost));
      for (const question of [{}, { serve: "60%" }, { goal: "coverage", budget: 6 }]) {
        const asked = toProblem(graph, { ...options, ...question });
        const first = firstPlan(asked, spreadOf(asked), sketchOf(asked, spreadOf(asked)));
        if (first) expect(verify(graph, first.result.vertices, { ...options, ...question }).violations).toEqual([]);
        else if (question.goal) expect(await best(6)).toBeUndefined();
      }
      if (!options.maxSize) expect(points.at(-1).value).toBe(await best(99));
    },
  );
  await fc.assert(property, { seed: 5 });
});

test("with backup cover, the sketch counts only those whom enough of its sites reach", () => {
  const pairs = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 16 });
  const property = fc.property(pairs, fc.boolean(), (edges, total) => {
    const nodes = Array.from({ length: 7 }, (_, id) => ({ id, cost: 1 + (id % 3), demand: 2 ** id }));
    const problem = toProblem({ nodes, edges }, { times: 2, total });
    const reaches = (site, id) =>
      site === id ? !total : edges.some(([a, b]) => (a === site && b === id) || (a === id && b === site));
    const servedBy = (sites) =>
      nodes.reduce((sum, { id, demand }) => sum + (sites.filter((site) => reaches(site, id)).length > 1) * demand, 0);
    const { sites, points } = sketchOf(problem, spreadOf(problem));
    for (const { size, value } of points) expect(value).toBe(servedBy(sites.slice(0, size)));
    expect(points.at(-1).value).toBe(servedBy(nodes.map(({ id }) => id)));
  });
  fc.assert(property, { seed: 5 });
});

test("a sampled curve keeps the better of the solver's points and the sketch's, and a complete one only its own", () => {
  const points = [
    { cost: 2, served: 9 },
    { cost: 3, served: 9.5 },
  ];
  const sketch = [0, 6, 8, 9, 12, 12].map((value, cost) => ({ cost, value }));
  const drawn = (complete) =>
    servedCurve({ points, complete }, { vertexCount: 0 }, { points: sketch }).points.map(
      ({ cost, value }) => `${cost}:${value}`,
    );
  expect(drawn(false)).toEqual(["0:0", "1:6", "2:9", "4:12"]);
  expect(drawn(true)).toEqual(["2:9", "3:9.5"]);
});

test("a first plan stays until the solver's is as good, and takes on its bound", () => {
  const plan = (cost, bound, more) => ({ result: { status: "feasible", vertices: [cost], cost, bound, ...more } });
  const after = (next) => better("cheapest", plan(10, 0), next).result;
  expect(after(plan(12, 8, { stopped: "signal" }))).toMatchObject({ cost: 10, bound: 8, gap: 0.2, stopped: "signal" });
  expect(after({ result: { status: "unknown", bound: 5 } })).toMatchObject({ status: "feasible", cost: 10, bound: 5 });
  expect(after(plan(9, 8)).cost).toBe(9);
  expect(better("coverage", plan(1, 50, { served: 30 }), plan(1, 40, { served: 20 })).result).toMatchObject({
    served: 30,
    bound: 40,
  });
});

// A rule that declares its own rows, added to the table for this file alone, against every set.
import { expect, test, vi } from "vitest";
import { writeProblem } from "../../../src/formats/index.js";
import { cheapest, coverage, frontier, solve, verify } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { AMOUNT } from "../../../src/model/spec/checks.js";
import { COMMON_RULES, RULE_NAMES, RULES } from "../../../src/model/spec/rules.js";
import { Root } from "../../../src/solver/mip/root.js";
import { generator } from "../../support/generate.js";

const weightOf = (vertex) => (vertex % 3) - (vertex % 5 === 0 ? 3 : 0);
const sumOf = (vertices, amountOf) => vertices.reduce((sum, vertex) => sum + amountOf(vertex), 0);
const fits = (vertices, least) => [0, 1].includes(sumOf(vertices, weightOf) - least);

RULES.balance = {
  check: AMOUNT,
  since: 3,
  help: "the weights add up to this or one more",
  side: {
    rows(least, { vertexCount }) {
      const vertices = [...Array(vertexCount).keys()];
      return [{ vertices, weights: vertices.map(weightOf), least, most: least + 1 }];
    },
    breach: (least, _, chosen) =>
      fits(
        [...chosen.keys()].filter((vertex) => chosen[vertex]),
        least,
      )
        ? undefined
        : "out of balance",
  },
};
RULE_NAMES.push("balance");
COMMON_RULES.push("balance");

function example(seed) {
  const { int } = generator(seed);
  const count = int(3, 11);
  const nodes = Array.from({ length: count }, (_, id) => {
    const mark = int(0, 11);
    return { id, cost: int(0, 6), profit: int(0, 9), demand: int(0, 5), required: mark === 0, forbidden: mark === 1 };
  });
  const edges = Array.from({ length: int(1, 2 * count) }, () => [int(0, count - 1), int(0, count - 1)]);
  return { nodes, edges, balance: int(0, 4), budget: int(0, 3 * count) };
}

function setsOf({ nodes, edges, balance }) {
  return Array.from({ length: 2 ** nodes.length }, (_, mask) => nodes.filter(({ id }) => (mask >> id) & 1))
    .filter((set) => nodes.every((node) => (set.includes(node) ? !node.forbidden : !node.required)))
    .map((set) => set.map(({ id }) => id))
    .filter((set) => fits(set, balance))
    .map((set) => {
      const reached = [...new Set([...set, ...edges.filter((ends) => ends.some((end) => set.includes(end))).flat()])];
      const total = (vertices, name) => sumOf(vertices, (vertex) => nodes[vertex][name]);
      const totals = { cost: total(set, "cost"), profit: total(set, "profit"), served: total(reached, "demand") };
      return { ...totals, servesAll: reached.length === nodes.length };
    });
}

test("an engine that does not know side rows refuses them", async () => {
  const graph = { nodes: [0, 1, 2], edges: [[0, 1]], balance: 2, budget: 3 };
  await expect(solve(graph, { engine: "priced" })).rejects.toThrow(
    /priced does not take further plans, or rules for groups/,
  );
});

test.each(["auto", "brute-force"])("%s keeps them in every question", async (engine) => {
  const step = vi.spyOn(Root.prototype, "step");

  const statuses = { optimal: 0, infeasible: 0 };
  for (let seed = 1; seed <= 150; seed++) {
    const graph = example(seed);
    const sets = setsOf(graph);
    const affordable = sets.filter(({ cost }) => cost <= graph.budget);
    for (const [ask, field, valid, best] of [
      [solve, "profit", affordable.filter((set) => set.servesAll), Math.max],
      [cheapest, "cost", sets.filter((set) => set.servesAll), Math.min],
      [coverage, "served", affordable, Math.max],
    ]) {
      const result = await ask(graph, { engine, threads: 1 });
      const expected =
        valid.length > 0 ? ["optimal", best(...valid.map((set) => set[field]))] : ["infeasible", undefined];
      expect([result.status, result[field], result.faults], `${field}, seed ${seed}`).toEqual([...expected, undefined]);
      statuses[result.status]++;
    }
  }
  expect(Math.min(...Object.values(statuses))).toBeGreaterThan(50);
  if (engine === "auto") expect(step.mock.calls.length).toBeGreaterThan(100);
  step.mockRestore();
});

test("a frontier keeps them at every budget", async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const { budget, ...graph } = example(seed);
    const sets = setsOf(graph);
    const { points } = await frontier(graph, { goal: "coverage", threads: 1 });
    const most = (among, limit) => Math.max(...among.filter(({ cost }) => cost <= limit).map(({ served }) => served));
    for (const { cost } of sets) expect(most(points, cost), `seed ${seed}`).toBe(most(sets, cost));
  }
});

test("verify, problem files and exports know such a rule", async () => {
  const graph = {
    nodes: [0, 1, 2],
    edges: [
      [0, 1],
      [1, 2],
    ],
    balance: 3,
    budget: 3,
  };
  expect(verify(graph, [1]).violations).toEqual([{ code: "rule", message: "out of balance" }]);
  const written = async (format) => new TextDecoder().decode(await writeProblem(toProblem(graph), format));
  expect(JSON.parse(await written("json"))).toMatchObject({ version: 3, balance: 3 });
  expect(await written("lp")).toMatch(/side1:.*3 x1 \+ x2 \+ 2 x3 >= 3\s+side2:.*<= 4/);
});

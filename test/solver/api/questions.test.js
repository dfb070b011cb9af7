// Partial service, backup cover and total cover, from the library's side.
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { readProblem, writeProblem } from "../../../src/formats/index.js";
import { cheapest, coverage, frontier, info, solve, verify } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { reduce } from "../../../src/theory/index.js";
import { boundaryProblem, partialProblem, withSides } from "../../support/boundary.js";
import { assess, nearest } from "../../support/exact.js";
import { generator } from "../../support/generate.js";
import { checkAnswer } from "../../support/judge.js";
import { reachCase } from "../../support/reach.js";

const library = { cheapest, coverage, solve };
const PLAIN = ["tiny", "unit", "zeros", "ties", "correlated", "cents"];

const counting = (seed, options) => boundaryProblem(seed, { maxVertices: 10, counting: 1, sides: 0.25, ...options });
const partial = (question) => (seed, options) =>
  partialProblem(counting(seed, { counting: 0.2, ...options }), generator(seed), question);
const QUESTIONS = [
  ["coverage", "coverage", partial("coverage")],
  ["a share", "cheapest", partial("serve")],
  ["times and total", "solve", counting],
  [
    "the least cost of times and total",
    "cheapest",
    (seed, options) => ({ ...counting(seed, options), budget: undefined }),
  ],
];

describe.each(QUESTIONS)("%s", (_, question, generate) => {
  test.each([
    ["brute-force", 400],
    ["auto", 40],
  ])("agrees with every set, on the engine %s", async (engine, count) => {
    let proofs = 0;
    for (let seed = 0; seed < count; seed++) {
      const problem = generate(seed);
      const result = await library[question](withSides(problem), { engine });
      checkAnswer(problem, result, question);
      if (result.status === "optimal") proofs++;
    }
    expect(proofs).toBeGreaterThan(count / 4);
  });

  test("is judged by verify as by the definitions", () => {
    for (let seed = 0; seed < 400; seed++) {
      const problem = { ...generate(seed), budget: undefined, target: undefined };
      const { chance } = generator(seed);
      const ids = problem.nodes.filter(({ forbidden }) => !forbidden && chance(0.6)).map(({ id }) => id);
      const { broken, service } = assess(problem, ids);
      const { valid, served, unserved } = verify(withSides(problem), ids);
      const expected = [!broken, service && nearest(service.served), service?.unserved];
      expect([valid, served, unserved], `seed ${seed}`).toEqual(expected);
    }
  });

  test("keeps its optimum as a problem file, as LP and as MPS", async () => {
    const highs = await loadHighs();
    for (let seed = 0; seed < 60; seed++) {
      const problem = toProblem({
        ...withSides(generate(seed, { amounts: PLAIN, minVertices: 1 })),
        target: undefined,
      });
      // HiGHS cannot tell a limit from the double beside it.
      for (const name of ["budget", "serve"]) problem.rules[name] &&= Number(problem.rules[name].toFixed(2));
      const field = { coverage: "served", cheapest: "cost", solve: "profit" }[question];
      const best = async (graph) => (await library[question](graph, { engine: "brute-force" }))[field];
      const optimum = await best(problem);
      const { problem: reread } = await readProblem({ name: "p.json", bytes: await writeProblem(problem, "json") });
      expect(await best(reread), `seed ${seed}`).toBe(optimum);
      for (const format of ["lp", "mps"]) {
        const model = highs.createModel({
          format,
          data: new TextDecoder().decode(await writeProblem(problem, format)),
        });
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        model.run();
        const isSolved = model.getModelStatus() === highs.constants.modelStatus.optimal;
        expect(isSolved ? Math.abs(model.getObjectiveValue()) : -1, `seed ${seed}`).toBeCloseTo(optimum ?? -1, 6);
        model.dispose();
      }
    }
  });
});

test.each([
  ["coverage", partial("coverage")],
  ["times and total", counting],
])("the frontier of %s agrees with every set", async (_, generate) => {
  let complete = 0;
  for (let seed = 0; seed < 200; seed++) {
    const problem = { ...generate(seed), target: undefined, ...(seed % 2 && { budget: undefined }) };
    const engine = seed < 20 ? "auto" : "brute-force";
    const found = await frontier(withSides(problem), { budget: problem.budget, sets: true, engine });
    checkAnswer(problem, found, "frontier");
    if (found.complete) complete++;
  }
  expect(complete).toBeGreaterThan(100);
});

const PATH = {
  nodes: ["a", "b", "c"],
  edges: [
    ["a", "b"],
    ["b", "c"],
  ],
};

test("a share is exact", async () => {
  const nodes = [0.07, 0.93].map((demand, id) => ({ id, demand, cost: 1 + id }));
  const costOf = async (serve) => (await cheapest({ nodes, edges: [] }, { serve })).cost;
  expect(await Promise.all([0, "7%", 0.07, "7.0001%", "93%", "100%"].map(costOf))).toEqual([0, 1, 1, 2, 2, 3]);
});

test.each([
  [solve, { budget: 1, serve: 0.5 }, /serve goes only with cheapest/],
  [frontier, { serve: 0.5 }, /serve goes only with cheapest/],
  [coverage, { budget: 1, serve: 0.5 }, /serve goes only with cheapest/],
  [solve, { budget: 1, goal: "coverage" }, /goal coverage is a question of its own/],
  [coverage, {}, /no budget is given/],
  [coverage, { budget: 1, target: 1 }, /coverage does not take target/],
  [coverage, { budget: 1, minimal: true }, /coverage does not take minimal/],
  [cheapest, { serve: 0.5, cover: "edges" }, /serve does not take cover edges/],
  [cheapest, { serve: 95 }, /serve is 95. Give a share/],
  [cheapest, { times: 0 }, /times is 0/],
  [cheapest, { total: true, cover: "edges" }, /total is about serving vertices/],
  [cheapest, { total: true, engine: "tree" }, /tree does not take total/],
  [cheapest, { times: 2, engine: "treewidth" }, /treewidth does not take the rule times/],
  [coverage, { budget: 1, engine: "vertex-cover" }, /vertex-cover does not take coverage/],
  [(graph, options) => reduce("bipartite", graph, options), { budget: 1, times: 2 }, /Leave out times/],
])("refusal %#", async (ask, options, message) => {
  await expect(async () => ask(PATH, options)).rejects.toThrow(message);
});

test("a demand that could not be read stops only the questions about demand", async () => {
  const problem = { ...toProblem(PATH), demandFault: "the demand is bad." };
  expect((await cheapest(problem)).cost).toBe(1);
  await expect(coverage(problem, { budget: 1 })).rejects.toThrow(/the demand is bad/);
  await expect(cheapest(problem, { serve: 1 })).rejects.toThrow(/the demand is bad/);
});

test("another program's total or goal is no rule", async () => {
  const graph = { ...PATH, total: 3, goal: "testing", times: [1, 2] };
  const { problem } = await readProblem({ name: "g.json", bytes: new TextEncoder().encode(JSON.stringify(graph)) });
  expect([(await cheapest(graph)).cost, (await cheapest(problem)).cost]).toEqual([1, 1]);
});

test.each([{ times: 2 }, { total: true }, { serve: "95%" }, { goal: "coverage" }])(
  "%o makes a file version 2",
  async (rules) => {
    const text = new TextDecoder().decode(await writeProblem(toProblem(PATH, rules), "json"));
    expect(JSON.parse(text)).toMatchObject({ version: 2, ...rules });
  },
);

test("verify checks what a result says that it serves", async () => {
  const graph = { ...PATH, nodes: [...PATH.nodes, "d"] };
  const result = await coverage(graph, { budget: 1 });
  const codes = (change, options) =>
    verify(graph, { ...result, ...change }, options).violations.map(({ code }) => code);
  expect([codes(), codes({}, { serve: "75%" }), codes({}, { serve: "76%" })]).toEqual([[], [], ["serve"]]);
  expect(codes({ served: 4, unserved: ["a"] })).toEqual(["wrong-service", "wrong-service"]);
  expect(codes({}, { goal: "profit" })).toEqual(["unserved", "wrong-claim"]);
});

describe("where something cannot be served", () => {
  test("the first 20 are listed and all are counted, merged places too", async () => {
    const places = Array.from({ length: 30 }, (_, id) => ({ id, x: id < 25 ? 1 : 7.123, y: 0, exempt: id === 0 }));
    const graph = { sites: [{ id: "s", x: 0, y: 0 }], places, within: 2, times: 2 };
    const { reason } = await cheapest(graph);
    expect(reason).toMatchObject({
      vertex: 1,
      unservable: places.slice(1, 21).map(({ id }) => id),
      unservableCount: 29,
    });
    expect(reason.message).toMatch(/Fewer than 2 sites .* 29 places: 1, 2, .* 20 and 9 more\./);
    expect(reason.enoughReach).toBeUndefined();
    expect(info(graph).unservable).toBe(29);
    const share = await cheapest(graph, { times: 1, serve: "90%" });
    expect(share.reason).toMatchObject({ unservableCount: 5, enoughReach: 7.13 });
    expect(share.reason.message).toMatch(/the most is 24 of 29 \(82.7%\)/);
  });

  test.each([{}, { times: 2 }, { total: true }])(
    "the reach that is named is the least that does, with %o",
    async (rules) => {
      let named = 0;
      for (let seed = 0; seed < 240; seed++) {
        const { graph } = reachCase(seed, ["points", "table", "paths"][seed % 3], 1 + (seed % 2));
        if (graph.radius) continue;
        const ask = (within) => cheapest(graph, { ...rules, within, engine: "brute-force" });
        const { reason } = await ask(graph.within);
        if (!reason) continue;
        const { enoughReach = Infinity } = reason;
        expect((await ask(Math.min(0.98 * enoughReach, 100))).status, `seed ${seed}`).toBe("infeasible");
        if (enoughReach === Infinity) continue;
        expect((await ask(enoughReach)).status, `seed ${seed}`).toBe("optimal");
        named++;
      }
      expect(named).toBeGreaterThan(15);
    },
  );
});

test("the split on size does not count unserved places as sites", async () => {
  const amounts = [
    [3, 6],
    [3, 0],
    [9, 26],
    [6, 19],
    [2, 3],
  ];
  const graph = { nodes: amounts.map(([cost, demand], id) => ({ id, cost, demand })), edges: [] };
  const { points } = await frontier(graph, { goal: "coverage", engine: "priced", points: 8 });
  const most = { 0: 0, 2: 3, 3: 6, 5: 9, 6: 19, 8: 22, 9: 26, 11: 29, 12: 32, 14: 35, 15: 45, 17: 48, 18: 51, 20: 54 };
  expect(points.length).toBeGreaterThan(5);
  for (const { cost, served, status } of points) expect([served, status], `${cost}`).toEqual([most[cost], "optimal"]);
});

test("a frontier whose totals are too large to tell apart is not complete", async () => {
  const nodes = [
    { id: 0, cost: 0, demand: 1e30, required: true },
    { id: 1, cost: 1, demand: 1 },
  ];
  expect((await frontier({ nodes, edges: [] }, { goal: "coverage" })).complete).toBe(false);
});

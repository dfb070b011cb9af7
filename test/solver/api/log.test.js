import { expect, test } from "vitest";
import { solve } from "../../../src/index.js";
import { Log } from "../../../src/solver/api/log.js";
import { randomProblem } from "../../support/generate.js";

const problem = randomProblem(5, {
  minVertices: 60,
  maxVertices: 60,
  degree: 3,
  values: "weak",
  variants: false,
  flags: false,
});

test("the log tells the presolve, each stage and each improvement, and sums them up", async () => {
  const live = [];
  const { log, profit } = await solve(problem, { budget: 15_000, verbose: true, onLog: (entry) => live.push(entry) });
  expect(live).toEqual(log);
  const of = (kind) => log.filter((entry) => entry.kind === kind);
  expect(of("presolve")[0].before.candidates).toBe(60);
  expect(of("presolve")[0].after.pairs).toBeLessThan(of("presolve")[0].before.pairs);
  expect([of("set").at(-1).best, of("bound").at(-1).bound]).toEqual([profit, profit]);
  const total = (field) => log.at(-1).stages.reduce((sum, stage) => sum + stage[field], 0);
  expect([total("sets"), total("bounds")]).toEqual(["set", "bound"].map((kind) => of(kind).length));
  expect(of("stage")).toHaveLength(log.at(-1).stages.filter(({ calls }) => calls > 0).length);
  expect(total("setGain")).toBe(profit - of("set")[0].best);
});

test("stages that take turns get one line each, and subproblems none", () => {
  const part = (count) => ({ candidateCount: count, needCount: 1, servers: { start: [0, count] } });
  const [first, second] = [{ name: "first" }, { name: "second" }];
  const entries = [];
  const progress = () => ({ best: null, bound: 9, gap: null, seconds: 0 });
  const log = new Log({ cover: part(25), stage: first }, progress, (entry) => entries.push(entry));
  for (const stage of [first, second, first, second, first]) log.begin(stage);
  for (const count of [0, 20, 5]) log.narrow(part(count), Infinity);
  log.close();
  expect(entries).toMatchObject([
    { kind: "stage", stage: "first" },
    { kind: "stage", stage: "second" },
    { kind: "presolve", after: { candidates: 20 } },
    { kind: "summary", stages: [{ calls: 3 }, { calls: 2 }] },
  ]);
});

test("without verbose, a result has no log", async () => {
  expect(await solve(problem, { onLog() {} })).not.toHaveProperty("log");
});

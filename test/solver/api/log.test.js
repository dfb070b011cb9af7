import { expect, test } from "vitest";
import { solve } from "../../../src/index.js";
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
  expect([total("calls"), total("sets"), total("bounds")]).toEqual(
    ["stage", "set", "bound"].map((kind) => of(kind).length),
  );
  expect(total("setGain")).toBe(profit - of("set")[0].best);
});

test("without verbose, a result has no log", async () => {
  expect(await solve(problem, { onLog() {} })).not.toHaveProperty("log");
});

// A stage that is refused memory, or throws, costs neither the plan nor the run.
import { afterEach, expect, test, vi } from "vitest";
import { cheapest, coverage, verify } from "../../../src/index.js";
import { isLackOfRoom } from "../../../src/solver/base/memory.js";
import { Machine } from "../../../src/solver/base/wasm/machine.js";
import { linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { Prospects } from "../../../src/solver/portfolio/prospects.js";
import { generator, randomProblem } from "../../support/generate.js";

const plain = { variants: false, flags: false, values: "weak" };
const WIDE = randomProblem(1, { ...plain, minVertices: 2000, maxVertices: 2000, degree: 14 });
const greedy = await cheapest(WIDE, { gap: 1, threads: 1 });

/** Runs until the plan beats the greedy one. */
function improving(options) {
  const stop = new AbortController();
  const onProgress = ({ best }) => best !== null && best < 0.98 * greedy.cost && stop.abort();
  return cheapest(WIDE, { threads: 1, signal: stop.signal, onProgress, ...options });
}

function expectBetterPlan(result) {
  expect(result).toMatchObject({ status: "feasible", stopped: "signal" });
  expect(verify(WIDE, result, { budget: result.cost, target: 0 }).valid).toBe(true);
  expect(result.cost).toBeLessThan(greedy.cost);
}

afterEach(() => vi.restoreAllMocks());

test("a stage that throws is reported, and the others go on", async () => {
  const run = vi.spyOn(linearRelaxation, "run").mockImplementation(() => {
    throw new WebAssembly.RuntimeError("unreachable");
  });
  const result = await improving();
  expectBetterPlan(result);
  expect(result.faults).toEqual([{ stage: "linear relaxation", error: expect.stringContaining("unreachable") }]);
  expect(run).toHaveBeenCalledTimes(1);
});

test("a schedule that throws still gives the plan in hand", async () => {
  vi.spyOn(Prospects.prototype, "searchShare", "get").mockImplementation(() => {
    throw new TypeError("broken");
  });
  const result = await cheapest(WIDE, { threads: 1 });
  expect(result).toMatchObject({ status: "feasible", cost: greedy.cost });
  expect(result.faults.at(-1).error).toContain("broken");
});

test.each(["Dominance$new", "Relaxation$new", "RowWeighting$new", "Tree$new"])(
  "memory that is refused to %s is no fault",
  async (refused) => {
    const { call } = Machine.prototype;
    let refusals = 0;
    vi.spyOn(Machine.prototype, "call").mockImplementation(function (name, values) {
      if (name !== refused) return call.call(this, name, values);
      refusals++;
      // An array of 2 GB, which the allocator itself turns down.
      return call.call(this, "markedPass", [{ length: 2 ** 31 - 32 }]);
    });
    const result = await improving(refused === "Tree$new" && { onProgress: undefined, timeLimit: 1.5 });
    expect(refusals).toBeGreaterThan(0);
    expect(result.cost).toBeLessThan(greedy.cost);
    expect(result.faults).toBeUndefined();
  },
);

test("JavaScript's own refusal counts as a lack of room, and its other errors do not", () => {
  const thrownBy = (act) => {
    try {
      act();
    } catch (error) {
      return error;
    }
  };
  expect(isLackOfRoom(thrownBy(() => new ArrayBuffer(2 ** 50)))).toBe(true);
  expect(isLackOfRoom(thrownBy(() => new Int32Array(-1)))).toBe(false);
});

test("where only the leanest search has room, it goes on", async () => {
  expectBetterPlan(await improving({ memoryLimit: 2 }));
});

const { int } = generator(3);
const towns = (count) => ({
  nodes: Array.from({ length: count }, (_, id) => ({
    id,
    x: int(0, 999),
    y: int(0, 999),
    cost: int(5, 20),
    demand: int(1, 99),
  })),
});

test.each([
  { within: 60, budget: 200 },
  { within: 60, maxSize: 12 },
  { within: 60, size: 12, budget: 90 },
  { within: 30, hops: 2, budget: 200 },
])("coverage that is stopped at once has the greedy plan: %o", async (rules) => {
  const problem = towns(600);
  const best = await coverage(problem, { ...rules, gap: 0.05, timeLimit: 5 });
  for (const limit of [{ signal: AbortSignal.abort() }, { timeLimit: 0 }]) {
    const result = await coverage(problem, { ...rules, ...limit });
    expect(verify(problem, result, rules).valid).toBe(true);
    expect(result.served).toBeGreaterThan(0.75 * best.served);
    expect(result.bound).toBeGreaterThanOrEqual(best.served);
  }
});

test("a join that outlasts its grace gives a plan of the sites that it came to", async () => {
  const problem = towns(3000);
  problem.nodes[2990].required = true;
  const rules = { within: 250, budget: 200 };
  let now = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => (now += 20));
  const result = await coverage(problem, { ...rules, timeLimit: 0 });
  vi.restoreAllMocks();
  expect(result).toMatchObject({ status: "feasible", stopped: "time" });
  expect(verify(problem, result, rules)).toMatchObject({ valid: true, served: result.served });
  expect(result.vertices.length).toBeGreaterThan(3);
  expect(result.vertices.filter((id) => id > 2000)).toEqual([2990]);
});

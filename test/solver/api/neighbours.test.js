// What further plans and replacements are worth when their own solves get no time at all.
import { expect, test, vi } from "vitest";
import { toProblem } from "../../../src/input/problem.js";
import { ask } from "../../../src/solver/api/solve.js";
import { Catchments } from "../../../src/solver/api/trips/catchments.js";
import { Siting } from "../../support/siting.js";
import { tangledProblem } from "../../support/siting-covers.js";

vi.mock("../../../src/solver/api/best.js", async (original) => {
  const { findBest } = await original();
  return {
    findBest: (problem, question, settings, start) =>
      findBest(problem, question, settings.ceiling === undefined ? settings : { ...settings, deadline: 0 }, start),
  };
});

function examples(question, given) {
  return [...Array(10).keys()].flatMap((seed) => {
    const graph = tangledProblem(seed, given);
    const siting = new Siting(question, graph);
    return siting.ranked().length > 1 ? [{ seed, graph, siting }] : [];
  });
}

/** The valid plans that lack one site of this set and have at most one other, the best first. */
function swapsOf(siting, set) {
  const lacking = (one, other) => one.filter((site) => !other.includes(site)).length;
  return siting.ranked().filter((plan) => lacking(set, plan.set) === 1 && lacking(plan.set, set) <= 1);
}

test.each([
  ["solve", { budget: 50, within: 60 }],
  ["cheapest", { within: 60 }],
  ["cheapest", { within: 30, serve: 0.7 }],
  ["coverage", { goal: "coverage", budget: 32, within: 30 }],
  ["coverage", { goal: "coverage", budget: 45, within: 50, times: 2 }],
  ["coverage", { goal: "coverage", budget: 45, within: 30, rules: ["move", "add"] }],
  ["nearest", { goal: "nearest", maxSize: 3 }],
  ["nearest", { goal: "nearest", maxSize: 4, within: 70 }],
  ["nearest", { goal: "nearest", budget: 45, rules: ["move", "add"] }],
  ["reach", { goal: "reach", maxSize: 3 }],
])("%s is no worse than the best swap: %j", async (question, given) => {
  let compared = 0;
  for (const { seed, graph, siting } of examples(question, given)) {
    const best = await ask(question, graph, { plans: 2, replacement: true, threads: 1 });
    const set = siting.setOf(best.vertices);
    const swaps = swapsOf(siting, set);
    const expectAsGood = (ids, swap) => {
      const { broken, loss } = siting.plan(siting.setOf(ids));
      expect([broken, loss <= swap.loss], `seed ${seed}`).toEqual([undefined, true]);
      compared++;
    };
    if (swaps.length > 0) expectAsGood(best.alternatives[0].vertices, swaps[0]);
    for (const [i, { added, dropped }] of best.substitutes.entries()) {
      const swap = swaps.find(({ ids }) => !ids.includes(best.vertices[i]));
      if (swap) expectAsGood([...best.vertices.filter((id) => !dropped.includes(id)), ...added], swap);
    }
    expect(best.faults).toBeUndefined();
  }
  expect(compared).toBeGreaterThan(8);
});

test("a site for which no single one stands in is replaced by several", async () => {
  let several = 0;
  for (const { seed, graph, siting } of examples("cheapest", { within: 45 })) {
    const { vertices, substitutes } = await ask("cheapest", graph, { replacement: true, threads: 1 });
    for (const [i, { status, added }] of substitutes.entries()) {
      const exists = siting.ranked().some(({ ids }) => !ids.includes(vertices[i]));
      expect(["optimal", "feasible"].includes(status), `seed ${seed}`).toBe(exists);
      several += Number(added.length > 1);
    }
  }
  expect(several).toBeGreaterThan(3);
});

test("plans that are to differ in two sites start from two swaps", async () => {
  for (const { seed, graph } of examples("nearest", { goal: "nearest", size: 3 })) {
    const { vertices, alternatives } = await ask("nearest", graph, { plans: 2, differ: 2, threads: 1 });
    expect(alternatives[0].vertices.filter((id) => !vertices.includes(id)).length, `seed ${seed}`).toBe(2);
  }
});

test("a network is searched again only for a longer reach, or where there is no room to keep what was found", () => {
  const nodes = [..."abcdef"].map((id) => ({ id }));
  const edges = nodes.slice(1).map(({ id }, i) => ({ source: nodes[i].id, target: id, length: 1 }));
  const problem = toProblem({ nodes, edges, along: "length", within: 1 });
  const searchesWith = (memoryBytes) => {
    const catchments = new Catchments(problem, memoryBytes);
    const around = vi.spyOn(catchments.metric, "around");
    for (const reach of [2, 1, 2, 3, 9, 20]) {
      const { places, distances } = catchments.of(0, reach);
      expect([...distances]).toEqual([...places]);
      expect(places.length).toBeGreaterThan(Math.min(5, reach));
    }
    return around.mock.calls.length;
  };
  expect([searchesWith(1e9), searchesWith(0)]).toEqual([2, 6]);
});

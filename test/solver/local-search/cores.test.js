// The searches on cores prove nothing by themselves. They must keep every rule, and find the optimum of small covers.
import { expect, test } from "vitest";
import { until } from "../../../src/solver/base/steps.js";
import { search } from "../../../src/solver/portfolio/search-schedule.js";
import { TUNING } from "../../../src/solver/portfolio/tuning.js";
import { oddCovers, optimumOf, randomSlackCovers, randomTimesCovers, runOn } from "../../support/cover.js";
import { PlantedRun } from "../../support/planted.js";

Object.assign(TUNING, {
  mostServersForPrograms: 0,
  looseServers: Infinity,
  firstCore: { work: 2e4, perPair: 0 },
  coreStartPerPair: 1e9,
});

test.each([
  ["fractional", oddCovers(150, 14), ["rounding", "row weighting", "Lagrangian search", "neighbourhood search"]],
  ["backup", randomTimesCovers(150, { maxVertices: 11 }), ["rounding"]],
  ["partial", randomSlackCovers(200, { maxVertices: 10 }), ["rounding", "neighbourhood search"]],
])("the search of %s covers is valid, and nearly always ends at the optimum", async (_, covers, stages) => {
  const gained = new Set();
  let [count, found] = [0, 0];
  for (const [, cover] of covers) {
    const optimum = optimumOf(cover);
    if (cover.minimal || !optimum.chosen) continue;
    const run = new PlantedRun(cover, { optimum, forgets: false, isOnly: false });
    await runOn(run, () => until(search(run), (work) => work > 2e6 || run.incumbentProfit === optimum.profit));
    for (const name of run.gained) gained.add(name);
    count++;
    if (run.incumbentProfit === optimum.profit) found++;
  }
  expect(found).toBeGreaterThan(0.93 * count);
  expect([...gained]).toEqual(expect.arrayContaining(stages));
});

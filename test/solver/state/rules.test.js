// The rules `times` and `slack`, in the shared state and in the engines that take every rule.
import { describe, expect, test } from "vitest";
import { finish } from "../../../src/solver/base/steps.js";
import { bruteForce } from "../../../src/solver/branch/brute-force.js";
import { wholeMip } from "../../../src/solver/branch/highs/mip.js";
import { auto } from "../../../src/solver/portfolio/schedule.js";
import { completeGreedily } from "../../../src/solver/state/greedy.js";
import { DROPPED, OPEN, restrict, TAKEN } from "../../../src/solver/state/kernel.js";
import { Selection, withoutWaste } from "../../../src/solver/state/selection.js";
import { solveWithin } from "../../../src/solver/state/subproblem.js";
import { chosenTotals } from "../../../src/solver/state/sums.js";
import { engineOf, optimumOf, randomSlackCovers, randomTimesCovers, runEngine, runOn } from "../../support/cover.js";
import { generator } from "../../support/generate.js";
import { PlantedRun } from "../../support/planted.js";

const rowOf = ({ start, items }, row) => [...items.subarray(start[row], start[row + 1])];

describe.each([
  ["times", randomTimesCovers],
  ["slack", randomSlackCovers],
])("covers with %s", (_, generate) => {
  const covers = Array.from(generate(300, { maxVertices: 10 }), ([seed, cover]) => [seed, cover, optimumOf(cover)]);
  const feasible = covers.filter(([, , optimum]) => optimum.chosen);

  test("the counters agree with a recount", () => {
    for (const [seed, cover] of covers.filter(([, { candidateCount }]) => candidateCount > 0)) {
      const { int } = generator(seed);
      const set = new Selection(cover);
      for (let flips = 0; flips < 25; flips++) set.flip(int(0, cover.candidateCount - 1));
      const spare = Array.from(
        set.times,
        (_, need) => rowOf(cover.servers, need).filter((v) => set.chosen[v]).length - (cover.times?.[need] ?? 1),
      );
      const owned = Array.from(
        set.chosen,
        (flag, v) => flag * rowOf(cover.needs, v).filter((n) => spare[n] <= 0).length,
      );
      const size = set.chosen.filter((flag, v) => flag && !cover.slack?.[v]).length;
      expect([set.unserved, [...set.owned], set.size, chosenTotals(cover, set.chosen).size], `seed ${seed}`).toEqual([
        spare.filter((count) => count < 0).length,
        owned,
        size,
        size,
      ]);
    }
  });

  test("a greedy set serves every need, and still does without its waste", () => {
    for (const [seed, cover] of covers) {
      const chosen = new Uint8Array(cover.candidateCount);
      finish(completeGreedily(cover, cover.cost, chosen));
      const set = new Selection(cover);
      finish(set.become(withoutWaste(cover, chosen)));
      expect(set.unserved, `seed ${seed}`).toBe(0);
    }
  });

  test("a kernel that agrees with the optimum holds it", async () => {
    expect(feasible.length).toBeGreaterThan(60);
    for (const [seed, cover, optimum] of feasible.filter(([, { minimal }]) => !minimal)) {
      const { int } = generator(seed);
      const fate = optimum.chosen.map((flag) => (int(0, 2) ? OPEN : flag ? TAKEN : DROPPED));
      const kernel = restrict(cover.servers, cover.times, fate, new Uint8Array(cover.needCount));
      const run = await runEngine((whole) => solveWithin(whole, kernel, -Infinity, engineOf(bruteForce)), cover);
      expect([run.incumbentProfit, run.proven], `seed ${seed}`).toEqual([optimum.profit, true]);
    }
  });

  test.each([
    ["brute force", engineOf(bruteForce), covers],
    ["HiGHS", engineOf(wholeMip), covers.slice(0, 30)],
    ["auto", auto, covers.slice(30, 60)],
  ])("%s proves the optimum", async (_, engine, examples) => {
    for (const [seed, cover, optimum] of examples) {
      const run = await runOn(new PlantedRun(cover, { optimum, forgets: false, isOnly: engine !== auto }), engine);
      expect([run.incumbentProfit, run.proven], `seed ${seed}`).toEqual([optimum.profit, true]);
    }
  });
});

// Past brute force, the tree is compared with the dynamic program.
import { expect, test, vi } from "vitest";
import { branching } from "../../../src/solver/branch/branching.js";
import { linearRelaxation } from "../../../src/solver/lagrangian/linear-bound.js";
import { Root } from "../../../src/solver/mip/root.js";
import { proveByPrograms } from "../../../src/solver/portfolio/schedule.js";
import { commonProfit } from "../../../src/solver/presolve/reformulate.js";
import { perform } from "../../../src/solver/state/stage.js";
import { oddCovers, runEngine } from "../../support/cover.js";

function* byTree(run) {
  yield* perform(linearRelaxation, run, 1e6);
  yield* perform(branching(20), run);
}

test("larger trees, with cuts and restarts, agree with the dynamic program", async () => {
  const [step, replaceCuts] = [vi.spyOn(Root.prototype, "step"), vi.spyOn(Root.prototype, "replaceCuts")];
  for (const [seed, cover] of oddCovers(60, 24)) {
    if (cover.times || commonProfit(cover) !== 0) continue;
    const { incumbentProfit, proven } = await runEngine(proveByPrograms, cover);
    const run = await runEngine(byTree, cover);
    expect([run.incumbentProfit, run.proven, proven], `seed ${seed}`).toEqual([incumbentProfit, true, true]);
  }
  expect(replaceCuts.mock.calls.length).toBeGreaterThan(30);
  expect(step.mock.calls.length).toBeGreaterThan(200);
  vi.restoreAllMocks();
});

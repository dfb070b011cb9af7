// WebAssembly stops dead at an array of 1 GB, so nothing in a tree may grow with the square of its size.
import { expect, test } from "vitest";
import { incidenceOf } from "../../../src/model/cover.js";
import { finish } from "../../../src/solver/base/steps.js";
import { branching } from "../../../src/solver/branch/branching.js";
import { formulate, seekingOf } from "../../../src/solver/branch/formulation.js";
import { Root } from "../../../src/solver/mip/root.js";
import { Checkpoints } from "../../../src/solver/mip/simplex/checkpoints.js";
import { Simplex } from "../../../src/solver/mip/simplex/simplex.js";
import { Tree } from "../../../src/solver/mip/tree.js";
import { Run } from "../../../src/solver/state/run.js";
import { engineOf, runEngine, SETTINGS } from "../../support/cover.js";

/** The least vertex cover of rings of this length. If that is odd, the relaxation takes half of every vertex. */
function rings(count, length) {
  const size = count * length;
  const start = new Int32Array(size + 1).map((_, need) => 2 * need);
  const items = new Int32Array(2 * size).map((_, i) => {
    const need = i >> 1;
    return need - (need % length) + ((need + (i & 1)) % length);
  });
  const [cost, profit] = [0, -1].map((amount) => new Float64Array(size).fill(amount));
  return { ...incidenceOf({ start, items }, size), cost, profit, budget: 0, minSize: 0, maxSize: size, minimal: false };
}

const rootOf = (cover) => new Root(formulate(cover), seekingOf(new Run(cover, SETTINGS)));

test("cuts are found among 72,000 tight rows", () => {
  const cover = rings(24_000, 3);
  const root = rootOf(cover);
  const relaxed = { point: new Float64Array(72_000).fill(0.5), isBasic: new Uint8Array(144_001) };
  expect(finish(root.addCuts(relaxed))).toBe(true);
  for (const { values, lower } of root.cuts) expect([...values, lower].join()).toBe("1,1,1,2");
});

test("a tree counts its rows against the memory", async () => {
  const provenWith = async (memoryBytes) =>
    (await runEngine(engineOf(branching(0)), rings(1, 101), { memoryBytes })).proven;
  expect([await provenWith(100_000), await provenWith(300_000)]).toEqual([false, true]);
});

test("a tree of 1.4 million rows stays in JavaScript", () => {
  expect(rootOf(rings(1, 1_400_001)).tree).toBeInstanceOf(Tree);
});

test("a deep path keeps only its latest bases, and still comes back to the root", () => {
  const simplex = new Simplex(formulate(rings(10_000, 3)), Infinity);
  const checkpoints = new Checkpoints(simplex, Infinity);
  simplex.refactorise();
  for (let depth = 0; depth < 400; depth++) {
    checkpoints.save(depth);
    if (depth % 10 === 0) simplex.iterate(Infinity, 1, true);
  }
  expect(checkpoints.variables.length).toBeLessThan(8e6);
  const objectiveAt = (depth) => {
    checkpoints.restore(depth);
    return simplex.objective();
  };
  const [latest, earlier, root] = [399, 300, 0].map(objectiveAt);
  expect(earlier).toBeLessThan(latest);
  expect(root).toBeGreaterThanOrEqual(0);
  expect(root).toBeLessThanOrEqual(latest);
});

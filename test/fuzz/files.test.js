import { expect, test } from "vitest";
import * as formats from "../../src/formats/index.js";
import * as core from "../../src/index.js";
import { SEEDS } from "./files/seeds.js";
import mode from "./modes/files.js";

const library = { ...core, formats };

test.each(Object.entries(SEEDS))("the fuzzer's %s are valid before they are changed", async (_, seeds) => {
  for (const [i, seed] of seeds.entries()) {
    expect([i, await mode.check(seed, library)]).toEqual([i, { faults: [], outcomes: ["read"] }]);
  }
});

test.each(mode.lanes({}))("changed $name give a result or an InputError", async ({ share, trial }) => {
  for (let seed = 0; seed < 100 + 200 * share; seed++) {
    expect([seed, (await mode.check(trial(seed), library)).faults]).toEqual([seed, []]);
  }
});

test("the fuzzer sees a reader that crashes", async () => {
  const broken = { ...library, formats: { readProblem: ({ missing }) => missing.length } };
  expect((await mode.check(SEEDS.graphs[0], broken)).faults).toMatchObject([{ kind: expect.stringMatching(/^crash/) }]);
});

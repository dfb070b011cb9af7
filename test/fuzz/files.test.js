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

test.each([
  ["g.mtx", "%%MatrixMarket matrix array real symmetric\n3 0\n0\n1\n0\n0\n1\n0", {}, "refused"],
  ["m.csv", ",a,#REF!\nb,2,3", { within: 5 }, "refused"],
  ["p.csv", "id,lat,lon,reach\na,3,6,", { radius: "reach", within: "2km" }, "read"],
  ["p.json", '{"sites": [{"id": "#N/A"}], "places": [{"id": 1}], "edges": []}', {}, "read"],
])("%s, which it once found, %j", async (name, content, options, outcome) => {
  const trial = { reader: "problem", files: { graph: { name, content } }, options };
  expect(await mode.check(trial, library)).toEqual({ faults: [], outcomes: [outcome] });
});

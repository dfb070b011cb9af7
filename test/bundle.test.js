import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import * as esbuild from "esbuild";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./cli/support.js";

/** A path of three vertices in PACE's format. */
const XZ = "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAQcCBkcyAzIDIKMSAyCjIgMwoAAAAAN9QDg0/UHEsAASkRMgpwDh+2830BAAAAAARZWg==";

test("the library bundles for a browser with nothing of Node's, and solves without it", async () => {
  const space = workspace({
    "app.js": `import { solve } from ${JSON.stringify(`${ROOT}dist/index.js`)};
      const { profit } = await solve({ nodes: [1, 2, 3], edges: [[1, 2], [2, 3]] }, { budget: 2 });
      console.log(profit);`,
  });
  const { output } = await build({
    input: space.path("app.js"),
    platform: "browser",
    logLevel: "silent",
    output: { file: space.path("bundle.mjs"), codeSplitting: false },
  });
  expect(output[0].imports).toEqual([]);
  expect(output[0].code).not.toMatch(/["']node:/);
  const likeBrowser = "delete globalThis.Buffer; delete globalThis.setImmediate; await import('./bundle.mjs');";
  const options = { cwd: space.folder, encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", likeBrowser], options)).toBe("2\n");
});

test.each([
  ["esm", "mjs"],
  ["cjs", "cjs"],
])("bundled for Node as %s, it reads and solves, and starts no file of the application", async (format, extension) => {
  const space = workspace({
    "worker.js": `require("node:fs").writeFileSync("started", "");`,
    "path.gr.xz": Buffer.from(XZ, "base64"),
    "latin.csv": Buffer.from('Our links\n\nfrom;to\n"Zürich; Höngg";Genève\n', "latin1"),
    "app.js": `import { readFileSync } from "node:fs";
      import { cheapest, frontier, solve } from ${JSON.stringify(`${ROOT}dist/index.js`)};
      import { readProblem, readSolution, writeSolution } from ${JSON.stringify(`${ROOT}dist/formats.js`)};
      const open = async (name, options) => (await readProblem({ name, bytes: readFileSync(name) }, options)).problem;
      async function main() {
        const town = await open("town.json");
        const results = [await solve(town, { threads: 2 }), await solve(town, { engine: "mip" })];
        const plan = { name: "plan.xlsx", bytes: await writeSolution(town, results[0], "xlsx") };
        const maps = ${JSON.stringify(`${ROOT}test/fixtures/maps/`)};
        console.log(JSON.stringify({
          profits: results.map(({ profit }) => profit),
          middle: (await cheapest(await open("path.gr.xz"))).vertices,
          isComplete: (await frontier(await open("path.gr.xz"), { threads: 2 })).complete,
          isReadBack: (await readSolution(plan, town)).length === results[0].vertices.length,
          ids: (await open("latin.csv")).ids,
          hasMaps: [await open(maps + "town.gpkg.gz", LAYER), await open(maps + "town.zip", LAYER)].map(({ lat }) => lat.length > 0),
        }));
      }
      main();`.replaceAll("LAYER", '{ layer: "wards" }'),
  });
  const outfile = space.path(`bundle.${extension}`);
  await esbuild.build({
    entryPoints: [space.path("app.js")],
    bundle: true,
    platform: "node",
    format,
    outfile,
    logLevel: "silent",
  });
  expect(JSON.parse(execFileSync(process.execPath, [outfile], { cwd: space.folder, encoding: "utf8" }))).toEqual({
    profits: [4320, 4320],
    middle: [2],
    isComplete: true,
    isReadBack: true,
    ids: ["Zürich; Höngg", "Genève"],
    hasMaps: [true, true],
  });
  expect(existsSync(space.path("started"))).toBe(false);
});

// Builds the command apart from the library, because most of a small run is spent loading code.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { licencesOf, PORTABLE, portablePackages } from "./portable-packages.mjs";

/** What nearly every run needs goes into one chunk, with all that it imports. */
const EVERYDAY = /src.(cli.commands.solve|formats.(assemble.positions|graph.(table|json)|table.(csv|numbers)))\.ts$/;

/** Packages that go into the bundle, each with its licence. */
const BUNDLED = ["commander", "kdbush", "flatbush", "flatqueue", "pbf", ...PORTABLE];

/**
 * These are required at first use. Importing papaparse has Node scan its source for exports, and commander loads
 * child_process for a feature that we do not use.
 */
const isDeferred = (id, importer) => id === "papaparse" || (id === "node:child_process" && /commander/.test(importer));
const DEFERRED = "\0deferred:";

const deferModules = {
  name: "defer-modules",
  resolveId: (id, importer) => (isDeferred(id, importer) ? `${DEFERRED}${id}` : undefined),
  load(id) {
    if (!id.startsWith(DEFERRED)) return undefined;
    return `import { createRequire } from "node:module";
      const load = createRequire(import.meta.url);
      export default new Proxy({}, { get: (_, name) => load(${JSON.stringify(id.slice(DEFERRED.length))})[name] });`;
  },
};

/** See src/cli/launch.ts. Text that is all ASCII is quicker to read, and takes half the memory. */
const forLauncher = {
  name: "for-launcher",
  generateBundle(_, chunks) {
    const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(chunks)) {
      chunk.code = chunk.code.replace(/\bimport\(/g, "importModule(").replace(/[\u0080-\uffff]/g, escaped);
    }
  },
};

export async function buildCli(isExternal) {
  await build({
    input: { command: "src/cli/main.ts", "batch-solver": "src/batch/solver-process.ts" },
    external: (id, importer) => isExternal(id) && !BUNDLED.includes(id) && !isDeferred(id, importer),
    plugins: [deferModules, portablePackages(), forLauncher],
    platform: "node",
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: "dist/cli",
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      codeSplitting: { groups: [{ name: "everyday", test: EVERYDAY }] },
      comments: { legal: true, annotation: false, jsdoc: false },
      minify: { mangle: false },
      banner: licencesOf(BUNDLED),
    },
  });
  await build({ input: "src/cli/launch.ts", platform: "node", output: { file: "dist/cli/launch.cjs", format: "cjs" } });
  const launcher = (entry) => `require("./cli/launch.cjs").launch(require.resolve("./cli/${entry}.cjs"));\n`;
  writeFileSync("dist/cli.cjs", `#!/usr/bin/env node\n${launcher("command")}`, { mode: 0o755 });
  writeFileSync("dist/batch-solver.cjs", launcher("batch-solver"));
  fillCodeCache();
}

/** Each run adds the functions that it calls to the cache. */
function fillCodeCache() {
  const folder = mkdtempSync(join(tmpdir(), "domsack-"));
  const [graph, values] = ["path.gr.gz", "values.csv"].map((name) => join(folder, name));
  const numbers = Array.from({ length: 300 }, (_, i) => i + 1);
  writeFileSync(
    graph,
    gzipSync(
      `p ds 300 299\n${numbers
        .slice(1)
        .map((v) => `${v - 1} ${v}\n`)
        .join("")}`,
    ),
  );
  writeFileSync(
    values,
    `id,cost,profit\n${numbers.map((v) => `${v},${1 + ((v * v) % 97)},${(v * 37) % 89}.5\n`).join("")}`,
  );
  const runs = [
    ["examples/town.json"],
    ["examples/town/links.csv", "--vertices", "examples/town/sites.csv", "--budget", "250"],
    [graph, "--vertices", values, "--budget", "4500", "--json"],
    [graph, "--vertices", values, "--budget", "6000", "--size", "140", "--json"],
    [graph, "--vertices", values, "--budget", "6000", "--minimal", "--json"],
  ];
  const saver = join(folder, "save.cjs");
  writeFileSync(
    saver,
    `process.on("exit", require(${JSON.stringify(join(process.cwd(), "dist/cli/launch.cjs"))}).saveCaches);`,
  );
  try {
    for (const words of runs) execFileSync(process.execPath, ["--require", saver, "dist/cli.cjs", "solve", ...words]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

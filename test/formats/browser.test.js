// The readers in a real Chromium, as an application's bundle has them.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { readProblem } from "../../src/formats/index.js";
import { ROOT } from "../cli/support.js";
import { chromiumPath, launch } from "../web/chromium.js";
import { file } from "./helpers.js";
import { SAMPLES } from "./samples.js";
import { ods } from "./workbooks.js";

const fixture = (path, options) => [file(path, readFileSync(`${ROOT}test/fixtures/${path}`)), options];
const cells = (...texts) =>
  texts.map((text) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`).join("");

const READINGS = [
  ...SAMPLES.map(([format, content]) => [file(`g.${format}`, content)]),
  ...["path.gr.xz", "sha256.gr.xz", "grid-pandapower.json", "districts.geojson"].map((name) =>
    fixture(`formats/${name}`),
  ),
  ...["town.zip", "town.gpkg.gz"].map((name) => fixture(`maps/${name}`, { layer: "nodes", within: "1.2km" })),
  fixture("version-1/solution.xlsx"),
  [file("b.ods", ods([cells("from", "to"), cells("a", "b")]))],
  [file("g.gr.gz", Buffer.concat([gzipSync("p ds 3 2\n1 2\n"), gzipSync("2 3\n")]))],
  [file("g.csv", Buffer.from("from;to\nZürich;Genève\n", "latin1"))],
];

const gist = ({ problem: { format, ids, sources, targets }, warnings }) =>
  JSON.stringify([format, ids, [...sources], [...targets], warnings]);

test.skipIf(!chromiumPath && !process.env.DOMSACK_REQUIRE_TOOLS)("a browser reads what Node does", async () => {
  const entryPoints = [`${ROOT}dist/formats.js`];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    globalName: "formats",
    write: false,
    logLevel: "error",
  });
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  for (const [{ name, bytes }, options = {}] of READINGS) {
    const input = `{ name: ${JSON.stringify(name)}, bytes: Uint8Array.of(${bytes.join()}) }`;
    const found = await page.evaluate(`formats.readProblem(${input}, ${JSON.stringify(options)}).then(${gist})`);
    expect(found, name).toBe(gist(await readProblem({ name, bytes }, options)));
  }
});

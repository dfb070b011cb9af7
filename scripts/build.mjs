// Builds dist/. The source is bundled because Node spends more time loading many small modules than on a small solve.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { build } from "rolldown";
import { buildCli } from "./build-cli.mjs";
import { licencesOf, PORTABLE, portablePackages } from "./portable-packages.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isExternal = (id) => /^(node:|#)/.test(id) || installed.some((name) => id === name || id.startsWith(`${name}/`));

await import("./wasm/build.mjs");
rmSync("dist", { recursive: true, force: true });
await build({
  input: {
    index: "src/index.ts",
    formats: "src/formats/index.ts",
    theory: "src/theory/index.ts",
  },
  external: isExternal,
  platform: "neutral",
  plugins: [portablePackages()],
  resolve: { mainFields: ["main"] },
  output: { dir: "dist", format: "esm", chunkFileNames: "chunks/[name]-[hash].js", banner: licencesOf(PORTABLE) },
});
// Each on its own: code shared with the worker would split the chunks above, and slow every start.
const APART = {
  "domsack-worker": "worker",
  platform: "base/threads/platform",
  "platform-node": "base/threads/platform-node",
};
for (const [name, path] of Object.entries(APART)) {
  await build({
    input: `src/solver/${path}.ts`,
    external: isExternal,
    platform: "neutral",
    output: { file: `dist/${name}.js`, format: "esm", codeSplitting: false },
  });
}
await buildCli(isExternal);

if (!process.argv.includes("--code-only")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
  await import("./build-web.mjs");
}

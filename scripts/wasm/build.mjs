// Writes the solver's hot loops as WebAssembly, inside a JavaScript module so that any bundler can take it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { borderOf } from "./border.mjs";
import { toAssemblyScript } from "./portable.mjs";

/** A module is checked whole before it runs, so these, which most sparse problems never need, have their own. */
const FOR_DENSE = /^solver.(lp|mip|branch|local-search|presolve.dominance)\b/;
const FOR_TRAVEL = /^solver.travel\b/;

const entries = readdirSync("src", { recursive: true })
  .filter((path) => /^(model|input|solver)\b.*\.ts$/.test(path))
  .sort()
  .flatMap((path) => {
    const file = resolve("src", path);
    const calls = readFileSync(file, "utf8").matchAll(/\b(?:instantiate|hot)\(\s*"(\w+)"/g);
    return Array.from(calls, ([, name]) => ({
      file,
      name,
      module: FOR_TRAVEL.test(path) ? 2 : Number(FOR_DENSE.test(path)),
    }));
  });

async function compile(own) {
  const { text, declarations } = toAssemblyScript(own);
  const { wrappers, tables } = borderOf(new Set(own.map(({ name }) => name)), declarations);
  const { error, stderr, binary } = await asc.compileString(`${text}\n${wrappers}`, {
    optimizeLevel: 3,
    noAssert: true,
    uncheckedBehavior: "always",
    // Nothing is freed: the whole heap is reset before each job.
    runtime: "stub",
    enable: ["simd"],
    use: ["abort="],
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return { binary: Buffer.from(binary).toString("base64"), tables };
}

const modules = [];
for (const index of [0, 1, 2]) modules.push(await compile(entries.filter(({ module }) => module === index)));
const merged = (table) => [table, Object.assign({}, ...modules.map(({ tables }) => tables[table]))];
const constants = [
  ["BINARIES", modules.map(({ binary }) => binary)],
  ["MODULE_OF", Object.fromEntries(entries.map(({ name, module }) => [name, module]))],
  ...Object.keys(modules[0].tables).map(merged),
];
writeFileSync(
  "src/solver/base/wasm/binary.js",
  constants.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`).join(""),
);

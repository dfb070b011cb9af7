// Writes src/solver/base/wasm/binary.js: the solver's hot loops as WebAssembly, inside a module so that any bundler can take it.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { toAssemblyScript } from "./portable.mjs";

const { error, stderr, binary } = await asc.compileString(toAssemblyScript("src/solver/wasm-entry.ts"), {
  optimizeLevel: 3,
  noAssert: true,
  uncheckedBehavior: "always",
  // Nothing is freed: the whole heap is reset before each job.
  runtime: "stub",
  use: ["abort="],
});
if (error) throw new Error(`${error.message}\n${stderr}`);
const base64 = Buffer.from(binary).toString("base64");
writeFileSync("src/solver/base/wasm/binary.js", `export const BINARY = "${base64}";\n`);

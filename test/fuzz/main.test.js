import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { launch, ROOT, workspace } from "../cli/support.js";

const BUILT = JSON.stringify(pathToFileURL(join(ROOT, "dist/index.js")));
/** A library that misses every set which costs exactly the budget. */
const FAULTY = `
  import * as real from ${BUILT};
  export * from ${BUILT};
  export const solve = (problem, options) => real.solve({ ...problem, budget: Math.max(0, problem.budget - 1) }, options);`;

const fuzz = (...args) => launch(process.execPath, ["test/fuzz/main.js", ...args], { cwd: ROOT }).ended;

test("the fuzzer finds a planted fault, and leaves a small problem file that repeats it", async () => {
  const { path, read, json } = workspace({ "faulty.mjs": FAULTY });
  const faulty = ["--library", path("faulty.mjs")];
  const only = "--seconds 1 --seed 1 --source small --engine brute-force --question solve --amounts unit".split(" ");
  const { code, stdout } = await fuzz(...faulty, ...only, "--out", path("found"));
  expect(code).toBe(1);
  expect(stdout).toMatch(/\d+ {2}solve\.false-/);

  const sizeOf = (file) => JSON.parse(read(file)).nodes.length;
  const found = readdirSync(path("found")).filter((name) => name.startsWith("solve.false-"));
  const [file] = found.map((name) => join("found", name)).sort((a, b) => sizeOf(a) - sizeOf(b));
  expect(sizeOf(file)).toBeLessThanOrEqual(3);
  expect((await fuzz(...faulty, "--replay", path(file))).code).toBe(1);
  expect((await fuzz("--replay", path(file))).code).toBe(0);
  expect((await json("solve", file)).vertices).toBeDefined();
});

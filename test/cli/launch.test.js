import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, ROOT, workspace } from "./support.js";

/** Makes a process say, for each chunk, whether V8 was given a cache and took it. */
const WATCH = `
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      console.log(options.cachedData ? (this.cachedDataRejected ? "rejected" : "cached") : "compiled");
    }
  };`;

function withChunk() {
  const space = workspace({ "chunk.cjs": 'console.log("old");' });
  const start = ({ before = "", after = "" } = {}) => {
    const program = `${WATCH} ${before};
      const launcher = require(${JSON.stringify(join(ROOT, "dist/cli/launch.cjs"))});
      launcher.launch(${JSON.stringify(space.path("chunk.cjs"))}); ${after}`;
    return execFileSync(process.execPath, ["-e", program], { encoding: "utf8" }).trim().split("\n");
  };
  return { ...space, start, save: (before) => start({ before, after: "launcher.saveCaches()" }) };
}

test("a cache serves the runtime and the source that made it", () => {
  const { start, save } = withChunk();
  expect(save()).toEqual(["compiled", "old"]);
  expect(start()).toEqual(["cached", "old"]);
});

test("an edit that keeps the length of the source takes effect", () => {
  const { start, save, write } = withChunk();
  save();
  write("chunk.cjs", 'console.log("new");');
  expect(start()).toEqual(["compiled", "new"]);
});

const pretend = (name, value) => `Object.defineProperty(process, "${name}", { value: ${value} })`;

test.each([
  ["patch release", pretend("versions", '{ ...process.versions, node: "20.0.1" }')],
  ["processor", pretend("arch", '"other"')],
  ["system", pretend("platform", '"other"')],
  ["configuration", pretend("config", "{ variables: {} }")],
  ["binary of the same version", pretend("execPath", JSON.stringify(CLI))],
])("V8 never sees a cache from another %s", (_, disguise) => {
  const { start, save } = withChunk();
  save(disguise);
  expect(start({ before: disguise })).toEqual(["cached", "old"]);
  expect(start()).toEqual(["compiled", "old"]);
});

test("a cache that is cut short, or cannot be read, is passed over", () => {
  const { start, save, path } = withChunk();
  save();
  truncateSync(path("chunk.cjs.cache"), readFileSync(path("chunk.cjs.cache")).length - 16);
  expect(start()).toEqual(["rejected", "old"]);
  truncateSync(path("chunk.cjs.cache"), 10);
  expect(start()).toEqual(["compiled", "old"]);

  const other = withChunk();
  mkdirSync(other.path("chunk.cjs.cache"));
  expect(other.start()).toEqual(["compiled", "old"]);
});

test("the built command runs a small solve wholly from its caches", () => {
  const { path } = workspace({ "watch.cjs": WATCH });
  const output = execFileSync(process.execPath, ["--require", path("watch.cjs"), CLI, "solve", path("town.json")]);
  expect(new Set(String(output).match(/^(cached|compiled|rejected)$/gm))).toEqual(new Set(["cached"]));
});

test("the README, the manual and CI name the oldest Node that package.json allows", () => {
  const read = (name) => readFileSync(join(ROOT, name), "utf8");
  const [, oldest] = JSON.parse(read("package.json")).engines.node.match(/^>=(\d+\.\d+)$/);
  expect(read("README.md")).toContain(`Node ${oldest} or later`);
  expect(read("docs/library.md")).toContain(`Node ${oldest} or later`);
  expect(read(".ci/run")).toContain(`for version in ${oldest}.0 `);
});

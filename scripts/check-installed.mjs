// Run in a project that has installed domsack: tries each part that needs a file of its own from the package.
// An argument names the version of Node that this script and the command must be running on.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";

const COMMAND = "node_modules/.bin/domsack";
const EXAMPLES = "node_modules/domsack/examples";
const TOWN = `${EXAMPLES}/town.json`;
const domsack = (...args) => execFileSync(COMMAND, args, { encoding: "utf8" });

const [version = process.versions.node] = process.argv.slice(2);
const onPath = execFileSync("node", ["--version"], { encoding: "utf8" }).trim();
for (const found of [process.version, onPath]) assert.ok(`${found}.`.startsWith(`v${version}.`), `Node is ${found}`);

const answer = JSON.parse(domsack("solve", TOWN, "--json"));
assert.equal(answer.status, "optimal");
assert.equal(JSON.parse(domsack("solve", TOWN, "--json", "--engine", "mip")).profit, answer.profit);

const program = `
  import { readFileSync } from "node:fs";
  import { solve } from "domsack";
  import { readProblem } from "domsack/formats";
  import "domsack/theory";
  const { problem } = await readProblem({ name: "town.json", bytes: readFileSync("${TOWN}") });
  console.log((await solve(problem)).profit);`;
assert.equal(Number(execFileSync(process.execPath, ["--input-type=module", "-e", program])), answer.profit);

domsack("solve", TOWN, "--output", "plan.xlsx", "--report", "plan.html");
domsack("verify", TOWN, "--solution", "plan.xlsx");
assert.match(readFileSync("plan.html", "utf8"), /<script/);

const rows = domsack("batch", `${EXAMPLES}/scenarios.csv`).trim().split("\n");
assert.ok(rows.every((row) => "status" in JSON.parse(row)));

for (const name of ["bullmq", "ioredis", "vite", "uplot"]) assert.ok(!existsSync(`node_modules/${name}`), name);
const worker = spawnSync(COMMAND, ["worker", "--redis", "redis://127.0.0.1:1"], { encoding: "utf8" });
assert.match(worker.stderr, /npm install bullmq\S* ioredis/);

const server = spawn(COMMAND, ["ui", "--port", "0"]);
try {
  const [greeting] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const page = await fetch(String(greeting).match(/http:\/\/\S+\//)[0]);
  assert.match(await page.text(), /<script/);
} finally {
  server.kill();
}
console.log(`The installed package solves the example on Node ${process.versions.node}: profit ${answer.profit}.`);

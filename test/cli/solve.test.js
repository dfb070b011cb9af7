import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { CLI, hardGraph, launch, TOWN, until, workspace } from "./support.js";

const PATH = "p ds 4 3\n1 2\n2 3\n3 4\n";

describe("the summary", () => {
  test("gives status, profit, cost against budget, the set and the worth of more budget", async () => {
    const { code, stdout, stderr } = await workspace().run("solve", ...TOWN, "--budget", 250);
    expect([code, stderr]).toEqual([0, ""]);
    for (const part of [/^Optimal/, /Profit +4320/, /250 of a budget of 250/, /Market Square/, /One more unit/]) {
      expect(stdout).toMatch(part);
    }
  });

  test("says when values are all 1, and shortens a long set", async () => {
    const { stdout } = await workspace({ "dots.gr": "p ds 100 0\n" }).run("cheapest", "dots.gr");
    for (const part of ["each costs 1", "each earns 1", "and 80 more"]) expect(stdout).toContain(part);
  });

  test("says what would help an infeasible problem", async () => {
    const run = await workspace().run("solve", "town.json", "--budget", 100);
    expect(run).toMatchObject({ code: 1, stdout: expect.stringMatching(/^Infeasible.*120/s) });
  });
});

test.each([
  [0, "solve town.json --target 4320"],
  [1, "solve town.json --target 4321"],
  [1, "solve figure-1.json"],
  [1, "frontier town.json --budget 100"],
])("exit code %i for %s", async (code, command) => {
  expect((await workspace().run(...command.split(" "))).code).toBe(code);
});

test.each([
  ["solve none.gr --budget 1", /none.gr: .*no such file/],
  ["solve town --budget 1", /town: .*a folder/],
  ["solve town/links.csv", /no budget.*--budget N/],
  ["solve town.json --budget -1", /--budget.*0 or more/],
  ["solve town.json --budget 1,000", /--budget.*such as 2500/],
  ["solve town.json --buget 1", /unknown option.*--budget/s],
  ["solve town.json --directed --undirected", /cannot be used with/],
  ["solve - --vertices -", /standard input/],
  ["solve town.json --output plan.txt", /plan.txt: .*\.csv/],
  ["solve town.json --output none/plan.csv", /no such file or folder/],
  ["solve town.json --output ./town.json", /would be lost/],
  ["slove town.json", /unknown command.*solve/s],
])("%s is refused with a message", async (command, message) => {
  const { code, stdout, stderr } = await workspace().run(...command.split(" "));
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("reads gzip from standard input", async () => {
  const running = workspace().start("cheapest", "-", "--json");
  running.child.stdin.end(gzipSync(PATH));
  expect(JSON.parse((await running.ended).stdout)).toMatchObject({ status: "optimal", cost: 2 });
});

test("--weight is --cost", async () => {
  const space = workspace({ "path.gr": PATH, "v.csv": "id,rent,profit\n1,1,1\n2,9,1\n3,9,1\n4,2,1\n" });
  const result = await space.json("cheapest", "path.gr", "--vertices", "v.csv", "--weight", "rent");
  expect(result).toMatchObject({ cost: 3, vertices: [1, 4] });
});

describe("--output", () => {
  test.each(["csv", "xlsx", "geojson", "graphml", "json", "sol"])("writes .%s, and verify reads it", async (kind) => {
    const space = workspace();
    await space.run("solve", "town.json", "--output", `plan.${kind}`);
    const verdict = await space.json("verify", "town.json", "--solution", `plan.${kind}`);
    expect(verdict).toEqual({ valid: true, cost: 250, profit: 4320, violations: [], reading: expect.any(Array) });
  });

  test.skipIf(process.platform === "win32")("keeps a link and a mode, and leaves nothing behind", async () => {
    const space = workspace();
    writeFileSync(space.path("private.csv"), "old", { mode: 0o600 });
    symlinkSync("private.csv", space.path("plan.csv"));
    const before = readdirSync(space.folder);
    await space.run("solve", "town.json", "--output", "plan.csv");
    expect(space.read("private.csv")).toContain("Market Square");
    expect(lstatSync(space.path("plan.csv")).isSymbolicLink()).toBe(true);
    expect(statSync(space.path("private.csv")).mode & 0o777).toBe(0o600);
    expect(readdirSync(space.folder)).toEqual(before);
  });

  test("keeps the old plan when there is no new one", async () => {
    const space = workspace({ "plan.csv": "old" });
    const { stderr } = await space.run("solve", "town.json", "--budget", 1, "--output", "plan.csv");
    expect(stderr).toContain("was not written");
    expect(space.read("plan.csv")).toBe("old");
  });
});

describe("limits", () => {
  test("the time limit counts reading, even of input that never comes", async () => {
    const { code, stdout } = await workspace().run("solve", "-", "--budget", 1, "--time-limit", 0.2, "--json");
    expect(JSON.parse(stdout)).toMatchObject({ status: "unknown", stopped: "time" });
    expect(code).toBe(3);
  });

  test("Ctrl-C prints and writes the best so far, with exit code 130", async () => {
    // The doubtful number draws a warning, which shows that reading is over.
    const rows = Array.from({ length: 2000 }, (_, vertex) => `${vertex + 1},1.000,1\n`);
    const space = workspace({ "hard.gr": hardGraph(), "v.csv": `id,cost,profit\n${rows.join("")}` });
    const flags = ["--vertices", "v.csv", "--time-limit", "none", "--json", "--output", "best.sol"];
    const running = space.start("cheapest", "hard.gr", ...flags);
    await until(() => running.stderr.includes("warning"));
    await sleep(2000);
    const { code, stdout } = await running.kill("SIGINT");
    expect(JSON.parse(stdout)).toMatchObject({ status: "feasible", stopped: "signal" });
    expect(code).toBe(130);
    expect((await space.run("verify", "hard.gr", "--solution", "best.sol")).code).toBe(0);
  });
});

describe("the terminal", () => {
  test("never gets an id's control characters", async () => {
    const id = "a\u001b[2J\u009b\u202e\nb";
    const space = workspace({ "odd.json": JSON.stringify({ nodes: [{ id }], edges: [] }), "none.json": "[]" });
    const runs = await Promise.all([
      space.run("cheapest", "odd.json"),
      space.run("cheapest", "odd.json", "--json"),
      space.run("verify", "odd.json", "--solution", "none.json"),
      space.run("info", id),
    ]);
    for (const { stdout, stderr } of runs) {
      expect(stdout + stderr).toContain("a\\u001b[2J\\u009b\\u202e");
      expect(stdout + stderr).toMatch(/^[ -~\n]*$/);
    }
    expect(JSON.parse(runs[1].stdout).vertices).toEqual([id]);
  });

  test("a long answer arrives whole, and a closed pipe is no error", async () => {
    const space = workspace({ "dots.gr": "p ds 50000 0\n" });
    expect((await space.json("cheapest", "dots.gr")).vertices).toHaveLength(50000);
    const running = space.start("cheapest", "dots.gr", "--json");
    running.child.stdout.destroy();
    expect(await running.ended).toMatchObject({ code: 0, stderr: "" });
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is an error", async () => {
    const command = ["-c", '"$0" "$1" solve town.json > /dev/full', process.execPath, CLI];
    const run = await launch("sh", command, { cwd: workspace().folder }).ended;
    expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("Cannot write") });
  });

  // util-linux's `script` runs a command on a pseudo-terminal.
  test.skipIf(spawnSync("script", ["--version"]).status !== 0)("shows a live line, and takes it away", async () => {
    const { folder } = workspace({ "hard.gr": hardGraph() });
    const command = `exec "${process.execPath}" "${CLI}" cheapest hard.gr --time-limit none`;
    const running = launch("script", ["-qec", command, "/dev/null"], {
      cwd: folder,
      env: { ...process.env, TERM: "xterm" },
    });
    await until(() => /best \d+ {2}bound \d+ {2}gap [\d.]+% {2}\d+ s/.test(running.stdout));
    running.child.stdin.write("\u0003");
    expect(await running.ended).toMatchObject({ code: 130, stdout: expect.stringContaining("\r\u001b[KFeasible") });
  });
});

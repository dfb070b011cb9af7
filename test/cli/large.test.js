// Large outputs and inputs: Ctrl-C while writing, and the limits of size and memory.
import { readdirSync, truncateSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { CLI, jsonLines, launch, TOWN, until, workspace } from "./support.js";

const lines = (count, lineAt) => Array.from({ length: count }, (_, i) => `${lineAt(i)}\n`).join("");

describe("while a file is written", () => {
  const COUNT = 20_000;
  const star = {
    "star.gr": `p ds ${COUNT} ${COUNT - 1}\n${lines(COUNT - 1, (i) => `1 ${i + 2}`)}`,
    // A disk that takes a fifth of a second for each piece, until the file `fast` is there.
    "slow.cjs": `const fs = require("node:fs"), { writeFileSync } = fs;
      fs.writeFileSync = (...given) => {
        if (!fs.existsSync("fast")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
        writeFileSync(...given);
      };`,
  };

  async function writing(command, output) {
    const space = workspace({ ...star, [output]: "old" });
    const flag = output.endsWith(".html") ? "--report" : "--output";
    const args = ["--require", "./slow.cjs", CLI, command, "star.gr", flag, output];
    const run = launch(process.execPath, args, { cwd: space.folder });
    const temporary = () => readdirSync(space.folder).filter((name) => name.endsWith(".tmp"));
    await until(() => temporary().length > 0);
    return { space, run, temporary };
  }

  test.each(["plan.xlsx", "plan.graphml", "plan.html"])(
    "a second Ctrl-C leaves the old %s, and no other",
    async (output) => {
      const { space, run, temporary } = await writing("cheapest", output);
      run.child.kill("SIGINT");
      await sleep(1000);
      expect((await run.kill("SIGINT")).code).toBe(130);
      expect([space.read(output), temporary()]).toEqual(["old", []]);
    },
  );

  test("the first Ctrl-C lets the plan be written", async () => {
    const { space, run } = await writing("cheapest", "plan.json");
    run.child.kill("SIGINT");
    await sleep(500);
    space.write("fast", "");
    expect((await run.ended).code).toBe(130);
    expect(JSON.parse(space.read("plan.json")).nodes).toHaveLength(COUNT);
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("one %s ends an export, and leaves the old file", async (signal) => {
    const { space, run, temporary } = await writing("export", "star.mps");
    expect((await run.kill(signal)).code).toBe(130);
    expect([space.read("star.mps"), temporary()]).toEqual(["old", []]);
  });
});

describe("reading", () => {
  test.each([
    ["g.gr", "p ds 2 1\n1 2\n", 2.1e9, "2,100 MB is over the limit of 2,000 MB"],
    ["g.json", '{"nodes": [\n', 6e8, "600 MB is over the limit of 500 MB for this format"],
    ["g.gr", "p ds 2 1\n1 2\n", 6e8, "memory limit of 300 MB. Give a higher --memory-limit, at least 700."],
  ])("refuses %s by its size, case %#", async (name, start, size, message) => {
    const space = workspace({ [name]: start.padEnd(70_000) });
    // The rest is a hole, which takes no room on the disk.
    truncateSync(space.path(name), size);
    const run = await space.run("cheapest", name, "--memory-limit", 300);
    expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  const many = (count) => `{${lines(count, String)}}`;
  const GREEDY = {
    "rows.csv": () => `A title\nfrom,to\n${"a,b\n".repeat(3e6)}`,
    "lists.json": () => `{"edges": [${"[1,2],".repeat(3e6)}[1,2]]}`,
    "product.dot": () => `graph { ${many(5000)} -- ${many(5000)} }`,
    "packed.gr.gz": () =>
      Buffer.concat(
        Array(30).fill(
          gzipSync(
            lines(1e6, (i) => `c ${i % 1e5} x`),
            { level: 1 },
          ),
        ),
      ),
  };

  test.each(Object.keys(GREEDY))("refuses %s, which needs more memory than the limit", async (name) => {
    const run = await workspace({ [name]: GREEDY[name]() }).run("info", name, "--memory-limit", 200);
    expect(run).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${name}: cannot be read within the memory`),
    });
  });

  test.each(["rows.csv", "lists.json"])("says so where %s would overflow Node's heap", async (name) => {
    const { folder } = workspace({ [name]: GREEDY[name]() });
    const run = await launch(process.execPath, ["--max-old-space-size=150", CLI, "info", name], { cwd: folder }).ended;
    expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("NODE_OPTIONS=--max-old-space-size=") });
  });

  test("in a batch, such an input costs only its own scenario", async () => {
    const table = "graph\nrows.csv\ntown.json\n";
    const space = workspace({ "rows.csv": GREEDY["rows.csv"](), "two.csv": table });
    const { stdout } = await space.run("batch", "two.csv", "--jobs", 1, "--memory-limit", 200);
    expect(jsonLines(stdout)).toMatchObject([
      { error: expect.stringContaining("memory limit") },
      { status: "optimal" },
    ]);
  });

  test("takes small files under any limit", async () => {
    expect(await workspace().json("info", ...TOWN, "--memory-limit", 1)).toMatchObject({ vertices: 25 });
  });
});

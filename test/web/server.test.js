import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { servePage } from "../../src/cli/ui-server.js";
import { startUi } from "./chromium.js";

const SITES = "examples/town/sites.csv";
let ui;
beforeAll(async () => {
  ui = await startUi(["examples/town/links.csv", "--vertices", SITES, "--budget", "250"]);
});
afterAll(() => ui?.stop());

function ask(path, options) {
  return new Promise((resolve, reject) => {
    const hear = async (response) => resolve({ status: response.statusCode, body: await text(response) });
    request(ui.url, { path, ...options }, hear)
      .on("error", reject)
      .end();
  });
}

test("serves the page and the files that were named, without their folders", async () => {
  expect((await ask("/")).body).toContain("<title>domsack</title>");
  expect((await ask("/input/vertices")).body).toBe(readFileSync(SITES, "utf8"));
  expect(JSON.parse((await ask("/input.json")).body)).toEqual({
    files: { graph: "links.csv", vertices: "sites.csv" },
    options: { budget: 250 },
  });
  expect((await ask("/licences.txt")).body).toMatch(/preact .*MIT/);
});

test.each(["/../cli.cjs", "/%2e%2e/cli.cjs", "/assets/", "/package.json", "/input/../../../package.json", "/%"])(
  "does not serve %s",
  async (path) => {
    expect((await ask(path)).status).toBe(404);
  },
);

test("answers only to loopback names, and only to reads", async () => {
  const statusFor = async (host) => (await ask("/input/graph", { headers: { host } })).status;
  expect(await statusFor("localhost:4770")).toBe(200);
  expect(await statusFor("example.test")).toBe(403);
  expect(await statusFor("localhost.example.test:4770")).toBe(403);
  expect((await ask("/", { method: "POST" })).status).toBe(405);
});

test("listens on loopback alone", async () => {
  const { server } = await servePage(new Map(), 0);
  expect(server.address().address).toBe("127.0.0.1");
  server.close();
});

test("refuses a missing file, a port that is taken and options without a graph", () => {
  const run = (...args) =>
    spawnSync(process.execPath, ["dist/cli.cjs", "ui", ...args], { encoding: "utf8", timeout: 30_000 });
  const refusal = (words) => ({ status: 2, stderr: expect.stringContaining(words) });
  expect(run("no-such-file.csv")).toMatchObject(refusal("no such file"));
  expect(run("--port", new URL(ui.url).port)).toMatchObject(refusal("another program has it"));
  expect(run("--budget", "3")).toMatchObject(refusal("none is named"));
});

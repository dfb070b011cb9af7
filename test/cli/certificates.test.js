import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hardGraph, ROOT, TOWN, until, workspace } from "./support.js";

const PROOF = ["--certificate", "proof.vipr"];

test("an answer is certified, and checked against its problem and its plan", async () => {
  const { run, json, write, read, folder } = workspace();
  const plain = await json("solve", ...TOWN, "--budget", 250);
  const before = readdirSync(folder);
  const { certificate, ...result } = await json("solve", ...TOWN, "--budget", 250, ...PROOF, "--output", "plan.csv");
  expect({ ...result, seconds: 0 }).toEqual({ ...plain, seconds: 0 });
  expect(certificate).toEqual({ question: "solve", status: "optimal", value: plain.profit, bound: plain.profit });
  expect(readdirSync(folder).sort()).toEqual([...before, "plan.csv", "proof.vipr"].sort());

  const verify = (budget, ...more) => run("verify", ...TOWN, "--budget", budget, ...PROOF, ...more);
  expect(await verify(250, "--solution", "plan.csv")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("earns more"),
  });
  expect(await verify(251)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/proof.vipr, line \d+: .*row budget/),
  });
  write("proof.vipr", read("proof.vipr").slice(0, -20));
  expect(await verify(250)).toMatchObject({ code: 1, stdout: expect.stringContaining("cut short") });
});

test("a certificate says which question of a problem file it answers", async () => {
  const { run, json } = workspace();
  const { cost } = await json("cheapest", "town.json", ...PROOF);
  expect(await json("verify", "town.json", ...PROOF)).toMatchObject({ valid: true, question: "cheapest", bound: cost });
  expect((await run("verify", "town.json", "--budget", 250, ...PROOF)).code).toBe(1);
});

test("where its time runs out or it is interrupted, a bound is proven", async () => {
  const { run, start, json, folder } = workspace({ "hard.gr": hardGraph() });
  const { code, stdout } = await run("cheapest", "hard.gr", "--time-limit", 2, ...PROOF);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/costs less than \d+\./)]);
  expect(await json("verify", "hard.gr", ...PROOF)).toMatchObject({ valid: true, status: "feasible" });

  const running = start("cheapest", "hard.gr", "--verbose", "--certificate", "early.vipr");
  await until(() => running.stderr !== "");
  expect((await running.kill("SIGINT")).code).toBe(130);
  expect((await json("verify", "hard.gr", "--certificate", "early.vipr")).valid).toBe(true);
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test("at the stated size it gives up on its branches, and says so", async () => {
  const { run, json, read } = workspace({ "hard.gr": hardGraph(150) });
  const { stdout } = await run("cheapest", "hard.gr", ...PROOF, "--certificate-size", 1, "--time-limit", "none");
  expect(stdout).toMatch(/^Optimal.*costs less than \d+\.\nThat is less than the answer says.*--certificate-size/s);
  expect(read("proof.vipr").length).toBeLessThan(1e6);
  expect(await json("verify", "hard.gr", ...PROOF)).toMatchObject({ valid: true, status: "feasible" });
});

test("the docs show the certificate of Figure 1 as it is written", async () => {
  const { run, read } = workspace();
  expect((await run("solve", "figure-1.json", ...PROOF)).code).toBe(1);
  const [, shown] = /```vipr\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/paper.md"), "utf8"));
  expect(read("proof.vipr").slice(-shown.length)).toBe(shown);
});

test.each([
  ["solve town.json --certificate proof.txt", "End it in .vipr"],
  ["solve town.json --certificate-size 5", "needs --certificate"],
  ["solve town.json --certificate no/proof.vipr", "no such file"],
  ["solve town.json --plans 2 --certificate proof.vipr", "not plans"],
  ["reach clinics/trips.csv --max-size 2 --certificate proof.vipr", "not for reach"],
  ["verify town.json", "--solution FILE, or --certificate FILE"],
  ["verify town.json --certificate none.vipr", "no such file"],
  ["verify town.json --certificate town", "it is a folder"],
  ["export town.json --capacity-each 9 --to opb", "capacities"],
])("%s is refused", async (words, message) => {
  expect(await workspace().run(...words.split(" "))).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

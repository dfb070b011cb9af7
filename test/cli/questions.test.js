import { expect, test } from "vitest";
import { jsonLines, workspace } from "./support.js";

const CLINICS = "--sites clinics/sites.csv --places clinics/places.csv --within 1.4km --radius none".split(" ");

test("coverage says who is left out, and that each counts 1 where there is no demand", async () => {
  const space = workspace();
  const { code, stdout, stderr } = await space.run("coverage", ...CLINICS, "--max-size", 1);
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("Served  7000 of a demand of 14500 (48.2%)");
  expect(stdout).toContain("Not served: 4 places\n  Alder, Birch, Dunlin, Fenn");
  expect((await space.run("coverage", "town.json")).stdout).toContain("No vertex has a demand, so each counts 1.");
});

test.each(["json", "csv", "xlsx", "geojson", "graphml"])("a plan for a share verifies as %s", async (type) => {
  const space = workspace();
  await space.run("cheapest", ...CLINICS, "--serve", "95%", "--output", `plan.${type}`);
  const verdict = (...flags) => space.json("verify", ...CLINICS, "--solution", `plan.${type}`, ...flags);
  expect(await verdict("--serve", "95%")).toMatchObject({ valid: true, cost: 155, served: 14200, unserved: ["Fenn"] });
  expect((await verdict("--serve", "98%")).violations).toMatchObject([{ code: "serve" }]);
});

test("verify takes a result of coverage as it is, and other plans with a flag", async () => {
  const space = workspace({ "list.txt": "Upland\n" });
  space.write("result.json", (await space.run("coverage", ...CLINICS, "--budget", 100, "--json")).stdout);
  const verify = (...flags) => space.run("verify", ...CLINICS, "--solution", ...flags);
  expect((await verify("result.json", "--budget", 100)).code).toBe(0);
  expect(await verify("list.txt")).toMatchObject({ code: 1, stdout: expect.stringContaining("add --goal coverage") });
  expect((await verify("list.txt", "--goal", "coverage")).code).toBe(0);
});

test.each([
  [["coverage"], /Add --budget N, or --max-size K/],
  [["cheapest", "--serve", "95"], /such as 95% or 0.95/],
  [["solve", "--budget", 9, "--serve", "95%"], /serve goes only with cheapest/],
])("%j is refused", async (words, message) => {
  expect(await workspace().run(...words, ...CLINICS)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test("a batch asks every question", async () => {
  const plans = "command,budget,serve,times\ncoverage,100,,\ncheapest,,95%,\ncheapest,,,\ncheapest,,,2\n";
  const rows = plans.split("\n").map((row, i) => row && `${row},${i ? "sites.csv,places.csv" : "sites,places"}`);
  const space = workspace({ "clinics/plans.csv": rows.join("\n") });
  const { stdout } = await space.run("batch", "clinics/plans.csv", "--within", "1.4km", "--jobs", 1, "-o", "out.csv");
  expect(jsonLines(stdout)).toMatchObject([{ served: 9600 }, { cost: 155 }, { cost: 185 }, { status: "infeasible" }]);
  expect(space.read("out.csv")).toMatch(/,served,demand\r?\n.*,9600,14500\r?\n/);
});

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { judge, listedCases } from "../../bench/harness/cases.mjs";
import { savedResults, saveRow, speedUp, winnersOf } from "../../bench/harness/results.mjs";

const folder = mkdtempSync(join(tmpdir(), "domsack-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [[0, 2], {}, { profit: 0.3 }],
  [[0], {}, { fault: "not dominating" }],
  [[1, 1], {}, { fault: "repeated vertex" }],
  [[3], {}, { fault: "unknown vertex" }],
  [[0, 1, 2], {}, { fault: "over budget" }],
  [[1], { size: 2 }, { fault: "wrong size" }],
  [[0, 1], { minimal: true }, { fault: "not minimal" }],
])("on a path, the set %j with the rules %j is judged %j", (vertices, rules, verdict) => {
  const servers = [0, 1, 2].map((u) => [0, 1, 2].filter((v) => Math.abs(u - v) <= 1));
  expect(judge({ servers, cost: [1, 1, 1], profit: [0.1, 5, 0.2], budget: 2, ...rules }, vertices)).toEqual(verdict);
});

test("a rerun replaces only its own row, and a contradicted proof counts for nothing", () => {
  const file = join(folder, "saved.jsonl");
  const save = (solver, seconds, profit) =>
    saveRow(file, { case: "a", solver, seconds, profit, proven: true, limit: 9 });
  save("domsack", 8, 10);
  save("cbc", 0.1, 9);
  save("highs-native", 4, 10);
  save("domsack", 2, 10);
  const [result] = savedResults(file, [{ name: "a" }, { name: "not run" }]);
  expect([result.rows.cbc.fault, speedUp(result), winnersOf(result)]).toEqual(["false proof", 2, []]);
});

test("domsack and the highs package prove the same optimum of a generated case", () => {
  const options = ["--sizes", "32", "--only", "road.*minimal", "--solvers", "domsack,highs-wasm", "--out", folder];
  execFileSync(process.execPath, ["bench/run.mjs", ...options], { stdio: "pipe" });
  const [{ rows, best }] = savedResults(join(folder, "rows.jsonl"), [{ name: "road-8-s1.unrelated.medium.minimal" }]);
  expect(Object.values(rows)).toMatchObject(Array(2).fill({ proven: true, profit: best }));
  expect(readFileSync(join(folder, "report.md"), "utf8")).toContain("| minimal | 1/1");
});

test("a folder of cases puts each question to domsack and a peer, with the same optimum", () => {
  // Five points in a row, 11 km apart.
  const points = [3, 1, 5, 2, 4].map((cost, i) => `${i + 1},${i / 10},0,${cost},${10 * (i + 1)}\n`);
  writeFileSync(join(folder, "row.csv"), `id,lat,lon,cost,population\n${points.join("")}`);
  const cases = [
    ["solve", "--profit population --budget 6", 70],
    ["cheapest", "--times 2", -10],
    ["cheapest", "--demand population --serve 80%", -2],
    ["coverage", "--cost none --demand population --budget 1", 120],
  ];
  const lines = cases.map(([command, flags], i) => `row${i},${command},row.csv,--within 12km ${flags}\n`);
  writeFileSync(join(folder, "cases.csv"), `name,command,input,flags\n${lines.join("")}`);
  const options = ["--cases", folder, "--solvers", "domsack,highs-wasm", "--out", folder];
  execFileSync(process.execPath, ["bench/run.mjs", ...options], { stdio: "pipe" });
  const results = savedResults(join(folder, "rows.jsonl"), listedCases(folder));
  expect(results.map(({ rows }) => Object.values(rows).map(({ proven, trace }) => [proven, trace.at(-1)[1]]))).toEqual(
    cases.map(([, , best]) => Array(2).fill([true, best])),
  );
  expect(readFileSync(join(folder, "quality.svg"), "utf8")).toContain(">row3<");
});

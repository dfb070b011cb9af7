// Other MIP solvers, run on an exported file with no flag but those that name the files.
// Each gives the columns that are 1, or nothing where it finds no solution.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import loadHighs from "highs";

const highs = await loadHighs();

function withHighs(file, format) {
  const model = highs.createModel({ format, data: readFileSync(file, "utf8") });
  try {
    model.options.set({ output_flag: false });
    model.run();
    if (model.getModelStatus() === highs.constants.modelStatus.infeasible) return undefined;
    return [...model.getSolution().colValue].flatMap((value, column) => (value > 0.5 ? model.getColName(column) : []));
  } finally {
    model.dispose();
  }
}

function withCbc(file) {
  const log = execFileSync("cbc", [file, "solve", "solution", `${file}.cbc`], { encoding: "utf8" });
  if (/###|[1-9]\d* errors/.test(log)) throw new Error(log);
  const solution = readFileSync(`${file}.cbc`, "utf8");
  if (/^(Integer )?infeasible/i.test(solution)) return undefined;
  return onesIn(solution, /^ +\d+ (\w+) +(\S+)/gm);
}

function withGlpk(file, format) {
  execFileSync("glpsol", [...(format === "lp" ? ["--lp"] : []), file, "--output", `${file}.glpk`]);
  const solution = readFileSync(`${file}.glpk`, "utf8");
  if (!solution.includes("INTEGER OPTIMAL")) return undefined;
  return onesIn(solution, /^ +\d+ (\w+) +\* +(\S+)/gm);
}

const onesIn = (text, pattern) => [...text.matchAll(pattern)].flatMap(([, name, value]) => (value > 0.5 ? name : []));

function isInstalled(program, ...words) {
  if (spawnSync(program, words).status === 0) return true;
  if (process.env.DOMSACK_REQUIRE_TOOLS === "1") throw new Error(`${program} is not on PATH.`);
  return false;
}

export const SOLVERS = [
  { name: "HiGHS", run: withHighs, isThere: true },
  { name: "CBC", run: withCbc, isThere: isInstalled("cbc", "quit") },
  { name: "GLPK", run: withGlpk, isThere: isInstalled("glpsol", "--version") },
];

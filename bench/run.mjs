// domsack and the MIP solvers side by side. `npm run bench -- --help` lists the options.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listedCases, loadCase } from "./harness/cases.mjs";
import { benchmark, positive, start, whole, wholes } from "./harness/command.mjs";
import { generatedCases, wideCases } from "./harness/generate.mjs";
import { MACHINE } from "./harness/measure.mjs";
import { proofPlot, qualityPlot } from "./harness/plot.mjs";
import { describe, report } from "./harness/report.mjs";
import { savedResults, saveRow } from "./harness/results.mjs";
import { NATIVE_PEERS, runSolver, SOLVERS } from "./harness/solvers.mjs";
import { sweepCases } from "./harness/sweep.mjs";
import { townCases } from "./harness/towns.mjs";

const DESCRIPTION = `Runs each solver on each case in a fresh process, on one thread, and checks its answer.
Rows are saved as they arrive. The report and the plots take the latest row of each solver on the chosen cases.`;

function chooseCases({ cases: list, group, only, out, ...generation }) {
  const generate = (family) => family({ ...generation, folder: join(out, "cases") });
  const cases = list ? listedCases(list) : [generatedCases, townCases, sweepCases, wideCases].flatMap(generate);
  const chosen = cases.filter((entry) => RegExp(group ?? "").test(entry.group) && RegExp(only ?? "").test(entry.name));
  if (chosen.length === 0) throw new Error("No case matches --group and --only.");
  return chosen;
}

function chooseSolvers(list) {
  const known = Object.keys(SOLVERS);
  const named = list?.split(",") ?? known;
  const unknown = named.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no solver "${unknown}". Choose from ${known.join(", ")}.`);
  return known.filter((name) => {
    if (!named.includes(name)) return false;
    if (SOLVERS[name].isInstalled()) return true;
    if (list) throw new Error(`${name} is not installed.`);
    console.error(`${name} is not installed, and is left out.`);
    return false;
  });
}

async function* runCase(entry, solvers, { timeLimit, race, lead, flags, scratch }) {
  const loaded = loadCase(entry.prepare());
  const { traced, ownFlags } = entry;
  let limit = timeLimit;
  // A case with flags of its own is for domsack alone.
  for (const solver of solvers.filter((name) => !ownFlags || name === "domsack")) {
    const row = await runSolver(solver, loaded, { limit, traced, flags: [...(ownFlags ?? []), ...flags], scratch });
    const context = { fullLimit: timeLimit, machine: MACHINE, flags: solver === "domsack" ? flags.join(" ") : "" };
    yield { case: entry.name, ...row, outpaced: !row.proven && limit < timeLimit, traced, ...context };
    const setsPace = race && row.proven && !row.fault && NATIVE_PEERS.includes(solver);
    if (setsPace) limit = Math.min(limit, 1.1 * row.seconds + 0.1);
    if (lead && solver === "domsack" && row.proven) limit = Math.min(limit, Math.max(lead * row.seconds, 0.5));
  }
}

async function runCases(cases, file, options) {
  const solvers = chooseSolvers(options.solvers);
  const scratch = mkdtempSync(join(options.out, "scratch-"));
  try {
    for (const entry of cases) {
      for await (const row of runCase(entry, solvers, { ...options, scratch })) {
        saveRow(file, row);
        const outcome = row.proven || row.profit === undefined ? describe(row) : "no proof";
        const value = row.profit === undefined ? "" : Math.abs(row.profit);
        console.error(`${row.case.padEnd(44)} ${row.solver.padEnd(13)} ${outcome.padEnd(20)} ${value}`);
      }
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function main(flags, options) {
  const { out, redraw } = options;
  const cases = chooseCases(options);
  const file = join(out, "rows.jsonl");
  mkdirSync(out, { recursive: true });
  if (!redraw) await runCases(cases, file, { ...options, flags });
  const results = savedResults(file, cases);
  if (results.length === 0) throw new Error(`${file} has no rows for these cases. Run them without --redraw.`);
  const text = report(results);
  writeFileSync(join(out, "report.md"), text);
  writeFileSync(join(out, "plot.svg"), proofPlot(results));
  const traced = results.filter(({ rows }) => Object.values(rows).some((row) => row.traced));
  if (traced.length > 0) writeFileSync(join(out, "quality.svg"), qualityPlot(traced));
  console.log(text);
  console.error(`rows.jsonl, report.md and the plots are in ${out}`);
  if (results.some(({ rows }) => rows.domsack?.fault)) process.exitCode = 1;
}

await start(
  benchmark("npm run bench --", DESCRIPTION)
    .argument("[flags...]", "after a further --, flags for domsack")
    .option("--cases <path>", "a list, or a folder with cases.csv, in place of generated cases: see docs/benchmarks.md")
    .option("--sizes <n,...>", "the vertices in a generated case; a quarter of that with minimality", wholes, [2000])
    .option("--draws <n>", "the cases of the group sweep", whole, 20)
    .option("--all", "generate every combination of graph, values, budget and rule; narrow it with --only")
    .option(
      "--group <regex>",
      "only these groups; generated are sparse, hard, knapsack, size, minimal, towns-small, towns-large, towns-few, sweep, wide",
    )
    .option("--only <regex>", "only the cases with these names")
    .option("--solvers <name,...>", `of ${Object.keys(SOLVERS).join(", ")} (default: all that are installed)`)
    .option("--time-limit <seconds>", "for each solver on each case", positive, 20)
    .option("--race", "stop a peer once it is slower than a native peer before it")
    .option("--lead <factor>", "stop a peer once it has taken this many times as long as domsack's proof", positive)
    .option("--redraw", "run nothing, and report from the saved rows")
    .action(main),
);

// How far certificates reach, and what they take to write and to check.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { listedCases } from "./harness/cases.mjs";
import { positive, start } from "./harness/command.mjs";
import { inProject, jsonOf, MACHINE, markdownTable, measure, measureDomsack } from "./harness/measure.mjs";

const EXAMPLES = Object.entries({
  "figure-1": "solve @figure-1.json",
  town: "solve @town.json",
  "what-if": "solve @town/links.csv --vertices @town/what-if.csv --budget 250",
  clinics: "cheapest @clinics/trips.csv --sites @clinics/sites.csv --within 10min",
  ireland: "coverage --sites @ireland/sites.csv --places @ireland/places.csv --within 25km --max-size 10",
}).map(([name, line]) => ({
  name,
  words: line.split(" ").map((word) => word.replace(/^@/, () => inProject("examples/"))),
}));

function casesOf(table, group) {
  if (!table) return EXAMPLES;
  return listedCases(table)
    .filter((listed) => !group || listed.group === group)
    .map(({ prepare }) => {
      const { name, command, input, values, flags } = prepare();
      return { name, words: [command, input, ...(values ? ["--vertices", values] : []), ...flags] };
    });
}

async function run({ name, words: [command, ...problem] }, { out, timeLimit }, hasReference) {
  const file = join(out, `${name}.vipr`);
  const limits = ["--time-limit", String(timeLimit), "--threads", "1"];
  const written = await measureDomsack([command, ...problem, ...limits, "--certificate", file, "--json"]);
  const { status, seconds, certificate } = jsonOf(written);
  const goal = command === "coverage" ? ["--goal", "coverage"] : [];
  const checked = await measureDomsack(["verify", ...problem, ...goal, "--certificate", file, "--json"]);
  const verdict = jsonOf(checked);
  const reference = hasReference ? await measure("viprchk", [file]) : undefined;
  const megabytes = statSync(file).size / 1e6;
  rmSync(file);
  return {
    isProven: verdict.valid && ["optimal", "infeasible"].includes(verdict.status),
    isValid: verdict.valid,
    isAgreed: reference?.code === 0,
    cells: [
      name,
      status,
      verdict.valid ? verdict.status : `line ${verdict.line}: ${verdict.reason}`,
      certificate.stopped
        ? `${certificate.stopped}, ${(100 * Math.abs(1 - verdict.bound / verdict.value)).toPrecision(2)}%`
        : "",
      ...[seconds, written.wall - seconds, checked.wall, megabytes].map((figure) => figure.toFixed(1)),
      checked.megabytes?.toFixed(0) ?? "",
      reference ? (reference.code === 0 ? "accepts" : "rejects") : "",
    ],
  };
}

async function main(table, options) {
  mkdirSync(options.out, { recursive: true });
  const hasReference = !spawnSync("viprchk").error;
  const runs = [];
  for (const each of casesOf(table, options.group).filter(({ name }) => new RegExp(options.only).test(name))) {
    runs.push(await run(each, options, hasReference));
    console.error(runs.at(-1).cells.join("  "));
  }
  const header = [
    "Case",
    "Answer",
    "Certified",
    "Stopped, gap",
    "Solve, s",
    "Write, s",
    "Check, s",
    "File, MB",
    "Check, MB",
    "viprchk",
  ];
  const count = (key) => `${runs.filter((each) => each[key]).length} of ${runs.length}`;
  console.log(
    `${MACHINE}\n\n${markdownTable(
      header,
      runs.map(({ cells }) => cells),
    )}\n`,
  );
  console.log(`Proven in full: ${count("isProven")}. Valid: ${count("isValid")}.`);
  console.log(hasReference ? `viprchk accepts ${count("isAgreed")}.` : "There is no viprchk on the PATH.");
  if (runs.some(({ isValid, isAgreed }) => !isValid || (hasReference && !isAgreed))) process.exitCode = 1;
}

await start(
  new Command("node bench/certificates.mjs")
    .description(
      "Certifies cases, and checks each certificate with verify, and with viprchk where that is on the PATH. Both times include reading.",
    )
    .argument("[cases]", "a table of cases, or its folder (default: the examples)")
    .option("--group <name>", "only this group of the table")
    .option("--only <pattern>", "only the cases whose names match")
    .option("--time-limit <s>", "for the answer, and again for its certificate", positive, 20)
    .option("--out <folder>", "for the certificates, while they are checked", inProject("bench/out"))
    .action(main),
);

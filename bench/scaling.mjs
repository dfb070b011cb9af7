// Time and peak memory on road-like graphs of growing size.
import { join } from "node:path";
import { benchmark, positive, start, wholes } from "./harness/command.mjs";
import { generatedCase } from "./harness/generate.mjs";
import { jsonOf, MACHINE, markdownTable, measureDomsack } from "./harness/measure.mjs";
import { commandLine } from "./harness/solvers.mjs";

async function main(flags, { sizes, seed, out, timeLimit }) {
  const rows = [];
  for (const size of sizes) {
    const given = generatedCase("road.unrelated.medium", size, seed, join(out, "cases")).prepare();
    // The benchmark's own judge does not scale this far, so the command's check of its set must do.
    const words = [...commandLine(given), "--time-limit", String(timeLimit), "--threads", "1", "--json", ...flags];
    const output = await measureDomsack(words, { killAfter: 2 * timeLimit });
    const { status, seconds } = jsonOf(output);
    rows.push({ size, proven: status === "optimal", seconds, wall: output.wall, megabytes: output.megabytes });
  }
  const cell = (row, field, places) =>
    row[field] ? `${row[field].toFixed(places)} (${(row[field] / rows[0][field]).toFixed(1)}×)` : "";
  const lines = rows.map((row) => [
    row.size.toLocaleString("en"),
    row.proven ? "yes" : "no",
    cell(row, "seconds", 2),
    cell(row, "wall", 2),
    cell(row, "megabytes", 0),
  ]);
  console.log(`${MACHINE}\n\n${markdownTable(["Vertices", "Proven", "Solve, s", "Whole run, s", "Peak MB"], lines)}`);
}

await start(
  benchmark(
    "node bench/scaling.mjs",
    "Solves road-like graphs with unrelated values and a medium budget, on one thread.",
  )
    .argument("[flags...]", "after --, flags for `domsack solve`")
    .option("--sizes <n,...>", "vertices", wholes, [100_000, 1_000_000])
    .option("--time-limit <seconds>", "for each size", positive, 120)
    .action(main),
);

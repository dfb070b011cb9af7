// A frontier against a single solve, and on one thread against two.
import { join } from "node:path";
import { benchmark, positive, start, whole } from "./harness/command.mjs";
import { generatedCase } from "./harness/generate.mjs";
import { jsonOf, MACHINE, markdownTable, measureDomsack } from "./harness/measure.mjs";
import { commandLine } from "./harness/solvers.mjs";

/** The answer of the run with the median time. */
async function typical(args, { runs, timeLimit }) {
  const answers = [];
  for (let run = 0; run < runs; run++) {
    const output = await measureDomsack([...args, "--time-limit", String(timeLimit), "--json"]);
    answers.push({ ...jsonOf(output), megabytes: output.megabytes });
  }
  return answers.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

function checkAgreement(one, two) {
  const proven = one.points.filter(({ status }) => status === "optimal");
  const beaten = proven.find(({ cost, profit }) => two.points.some((p) => p.cost <= cost && p.profit > profit));
  if (beaten) throw new Error(`The frontiers disagree at a cost of ${beaten.cost}.`);
}

async function main(options) {
  const { size, seed, out, points } = options;
  const files = generatedCase("road.unrelated.medium", size, seed, join(out, "cases")).prepare();
  const frontier = ["frontier", files.input, "--vertices", files.values, "--points", String(points), "--threads"];
  const single = await typical([...commandLine(files), "--threads", "1"], options);
  const one = await typical([...frontier, "1"], options);
  const two = await typical([...frontier, "2"], options);
  checkAgreement(one, two);
  checkAgreement(two, one);
  const row = (name, answer) => {
    const { seconds, megabytes, points: found = [answer] } = answer;
    const proven = `${found.filter(({ status }) => status === "optimal").length}/${found.length}`;
    return [name, proven, seconds.toFixed(2), (seconds / single.seconds).toFixed(1), megabytes?.toFixed(0) ?? ""];
  };
  const rows = [row("One solve", single), row("Frontier, one thread", one), row("Frontier, two threads", two)];
  console.log(`${MACHINE}\n\n${markdownTable([files.name, "Proven", "Seconds", "In solves", "Peak MB"], rows)}`);
  console.log(`\nTwo threads are ${(one.seconds / two.seconds).toFixed(2)} times as fast as one.`);
}

await start(
  benchmark("node bench/frontier.mjs", "Times a frontier of a road-like graph against one solve at a medium budget.")
    .option("--size <n>", "vertices", whole, 200_000)
    .option("--points <n>", "budgets on the frontier", whole, 50)
    .option("--runs <n>", "of each, of which the median counts", whole, 3)
    .option("--time-limit <seconds>", "for each run", positive, 120)
    .action(main),
);

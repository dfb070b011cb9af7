// Least travel and reach, and the planners' rules, against HiGHS on domsack's own export and against spopt. Also further plans against one.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { benchmark, positive, start } from "./harness/command.mjs";
import { inProject, jsonOf, MACHINE, markdownTable, measure, measureDomsack } from "./harness/measure.mjs";
import { listedLines, planningCases } from "./harness/planning-cases.mjs";
import { CREDIT } from "./harness/towns.mjs";

const PYTHON = process.env.PYTHON ?? "python3";
const WORTH = { solve: "profit", cheapest: "cost", coverage: "served", nearest: "travel", reach: "reach" };
const FURTHER = / --(plans \d+|replacement)/;

const hasModule = (name) => spawnSync(PYTHON, ["-c", `import ${name}`]).status === 0;

async function byDomsack(args, timeLimit) {
  const output = await measureDomsack([...args, "--threads", "1", "--time-limit", String(timeLimit), "--json"]);
  const result = jsonOf(output);
  if (result.error) throw new Error(result.error.message);
  const proven = ["optimal", "infeasible"].includes(result.status) && !result.stopped;
  return { ...result, proven, value: result[WORTH[args[0]]], megabytes: output.megabytes };
}

/** A peer that dies, or runs far over, has no plan. */
async function byScript(script, args, timeLimit) {
  const output = await measure(PYTHON, [inProject(`bench/peers/${script}`), ...args, String(timeLimit)], {
    killAfter: 1.5 * timeLimit + 10,
  });
  return output.code === 0 ? jsonOf(output) : { seconds: timeLimit };
}

const PEERS = {
  highs: {
    isInstalled: () => hasModule("highspy") || hasModule("scipy.optimize._highspy._core"),
    async solve([question, ...args], { out, timeLimit }) {
      const file = join(out, "planning.mps");
      const goal = ["solve", "cheapest"].includes(question) ? [] : ["--goal", question];
      const { code } = await measureDomsack(["export", ...args, ...goal, "--output", file]);
      const answer = code === 0 ? await byScript("highs_file.py", [file], timeLimit) : undefined;
      rmSync(file, { force: true });
      return answer;
    },
  },
  spopt: {
    isInstalled: () => hasModule("spopt"),
    solve: ([question, file, , sites], { timeLimit }) =>
      /planning-points/.test(file) ? byScript("spopt_points.py", [file, question, sites], timeLimit) : undefined,
  },
};

function describe({ proven, seconds, value, gap } = {}) {
  if (seconds === undefined) return "";
  const figure = value == null ? "no plan" : Number(value.toPrecision(9));
  return proven ? `${figure} in ${seconds.toFixed(2)} s` : `${figure}${gap ? `, gap ${(100 * gap).toFixed(2)}%` : ""}`;
}

async function race({ name, prepare }, peers, options) {
  const args = prepare();
  const own = await byDomsack(args, options.timeLimit);
  if (FURTHER.test(name)) {
    const one = await byDomsack(
      args.slice(
        0,
        args.findIndex((word) => /^--(plans|replacement)$/.test(word)),
      ),
      options.timeLimit,
    );
    return { own, others: {}, note: `${(own.seconds / one.seconds).toFixed(1)} solves` };
  }
  const soon = own.seconds > 1 ? await byDomsack(args, 1) : own;
  const others = {};
  for (const peer of peers) others[peer] = await PEERS[peer].solve(args, options);
  const rival = Object.values(others).find(
    (other) => other?.proven && own.proven && Math.abs(other.value - own.value) > 1e-4 * own.value,
  );
  if (rival) throw new Error(`${name}: domsack proves ${own.value}, and a peer ${rival.value}.`);
  return { own, others, note: soon.value === undefined ? "no plan in 1 s" : "" };
}

/** The geometric mean and the least, of the cases that one of the two proves and that take the peer over half a second. */
function speedAgainst(peer, results, timeLimit) {
  const secondsOf = ({ proven, seconds }) => (proven ? seconds : timeLimit);
  const ratios = results
    .filter(({ own, others }) => others[peer] && (own.proven || others[peer].proven) && secondsOf(others[peer]) > 0.5)
    .map(({ own, others }) => secondsOf(others[peer]) / secondsOf(own));
  if (ratios.length === 0) return [];
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return `Against ${peer}, in ${ratios.length} cases: ${mean.toFixed(1)} times as fast, and ${Math.min(...ratios).toFixed(1)} at worst.`;
}

async function main(options) {
  const { list, group = "", only = "", alone, seed, out, timeLimit } = options;
  const all = list ? listedLines(list) : planningCases({ seed, folder: join(out, "cases") });
  const cases = all.filter((each) => RegExp(group).test(each.group) && RegExp(only).test(each.name));
  if (cases.length === 0) throw new Error("No case matches --group and --only.");
  const peers = alone ? [] : Object.keys(PEERS).filter((name) => PEERS[name].isInstalled());
  const [results, rows] = [[], []];
  for (const each of cases) {
    const result = await race(each, each.group === "large" ? [] : peers, options);
    const { own, others, note } = result;
    results.push(result);
    rows.push([
      each.name,
      describe(own),
      own.megabytes?.toFixed(0) ?? "",
      ...peers.map((peer) => describe(others[peer])),
      note,
    ]);
    console.error(rows.at(-1).join(" | "));
  }
  const table = markdownTable(["Case", "domsack", "Peak MB", ...peers, ""], rows);
  console.log(
    [
      MACHINE,
      table,
      ...peers.flatMap((peer) => speedAgainst(peer, results, timeLimit)),
      ...(list ? [] : [CREDIT]),
    ].join("\n\n"),
  );
}

await start(
  benchmark(
    "node bench/planning.mjs",
    "Races the planners' questions and rules on one thread. A failure counts as the time limit.",
  )
    .option("--group <regex>", "only these groups; generated are travel, rules, capacity, large, firmness")
    .option("--only <regex>", "only the cases with these names")
    .option("--list <file>", "lines of `command => expected` under `[group]`, in place of generated cases")
    .option("--alone", "without peers")
    .option("--time-limit <seconds>", "for each solver on each case", positive, 20)
    .action(main),
);

// How to run each solver on one thread. `run` starts the process, and `read` turns it into
// `{ proven, seconds, chosen?, bound? }`, where `seconds` leaves out the start and the reading of the model.
// For a traced case it also gives `trace`: the `[seconds, profit]` of each better set, as the solver's log claims them.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asProfit, judge } from "./cases.mjs";
import { inProject, jsonOf, measure, measureDomsack } from "./measure.mjs";
import { lpText, sparseJson, textbookModel } from "./textbook.mjs";

const PYTHON = process.env.PYTHON ?? "python3";
/** Solvers overrun their limits, and must also start and read. */
const patience = (limit) => ({ killAfter: 1.5 * limit + 15 });
const succeeds = (command, args) => spawnSync(command, args, { stdio: "ignore" }).status === 0;

export function commandLine({ command, input, values, flags }) {
  return [command, input, ...(values ? ["--vertices", values] : []), ...flags];
}

/** From a log whose lines state a `loss`, which is the profit negated, and its `seconds`. */
const traceIn = (log, pattern) => [...log.matchAll(pattern)].map(({ groups }) => [+groups.seconds, -groups.loss]);

const domsack = {
  isInstalled: () => true,
  run(loaded, { limit, traced, flags = [] }) {
    const settings = ["--time-limit", String(limit), "--threads", "1", "--json", ...(traced ? ["--verbose"] : [])];
    return measureDomsack([...commandLine(loaded), ...settings, ...flags], patience(limit));
  },
  read(output, { command }) {
    const { status, seconds, bound, vertices } = jsonOf(output);
    const sets = [...output.stderr.matchAll(/^ *(\S+) s +set .* best (\S+)/gm)];
    return {
      proven: status === "optimal" || status === "infeasible",
      seconds,
      bound: asProfit(command, bound),
      chosen: vertices?.map((id) => id - 1),
      trace: sets.map(([, at, best]) => [Number(at), asProfit(command, Number(best))]),
    };
  },
};

const cbc = {
  isInstalled: () => succeeds("cbc", ["-quit"]),
  run(loaded, { limit, scratch }) {
    const [model, solution] = [join(scratch, "model.lp"), join(scratch, "solution.txt")];
    writeFileSync(model, lpText(textbookModel(loaded)));
    rmSync(solution, { force: true });
    const settings = ["-ratioGap", "0", "-allowableGap", "0", "-timeMode", "elapsed", "-seconds", String(limit)];
    return measure("cbc", [model, ...settings, "-solve", "-solution", solution], patience(limit));
  },
  read({ stdout }, { scratch }) {
    const solution = readFileSync(join(scratch, "solution.txt"), "utf8");
    const verdict = solution.slice(0, solution.indexOf("\n"));
    const figure = (pattern) => Number(pattern.exec(stdout)?.[1] ?? Number.NaN);
    // Where it ends before its search, CBC prints only a total time. Both count in hundredths of a second.
    const times = [figure(/^Time \(Wallclock seconds\):\s*(\S+)/m), figure(/^Total time.*\s(\S+)$/m)];
    const columns = [...solution.matchAll(/ x(\d+)\s+(\S+)/g)].filter(([, , value]) => value > 0.5);
    return {
      proven: /^(Optimal|Infeasible|Integer infeasible)/.test(verdict),
      seconds: Math.max(times.find(Number.isFinite), 0.005),
      bound: -figure(/^Lower bound:\s*(\S+)/m),
      chosen: /infeasible|no integer/i.test(verdict) ? undefined : columns.map(([, column]) => Number(column)),
      trace: traceIn(stdout, /Integer solution of (?<loss>\S+) found.*\((?<seconds>\S+) seconds\)/g),
    };
  },
};

/** A row of the table that HiGHS prints as it branches: the share explored, the bound, the best set, and last the time. */
const HIGHS_ROW = /\d% +\S+ +(?<loss>-?\d\S*) .* (?<seconds>[\d.]+)s$/gm;

function scriptedPeer(command, script, isInstalled) {
  return {
    isInstalled,
    run(loaded, { limit, scratch }) {
      const model = join(scratch, "model.json");
      writeFileSync(model, sparseJson(textbookModel(loaded)));
      return measure(command, [inProject(`bench/peers/${script}`), model, String(limit)], patience(limit));
    },
    read: (output) => ({ ...jsonOf(output), trace: traceIn(output.stdout, HIGHS_ROW) }),
  };
}

/** In the order in which they run. */
export const SOLVERS = {
  domsack,
  cbc,
  "highs-native": scriptedPeer(PYTHON, "highs_native.py", () =>
    succeeds(PYTHON, ["-c", "from scipy.optimize import milp"]),
  ),
  "highs-wasm": scriptedPeer(process.execPath, "highs-wasm.mjs", () => true),
};

export const NATIVE_PEERS = ["cbc", "highs-native"];

/** Logs repeat themselves and round, so the trace is held to the checked set, and ends with it. */
function improvements(trace, end, checked) {
  const steps = [];
  for (const [seconds, claimed] of [...trace, [end, checked]]) {
    const profit = Math.min(claimed, checked);
    if (profit > (steps.at(-1)?.[1] ?? -Infinity)) steps.push([Math.min(seconds, end), profit]);
  }
  return steps;
}

/** Runs one solver on a loaded case and checks its set. Gives the figures of a row of results. */
export async function runSolver(name, loaded, settings) {
  const { limit } = settings;
  const output = await SOLVERS[name].run(loaded, settings);
  const row = { solver: name, limit, proven: false, seconds: limit, wall: output.wall, megabytes: output.megabytes };
  if (output.killed) return { ...row, overran: true };
  try {
    const { proven, seconds, bound, chosen, trace = [] } = SOLVERS[name].read(output, { ...settings, ...loaded });
    const vertices = chosen?.filter((column) => name === "domsack" || column < loaded.cost.length);
    const verdict = vertices ? judge(loaded, vertices) : {};
    if (settings.traced && verdict.profit !== undefined) row.trace = improvements(trace, seconds, verdict.profit);
    const inTime = proven && seconds <= limit;
    return { ...row, ...verdict, proven: inTime, seconds, bound: Number.isFinite(bound) ? bound : undefined };
  } catch (error) {
    return { ...row, fault: error.message };
  }
}

import { writeSolution } from "../../formats/index.js";
import { cheapest, InputError, type LogEntry, type Progress, type Result, solve } from "../../index.js";
import { toProblem } from "../../model/input.js";
import { EXIT, exitCodeOf } from "../exit.js";
import { checkOutput, deliver, extensionOf } from "../files.js";
import type { Flags } from "../flags.js";
import { inputPaths, type Loaded, loadInTime, withWarnings } from "../load.js";
import { checkReport, writeReport } from "../report.js";
import { interruption, secondsLeft } from "../stop.js";
import { print, printJson, showStatus, tell, warn } from "../terminal.js";
import { describeLogEntry } from "../text/log.js";
import { describeProgress, describeResult, type Goal } from "../text/result.js";

const OUTPUTS = ["csv", "xlsx", "geojson", "graphml", "json", "sol"] as const;

/** `solve` and `cheapest`. */
export async function run(goal: Goal, graph: string | undefined, flags: Flags): Promise<number> {
  if (flags.output !== undefined) {
    extensionOf(flags.output, OUTPUTS);
    checkOutput(flags.output, inputPaths(graph, flags));
  }
  checkReport(graph, flags);

  const signal = interruption();
  const loaded = await loadInTime(graph, flags, signal);
  if (loaded && goal === "solve" && (loaded.options.budget ?? loaded.problem.rules?.budget) === undefined) {
    throw new InputError("no budget is given. Add --budget N; domsack cheapest finds the least that is enough.");
  }
  if (loaded?.problem.demand && goal === "solve" && !loaded.problem.profit && flags.profit === undefined) {
    const warning = "every profit is 1, and solve does not go by the demand. Choose with --profit NAME or none.";
    loaded.warnings.push(warning);
    warn(warning);
  }
  const result = loaded ? await solveShowingProgress(goal, loaded, flags, signal) : unread(goal, flags, signal);
  if (flags.json) printJson(withWarnings(result, loaded));
  if (loaded) {
    const { problem, options, notes } = loaded;
    const rules = { ...problem.rules, ...options };
    if (!flags.json) print(describeResult(goal, result, problem, rules, notes));
    if (flags.output !== undefined) await writeAnswer(flags.output, loaded, result);
    await writeReport(flags, loaded, { result, goal }, signal);
  }
  return signal.aborted ? EXIT.interrupted : exitCodeOf(result);
}

async function solveShowingProgress(goal: Goal, { problem, options }: Loaded, flags: Flags, signal: AbortSignal) {
  let latest: Progress | undefined;
  const hideStatus = showStatus(() => (latest ? describeProgress(latest) : "solving"));
  const onProgress = (progress: Progress) => {
    latest = progress;
  };
  const limits = {
    timeLimit: secondsLeft(flags.timeLimit),
    signal,
    onProgress,
    onLog: flags.verbose ? tellLog : undefined,
  };
  return (goal === "solve" ? solve : cheapest)(problem, { ...options, ...limits }).finally(hideStatus);
}

function tellLog(entry: LogEntry): void {
  tell(describeLogEntry(entry).join("\n"));
}

/** The result of a run that was stopped before its input was read. */
function unread(goal: Goal, { engine = "auto", target }: Flags, signal: AbortSignal): Result {
  return {
    status: "unknown",
    bound: goal === "solve" ? Number.MAX_VALUE : 0,
    engine,
    seconds: 0,
    ...(target !== undefined && { targetMet: null }),
    stopped: signal.aborted ? "signal" : "time",
  };
}

async function writeAnswer(file: string, { problem, options }: Loaded, result: Result): Promise<void> {
  const format = extensionOf(file, OUTPUTS);
  if ("vertices" in result) deliver(file, await writeSolution(toProblem(problem, options), result, format));
  else if (format === "json") deliver(file, `${JSON.stringify(result)}\n`);
  else tell(`There is no set, so ${file} was not written.`);
}

import { solutionOutput } from "../../formats/write.js";
import {
  cheapest,
  coverage,
  InputError,
  type LogEntry,
  type Progress,
  type Result,
  type Rules,
  solve,
} from "../../index.js";
import { toProblem, withRules } from "../../model/input.js";
import { posed } from "../../model/question.js";
import { EXIT, exitCodeOf } from "../exit.js";
import { checkOutput, extensionOf } from "../files.js";
import type { Flags } from "../flags.js";
import { inputPaths, type Loaded, loadInTime, withWarnings } from "../load.js";
import { deliver } from "../output.js";
import { checkReport, writeReport } from "../report.js";
import { interruption, secondsLeft } from "../stop.js";
import { print, printJson, showStatus, tell, tellFaults } from "../terminal.js";
import { describeLogEntry } from "../text/log.js";
import { describeProgress, describeResult, type Goal } from "../text/result.js";
import { voiceOf } from "../text/voice.js";

const OUTPUTS = ["csv", "xlsx", "geojson", "graphml", "json", "sol"] as const;

/** `solve`, `cheapest` and `coverage`. */
export async function run(goal: Goal, graph: string | undefined, flags: Flags): Promise<number> {
  if (flags.output !== undefined) {
    extensionOf(flags.output, OUTPUTS);
    checkOutput(flags.output, inputPaths(graph, flags));
  }
  checkReport(graph, flags);

  const signal = interruption();
  const loaded = await loadInTime(graph, flags, signal, goal);
  const rules = loaded && rulesOf(goal, loaded);
  const result = loaded ? await solveShowingProgress(goal, loaded, flags, signal) : unread(goal, flags, signal);
  tellFaults(result);
  if (flags.json) printJson(withWarnings(result, loaded));
  if (loaded && rules) {
    const { problem, notes } = loaded;
    if (!flags.json) print(describeResult(goal, result, problem, rules, notes));
    if (flags.output !== undefined) await writeAnswer(flags.output, goal, loaded, rules, result);
    await writeReport(flags, loaded, { question: goal, result }, signal);
  }
  return signal.aborted ? EXIT.interrupted : exitCodeOf(result);
}

/** The rules that the question goes by. */
function rulesOf(goal: Goal, { problem, options }: Loaded): Rules {
  const { rules = {} } = posed(withRules(problem, options), goal === "solve" ? "profit" : goal, options);
  if (goal === "solve" && rules.budget === undefined) {
    throw new InputError("no budget is given. Add --budget N; domsack cheapest finds the least that is enough.");
  }
  if (goal === "coverage" && (rules.budget ?? rules.size ?? rules.maxSize) === undefined) {
    throw new InputError("no budget is given. Add --budget N, or --max-size K for a number of sites.");
  }
  return rules;
}

async function solveShowingProgress(goal: Goal, { problem, options }: Loaded, flags: Flags, signal: AbortSignal) {
  let latest: Progress | undefined;
  const hideStatus = showStatus(() => (latest ? describeProgress(latest, voiceOf(problem)) : "solving"));
  const onProgress = (progress: Progress) => {
    latest = progress;
  };
  const limits = {
    timeLimit: secondsLeft(flags.timeLimit),
    signal,
    onProgress,
    onLog: flags.verbose ? tellLog : undefined,
  };
  return { solve, cheapest, coverage }[goal](problem, { ...options, ...limits }).finally(hideStatus);
}

function tellLog(entry: LogEntry): void {
  tell(describeLogEntry(entry).join("\n"));
}

/** The result of a run that was stopped before its input was read. */
function unread(goal: Goal, { engine = "auto", target }: Flags, signal: AbortSignal): Result {
  return {
    status: "unknown",
    bound: goal === "cheapest" ? 0 : Number.MAX_VALUE,
    engine,
    seconds: 0,
    ...(target !== undefined && { targetMet: null }),
    stopped: signal.aborted ? "signal" : "time",
  };
}

async function writeAnswer(
  file: string,
  question: Goal,
  { problem, options }: Loaded,
  rules: Rules,
  result: Result,
): Promise<void> {
  const format = extensionOf(file, OUTPUTS);
  if ("vertices" in result)
    await deliver(file, await solutionOutput({ ...toProblem(problem, options), rules }, result, format, question));
  else if (format === "json") await deliver(file, [JSON.stringify(result)]);
  else tell(`There is no ${voiceOf(problem).set}, so ${file} was not written.`);
}

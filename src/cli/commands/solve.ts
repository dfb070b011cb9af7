import { solutionOutput } from "../../formats/write.js";
import type { LogEntry, Progress, Result, Rules } from "../../index.js";
import { toProblem, withRules } from "../../input/problem.js";
import { checkLimit, posed } from "../../input/rules.js";
import { flagOf } from "../../model/spec/options.js";
import type { Question } from "../../model/spec/questions.js";
import { QUESTIONS } from "../../model/spec/questions.js";
import { RULES } from "../../model/spec/rules.js";
import { ask } from "../../solver/api/solve.js";
import { commandVoiceOf } from "../../words/voice.js";
import type { CertificateFlags } from "../certificate.js";
import { EXIT, exitCodeOf } from "../exit.js";
import { checkOutput, extensionOf } from "../files.js";
import type { Flags } from "../flags.js";
import { inputPaths, type Loaded, loadInTime, withReading } from "../load.js";
import { deliver } from "../output.js";
import { checkReport, writeReport } from "../report.js";
import { interruption, secondsLeft } from "../stop.js";
import { print, printJson, showStatus, tell, tellFaults, warn } from "../terminal.js";
import { describeLogEntry } from "../text/log.js";
import { describeProgress, describeResult } from "../text/result.js";

const OUTPUTS = ["csv", "xlsx", "geojson", "graphml", "json", "sol"] as const;

/** The command of every question. */
export async function run(
  question: Question,
  graph: string | undefined,
  given: Flags & CertificateFlags,
): Promise<number> {
  const { certificate, certificateSize, ...flags } = given;
  const proof = (certificate ?? certificateSize) === undefined ? undefined : await import("../certificate.js");
  proof?.checkFlags(graph, given);
  if (flags.output !== undefined) {
    extensionOf(flags.output, OUTPUTS);
    // A plan may be improved in its place.
    checkOutput(flags.output, inputPaths(graph, { ...flags, start: undefined }));
  }
  checkReport(graph, flags);

  const signal = interruption();
  const loaded = await loadInTime(graph, flags, signal, question);
  const rules = loaded && rulesOf(question, loaded);
  const prove = loaded && proof?.prepare(question, loaded, given);
  const result = loaded ? await solveShowingProgress(question, loaded, flags, signal) : unread(question, flags, signal);
  tellFaults(result);
  for (const warning of result.warnings ?? []) warn(warning);
  if (flags.json && !prove) printJson(withReading(result, loaded));
  if (loaded && rules) {
    const { problem, options, notes } = loaded;
    if (!flags.json) print(describeResult(question, result, { ...withRules(problem, options), rules }, notes));
    if (flags.output !== undefined) await writeAnswer(flags.output, question, loaded, rules, result);
    await writeReport(flags, loaded, { question, result }, signal);
  }
  const isRefuted = await prove?.(result, signal);
  return signal.aborted ? EXIT.interrupted : isRefuted ? EXIT.fault : exitCodeOf(result);
}

/** The rules that the question goes by. */
function rulesOf(question: Question, { problem, options }: Loaded): Rules {
  const { rules = {} } = posed(withRules(problem, options), question, options);
  checkLimit(question, rules, (rule) => `${flagOf(rule)} ${RULES[rule].value}`);
  return rules;
}

async function solveShowingProgress(
  question: Question,
  { problem, options }: Loaded,
  flags: Flags,
  signal: AbortSignal,
) {
  let latest: Progress | undefined;
  const hideStatus = showStatus(() => (latest ? describeProgress(latest, commandVoiceOf(problem)) : "solving"));
  const onProgress = (progress: Progress) => {
    latest = progress;
  };
  const limits = {
    timeLimit: secondsLeft(flags.timeLimit),
    signal,
    onProgress,
    onLog: flags.verbose ? tellLog : undefined,
  };
  return ask(question, problem, { ...options, ...limits }).finally(hideStatus);
}

function tellLog(entry: LogEntry): void {
  tell(describeLogEntry(entry).join("\n"));
}

/** The result of a run that was stopped before its input was read. */
function unread(question: Question, { engine = "auto", target }: Flags, signal: AbortSignal): Result {
  return {
    status: "unknown",
    bound: QUESTIONS[question].sense < 0 ? 0 : Number.MAX_VALUE,
    engine,
    seconds: 0,
    ...(target !== undefined && { targetMet: null }),
    stopped: signal.aborted ? "signal" : "time",
  };
}

async function writeAnswer(
  file: string,
  question: Question,
  { problem, options }: Loaded,
  rules: Rules,
  result: Result,
): Promise<void> {
  const format = extensionOf(file, OUTPUTS);
  if ("vertices" in result)
    await deliver(file, await solutionOutput({ ...toProblem(problem, options), rules }, result, format, question));
  else if (format === "json") await deliver(file, [JSON.stringify(result)]);
  else tell(`There is no ${commandVoiceOf(problem).set}, so ${file} was not written.`);
}

import type { Lines } from "../../formats/write/pieces.js";
import { type Frontier, frontier } from "../../index.js";
import { frontierQuestion, mergeRules } from "../../input/rules.js";
import { commandVoiceOf } from "../../words/voice.js";
import { EXIT } from "../exit.js";
import { checkOutput, extensionOf } from "../files.js";
import type { FrontierFlags } from "../flags.js";
import { inputPaths, type Loaded, loadInTime, withReading } from "../load.js";
import { deliver } from "../output.js";
import { checkReport, writeReport } from "../report.js";
import { interruption, secondsLeft } from "../stop.js";
import { print, printJson, showStatus, tellFaults } from "../terminal.js";
import { describeFrontier, frontierRows } from "../text/frontier.js";
import { progressBar } from "../text/words.js";

const OUTPUTS = ["csv", "json"] as const;

export async function run(graph: string | undefined, flags: FrontierFlags): Promise<number> {
  const { points, sets, csv, redis, wait, ...question } = flags;
  const format = flags.output === undefined ? undefined : extensionOf(flags.output, OUTPUTS);
  if (flags.output !== undefined) checkOutput(flags.output, inputPaths(graph, flags));
  checkReport(graph, flags);

  const signal = interruption();
  const loaded = await loadInTime(graph, question, signal, undefined, redis !== undefined);
  const withSets: Frontier = loaded ? await find(loaded, flags, signal) : { complete: false, points: [], seconds: 0 };
  const found = sets ? withSets : { ...withSets, points: withSets.points.map(({ vertices, ...point }) => point) };
  tellFaults(found);
  if (flags.json) printJson(withReading(found, loaded));
  else if (csv) await deliver("-", await csvOfFrontier(found));
  else if (loaded) print(describeFrontier(found, loaded, flags.budget));
  if (loaded) {
    if (format) await deliver(flags.output, format === "csv" ? await csvOfFrontier(found) : [JSON.stringify(found)]);
    await writeReport(
      flags,
      loaded,
      { question: frontierQuestion(mergeRules(loaded.problem.rules, loaded.options)), frontier: withSets },
      signal,
    );
  }
  if (signal.aborted) return EXIT.interrupted;
  if (found.faults) return EXIT.fault;
  if (found.points.length > 0) return EXIT.yes;
  return found.reason ? EXIT.no : EXIT.undecided;
}

async function find(loaded: Loaded, flags: FrontierFlags, signal: AbortSignal): Promise<Frontier> {
  let status = `finding the cheapest ${commandVoiceOf(loaded.problem).set}`;
  const onProgress = ({ solved, total }: { solved: number; total: number }) => {
    status = progressBar(solved, total, "budgets");
  };
  // A report lets its reader step through the sets.
  const sets = Boolean(flags.sets || flags.report);
  const hideStatus = showStatus(() => status);
  try {
    if (flags.redis !== undefined) {
      const { frontierOnRedis } = await import("./frontier-redis.js");
      return await frontierOnRedis(flags.redis, loaded, flags, { sets, signal, onProgress });
    }
    const limits = { timeLimit: secondsLeft(flags.timeLimit), signal, onProgress };
    return await frontier(loaded.problem, { ...loaded.options, points: flags.points, sets, ...limits });
  } finally {
    hideStatus();
  }
}

async function csvOfFrontier(found: Frontier): Promise<Lines> {
  return (await import("../../formats/write/csv.js")).csvLines(frontierRows(found));
}

import { type Frontier, InputError, type Result, type Rules } from "../index.js";
import { toProblem } from "../model/input.js";
import { partialRule } from "../model/question.js";
import type { Goal } from "../web/words.js";
import { path } from "./builtins.js";
import { checkOutput, deliver, extensionOf } from "./files.js";
import type { Flags } from "./flags.js";
import { inputPaths, type Loaded } from "./load.js";
import { secondsLeft } from "./stop.js";

export function checkReport(graph: string | undefined, flags: Flags): void {
  if (flags.report === undefined) return;
  extensionOf(flags.report, ["html", "htm"]);
  checkOutput(flags.report, inputPaths(graph, flags));
}

/** A report draws profit against cost, with everything served. */
export function checkReportable({ report }: Flags, rules?: Rules): void {
  const partial = partialRule(rules);
  if (report === undefined || !partial) return;
  throw new InputError(`--report does not take ${partial}. Write the plan with --output.`);
}

export async function writeReport(
  { report, timeLimit, threads, memoryLimit }: Flags,
  { problem, options, files }: Loaded,
  answer: { result: Result; goal: Goal } | { frontier: Frontier },
  signal: AbortSignal,
): Promise<void> {
  if (report === undefined) return;
  const { renderReport } = await import("../web/report.js");
  const title = path.basename((files.graph ?? files.sites)?.name ?? "");
  const limits = { timeLimit: secondsLeft(timeLimit), threads, memoryLimit, signal };
  deliver(
    report,
    await renderReport({ problem: toProblem(problem, { ...options, goal: "profit" }), ...answer, title, limits }),
  );
}

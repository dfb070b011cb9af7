import type { Frontier, Result } from "../index.js";
import { toProblem } from "../model/input.js";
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
  deliver(report, await renderReport({ problem: toProblem(problem, options), ...answer, title, limits }));
}

import { toProblem } from "../input/problem.js";
import { InputError } from "../model/errors.js";
import type { Findings } from "../web/report/render.js";
import { fs, path } from "./builtins.js";
import { checkOutput, extensionOf, siteFolder } from "./files.js";
import type { Flags } from "./flags.js";
import { inputPaths, type Loaded } from "./load.js";
import { deliver } from "./output.js";
import { secondsLeft } from "./stop.js";

export function checkReport(graph: string | undefined, flags: Flags): void {
  if (flags.report === undefined) {
    const stray =
      flags.title !== undefined
        ? "--title"
        : flags.notes !== undefined
          ? "--notes"
          : flags.appendix === false && "--no-appendix";
    if (stray) throw new InputError(`${stray} is about the report. Give --report FILE.html too, or leave it out.`);
    return;
  }
  extensionOf(flags.report, ["html", "htm"]);
  checkOutput(flags.report, inputPaths(graph, flags));
}

export async function writeReport(
  { report, timeLimit, threads, memoryLimit, demand, by, travel, title, notes, appendix }: Flags,
  { problem, options, names, warnings }: Loaded,
  findings: Findings,
  signal: AbortSignal,
): Promise<void> {
  if (report === undefined) return;
  const { renderReport } = await import("../web/report/render.js");
  const named = [names.graph, names.vertices, names.sites, names.places];
  const html = await renderReport({
    problem: toProblem(problem, options),
    findings,
    files: named.flatMap((name) => (name ? [path.basename(name)] : [])),
    demandColumn: demand,
    reading: { by, travel },
    warnings,
    paper: { title: title || undefined, remarks: notes, hasAppendix: appendix !== false },
    countries: async () => JSON.parse(fs.readFileSync(path.join(siteFolder(), "countries.json"), "utf8")),
    limits: { timeLimit: secondsLeft(timeLimit), threads, memoryLimit, signal },
  });
  await deliver(report, html);
}

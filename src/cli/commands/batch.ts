import { availableParallelism, hostname } from "node:os";
import { Batch, isFinished } from "../../batch/batch.js";
import type { Row } from "../../batch/journal.js";
import { localRunner } from "../../batch/pool.js";
import type { SiteTally } from "../../batch/tally.js";
import { tallyOf } from "../../batch/tally.js";
import type { Runner } from "../../batch/task.js";
import { csvLines } from "../../formats/write/csv.js";
import type { Output } from "../../formats/write/pieces.js";
import { InputError } from "../../index.js";
import { counted } from "../../words/text.js";
import { BatchOutput } from "../batch-output.js";
import { path } from "../builtins.js";
import { EXIT } from "../exit.js";
import { checkOutput, extensionOf } from "../files.js";
import { DEFAULT_WAIT_SECONDS, type Flags } from "../flags.js";
import { deliver } from "../output.js";
import { FileStore, readScenarios } from "../scenarios.js";
import { interruption } from "../stop.js";
import { outputClosed, printJson, showStatus, tell } from "../terminal.js";
import { listOf, progressBar } from "../text/words.js";

interface BatchFlags extends Flags {
  redis?: string;
  jobs?: number;
  wait?: number;
  tally?: string;
}

export async function run(table: string, flags: BatchFlags): Promise<number> {
  const { redis, jobs, wait, tally, ...defaults } = flags;
  const store = new FileStore();
  const scenarios = await readScenarios(table, defaults, store);
  if (scenarios.length === 0) throw new InputError("There are no scenarios. Add a row for each.", { file: table });
  if (tally !== undefined) {
    extensionOf(tally, TALLIES);
    checkOutput(tally, [table, flags.output, ...store.paths]);
  }
  const output = flags.output === undefined ? undefined : await BatchOutput.open(flags.output, [table, ...store.paths]);
  const batch = new Batch(scenarios, (key) => output?.journal.find(key));
  if (batch.reused > 0)
    tell(`${batch.reused} of ${counted(scenarios.length, "scenario")} found finished in ${output?.journalFile}.`);

  const signal = interruption();
  const runner = await runnerFor(flags, store, output);
  await follow(batch, runner, output, signal).finally(() => runner.close());
  await output?.finish(batch);
  const tallies = tallyOf(batch);
  if (tally !== undefined) await deliver(tally, await tallyOutput(tallies, extensionOf(tally, TALLIES)));
  for (const each of tallies) if (each.plans > 1 && each.sites.length > 0) tell(describeTally(each).join("\n"));
  tell(summaryOf(batch.rows, output));
  if (signal.aborted) return EXIT.interrupted;
  return batch.rows.some((row) => row?.error !== undefined) ? EXIT.badInput : EXIT.yes;
}

const TALLIES = ["csv", "xlsx", "json"] as const;
const COUNTS_SHOWN = 6;

function describeTally({ file, plans, sites }: SiteTally): string[] {
  const counts = [...new Set(sites.map(({ chosen }) => chosen))];
  const lines = counts.slice(0, COUNTS_SHOWN).map((count) => {
    const ids = sites.filter(({ chosen }) => chosen === count).map(({ site }) => site);
    return `  in ${count === plans ? "all" : count}: ${listOf(ids, undefined, "").join(", ")}`;
  });
  return [`Chosen from ${file}, in ${counted(plans, "plan")} (--tally writes them all):`, ...lines];
}

async function tallyOutput(tallies: SiteTally[], format: (typeof TALLIES)[number]): Promise<Output> {
  if (format === "json") return [JSON.stringify(tallies)];
  const header = ["site", "chosen", "plans", "file"];
  const rows = tallies.flatMap(({ file, plans, sites }) =>
    sites.map(({ site, chosen }) => [site, chosen, plans, file]),
  );
  if (format === "csv") return csvLines([header, ...rows]);
  const { sheetOf, workbookOf } = await import("../../formats/write/workbook.js");
  return workbookOf([sheetOf("Sites", header, rows)]);
}

async function runnerFor(
  { redis, jobs, wait }: BatchFlags,
  { contents }: FileStore,
  output?: BatchOutput,
): Promise<Runner> {
  if (redis === undefined) return localRunner(jobs ?? availableParallelism(), contents);
  const { redisRunner } = await import("../../batch/redis/submit.js");
  const resumeAs = output && `${hostname()} ${path.resolve(output.journalFile)}`;
  return redisRunner({ url: redis, contents, resumeAs, waitSeconds: wait ?? DEFAULT_WAIT_SECONDS, notify: tell });
}

/** Saves rows as they arrive, and prints them in the table's order. */
async function follow(batch: Batch, runner: Runner, output: BatchOutput | undefined, signal: AbortSignal) {
  const { rows, keys } = batch;
  const stop = new AbortController();
  signal.addEventListener("abort", () => stop.abort());
  if (signal.aborted) stop.abort();
  let printed = 0;
  const printReady = () => {
    while (rows[printed]) printJson(rows[printed++]);
    if (outputClosed() && !output) stop.abort();
  };
  const onRow = (row: Row, index: number) => {
    if (isFinished(row)) output?.save(row, keys[index]);
    printReady();
  };
  const hideStatus = showStatus(() => progressBar(rows.filter(isFinished).length, rows.length, "scenarios"));
  try {
    printReady();
    await batch.run(runner, onRow, stop.signal);
  } finally {
    hideStatus();
    for (const row of rows.slice(printed)) if (row) printJson(row);
  }
}

function summaryOf(rows: readonly (Row | undefined)[], output?: BatchOutput): string {
  const tally = new Map<string, number>();
  for (const row of rows) {
    const kind = !isFinished(row) ? "not finished" : row.error === undefined ? row.status : "with an error";
    tally.set(kind, (tally.get(kind) ?? 0) + 1);
  }
  const parts = [...tally].map(([kind, amount]) => `${amount} ${kind}`);
  const advice = output && tally.has("not finished") ? " Run the same command to go on." : "";
  return `${counted(rows.length, "scenario")}: ${parts.join(", ")}.${advice}`;
}

import { availableParallelism, hostname } from "node:os";
import { Batch, isFinished } from "../../batch/batch.js";
import type { Row } from "../../batch/journal.js";
import { localRunner } from "../../batch/pool.js";
import type { Runner } from "../../batch/task.js";
import { InputError } from "../../index.js";
import { counted } from "../../words/text.js";
import { BatchOutput } from "../batch-output.js";
import { path } from "../builtins.js";
import { EXIT } from "../exit.js";
import { DEFAULT_WAIT_SECONDS, type Flags } from "../flags.js";
import { FileStore, readScenarios } from "../scenarios.js";
import { interruption } from "../stop.js";
import { outputClosed, printJson, showStatus, tell } from "../terminal.js";
import { progressBar } from "../text/words.js";

interface BatchFlags extends Flags {
  redis?: string;
  jobs?: number;
  wait?: number;
}

export async function run(table: string, flags: BatchFlags): Promise<number> {
  const { redis, jobs, wait, ...defaults } = flags;
  const store = new FileStore();
  const scenarios = await readScenarios(table, defaults, store);
  if (scenarios.length === 0) throw new InputError("There are no scenarios. Add a row for each.", { file: table });
  const output = flags.output === undefined ? undefined : await BatchOutput.open(flags.output, [table, ...store.paths]);
  const batch = new Batch(scenarios, (key) => output?.journal.find(key));
  if (batch.reused > 0)
    tell(`${batch.reused} of ${counted(scenarios.length, "scenario")} found finished in ${output?.journalFile}.`);

  const signal = interruption();
  const runner = await runnerFor(flags, store, output);
  await follow(batch, runner, output, signal).finally(() => runner.close());
  await output?.finish(batch);
  tell(summaryOf(batch.rows, output));
  if (signal.aborted) return EXIT.interrupted;
  return batch.rows.some((row) => row?.error !== undefined) ? EXIT.badInput : EXIT.yes;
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

import { type Row, rowFrom } from "./journal.js";
import { keyOf, type Runner, type Task, type TaskOutcome } from "./task.js";

export type BatchScenario = { name: string } & (
  | { task: Task; error?: undefined }
  | { error: string; task?: undefined }
);

/** A batch under way: a row for each scenario that has one so far, in the table's order. */
export class Batch {
  readonly keys: (string | undefined)[];
  readonly rows: (Row | undefined)[];
  /** What is left to solve. Scenarios that ask the same thing share a task. */
  readonly tasks = new Map<string, Task>();
  /** How many results were found stored. */
  readonly reused: number = 0;
  private readonly askedBy = new Map<string, number[]>();

  constructor(
    readonly scenarios: readonly BatchScenario[],
    stored: (key: string) => TaskOutcome | undefined,
  ) {
    this.keys = scenarios.map(({ task }) => task && keyOf(task));
    this.rows = scenarios.map(() => undefined);
    for (const [index, { name, task, error }] of scenarios.entries()) {
      const key = this.keys[index] as string;
      const outcome = task ? stored(key) : { error };
      if (outcome) this.rows[index] = rowFrom(name, outcome);
      if (outcome?.result) this.reused++;
      if (outcome || !task) continue;
      if (!this.tasks.has(key)) {
        this.tasks.set(key, task);
        this.askedBy.set(key, []);
      }
      this.askedBy.get(key)?.push(index);
    }
  }

  /** Solves what is left, and calls `onRow` as each scenario's row arrives. */
  run(runner: Runner, onRow: (row: Row, index: number) => void, signal: AbortSignal): Promise<void> {
    const report = (key: string, outcome: TaskOutcome) => {
      for (const index of this.askedBy.get(key) ?? []) {
        const row = rowFrom(this.scenarios[index].name, outcome);
        this.rows[index] = row;
        onRow(row, index);
      }
    };
    return runner.run(this.tasks, report, signal);
  }
}

/** Whether the row is the scenario's answer, and not just the best that it had at Ctrl-C. */
export function isFinished(row: Row | undefined): row is Row {
  return row !== undefined && (row.error !== undefined || row.stopped !== "signal");
}

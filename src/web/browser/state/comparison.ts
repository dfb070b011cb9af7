import type { PageAnswer } from "./answers.js";
import type { Named } from "./saved.js";
import { Latest, Store } from "./store.js";

export interface ComparedScenario extends Named {
  answer?: PageAnswer;
  error?: string;
}

/** Scenarios side by side. Their plans come in one by one. */
export class Comparison extends Store<{ columns: ComparedScenario[] }> {
  private readonly run = new Latest();

  constructor(columns: ComparedScenario[], answerTo: (named: Named, signal: AbortSignal) => Promise<PageAnswer>) {
    super({ columns });
    const signal = this.run.start();
    for (const [index, column] of columns.entries()) {
      const fill = (found: Partial<ComparedScenario>) =>
        this.set({ columns: this.state.columns.with(index, { ...column, ...found }) });
      if (column.answer) continue;
      answerTo(column, signal).then(
        (answer) => fill({ answer }),
        (error: Error) => fill({ error: error.message }),
      );
    }
  }

  close(): void {
    this.run.stop();
  }
}

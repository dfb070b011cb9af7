import type { Answer } from "./answers.js";
import type { Named } from "./saved.js";
import { Latest, Store } from "./store.js";

export interface Column extends Named {
  answer?: Answer;
  error?: string;
}

/** Scenarios side by side. Their plans come in one by one. */
export class Comparison extends Store<{ columns: Column[] }> {
  private readonly run = new Latest();

  constructor(columns: Column[], answerTo: (named: Named, signal: AbortSignal) => Promise<Answer>) {
    super({ columns });
    const signal = this.run.start();
    for (const [index, column] of columns.entries()) {
      const fill = (found: Partial<Column>) =>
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

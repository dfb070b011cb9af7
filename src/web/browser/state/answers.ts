import type { Problem } from "../../../model/problem.js";
import type { Outcome } from "../../plan.js";
import { lacksBudget, type Scenario } from "../../scenario.js";
import type { Advance } from "../worker/solver-jobs.js";
import { solver } from "../worker/thread.js";
import { Latest, Store } from "./store.js";

const SECONDS = 60;

export interface Answer extends Outcome {
  scenario: Scenario;
}

interface State {
  /** The latest, which may be to an earlier scenario. */
  answer?: Answer;
  solving: boolean;
  /** How the running solve stands. */
  advance?: Advance;
  error?: string;
}

interface Hooks {
  /** Given a scenario that lacked a budget, with one. */
  onBudget(scenario: Scenario): void;
  onAnswer(answer: Answer): void;
}

/** Keeps the plan up with the scenario, and shows each better one as it is found. */
export class Answers extends Store<State> {
  private readonly run = new Latest();

  constructor(
    private readonly data: Problem,
    private readonly hooks: Hooks,
  ) {
    super({ solving: true });
  }

  /** Keeps the best plan so far. */
  stop(): void {
    this.run.stop();
  }

  async solve(asked: Scenario): Promise<void> {
    const signal = this.run.start();
    const options = { signal, data: this.data };
    let scenario = asked;
    const show = (outcome: Outcome) => {
      const answer = { ...outcome, scenario };
      this.set({ answer });
      if (!signal.aborted) this.hooks.onAnswer(answer);
    };
    const onUpdate = (advance: Advance) => {
      if (this.run.is(signal)) this.set({ advance });
      if (advance.outcome) show(advance.outcome);
    };
    this.set({ solving: true, advance: undefined, error: undefined });
    try {
      if (lacksBudget(scenario)) {
        const budget = await solver.run("suggestBudget", scenario, options);
        signal.throwIfAborted();
        scenario = { ...scenario, rules: { ...scenario.rules, budget } };
        this.hooks.onBudget(scenario);
      }
      const outcome = await solver.run(
        "answer",
        { scenario, timeLimit: SECONDS, live: true },
        { ...options, onUpdate },
      );
      // An answer that was finished in time is shown even if the slider has moved on, so the map follows a drag.
      if (this.run.is(signal) || !outcome.result.stopped) show(outcome);
    } catch (error) {
      if (!signal.aborted) this.set({ error: (error as Error).message, answer: undefined });
    }
    if (this.run.is(signal)) this.set({ solving: false, advance: undefined });
  }
}

import type { Problem } from "../../../model/problem.js";
import type { Result } from "../../../model/result.js";
import { isAboutTrips, lacksLimit, seeks } from "../../../model/spec/questions.js";
import { better } from "../../first-plan.js";
import type { Outcome } from "../../plan.js";
import { fitsCoverage, rulesOf, type Scenario } from "../../scenario.js";
import type { Advance } from "../worker/solver-jobs.js";
import { clerk, solver } from "../worker/thread.js";
import { Latest, Store } from "./store.js";

const SECONDS = 60;
/** With fewer vertices, the solver's own first plan comes at once. */
const HEAD_START_VERTICES = 1000;

export interface PageAnswer extends Outcome {
  scenario: Scenario;
}

interface State {
  /** The latest, which may be to an earlier scenario. */
  answer?: PageAnswer;
  solving: boolean;
  /** How the running solve stands. */
  advance?: Advance;
  error?: string;
}

interface Hooks {
  /** Given a scenario that lacked a limit, with one. */
  onLimit(scenario: Scenario): void;
  /** Each that is shown, the last of a stopped solve too. */
  onAnswer(answer: PageAnswer, isStopped: boolean): void;
}

/** Keeps the plan up with the scenario, and shows each better one as it is found. */
export class Answers extends Store<State> {
  private readonly run = new Latest();
  private readonly sketching = new Latest();
  /** Solves are numbered, so that a late answer does not replace a newer question's. */
  private lastNumber = 0;
  private shownNumber = 0;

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

  /** Shows a stored plan, and searches on from it unless it `isFinal`. One that the data does not bear out is passed over.
   * An `earlier` plan that still holds stays, unless there is a better one. */
  async solve(asked: Scenario, known?: Result, isFinal = false, earlier?: Result): Promise<void> {
    const signal = this.run.start();
    const options = { signal, data: this.data };
    let scenario = asked;
    const number = ++this.lastNumber;
    let best: Outcome | undefined;
    const show = (outcome: Outcome) => {
      if (number < this.shownNumber) return;
      this.shownNumber = number;
      best = better(scenario.question, best, outcome);
      const answer = { ...best, scenario };
      this.set({ answer });
      this.hooks.onAnswer(answer, signal.aborted);
    };
    const onUpdate = (advance: Advance) => {
      if (this.run.is(signal)) this.set({ advance });
      if (advance.outcome) show(advance.outcome);
    };
    this.set({ solving: true, advance: undefined, error: undefined });
    try {
      const stored = known && (await clerk.run("review", { scenario, result: known }, options).catch(() => undefined));
      signal.throwIfAborted();
      if (stored) show(stored);
      if (stored && isFinal) return this.set({ solving: false });
      const from = stored?.result ?? earlier;
      const start = from && "vertices" in from ? from.vertices : undefined;
      if (lacksLimit(scenario.question, scenario.rules)) {
        const limit = await solver.run("suggestLimit", scenario, options);
        signal.throwIfAborted();
        scenario = { ...scenario, rules: { ...scenario.rules, ...limit } };
        this.hooks.onLimit(scenario);
      }
      if (!stored && wantsHeadStart(this.data, scenario)) {
        // A fault here is one that the solver reports.
        const job = clerk
          .run("headStart", scenario, { ...options, signal: this.sketching.start() })
          .catch(() => undefined);
        job.then((first) => first && !best && !signal.aborted && !this.state.error && show(first));
      }
      const outcome = await solver.run(
        "answer",
        { scenario, timeLimit: SECONDS, live: true, start },
        { ...options, onUpdate },
      );
      // An answer that was finished in time is shown even if the slider has moved on, so the map follows a drag.
      if (this.run.is(signal) || !outcome.result.stopped) show(outcome);
    } catch (error) {
      if (!signal.aborted) this.set({ error: (error as Error).message, answer: undefined });
    }
    if (!this.run.is(signal)) return;
    this.sketching.stop();
    this.set({ solving: false, advance: undefined });
  }
}

function wantsHeadStart({ vertexCount, demandFault }: Problem, scenario: Scenario): boolean {
  return (
    vertexCount > HEAD_START_VERTICES &&
    !demandFault &&
    !seeks(scenario.question, "profit") &&
    !isAboutTrips(scenario.question) &&
    fitsCoverage(rulesOf(scenario))
  );
}

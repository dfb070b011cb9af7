import type { Problem } from "../../../model/problem.js";
import { seeks } from "../../../model/spec/questions.js";
import type { Curve } from "../../plan.js";
import { fitsCoverage, isBackup, rulesOf, type Scenario } from "../../scenario.js";
import { charter } from "../worker/thread.js";
import { Latest, Store } from "./store.js";

interface State {
  curve?: Curve;
  /** Whether the curve is left from earlier rules. */
  stale: boolean;
  charting: boolean;
  error?: string;
  isStopped?: boolean;
}

/** The scenario whose budgets the curve is about. Nothing where its rules allow no curve of service. */
function charted(scenario: Scenario): Scenario | undefined {
  const { budget, target, serve, goal, ...rules } = rulesOf(scenario);
  if (seeks(scenario.question, "profit") || isBackup(rules)) return { ...scenario, rules };
  return fitsCoverage(rules) ? { ...scenario, question: "coverage", rules } : undefined;
}

/** Keeps the curve up with the scenario. It lets the plan go first. */
export class Curves extends Store<State> {
  private readonly run = new Latest();
  private key?: string;
  private due?: Scenario;

  constructor(private readonly data: Problem) {
    super({ stale: false, charting: true });
  }

  /** Ends work on a curve that this scenario outdates. */
  expect(scenario: Scenario): void {
    const wanted = charted(scenario);
    const key = JSON.stringify(wanted ?? null);
    if (key === this.key) return;
    this.run.stop();
    [this.key, this.due] = [key, wanted];
    const { curve } = this.state;
    const isAlike = wanted && curve?.of === (seeks(wanted.question, "profit") ? "profit" : "served");
    this.set({
      curve: isAlike ? curve : undefined,
      stale: true,
      charting: wanted !== undefined,
      error: undefined,
      isStopped: false,
    });
  }

  /** Starts the curve that is expected, unless that has been done. */
  async start(): Promise<void> {
    const scenario = this.due;
    if (!scenario) return;
    this.due = undefined;
    const signal = this.run.start();
    const onUpdate = (curve: Curve) => signal.aborted || this.set({ curve, stale: false });
    try {
      const curve = await charter.run("chart", scenario, { signal, data: this.data, onUpdate });
      if (!signal.aborted) this.set({ curve, stale: false, charting: false });
    } catch (error) {
      if (!signal.aborted) this.set({ curve: undefined, charting: false, error: (error as Error).message });
    }
  }

  /** A curve that will not be finished must not leave the one for earlier rules in its place. */
  stop(): void {
    if (!this.state.charting) return;
    this.run.stop();
    [this.key, this.due] = [undefined, undefined];
    this.set({ charting: false, isStopped: true, ...(this.state.stale && { curve: undefined }) });
  }
}

import type { Problem } from "../../../model/problem.js";
import { type Axes, axesOf, type Curve, charted, isOfTrips, sitesAllowed, spanAround } from "../../curve.js";
import { fitsCoverage, problemOfScenario, rulesOf, type Scenario } from "../../scenario.js";
import { charter } from "../worker/thread.js";
import { Latest, Store } from "./store.js";

interface State {
  curve?: Curve;
  /** Whether the curve is left from earlier rules. */
  stale: boolean;
  charting: boolean;
  error?: string;
  isStopped?: boolean;
  /** Where a curve of trips ends. */
  span?: number;
}

type Wanted = { scenario: Scenario; span?: number };

const PATIENCE_MS = 10_000;

/** Keeps the curve up with the scenario. It lets the plan go first. */
export class Curves extends Store<State> {
  private readonly run = new Latest();
  private key?: string;
  private against?: Axes["against"];
  private due?: Wanted;
  private drawing?: Promise<void>;

  constructor(private readonly data: Problem) {
    super({ stale: false, charting: true });
  }

  /** Ends work on a curve that this scenario outdates. */
  expect(scenario: Scenario): void {
    const { question, edits, added } = scenario;
    const problem = problemOfScenario(this.data, scenario);
    const axes = axesOf(question, rulesOf(scenario));
    const span = isOfTrips(axes) ? this.spanFor(problem, axes) : undefined;
    const { rules = {} } = charted(problem, question, span);
    // Some rules allow no curve of service.
    const wanted = axes.of !== "served" || fitsCoverage(rules) ? { scenario, span } : undefined;
    const key = JSON.stringify([
      Object.entries(rules)
        .filter(([, value]) => value !== undefined)
        .sort(),
      edits,
      added,
    ]);
    if (key === this.key) return;
    this.run.stop();
    [this.key, this.due] = [key, wanted];
    const { curve } = this.state;
    const isAlike = wanted && curve?.of === axes.of && curve.against === axes.against;
    this.set({
      curve: isAlike ? curve : undefined,
      span,
      stale: true,
      charting: wanted !== undefined,
      error: undefined,
      isStopped: false,
    });
  }

  /** Starts the curve that is expected, unless that has been done. */
  start(): void {
    if (this.due) this.drawing = this.draw(this.due);
    this.due = undefined;
  }

  /** The curve for the present scenario, as far as it is drawn after a short wait. */
  async finished(): Promise<Curve | undefined> {
    const { key } = this;
    await Promise.race([this.drawing, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
    return this.state.stale || key !== this.key ? undefined : this.state.curve;
  }

  private async draw(due: Wanted): Promise<void> {
    const signal = this.run.start();
    const onUpdate = (curve: Curve) => signal.aborted || this.set({ curve, stale: false });
    try {
      const curve = await charter.run("chart", due, { signal, data: this.data, onUpdate });
      if (!signal.aborted) this.set({ curve, stale: false, charting: false });
    } catch (error) {
      if (!signal.aborted) this.set({ curve: undefined, charting: false, error: (error as Error).message });
    }
  }

  /** It stays while the plan is within it, or the slider would run from under the hand. */
  private spanFor(problem: Problem, axes: Axes): number {
    const spent = problem.rules?.budget ?? sitesAllowed(problem);
    const { span = -1 } = this.state;
    if (this.against === axes.against && spent <= span) return span;
    this.against = axes.against;
    return spanAround(spent, problem, axes);
  }

  /** A curve that will not be finished must not leave the one for earlier rules in its place. */
  stop(): void {
    if (!this.state.charting) return;
    this.run.stop();
    [this.key, this.due] = [undefined, undefined];
    this.set({ charting: false, isStopped: true, ...(this.state.stale && { curve: undefined }) });
  }
}

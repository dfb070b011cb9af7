import { hasCapacities, loadsOf } from "../../../model/flow/loads.js";
import type { Joined } from "../../../model/problem.js";
import type { Metric } from "../../../model/reach/metric.js";
import type { Precision, Progress } from "../../../model/result.js";
import { gapBetween } from "../../../model/result.js";
import { drive } from "../../base/drive.js";
import { Memory } from "../../base/memory.js";
import type { Steps } from "../../base/steps.js";
import { until } from "../../base/steps.js";
import { auto } from "../../portfolio/schedule.js";
import type { Credit, Engine, Observer, Run } from "../../state/run.js";
import type { Settings } from "../../state/settings.js";
import type { CheckedSet } from "../answer.js";
import { judgedSet, keepsRows, secondsSince } from "../answer.js";
import { guarded, progressReporter } from "../attempt.js";
import type { Finding } from "../optimise.js";
import { Catchments } from "./catchments.js";

// The best verified set and the bound of a question about trips, which takes many runs on different covers.

export class Pursuit {
  best: CheckedSet | undefined;
  value = Infinity;
  /** No valid set is better. Infinity proves that there is none. */
  bound = 0;
  precision: Precision | undefined;
  stage: Credit = { name: "start", engine: "auto" };
  foundBy = this.stage;
  boundBy = this.stage;
  observer: Observer | undefined;
  readonly metric: Metric;
  readonly memory: Memory;

  /** `worthOf` gives Infinity for a set that is of no use. */
  constructor(
    readonly problem: Joined,
    readonly settings: Settings,
    private readonly worthOf: (set: CheckedSet) => number,
    readonly catchments = new Catchments(problem, settings.memoryBytes),
  ) {
    this.metric = catchments.metric;
    this.memory = new Memory(settings.memoryBytes);
    const step = hasCapacities(problem) ? loadsOf(problem).step : undefined;
    if (step) this.precision = { demand: step };
  }

  get proven(): boolean {
    return this.bound >= this.value;
  }

  /** Says whether the set is valid. */
  offer(marked: Uint8Array): boolean {
    const { set, breaches } = judgedSet(this.problem, marked, { metric: this.metric });
    const isValid = breaches.every(({ code }) => code === "target") && keepsRows(this.problem, marked);
    const value = isValid ? this.worthOf(set) : Infinity;
    if (value < this.value) [this.best, this.value, this.foundBy] = [set, value, this.stage];
    return value < Infinity;
  }

  raise(bound: number): void {
    if (bound > this.bound) [this.bound, this.boundBy] = [bound, this.stage];
  }

  /** Runs an engine until it ends or `isDone`, which is told the work so far. */
  *solve(run: Run, isDone: (work: number) => boolean, engine: Engine = auto): Steps {
    run.observer = this.observer && { begin: (stage) => this.observer?.begin(stage), narrow() {} };
    try {
      yield* until(engine(run), (work) => {
        this.stage = run.stage;
        return run.proven || isDone(work);
      });
    } finally {
      run.end();
      this.memory.wasShort ||= run.memory.wasShort;
    }
  }

  async follow(steps: Steps): Promise<Finding> {
    const { settings } = this;
    const progress = (): Progress => {
      const bound = Math.min(this.bound, this.value, Number.MAX_VALUE);
      const best = this.best ? this.value : null;
      return {
        best,
        bound,
        gap: best === null ? null : gapBetween(best, bound),
        seconds: secondsSince(settings.began),
      };
    };
    const log = settings.onLog && new (await import("../log.js")).Log(this, progress, settings.onLog);
    const report = progressReporter(
      settings,
      progress,
      () => this.best?.vertices,
      () => [-this.value, -this.bound],
    );
    const gapClosed = () => settings.gap > 0 && (progress().gap ?? Infinity) <= settings.gap;
    const limit = await drive(guarded(steps, { memory: this.memory, faults: settings.faults }), {
      ...settings,
      isDone: () => this.proven || gapClosed(),
      onStep(now) {
        log?.update();
        report(now);
      },
    });
    log?.close();
    const { best: set, proven, precision, catchments } = this;
    const stopped = proven
      ? undefined
      : gapClosed()
        ? "gap"
        : (limit ?? (this.memory.wasShort ? "memory" : "exhausted"));
    return { set, bound: progress().bound, proven, stopped, engine: this.foundBy.engine, precision, catchments };
  }
}

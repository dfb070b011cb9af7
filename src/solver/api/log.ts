import type { Incidence } from "../../model/cover.js";

// The log of `verbose`. It looks at a run between its steps, so a stage need not know of it.

import type { LogEntry, Progress, StageReport } from "../../model/result.js";
import type { Kernel } from "../state/kernel.js";
import type { Credit, Observer, Run } from "../state/run.js";
export class Log implements Observer {
  private readonly reports = new Map<string, StageReport>();
  private hasPresolved = false;
  private last: Progress;

  constructor(
    private readonly run: Pick<Run, "stage" | "foundBy" | "boundBy" | "observer"> & { cover?: Incidence },
    private readonly progress: () => Progress,
    private readonly emit: (entry: LogEntry) => void,
  ) {
    this.last = progress();
    run.observer = this;
  }

  begin(stage: Credit): void {
    // Stages take turns, often thousands of times. The summary counts those.
    if (this.reportOf(stage).calls++ > 0) return;
    this.emit({ kind: "stage", stage: stage.name, ...this.progress() });
  }

  /** Only the first tells the size of the problem, and not if it is a mere trial that left nothing to decide. */
  narrow(kernel: Kernel, outsideBound: number): void {
    if (this.hasPresolved || (kernel.candidateCount === 0 && outsideBound > -Infinity)) return;
    this.hasPresolved = true;
    const [before, after] = [this.run.cover ?? kernel, kernel].map(({ candidateCount, needCount, servers }) => ({
      candidates: candidateCount,
      needs: needCount,
      pairs: servers.start[needCount],
    }));
    this.emit({ kind: "presolve", stage: this.run.stage.name, seconds: this.progress().seconds, before, after });
  }

  /** The stage at work gets the time since the last look. */
  update(): void {
    const { run, last } = this;
    const now = this.progress();
    this.last = now;
    this.reportOf(run.stage).seconds += now.seconds - last.seconds;
    if (now.best !== null && now.best !== last.best) {
      this.reportOf(run.foundBy).sets++;
      this.reportOf(run.foundBy).setGain += Math.abs(now.best - (last.best ?? now.best));
      this.emit({ kind: "set", stage: run.foundBy.name, ...now });
    }
    if (now.bound !== last.bound) {
      this.reportOf(run.boundBy).bounds++;
      this.reportOf(run.boundBy).boundGain += Math.abs(now.bound - last.bound);
      this.emit({ kind: "bound", stage: run.boundBy.name, ...now });
    }
  }

  close(): void {
    this.update();
    this.emit({ kind: "summary", seconds: this.last.seconds, stages: [...this.reports.values()] });
  }

  private reportOf({ name: stage }: Credit): StageReport {
    const report = this.reports.get(stage) ?? {
      stage,
      calls: 0,
      seconds: 0,
      sets: 0,
      setGain: 0,
      bounds: 0,
      boundGain: 0,
    };
    this.reports.set(stage, report);
    return report;
  }
}

import type { Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";

/** An engine that takes turns with others on one run. */
export class Turn {
  work = 0;
  done = false;

  constructor(
    private readonly run: Run,
    /** Who gets the credit for what is found. The steps may change it, through `run.engine`. */
    private engine: string,
    private readonly steps: Steps,
  ) {}

  *step(): Steps {
    this.run.engine = this.engine;
    const step = this.steps.next();
    this.engine = this.run.engine;
    if (step.done) {
      this.done = true;
      return;
    }
    if (typeof step.value === "number") this.work += step.value;
    yield step.value;
  }

  close(): void {
    this.steps.return();
  }
}

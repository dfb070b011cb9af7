import type { Problem } from "../../../model/problem.js";
import type { Result } from "../../../model/result.js";
import { isEdited, rulesOf, type Scenario, withFlag } from "../../scenario.js";
import { adviser, clerk } from "../worker/thread.js";
import type { PageAnswer } from "./answers.js";
import { Latest, Store } from "./store.js";

export const SIDE_SECONDS = 5;

/** What was worked out for a selected vertex. */
export interface Insight {
  scenario: Scenario;
  vertex: number;
  /** The others that it serves, or would. */
  reach?: number[];
  /** For a chosen one, the best plan that does without it. */
  without?: Result;
}

interface State {
  /** The best plan without the user's what-ifs, for the question and rules that `key` stands for. */
  baseline?: { key: string; result: Result };
  insight?: Insight;
}

function keyOf(scenario: Scenario): string {
  return JSON.stringify([scenario.question, rulesOf(scenario)]);
}

/** Solves what the plan is compared with. A fault here is one that the plan's own solve reports. */
export class Advice extends Store<State> {
  private readonly comparing = new Latest();
  private readonly inspecting = new Latest();
  private comparedFor?: string;
  private inspectedFor: unknown[] = [];

  constructor(private readonly data: Problem) {
    super({});
  }

  baselineFor(scenario: Scenario): Result | undefined {
    const { baseline } = this.state;
    return isEdited(scenario) && baseline?.key === keyOf(scenario) ? baseline.result : undefined;
  }

  /** Ends work that this scenario outdates. */
  expect(scenario: Scenario): void {
    this.inspecting.stop();
    this.inspectedFor = [];
    if (keyOf(scenario) !== this.comparedFor) this.stop();
  }

  stop(): void {
    this.comparing.stop();
    this.inspecting.stop();
    this.comparedFor = undefined;
  }

  async compare({ scenario, result }: PageAnswer): Promise<void> {
    const key = keyOf(scenario);
    // Among equally good plans, the comparison should be with the one that the user saw.
    if (!isEdited(scenario)) return this.set({ baseline: { key, result } });
    const known = this.state.baseline?.key === key ? this.state.baseline.result : undefined;
    if (this.comparedFor === key || known?.status === "optimal" || known?.status === "infeasible") return;
    if (known && known.seconds >= SIDE_SECONDS) return;
    this.comparedFor = key;
    const signal = this.comparing.start();
    const plain = await this.solve({ ...scenario, edits: [], added: [] }, signal);
    if (plain) this.set({ baseline: { key, result: plain } });
  }

  async inspect(answer: PageAnswer | undefined, vertex: number | undefined): Promise<void> {
    const isChosen = vertex !== undefined && answer?.plan?.chosen[vertex] === 1;
    const subject = [answer?.scenario, vertex, isChosen];
    if (subject.every((part, i) => part === this.inspectedFor[i])) return;
    this.inspectedFor = subject;
    const signal = this.inspecting.start();
    if (!answer || vertex === undefined) return;
    const { scenario } = answer;
    const reach = await clerk.run("reach", { scenario, vertex }, { signal, data: this.data }).catch(() => undefined);
    if (signal.aborted) return;
    this.set({ insight: { scenario, vertex, reach } });
    const without = isChosen && (await this.solve(withFlag(this.data, scenario, "forbidden", [vertex], true), signal));
    if (without) this.set({ insight: { scenario, vertex, reach, without } });
  }

  private async solve(scenario: Scenario, signal: AbortSignal): Promise<Result | undefined> {
    const job = adviser.run("answer", { scenario, timeLimit: SIDE_SECONDS }, { signal, data: this.data });
    const outcome = await job.catch(() => undefined);
    return signal.aborted ? undefined : outcome?.result;
  }
}

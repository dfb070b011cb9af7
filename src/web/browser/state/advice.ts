import type { Problem, VertexId } from "../../../model/problem.js";
import type { Result, Solution } from "../../../model/result.js";
import { seeks } from "../../../model/spec/questions.js";
import { isSamePlan } from "../../plan.js";
import { baselineOf, changesSites, isEdited, rulesOf, type Scenario } from "../../scenario.js";
import type { Remedy } from "../worker/remedies.js";
import type { Firmness } from "../worker/solver-jobs.js";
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
  /** For a chosen one, the answer with what its replacement loses, or why there is none. */
  tested?: Solution;
  fault?: string;
}

interface State {
  /** The best plans that others are compared with, by `keyOf` their scenarios. */
  baselines: ReadonlyMap<string, Result>;
  insight?: Insight;
  /** How firm an answer is. It has neither field while that is being found. */
  firmness?: { answer: PageAnswer; found?: Firmness; fault?: string };
  /** For an answer that has no plan. */
  remedies?: { scenario: Scenario; found: Remedy[] };
  /** Whether the user ended the work on these. */
  isStopped: boolean;
}

const MOST_BASELINES = 8;
const FIRMNESS_SECONDS = 8;

function isSameAnswer(one?: PageAnswer, other?: PageAnswer): boolean {
  return (
    one !== undefined && one.scenario === other?.scenario && (one === other || isSamePlan(one.result, other.result))
  );
}

function keyOf(scenario: Scenario): string {
  return JSON.stringify([scenario.question, rulesOf(scenario), scenario.edits, scenario.added]);
}

/** With only exemptions, the baseline's plan is counted anew, without those that are exempt. */
function keyOfBaseline(scenario: Scenario): string {
  const isRecounted = !changesSites(scenario) && seeks(scenario.question, "served");
  return isRecounted ? `before ${keyOf(scenario)}` : keyOf(baselineOf(scenario));
}

/** Solves what the plan is compared with. A fault here is one that the plan's own solve reports. */
export class Advice extends Store<State> {
  private readonly comparing = new Latest();
  private readonly inspecting = new Latest();
  private readonly testing = new Latest();
  private test?: { answer: PageAnswer; done: Promise<void> };
  private readonly mending = new Latest();
  private comparedFor?: string;
  private inspectedFor: unknown[] = [];

  constructor(private readonly data: Problem) {
    super({ baselines: new Map(), isStopped: false });
  }

  baselineFor(scenario: Scenario): Result | undefined {
    return isEdited(scenario) ? this.state.baselines.get(keyOfBaseline(scenario)) : undefined;
  }

  /** Ends work that this scenario outdates. */
  expect(scenario: Scenario): void {
    this.inspecting.stop();
    this.inspectedFor = [];
    this.mending.stop();
    this.stopTesting();
    if (keyOfBaseline(scenario) !== this.comparedFor) this.stopComparing();
    this.set({ isStopped: false });
  }

  stop(): void {
    this.stopComparing();
    this.inspecting.stop();
    this.mending.stop();
    this.stopTesting();
    this.set({ isStopped: true });
  }

  async compare({ scenario, result }: PageAnswer): Promise<void> {
    // Among equally good plans, the comparison should be with the one that the user saw.
    if (!changesSites(scenario)) this.remember(keyOf(scenario), result);
    const [key, plain] = [keyOfBaseline(scenario), baselineOf(scenario)];
    const isFirm = (known?: Result) =>
      known && (known.status === "optimal" || known.status === "infeasible" || known.seconds >= SIDE_SECONDS);
    if (!isEdited(scenario) || this.comparedFor === key || isFirm(this.state.baselines.get(key))) return;
    this.comparedFor = key;
    const signal = this.comparing.start();
    const seen = this.state.baselines.get(keyOf(plain));
    const before = isFirm(seen) ? seen : await this.solve(plain, signal, seen ?? result);
    if (!before) return;
    if (key === keyOf(plain) || !("vertices" in before)) return this.remember(key, before);
    const recounted = await clerk
      .run("review", { scenario, result: before }, { data: this.data })
      .catch(() => undefined);
    if (recounted?.plan) this.remember(key, { ...before, served: recounted.plan.servedDemand });
  }

  mend({ scenario, ...outcome }: PageAnswer): void {
    const signal = this.mending.start();
    const onUpdate = (remedy: Remedy) =>
      signal.aborted || this.set({ remedies: { scenario, found: [...(this.state.remedies?.found ?? []), remedy] } });
    this.set({ remedies: { scenario, found: [] } });
    adviser.run("remedies", { scenario, outcome }, { signal, data: this.data, onUpdate }).catch(() => undefined);
  }

  firmnessOf(answer: PageAnswer | undefined): State["firmness"] {
    const { firmness } = this.state;
    return isSameAnswer(firmness?.answer, answer) ? firmness : undefined;
  }

  /** Finds the runners-up and the replacements, unless that is done or under way. */
  testFirmness(answer: PageAnswer): Promise<void> | undefined {
    const { scenario, result } = answer;
    if (!("vertices" in result) || this.firmnessOf(answer)?.found) return undefined;
    if (isSameAnswer(this.test?.answer, answer)) return this.test?.done;
    const signal = this.testing.start();
    const note = (outcome: Partial<State["firmness"]>) =>
      void (signal.aborted || this.set({ firmness: { ...outcome, answer } }));
    this.set({ firmness: { answer }, isStopped: false });
    const done = adviser
      .run("firmness", { scenario, start: result.vertices, timeLimit: FIRMNESS_SECONDS }, { signal, data: this.data })
      .then(
        (found) => note({ found }),
        (error: Error) => note({ fault: error.message }),
      );
    this.test = { answer, done };
    return done;
  }

  private stopTesting(): void {
    this.testing.stop();
    this.test = undefined;
    if (!this.state.firmness?.found) this.set({ firmness: undefined });
  }

  /** `site` is the vertex's id, where it could be replaced. */
  async inspect(answer: PageAnswer | undefined, vertex: number | undefined, site?: VertexId): Promise<void> {
    const isChosen = site !== undefined && vertex !== undefined && answer?.plan?.chosen[vertex] === 1;
    const subject = [answer?.scenario, vertex, isChosen];
    if (subject.every((part, i) => part === this.inspectedFor[i])) return;
    this.inspectedFor = subject;
    const signal = this.inspecting.start();
    if (!answer || vertex === undefined) return;
    this.set({ isStopped: false });
    const { scenario } = answer;
    const reach = await clerk.run("reach", { scenario, vertex }, { signal, data: this.data }).catch(() => undefined);
    if (signal.aborted) return;
    this.set({ insight: { scenario, vertex, reach } });
    if (!isChosen || !("vertices" in answer.result)) return;
    const asked = { scenario, start: answer.result.vertices, timeLimit: SIDE_SECONDS, site };
    const outcome = await adviser.run("firmness", asked, { signal, data: this.data }).then(
      ({ tested }) => ({ tested }),
      (error: Error) => ({ fault: error.message }),
    );
    if (!signal.aborted) this.set({ insight: { scenario, vertex, reach, ...outcome } });
  }

  private stopComparing(): void {
    this.comparing.stop();
    this.comparedFor = undefined;
  }

  private remember(key: string, result: Result): void {
    const others = [...this.state.baselines].filter(([other]) => other !== key).slice(1 - MOST_BASELINES);
    this.set({ baselines: new Map([...others, [key, result]]) });
  }

  private async solve(scenario: Scenario, signal: AbortSignal, from?: Result): Promise<Result | undefined> {
    const start = from && "vertices" in from ? from.vertices : undefined;
    const job = adviser.run("answer", { scenario, timeLimit: SIDE_SECONDS, start }, { signal, data: this.data });
    const outcome = await job.catch(() => undefined);
    return signal.aborted ? undefined : outcome?.result;
  }
}

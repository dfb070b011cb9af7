import type { Problem, VertexId } from "../../../model/problem.js";
import { idOf } from "../../../model/problem.js";
import type { Result, Solution } from "../../../model/result.js";
import type { Question } from "../../../model/spec/questions.js";
import type { Rules } from "../../../model/spec/rules.js";
import { isSettled } from "../../firmness.js";
import type { Backdrop } from "../../geo/backdrop.js";
import type { Point } from "../../geo/projection.js";
import { Network } from "../../network.js";
import { backdropWithSites, firstNewSite, type NewSite, newSiteAt } from "../../new-sites.js";
import { isSamePlan, type Plan } from "../../plan.js";
import {
  type Flag,
  firstScenario,
  fittedTo,
  isSame,
  problemOfScenario,
  rulesOf,
  type Scenario,
  withFlag,
  withoutSite,
  withReach,
} from "../../scenario.js";
import type { Asked } from "../../verdicts.js";
import { type Words, wordsFor } from "../../words.js";
import type { Opened, PageSource } from "../worker/protocol.js";
import type { Firmness } from "../worker/solver-jobs.js";
import { adviser, clerk } from "../worker/thread.js";
import { Advice, type Insight, SIDE_SECONDS } from "./advice.js";
import { Answers, type PageAnswer } from "./answers.js";
import { Comparison } from "./comparison.js";
import { Curves } from "./curves.js";
import { History } from "./history.js";
import { type Named, versionOfWork, type Work } from "./saved.js";
import { demandColumnOf, warningsOf } from "./sources.js";
import { Latest, Store } from "./store.js";

interface State {
  /** Absent until it is laid out. */
  backdrop?: Backdrop;
  drawingFault?: string;
  selected?: number;
  title: string;
  named: Named[];
  /** Scenarios that were deleted, and can still be brought back. */
  deleted: Named[];
  comparison?: Comparison;
  rival?: { of?: Firmness; index: number };
  notes?: string;
}

/** One reading of the user's files, and all that they do with it. */
export class Project extends Store<State> {
  readonly data: Problem;
  readonly words: Words;

  readonly credit?: string;
  readonly history: History<Scenario>;
  readonly answers: Answers;
  readonly curves: Curves;
  readonly advice: Advice;
  /** The best plan that each scenario has had. A final one is shown again as it is. */
  private readonly plans = new WeakMap<Scenario, { result: Result; isFinal: boolean }>();
  private readonly drawing = new Latest();
  private readonly networks = new WeakMap<Scenario, Network>();
  private readonly backdrops = new WeakMap<Scenario["added"], Backdrop>();

  constructor(
    readonly source: PageSource,
    readonly opened: Opened,
    work: Pick<Work, "title"> & Partial<Work>,
    /** Called when there is something to save. */
    private readonly onWork: (isPlanOnly?: boolean) => void,
  ) {
    super({ title: work.title, notes: work.notes, named: work.named ?? [], deleted: [] });
    this.data = opened.problem;
    this.words = wordsFor(this.data, demandColumnOf(opened));
    this.credit = work.credit;
    this.history = new History(work.scenario ?? firstScenario(this.data));
    const kept = work.named?.findLast(({ scenario, result }) => result && isSame(scenario, this.scenario))?.result;
    const result = work.result ?? kept;
    if (result) this.plans.set(this.scenario, { result, isFinal: isOver(result) || isSamePlan(result, kept) });
    this.curves = new Curves(this.data);
    this.advice = new Advice(this.data);
    this.answers = new Answers(this.data, {
      onLimit: (scenario) => {
        this.history.amend(scenario);
        this.curves.expect(scenario);
      },
      onAnswer: (answer, isStopped) => {
        const { scenario, result, plan } = answer;
        if (plan)
          this.plans.set(scenario, { result, isFinal: isOver(result) || this.plans.get(scenario)?.isFinal === true });
        if (plan && scenario === this.scenario) this.onWork(true);
        if (isStopped) return;
        if (!plan) this.advice.mend(answer);
        this.curves.start();
        this.advice.compare(answer);
        this.inspect();
      },
    });
  }

  get title(): string {
    return this.state.title;
  }

  get scenario(): Scenario {
    return this.history.state.present;
  }

  /** The answer to the scenario as it now is. */
  get answer(): PageAnswer | undefined {
    const { answer } = this.answers.state;
    return answer?.scenario === this.scenario ? answer : undefined;
  }

  /** The last answer stays up while the next is on its way, unless another number of sites has moved its indices. */
  get shown(): PageAnswer | undefined {
    const { answer, solving } = this.answers.state;
    return (
      this.answer ?? (solving && answer?.scenario.added.length === this.scenario.added.length ? answer : undefined)
    );
  }

  get insight(): Insight | undefined {
    const { insight } = this.advice.state;
    return insight?.scenario === this.scenario && insight.vertex === this.state.selected ? insight : undefined;
  }

  /** How firm the present plan is, once that is known. */
  get firmness(): Firmness | undefined {
    const { found } = this.advice.firmnessOf(this.answer) ?? {};
    return isSamePlan(found?.tested, this.answer?.result) ? found : undefined;
  }

  /** The runner-up that is on the map. */
  get rival(): { result: Solution; plan: Plan; index: number } | undefined {
    const { firmness } = this;
    const { of, index = 0 } = this.state.rival ?? {};
    const result = firmness === of ? firmness?.tested.alternatives?.[index] : undefined;
    return firmness && result && { result, plan: firmness.rivals[index], index };
  }

  /** The name under which the present plan is kept. */
  get scenarioName(): string | undefined {
    return this.state.named.findLast((each) => this.isShown(each))?.name;
  }

  get warnings(): string[] {
    return warningsOf(this.opened, this.source);
  }

  get asked(): Asked {
    return this.askedIn(this.scenario);
  }

  askedIn(scenario: Scenario): Asked {
    return { question: scenario.question, rules: rulesOf(scenario), words: this.words };
  }

  get work(): Work {
    const { title, credit, scenario } = this;
    const { named, notes } = this.state;
    return {
      version: versionOfWork(this.source, this.data, { scenario, named, notes }),
      title,
      credit,
      scenario,
      result: this.plans.get(scenario)?.result,
      named,
      ...(notes && { notes }),
    };
  }

  networkOf(scenario: Scenario): Network | undefined {
    const { backdrop } = this.state;
    if (!backdrop) return undefined;
    const own = this.backdrops.get(scenario.added) ?? backdropWithSites(backdrop, this.data, scenario.added);
    this.backdrops.set(scenario.added, own);
    const ownCount = this.data.siteCount === undefined ? this.data.vertexCount : undefined;
    const network =
      this.networks.get(scenario) ?? new Network(problemOfScenario(this.data, scenario), own, this.words, ownCount);
    this.networks.set(scenario, network);
    return network;
  }

  async start(): Promise<void> {
    this.solve();
    const signal = this.drawing.start();
    const countriesUrl = new URL("countries.json", location.href).href;
    try {
      this.set({ backdrop: await clerk.run("draw", { source: this.source, countriesUrl }, { signal }) });
    } catch (error) {
      if (!signal.aborted) this.set({ drawingFault: (error as Error).message });
    }
  }

  close(): void {
    this.stop();
    this.state.comparison?.close();
    this.drawing.stop();
  }

  async solve(earlier?: Result): Promise<void> {
    const { scenario } = this;
    this.curves.expect(scenario);
    this.advice.expect(scenario);
    const known = this.plans.get(scenario);
    await this.answers.solve(scenario, known?.result, known?.isFinal, earlier);
    if (this.answers.state.error) this.curves.stop();
  }

  /** Searches on from the best plan so far. */
  improve(): void {
    const known = this.plans.get(this.scenario);
    if (known) this.plans.set(this.scenario, { ...known, isFinal: false });
    this.solve();
  }

  /** Shows a scenario with the plan that it has. Unless that `isFinal`, the search goes on from it. */
  show({ scenario, result }: Omit<Named, "name">, isFinal: boolean): void {
    const own = { ...scenario };
    if (result) this.plans.set(own, { result, isFinal });
    this.change(own);
  }

  /** Without an index, the plan itself again. */
  showRival(index?: number): void {
    this.set({ rival: index === undefined ? undefined : { of: this.firmness, index } });
  }

  rename(title: string, notes?: string): void {
    this.set({ title, notes });
    this.onWork();
  }

  /** Ends all solving, and keeps the best plan so far. */
  stop(): void {
    for (const work of [this.answers, this.curves, this.advice]) work.stop();
  }

  select(vertex: number | undefined): void {
    this.set({
      selected: vertex === undefined ? vertex : (this.networkOf(this.scenario)?.sidesOf(vertex).site ?? vertex),
    });
    this.inspect();
  }

  /** Changes of one `kind` in quick succession are undone as one. */
  change(scenario: Scenario, kind?: string): void {
    this.step(() => this.history.record(scenario, kind));
  }

  undo(): void {
    this.step(() => this.history.undo());
  }

  redo(): void {
    this.step(() => this.history.redo());
  }

  ask(question: Question, change: Rules = {}): void {
    const { scenario } = this;
    const changed = (Object.keys(change) as (keyof Rules)[]).filter((name) => change[name] !== scenario.rules[name]);
    if (question === scenario.question && changed.length === 0) return;
    this.change({ ...scenario, question, rules: { ...scenario.rules, ...change } }, Object.keys(change).join());
  }

  setRules(change: Rules): void {
    this.ask(this.scenario.question, change);
  }

  setReach(within: Rules["within"]): void {
    this.change(withReach(this.scenario, within), "within");
  }

  setFlag(flag: Flag, vertices: number[], on: boolean): void {
    this.change(withFlag(this.data, this.scenario, flag, vertices, on));
  }

  addSite(at: Point): void {
    const { added } = this.scenario;
    this.change({ ...this.scenario, added: [...added, newSiteAt(this.data, added, at)] });
    this.select(firstNewSite(this.data) + added.length);
  }

  changeSite(id: VertexId, change: Partial<Omit<NewSite, "id" | "at">>): void {
    const added = this.scenario.added.map((site) => (site.id === id ? { ...site, ...change } : site));
    this.change({ ...this.scenario, added }, `site ${id}`);
  }

  removeSite(id: VertexId): void {
    this.change(fittedTo(this.data, withoutSite(this.scenario, id)));
  }

  /** Keeps the scenario with its plan. Another that has the name stays too, under a number. */
  nameScenario(name: string): void {
    const { named } = this.state;
    const entry = { name, scenario: this.scenario, result: this.answer?.plan && this.answer.result };
    const differs = ({ scenario, result }: Named) =>
      !isSame(scenario, entry.scenario) || (result !== undefined && !isSamePlan(result, entry.result));
    const others = named.flatMap((other) =>
      other.name !== name ? other : differs(other) ? { ...other, name: freeName(`${name} (earlier)`, named) } : [],
    );
    this.setNamed([...others, entry]);
  }

  dropScenario(dropped: Named): void {
    this.set({ deleted: [...this.state.deleted, dropped] });
    this.setNamed(this.state.named.filter((other) => other !== dropped));
  }

  restoreScenario(restored: Named): void {
    const { named, deleted } = this.state;
    this.set({ deleted: deleted.filter((other) => other !== restored) });
    this.setNamed([...named, { ...restored, name: freeName(restored.name, named) }]);
  }

  /** The named scenarios, and the present one unless it is among them. */
  compare(): void {
    const {
      scenario,
      answer,
      state: { named },
    } = this;
    const now = named.some((each) => this.isShown(each)) ? [] : [{ name: "Now", scenario, answer }];
    this.set({ comparison: new Comparison([...named, ...now], (each, signal) => this.answerTo(each, signal)) });
  }

  isShown({ scenario, result }: Named): boolean {
    return isSame(scenario, this.scenario) && (!result || !this.answer || isSamePlan(result, this.answer.result));
  }

  endComparison(): void {
    this.state.comparison?.close();
    this.set({ comparison: undefined });
  }

  private async answerTo({ scenario, result }: Named, signal: AbortSignal): Promise<PageAnswer> {
    const options = { signal, data: this.data };
    const outcome = await (result
      ? clerk.run("review", { scenario, result }, options)
      : adviser.run("answer", { scenario, timeLimit: SIDE_SECONDS }, options));
    return { ...outcome, scenario };
  }

  private setNamed(named: Named[]): void {
    this.set({ named });
    this.onWork();
  }

  private step(move: () => void): void {
    const before = this.scenario;
    move();
    if (this.scenario === before) return;
    // Another number of sites gives the places other indices.
    if (before.added.length !== this.scenario.added.length) this.set({ selected: undefined });
    const isWhatIf =
      before.rules === this.scenario.rules &&
      before.question === this.scenario.question &&
      before.longestTrip === this.scenario.longestTrip;
    this.solve(isWhatIf ? this.plans.get(before)?.result : undefined);
    this.onWork();
  }

  private inspect(): void {
    const { selected } = this.state;
    const network = this.networkOf(this.scenario);
    if (selected === undefined || !network?.isSite(selected)) this.advice.inspect(this.answer, undefined);
    else
      this.advice.inspect(
        this.answer,
        selected,
        isSettled(network, selected) ? undefined : idOf(network.problem, selected),
      );
  }
}

/** Whether its solve came to an end, by a proof or a limit or Stop. */
function isOver({ status, stopped }: Result): boolean {
  return status === "optimal" || stopped !== undefined;
}

function freeName(wanted: string, named: readonly Named[]): string {
  let name = wanted;
  for (let number = 2; named.some((other) => other.name === name); number++) name = `${wanted} ${number}`;
  return name;
}

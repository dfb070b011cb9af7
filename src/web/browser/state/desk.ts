// The root of the page's state: the open project, the files that are being opened, and what is kept in the browser.

import type { InputFile } from "../../../formats/index.js";
import { rulesIn } from "../../../input/rules.js";
import { firstScenario, fittedTo, withGivenRules } from "../../scenario.js";
import type { Status } from "../../verdicts.js";
import type { Opened, PageSource } from "../worker/protocol.js";
import { clerk } from "../worker/thread.js";
import { Opening } from "./opening.js";
import { Project } from "./project.js";
import type { Named, Work } from "./saved.js";
import { Shelf, type Slot } from "./shelf.js";
import {
  contentOf,
  EXAMPLES,
  type Example,
  exampleSource,
  filesOf,
  givenSource,
  isUnready,
  namesOf,
  read,
} from "./sources.js";
import { Store } from "./store.js";

interface State {
  project?: Project;
  opening?: Opening;
  /** What the user should know of, outside the dialog. */
  notice?: Status;
}

/** What this tab had open, and the key of what the command line had given it then. */
const TAB = "domsack open";

const WORTH_KEEPING_SECONDS = 1;

function ofTab(): { key?: string; given?: string } {
  try {
    return JSON.parse(sessionStorage.getItem(TAB) ?? "{}");
  } catch {
    return {};
  }
}

export class Desk extends Store<State> {
  readonly shelf = new Shelf(() => this.noteCopy());
  private slot?: Slot;
  private givenKey?: string;
  private setAside?: Opening;

  constructor() {
    super({});
  }

  /** The open project's key on the shelf. */
  get key(): string | undefined {
    return this.slot?.key;
  }

  /** Opens what this tab had open, else the command line's files, else the latest work, else an example. */
  start(): Promise<void> {
    return this.guarded(async () => {
      const [given] = await Promise.all([givenSource(), this.shelf.list()]);
      const reading = given && (await read(given));
      this.givenKey = reading && "key" in reading ? reading.key : undefined;
      const tab = ofTab();
      const own = tab.given === this.givenKey && (this.givenKey || !given) ? tab.key : undefined;
      const key = own ?? (given ? undefined : this.shelf.state.projects[0]?.key);
      if (key !== undefined && key !== this.givenKey && this.shelf.has(key)) return this.resume(key);
      if (!given) return this.openExample(EXAMPLES[0]);
      const project = await this.projectIn(filesOf(given));
      const isKept = own !== undefined && this.shelf.has(own);
      if (isKept) return this.load(given);
      if (!project) {
        const carried = await this.beforeEdit(given, tab.key?.startsWith(`${tab.given}/`) ? tab.key : tab.given);
        return this.load(given, carried).then(() => carried.scenario && this.save());
      }
      const scenario = withGivenRules(project.work.scenario, rulesIn(given.options));
      return this.load(project.source, { ...project.work, scenario });
    });
  }

  openExample(example: Example): Promise<void> {
    const { title, credit } = example;
    return this.guarded(async () => this.load(await exampleSource(example), { title, credit }));
  }

  resume(key: string): Promise<void> {
    return this.guarded(async () => {
      const saved = await this.shelf.take(key);
      if (!saved) throw new Error("That work is no longer in this browser.");
      await this.load(saved.source, saved.work, { key, seen: saved.work });
    });
  }

  showDialog(): void {
    this.shelf.list();
    this.set({ opening: this.setAside ?? new Opening() });
  }

  reviewColumns(): void {
    this.set({ opening: new Opening(this.state.project?.source, true) });
  }

  closeDialog(): void {
    this.setAside = undefined;
    this.set({ opening: undefined });
  }

  /** Escape is easily pressed, so it keeps the files for the next time. */
  putDialogAside(): void {
    const { opening } = this.state;
    this.closeDialog();
    if (!opening?.state.source || opening.isReview) return;
    this.setAside = opening;
    this.notify({ tone: "fair", headline: "Not opened yet", detail: "Your files are waiting under Open." });
  }

  takeFiles(picked: File[]): Promise<void> {
    return this.guarded(async () => {
      if (picked.length === 0) return;
      const files = await clerk.run("joinParts", await Promise.all(picked.map(contentOf)));
      const project = await this.projectIn(files);
      if (project) return this.load(project.source, project.work).then(() => this.save());
      const opening = this.state.opening ?? new Opening();
      this.set({ opening });
      await opening.add(files);
    });
  }

  /** Opens the dialog's files, once they are read. Files that were open before come back as they were left. */
  confirm(): Promise<void> {
    return this.guarded(async () => {
      const { opening, project } = this.state;
      const source = opening?.state.source;
      await opening?.settled();
      // A change since then was not confirmed, and the reading on show is not yet its own.
      const opened = opening?.state.source === source ? opening?.opened : undefined;
      if (!opening || !source || !opened || this.state.opening !== opening) return;
      if (opened.key === project?.opened.key && opening?.isReview) return this.closeDialog();
      const isBack = !opening.isReview && this.shelf.has(opened.key);
      await this.open(source, opened, project && opening.isReview ? carriedOver(project, opened) : {});
      if (isBack) this.welcomeBack(opened);
      if (opening.isReview && project?.work.named.some(({ result }) => result)) {
        const detail =
          "The data has changed, so each scenario is solved anew. The earlier work, with its plans, is still under Open.";
        this.notify({ tone: "fair", headline: "Plans may differ", detail });
      }
      this.save();
    });
  }

  /** Opens the dialog's files for the question that needs no reach. */
  confirmForTrips(): Promise<void> {
    this.state.opening?.setOptions({ goal: "nearest" });
    return this.confirm();
  }

  /** Without a key, all work. What is open stays open, and is kept again only once it is changed. */
  forget(key?: string): Promise<void> {
    return this.shelf.forget(key);
  }

  notify(notice: State["notice"]): void {
    this.set({ notice });
  }

  /** The reach that was just typed goes before the one that the work had. */
  private welcomeBack({ problem }: Opened): void {
    const { project } = this.state;
    const [typed, had] = [problem.rules?.within, project?.scenario.rules.within];
    const differs = typed !== undefined && had !== undefined && String(typed) !== String(had);
    if (differs) project?.setRules({ within: typed });
    const detail = differs
      ? `Its reach was ${had}, and is now the ${typed} that you gave. Undo goes back.`
      : "These files were open before.";
    this.notify({ tone: "good", headline: "Your earlier work is back", detail });
  }

  private async projectIn(files: InputFile[]) {
    return files.length === 1 ? clerk.run("unpackProject", files[0]) : undefined;
  }

  /** The work on the command line's files as they were before the user edited them, unless these have their own. */
  private async beforeEdit(given: PageSource, earlierKey?: string): Promise<Partial<Work>> {
    const earlier = earlierKey && !this.shelf.has(this.givenKey ?? "") ? await this.shelf.take(earlierKey) : undefined;
    const commandOf = (source: PageSource) => JSON.stringify([filesOf(source).map(({ name }) => name), source.options]);
    if (!earlier || commandOf(earlier.source) !== commandOf(given)) return {};
    return { scenario: earlier.work.scenario, notes: earlier.work.notes, named: unsolved(earlier.work.named) };
  }

  private async load(source: PageSource, work: Partial<Work> = {}, slot?: Slot): Promise<void> {
    const reading = await read(source);
    if ("error" in reading || (!work.scenario && isUnready(reading, source)))
      this.set({ opening: new Opening(source) });
    else await this.open(source, reading, work, slot);
  }

  private async open(source: PageSource, opened: Opened, given: Partial<Work>, slot?: Slot): Promise<void> {
    // Work from elsewhere has not seen what is kept here, and so is saved beside it.
    const kept = slot?.seen ?? (given.scenario ? undefined : await this.shelf.work(opened.key));
    const work = { title: namesOf(source), ...given, ...kept };
    const project = new Project(
      source,
      opened,
      work,
      (isPlanOnly) => project === this.state.project && this.save(isPlanOnly),
    );
    this.state.project?.close();
    this.slot = slot ?? { key: opened.key, seen: kept };
    this.setAside = undefined;
    this.set({ project, opening: undefined, notice: undefined });
    project.start();
    this.noteInTab();
  }

  private noteCopy(): void {
    this.noteInTab();
    const detail = "This browser holds other work on the same files, so this is kept beside it. Open lists both.";
    this.notify({ tone: "fair", headline: "Saved as a copy", detail });
  }

  private noteInTab(): void {
    try {
      sessionStorage.setItem(TAB, JSON.stringify({ key: this.key, given: this.givenKey }));
    } catch {
      // The shelf says so where storage is blocked.
    }
  }

  private save(isPlanOnly = false): void {
    const { project } = this.state;
    if (!project || !this.slot) return;
    // Work that is only looked at is not kept, unless its plan took long to find.
    if (isPlanOnly && !this.slot.seen && !((project.work.result?.seconds ?? 0) > WORTH_KEEPING_SECONDS)) return;
    this.shelf.save(this.slot, { source: project.source, work: project.work }, isPlanOnly);
  }

  private async guarded(task: () => Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      const opening = this.state.opening ?? new Opening();
      this.set({ opening });
      opening.refuse((error as Error).message);
    }
  }
}

/** Results do not hold for other data. */
function unsolved(named: Named[]): Named[] {
  return named.map(({ name, scenario }) => ({ name, scenario }));
}

/** The work on a project, for another reading of its files. */
function carriedOver({ work, data, source }: Project, { problem }: Opened): Partial<Work> {
  const isSameKind = Boolean(data.profit) === Boolean(problem.profit) && Boolean(data.cost) === Boolean(problem.cost);
  const within = problem.rules?.within === data.rules?.within ? work.scenario.rules.within : problem.rules?.within;
  const { question, rules } =
    isSameKind && problem.rules?.goal === data.rules?.goal ? work.scenario : firstScenario(problem);
  return {
    credit: work.credit,
    ...(work.title !== namesOf(source) && { title: work.title }),
    notes: work.notes,
    scenario: fittedTo(problem, { ...work.scenario, question, rules: { ...rules, within } }),
    named: unsolved(work.named).map((each) => ({ ...each, scenario: fittedTo(problem, each.scenario) })),
  };
}

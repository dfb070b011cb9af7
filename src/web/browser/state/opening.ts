import type { Choice } from "../../../formats/base/scopes.js";
import { choicesIn, optionsOfFile, textOfChoices } from "../../../formats/base/scopes.js";
import type { InputFile } from "../../../formats/index.js";
import { FILE_ROLES, type FileRole, type Opened, type PageSource, type Refused } from "../worker/protocol.js";
import { clerk } from "../worker/thread.js";
import { filesOf, isUnready, read } from "./sources.js";
import { Latest, Store } from "./store.js";

interface State {
  source?: PageSource;
  /** Until the source has been read anew, the last reading stays on show. */
  reading?: Opened | Refused;
  isCurrent: boolean;
  /** Why the files last given could not be taken at all. */
  fault?: string;
  /** Which file the last one given took the place of. */
  replaced?: string;
}

type Options = PageSource["options"];

const OF_GRAPH = [
  "format",
  "from",
  "to",
  "distance",
  "along",
  "unit",
  "sides",
  "edgeSheet",
  "edgeHeader",
  "by",
  "speed",
  "travel",
  "siteTag",
  "placeTag",
];

function choicesOf(scope: FileRole, options: Options): Choice[] {
  return Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : { scope, name, value: String(value) },
  );
}

/** Files on their way to being a project: which is which, how they are read, and what came of that. */
export class Opening extends Store<State> {
  private readonly run = new Latest();
  private reading?: Promise<unknown>;
  /** What was chosen for each file, by its name, so that it is back with the file. */
  private readonly chosen = new Map<string, Options>();

  /** `isReview`: these are the open project's files, whose scenarios are to be kept. */
  constructor(
    source?: PageSource,
    readonly isReview = false,
  ) {
    super({ isCurrent: false });
    if (source) this.setSource(source);
  }

  /** A reading that can be solved. */
  get opened(): Opened | undefined {
    const { reading, source } = this.state;
    return reading && source && "problem" in reading && !isUnready(reading, source) ? reading : undefined;
  }

  /** Leaving a field for the Solve button starts a new reading, which the click must wait for. */
  async settled(): Promise<void> {
    await this.reading;
  }

  refuse(fault: string): void {
    this.set({ fault });
  }

  /** Files may be dropped one after the other, and a mended file takes the place of its namesake. */
  async add(added: InputFile[]): Promise<void> {
    const { source = { files: {}, options: {} } } = this.state;
    const namesakeOf = (file: InputFile | undefined) => added.find(({ name }) => name === file?.name);
    const kept = filesOf(source).filter((file) => !namesakeOf(file));
    if (kept.length + added.length === filesOf(source).length) {
      const files = FILE_ROLES.map((role) => [role, namesakeOf(source.files[role]) ?? source.files[role]]);
      return this.setSource({ ...source, files: Object.fromEntries(files) });
    }
    if (kept.length + added.length <= 3 || added.length > 1) {
      return this.setFiles(
        await clerk.run("guessRoles", kept.length + added.length > 3 && added.length > 2 ? added : [...kept, ...added]),
      );
    }
    const [file] = added;
    const role = await clerk.run("roleOfMended", { files: source.files, file });
    this.setSource({ ...source, files: { ...source.files, [role]: file } });
    this.set({ replaced: `${file.name} took the place of ${source.files[role]?.name}.` });
  }

  /** A file that had the role takes this one's. Without a role, the file is removed. */
  move(from: FileRole, to?: FileRole): void {
    const { files = {} } = this.state.source ?? {};
    this.setFiles({ ...files, [from]: to && files[to], ...(to && { [to]: files[from] }) });
  }

  /** For the table of one role alone. */
  choose(role: FileRole, change: Options): void {
    const others = choicesIn(this.state.source?.options.for).filter(
      ({ scope, name }) => scope !== role || !(name in change),
    );
    this.setOptions({ for: textOfChoices([...others, ...choicesOf(role, change)]) });
  }

  private setFiles(files: PageSource["files"]): void {
    const { files: before = {}, options = {} } = this.state.source ?? {};
    const { for: _, ...shared } = options;
    const ofGraph = Object.fromEntries(Object.entries(shared).filter(([name]) => OF_GRAPH.includes(name)));
    for (const role of FILE_ROLES) {
      const name = before[role]?.name;
      if (name) this.chosen.set(name, role === "graph" ? ofGraph : optionsOfFile(role, name, options));
    }
    const chosenFor = (role: FileRole) =>
      Object.entries(this.chosen.get(files[role]?.name ?? "") ?? {}).filter(
        ([name]) => OF_GRAPH.includes(name) === (role === "graph"),
      );
    const tables = files.graph || !files.vertices ? FILE_ROLES.filter((role) => role !== "graph") : [];
    const kept = [...Object.entries(shared).filter(([name]) => !OF_GRAPH.includes(name)), ...chosenFor("graph")];
    const source = {
      files,
      options: {
        ...Object.fromEntries(kept),
        for: textOfChoices(tables.flatMap((role) => choicesOf(role, Object.fromEntries(chosenFor(role))))),
      },
    };
    if (filesOf(source).length > 0) this.setSource(source, true);
    else {
      this.run.stop();
      this.set({ source: undefined, reading: undefined });
    }
  }

  setOptions(change: PageSource["options"]): void {
    const { source } = this.state;
    if (source) this.setSource({ ...source, options: { ...source.options, ...change } });
  }

  private setSource(source: PageSource, isNew = false): void {
    const signal = this.run.start();
    this.set({ source, isCurrent: false, fault: undefined, replaced: undefined, ...(isNew && { reading: undefined }) });
    this.reading = read(source, signal).then((reading) => signal.aborted || this.set({ reading, isCurrent: true }));
  }
}

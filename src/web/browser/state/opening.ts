import type { InputFile } from "../../../formats/index.js";
import { lacksReach } from "../../scenario.js";
import { FILE_ROLES, type FileRole, type Opened, type PageSource, type Refused } from "../worker/protocol.js";
import { clerk } from "../worker/thread.js";
import { filesOf, read } from "./sources.js";
import { Latest, Store } from "./store.js";

interface State {
  source?: PageSource;
  /** Until the source has been read anew, the last reading stays on show. */
  reading?: Opened | Refused;
  isCurrent: boolean;
  /** Why the files last given could not be taken at all. */
  fault?: string;
}

/** Files on their way to being a project: which is which, how they are read, and what came of that. */
export class Opening extends Store<State> {
  private readonly run = new Latest();
  private reading?: Promise<unknown>;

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
    const { reading } = this.state;
    return reading && "problem" in reading && !lacksReach(reading.problem) ? reading : undefined;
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
    const files = await clerk.run("guessRoles", kept.length + added.length > 3 ? added : [...kept, ...added]);
    this.setSource({ files, options: { within: source.options.within } }, true);
  }

  /** A file that had the role takes this one's. Without a role, the file is removed. */
  move(from: FileRole, to?: FileRole): void {
    const { files = {}, options = {} } = this.state.source ?? {};
    const moved = { ...files, [from]: to && files[to], ...(to && { [to]: files[from] }) };
    const source = { files: moved, options: { within: options.within } };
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
    this.set({ source, isCurrent: false, fault: undefined, ...(isNew && { reading: undefined }) });
    this.reading = read(source, signal).then((reading) => signal.aborted || this.set({ reading, isCurrent: true }));
  }
}

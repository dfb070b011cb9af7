import { InputError, type Place } from "../../model/errors.js";
import { Ledger } from "./ledger.js";
import type { Columns, ReadOptions } from "./types.js";

const BUSY_MILLISECONDS = 50;
const UNCHECKED_MILLISECONDS = 5;

/** How many lines or rows a reader takes between two calls of `pause`. */
export const BATCH = 1 << 15;

/** What one reading is told, and what it has to tell. */
export class Context {
  readonly options: ReadOptions;
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly columns: Columns = {};
  readonly ledger = new Ledger();
  private readonly warnedOf = new Set<string>();
  /** Whether the table of vertices has positions, which `within` then goes by. */
  hasPositions = async (): Promise<boolean> => false;
  /** The tables of the sites and of the places, where both are given. */
  sideTables = async (): Promise<unknown[] | undefined> => undefined;
  /** Options that some reader has gone by. */
  readonly heeded = new Set<keyof ReadOptions>();
  private pausedAt = Date.now();
  private checkedAt = this.pausedAt;

  constructor(options: ReadOptions = {}) {
    this.options = options;
  }

  /** The same reading, for a part of it that takes other options. */
  with(changes: ReadOptions): Context {
    return Object.assign(new Context(), this, { options: { ...this.options, ...changes } });
  }

  note(message: string, place: Place): void {
    this.notes.push(placed(message, place));
  }

  warn(message: string, place: Place): void {
    const warning = placed(message, place);
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  /** For what may be found many times over. */
  warnOnce(kind: string, message: string, place: Place): void {
    if (!this.warnedOf.has(kind)) this.warn(message, place);
    this.warnedOf.add(kind);
  }

  /** For formats that can hold any number of graphs. */
  tookFirstGraph(count: number, file: string): void {
    if (count === 0) throw new InputError("holds no graph. Check the file, and --format.", { file });
    if (count > 1) this.warn(`holds ${count} graphs. Only the first was read.`, { file });
  }

  /** Before buffers of this size are made with no pause between. */
  reserve(bytes: number): void {
    this.options.checkMemory?.(bytes, 0);
  }

  /** The same for strings and objects, which have a limit of their own. */
  reserveHeap(bytes: number): void {
    this.options.checkMemory?.(bytes, bytes);
  }

  /** Throws if the reading was ended from outside. For a `catch` that would otherwise blame the file. */
  throwIfEnded(): void {
    this.options.signal?.throwIfAborted();
    this.reserve(0);
  }

  /** Lets timers and Ctrl-C be heard during a long read, and its memory be checked. */
  async pause(): Promise<void> {
    if (Date.now() - this.checkedAt > UNCHECKED_MILLISECONDS) {
      this.reserve(0);
      this.checkedAt = Date.now();
    }
    if (Date.now() - this.pausedAt > BUSY_MILLISECONDS) {
      await new Promise((resume) => setTimeout(resume));
      this.pausedAt = Date.now();
    }
    this.options.signal?.throwIfAborted();
  }

  /** Does all the steps, with pauses. */
  async finish<T>(steps: Generator<void, T>): Promise<T> {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      await this.pause();
    }
  }

  /** Calls `step` until it returns false, with pauses. */
  async repeat(step: () => boolean): Promise<void> {
    while (repeatBatch(step)) await this.pause();
  }

  /** Calls `visit` for each index below `count`, with pauses. They come sooner where each call handles `width` cells. */
  async each(count: number, visit: (index: number) => void, width = 1): Promise<void> {
    const batch = Math.ceil(BATCH / (width || 1));
    for (let start = 0; start < count; start += batch) {
      visitBatch(start, Math.min(count, start + batch), visit);
      await this.pause();
    }
  }
}

// The loops stand apart because V8 optimises a loop inside an async function late.
function repeatBatch(step: () => boolean): boolean {
  for (let i = 0; i < BATCH; i++) if (!step()) return false;
  return true;
}

function visitBatch(start: number, end: number, visit: (index: number) => void): void {
  for (let index = start; index < end; index++) visit(index);
}

function placed(message: string, place: Place): string {
  return new InputError(message, place).message;
}

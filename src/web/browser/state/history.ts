import { Store } from "./store.js";

/** Changes of one kind that follow each other this closely, as in typing or dragging, are one step. */
const PAUSE_MS = 900;
const MOST_STEPS = 200;

export class History<Value> extends Store<{ present: Value; past: Value[]; future: Value[] }> {
  private last = { kind: "", at: 0 };

  constructor(present: Value) {
    super({ present, past: [], future: [] });
  }

  record(value: Value, kind = ""): void {
    const { present, past } = this.state;
    const goesOn = kind !== "" && kind === this.last.kind && performance.now() - this.last.at < PAUSE_MS;
    this.last = { kind, at: performance.now() };
    this.set({ present: value, past: goesOn ? past : [...past.slice(1 - MOST_STEPS), present], future: [] });
  }

  /** A change that is not the user's, and so no step. */
  amend(present: Value): void {
    this.set({ present });
  }

  undo(): void {
    const { present, past, future } = this.state;
    this.last.kind = "";
    if (past.length > 0) this.set({ present: past.at(-1), past: past.slice(0, -1), future: [present, ...future] });
  }

  redo(): void {
    const { present, past, future } = this.state;
    if (future.length > 0) this.set({ present: future[0], past: [...past, present], future: future.slice(1) });
  }
}

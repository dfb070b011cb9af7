const listeners = new Set<() => void>();

/** Hears of each change to any store, until the function that it gives is called. */
export function onChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A piece of the page's state. Only its own methods change it, and views only read it. */
export class Store<State extends object> {
  constructor(public state: Readonly<State>) {}

  protected set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const listener of listeners) listener();
  }
}

/** Work of which only the latest piece counts. */
export class Latest {
  private running = new AbortController();

  /** Ends the last piece, and gives the signal for the next. */
  start(): AbortSignal {
    this.running.abort();
    this.running = new AbortController();
    return this.running.signal;
  }

  stop(): void {
    this.running.abort();
  }

  is(signal: AbortSignal): boolean {
    return this.running.signal === signal;
  }
}

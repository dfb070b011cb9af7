// What the solver needs of the place where it runs.
/** One end of the line between two threads. */
export interface Port {
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
}

export interface Thread extends Port {
  /** Called at least once if the thread fails to load, dies or is ended. */
  onEnd(listener: () => void): void;
  /** Whether the process waits for this thread before it exits. */
  keepAlive(keep: boolean): void;
  /** Stops the thread even in the middle of a computation. */
  end(): void;
}

export interface Platform {
  cores(): number;
  /** A thread that runs worker.ts; undefined where none can be started. */
  startThread(): Thread | undefined;
  /** Inside such a thread, the line to its parent. */
  readonly parent?: Port;
}

/**
 * What `#platform` is outside Node: one thread. It names no worker file, so an application's bundler finds neither
 * that file nor the HiGHS binary behind it.
 */
export const platform: Platform = {
  cores: () => 1,
  startThread: () => undefined,
};

// Long work is written as a generator that yields every few milliseconds. That one habit gives time limits, Ctrl-C, a
// responsive event loop, and engines that take turns on one thread.
//
// It yields the work done since the last yield, counted in inner-loop steps of a few nanoseconds. Turns are shared by
// this count and never by the clock, so a run repeats exactly. It yields a promise to wait for a worker.
// A stopped generator is closed with `return`, so `finally` blocks run.
// biome-ignore lint/suspicious/noConfusingVoidType: steps that say whether they ended may stand where none need to
export type Steps<T = void | boolean> = Generator<number | Promise<unknown>, T, void>;

/** Runs steps that wait for nothing to their end, at once. */
export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** How much work to do between two yields: a few milliseconds. */
export const STRIDE = 500_000;

/** A job whose hot loop is a plain method, which compiles to faster code than a generator does. */
export interface Job {
  /** Inner-loop steps since the last yield. */
  work: number;
  /** Works until it is done, and then returns true, or until `work` passes `STRIDE`. */
  advance(): boolean;
}

export function* complete(job: Job): Steps {
  for (let done = false; !done; job.work = 0) {
    done = job.advance();
    yield job.work;
  }
}

/** Runs steps until they end, or until `isDone`, which is told the work so far. Gives undefined if it stopped them. */
export function* until<T>(steps: Steps<T>, isDone: (work: number) => boolean): Steps<T | undefined> {
  try {
    for (let work = 0; !isDone(work); ) {
      const step = steps.next();
      if (step.done) return step.value;
      if (typeof step.value === "number") work += step.value;
      yield step.value;
    }
    return undefined;
  } finally {
    steps.return(undefined as T);
  }
}

/** Runs steps to their end, and tells `onWork` the work so far before each. */
export function* watched(steps: Steps, onWork: (work: number) => void): Steps {
  yield* until(steps, (work) => {
    onWork(work);
    return false;
  });
}

/** Calls `step`, which returns the work that it did, for each index below `count`, and yields in between. */
export function* paced(count: number, step: (index: number) => number): Steps {
  let index = 0;
  const slice = (): number => {
    let work = 0;
    while (index < count && work < STRIDE) work += 2 + step(index++);
    return work;
  };
  while (index < count) yield slice();
}

/** `await`, for steps. */
export function* waitFor<T>(promise: Promise<T>): Steps<T> {
  let outcome: PromiseSettledResult<T> | undefined;
  const settled = Promise.allSettled([promise]).then(([result]) => {
    outcome = result;
  });
  // A driver may resume its steps before the promise settles.
  while (!outcome) yield settled;
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/** Goes through rows that begin at `start`, a stride's worth of their items at a time. */
export function* inStrides(start: Int32Array, pass: (from: number, to: number) => void): Steps {
  const count = start.length - 1;
  const rows = Math.ceil((STRIDE * count) / (start[count] + count + 1));
  for (let from = 0; from < count; from += rows) {
    const to = Math.min(count, from + rows);
    pass(from, to);
    yield (start[to] - start[from] + to - from) >> 1;
  }
}

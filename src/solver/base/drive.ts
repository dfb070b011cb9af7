// Runs steps within a deadline, and lets the event loop have its turns.
import type { Steps } from "./steps.js";

export interface Watch {
  /** On the clock of `performance.now()`. */
  deadline: number;
  signal?: AbortSignal;
  /** Asked after every step. */
  isDone(): boolean;
  /** Called after every step, and now and then during a wait. */
  onStep?(now: number): void;
}

/** How long the event loop may go without a turn. */
const TURN_MILLISECONDS = 25;
/** The first run begins as if the loop had just had one. */
let lastTurn = 0;
/** Runs at the same time share that. */
let running = 0;

/** Runs steps until they end, are done, or meet a limit, which is then named. */
export async function drive(steps: Steps, watch: Watch): Promise<"time" | "signal" | undefined> {
  let waiting: Promise<unknown> | undefined;
  lastTurn ||= performance.now();
  running++;
  try {
    for (let now = performance.now(); !watch.isDone(); now = performance.now()) {
      if (watch.signal?.aborted) return "signal";
      if (now >= watch.deadline) return "time";
      watch.onStep?.(now);
      if (waiting) {
        if (await settlesSoon(waiting)) waiting = undefined;
      } else if (now - lastTurn > TURN_MILLISECONDS / running) {
        await nextTurn();
        lastTurn = performance.now();
      } else {
        const step = steps.next();
        if (step.done) break;
        if (typeof step.value !== "number") waiting = step.value;
      }
    }
    return undefined;
  } finally {
    running--;
    steps.return(undefined);
  }
}

async function settlesSoon(promise: Promise<unknown>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, TURN_MILLISECONDS, false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}

/** Browsers delay timers, by a second in a hidden tab, but not messages. */
function nextTurn(): Promise<unknown> {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs `work`, but gives up on it, with no value, once the time is over or `signal` aborts. */
export function unlessStopped<T>(
  seconds: number,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const stop = () => {
      resolve(undefined);
      controller.abort();
    };
    const timer = seconds * 1000 < LONGEST_TIMER_MS ? setTimeout(stop, seconds * 1000) : undefined;
    signal.addEventListener("abort", stop);
    if (signal.aborted) stop();
    work(controller.signal)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        signal.removeEventListener("abort", stop);
      });
  });
}

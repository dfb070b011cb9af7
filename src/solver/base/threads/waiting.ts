import type { Steps } from "../steps.js";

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

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

import type { Run } from "../state/run.js";
import { STRIDE, type Steps } from "./steps.js";

/** The most work for which a better set is held back: offering takes time linear in the cover. */
export const OFFER_DELAY = 30 * STRIDE;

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

export function* offer(run: Run, chosen: Uint8Array): Steps {
  run.offer(chosen);
  yield 2 * (run.cover.servers.items.length + chosen.length);
}

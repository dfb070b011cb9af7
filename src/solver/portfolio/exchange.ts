// Keeps two runs on one cover, each on its own thread, abreast of each other.

import type { Channel } from "../base/threads/channel.js";
import type { Credit, Run } from "../state/run.js";

/** What one run on a cover can tell another. It leaves out what has not changed. */
export interface News {
  /** The best set or, while there is none, the cheapest. */
  set?: Uint8Array;
  bound?: number;
  multiplier?: number;
  /** The name of the first stage that threw, and what it threw. */
  fault?: [string, string];
}

/** How often two runs compare notes. Each set costs a copy and a check. */
export const EXCHANGE_MS = 25;

/** Gives a function that takes in what has come, and sends what is new. */
export function exchanger(run: Run, channel: Channel<News, News>, other: Credit): () => void {
  let shared: News = {};
  let fault: News["fault"];
  const current = (): News => {
    fault ??= run.faults.entries().next().value;
    return { set: run.incumbent ?? run.cheapest, bound: run.bound, multiplier: run.multiplier, fault };
  };
  return () => {
    const changes = Object.entries(current()).filter(([key, value]) => value !== shared[key as keyof News]);
    if (changes.length > 0) channel.send(Object.fromEntries(changes));
    // Each set supersedes those before it, so only the last is worth checking.
    const latest: News = {};
    for (let news = channel.receive(); news; news = channel.receive()) Object.assign(latest, news);
    if (latest.set) run.offer(latest.set, other);
    if (latest.bound !== undefined) run.tighten(latest.bound, other);
    if (latest.fault) run.faults.set(...latest.fault);
    run.multiplier = latest.multiplier ?? run.multiplier;
    shared = current();
  };
}

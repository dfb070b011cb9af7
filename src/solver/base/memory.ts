import type { Cover } from "../../model/cover.js";

// One account of memory for all the work on a problem. A job takes its room before it allocates, and gives it back.

import type { Incidence } from "../../model/cover.js";
import type { Steps } from "./steps.js";
import { fitsWasm } from "./wasm/dispatch.js";

/** Ends the stage that lacks the room, so that a leaner one can go on. */
export class NoRoom extends Error {}

/** What a job holds, in bytes for each pair of a need and a server, and for each candidate or need. */
export interface Footprint {
  readonly perPair: number;
  readonly perNode: number;
}

/** A thread's own heap and code. */
export const THREAD_BYTES = 30 * 2 ** 20;

/** WebAssembly works on a copy of the cover, and its results are copied back. */
export const COPIES: Footprint = { perPair: 16, perNode: 32 };

export function bytesOf(
  incidence: Incidence & Pick<Cover, "trips">,
  { perPair, perNode }: Footprint,
  isPortable = false,
): number {
  const own =
    perPair * (incidence.servers.items.length + 1.5 * (incidence.trips?.cost.length ?? 0)) +
    perNode * (incidence.candidateCount + incidence.needCount);
  return isPortable && fitsWasm(incidence) ? own + bytesOf(incidence, COPIES) : own;
}

export class Memory {
  /** Whether anything was left undone for lack of room. */
  wasShort = false;
  free: number;
  readonly total: number;

  constructor(bytes: number) {
    this.free = this.total = Math.min(bytes, Number.MAX_SAFE_INTEGER);
  }

  /** Gives the function that returns the room. */
  take(bytes: number): () => void {
    if (bytes > this.free) throw new NoRoom();
    let held = Math.floor(bytes);
    this.free -= held;
    return () => {
      this.free += held;
      held = 0;
    };
  }

  /** `start` is called once the room is taken. */
  *holding<T>(bytes: number, start: () => Steps<T>): Steps<T> {
    const giveBack = this.take(bytes);
    try {
      return yield* start();
    } finally {
      giveBack();
    }
  }
}

/** Gives nothing where the work lacks the room. */
export function* ifRoom<T>(steps: Steps<T>): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch (error) {
    if (!isLackOfRoom(error)) throw error;
  }
}

/** Whether an error only says that there was no room, in the account or from the system. */
export function isLackOfRoom(error: unknown): boolean {
  if (error instanceof NoRoom) return true;
  // Engines have no type or code for a refused allocation. Firefox throws plain text.
  return /allocation failed|out of memory/i.test(error instanceof Error ? error.message : String(error));
}

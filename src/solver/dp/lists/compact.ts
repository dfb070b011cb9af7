// Garbage collection for Pareto lists.

import type { Program } from "../program.js";
import type { Pairs } from "./pairs.js";
import type { Trail } from "./trail.js";

/** The lists of a program that is part run, end to end in `pairs`. */
export interface ListPool {
  readonly pairs: Pairs;
  readonly trail: Trail;
  /** For each state, where its list begins and ends. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** The same, two entries a list, for the lists that are results. */
  readonly spans: number[];
}

/** Drops the lists that no batch after `batch` reads, and the sets that only they held. */
export function compact(pool: ListPool, program: Program, batch: number): void {
  const { pairs, trail, first, end, spans } = pool;
  const kept = keptPairs(pool, program, batch);
  const newPlace = new Int32Array(pairs.length + 1);
  for (let pair = 0; pair < pairs.length; pair++) {
    if (kept[pair] === 1) pairs.move(pair, newPlace[pair]);
    newPlace[pair + 1] = newPlace[pair] + kept[pair];
  }
  pairs.length = newPlace[pairs.length];
  for (const places of [first, end, spans]) for (let i = 0; i < places.length; i++) places[i] = newPlace[places[i]];
  trail.collect(program.candidateCount + 1, pairs.set.subarray(0, pairs.length));
}

function keptPairs({ pairs, first, end, spans }: ListPool, program: Program, batch: number): Uint8Array {
  const { transitions, transitionCount, batches, stateCount } = program;
  const isRead = new Uint8Array(stateCount);
  for (let transition = batches[2 * batch + 1]; transition < transitionCount; transition++) {
    isRead[transitions[3 * transition + 1]] = 1;
    isRead[transitions[3 * transition + 2]] = 1;
  }
  const kept = new Uint8Array(pairs.length);
  // The empty pair comes first, and stands in for every list that is set apart.
  kept[0] = 1;
  for (let state = 0; state < stateCount; state++) if (isRead[state] === 1) kept.fill(1, first[state], end[state]);
  for (let i = 0; i < spans.length; i += 2) kept.fill(1, spans[i], spans[i + 1]);
  return kept;
}

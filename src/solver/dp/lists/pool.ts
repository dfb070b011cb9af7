// The Pareto lists of a program that is part run, end to end, and their garbage collection.

import { zeroed } from "../../base/arrays.js";
import type { Program } from "../program.js";
import { ParetoList } from "./pairs.js";
import { Trail } from "./trail.js";

/** Once the program has run, a cover is one pair from each part. */
export class ListPool {
  readonly pairs = new ParetoList();
  readonly trail: Trail;
  /** For each state, where its list begins and ends in `pairs`. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** The same, two entries a part. */
  readonly spans: number[] = [];
  private scratch: Int32Array = new Int32Array(0);

  constructor(private readonly program: Program) {
    this.trail = new Trail(program.candidateCount);
    this.first = new Int32Array(program.stateCount);
    this.end = new Int32Array(program.stateCount);
  }

  addPart(first: number, end: number): void {
    this.spans.push(first);
    this.spans.push(end);
  }

  /** Drops the lists that no batch after `batch` reads, and the sets that only they held. */
  compact(batch: number): void {
    const { pairs, first, end, spans } = this;
    const newPlace = this.markKept(batch);
    let length = 0;
    for (let pair = 0; pair <= pairs.length; pair++) {
      const isKept = newPlace[pair] === 1;
      newPlace[pair] = length;
      if (isKept) pairs.move(pair, length++);
    }
    pairs.length = length;
    for (let state = 0; state < first.length; state++) {
      first[state] = newPlace[first[state]];
      end[state] = newPlace[end[state]];
    }
    for (let i = 0; i < spans.length; i++) spans[i] = newPlace[spans[i]];
    this.trail.collect(this.program.candidateCount + 1, pairs.set, length);
  }

  private markKept(batch: number): Int32Array {
    const { first, end, spans } = this;
    const { transitions, transitionCount, batches } = this.program;
    const kept = zeroed(this.scratch, this.pairs.length + 1);
    this.scratch = kept;
    for (let at = 3 * batches[2 * batch + 1]; at < 3 * transitionCount; at += 3) {
      for (let side = 1; side <= 2; side++) {
        const state = transitions[at + side];
        if (kept[first[state]] === 0) kept.fill(1, first[state], end[state]);
      }
    }
    for (let i = 0; i < spans.length; i += 2) kept.fill(1, spans[i], spans[i + 1]);
    // The empty pair comes first, and stands in for every list that is set apart.
    kept[0] = 1;
    return kept;
  }
}

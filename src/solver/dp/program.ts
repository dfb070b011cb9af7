import { grown } from "../base/arrays.js";

/** The state that chooses nothing. State `candidate + 1` chooses that candidate alone. */
export const NOTHING = 0;

/**
 * A dynamic program, written out once as a flat list of transitions; every pass over it is a plain loop.
 * A state stands for some partial covers. A transition says that any partial cover of `left` with any of `right` is
 * one of `target`. States come in batches, and every cover passes through exactly one state of each batch.
 */
export class Program {
  stateCount: number;
  transitionCount = 0;
  /** Three entries a transition: target, left, right. The inputs of a batch are made by earlier batches. */
  transitions: Int32Array;
  batchCount = 0;
  /** Two entries a batch: the ends of its states and of its transitions. */
  batches: Int32Array;
  /** The last state of each independent component. A cover is one partial cover of each. */
  roots: Int32Array;
  rootCount = 0;
  /** Whether penalties left no cover at all. The program is then unfinished, and not to be run. */
  isEmpty = false;

  constructor(
    readonly candidateCount: number,
    expectedTransitions: number,
  ) {
    this.stateCount = candidateCount + 1;
    this.transitions = new Int32Array(3 * expectedTransitions);
    this.batches = new Int32Array(expectedTransitions >> 1);
    this.roots = new Int32Array(expectedTransitions >> 3);
  }

  addTransition(target: number, left: number, right: number): void {
    const at = 3 * this.transitionCount++;
    if (at + 3 > this.transitions.length) this.transitions = grown(this.transitions, at + 3);
    this.transitions[at] = target;
    this.transitions[at + 1] = left;
    this.transitions[at + 2] = right;
  }

  addRoot(state: number): void {
    if (this.rootCount === this.roots.length) this.roots = grown(this.roots, this.rootCount + 1);
    this.roots[this.rootCount++] = state;
  }

  endBatch(): void {
    const at = 2 * this.batchCount++;
    if (at + 2 > this.batches.length) this.batches = grown(this.batches, at + 2);
    this.batches[at] = this.stateCount;
    this.batches[at + 1] = this.transitionCount;
  }
}

/** The program that has exactly these arrays. */
export function programFrom(
  candidateCount: number,
  transitions: Int32Array,
  batches: Int32Array,
  roots: Int32Array,
): Program {
  const program = new Program(candidateCount, 0);
  program.transitions = transitions;
  program.transitionCount = transitions.length / 3;
  program.batches = batches;
  program.batchCount = batches.length / 2;
  program.roots = roots;
  program.rootCount = roots.length;
  if (batches.length > 0) program.stateCount = batches[batches.length - 2];
  return program;
}

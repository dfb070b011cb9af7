// A dynamic program as data.
import { grown } from "../base/arrays.js";

/** The state that chooses nothing. State `candidate + 1` chooses that candidate alone. */
export const NOTHING = 0;

/**
 * A dynamic program, written out once as a flat list of transitions; every pass over it is a plain loop.
 * A state stands for some partial covers. A transition says that any partial cover of `left` with any of `right` is
 * one of `target`. States come in batches, and every cover passes through exactly one state of each batch.
 */
export interface Program {
  readonly candidateCount: number;
  readonly stateCount: number;
  readonly transitionCount: number;
  /** Three entries a transition: target, left, right. The inputs of a batch are made by earlier batches. */
  readonly transitions: Int32Array;
  readonly batchCount: number;
  /** Two entries a batch: the ends of its states and of its transitions. */
  readonly batches: Int32Array;
  /** The last state of each independent component. A cover is one partial cover of each. */
  readonly roots: Int32Array;
  /** Whether no cover is left at all. The program is then unfinished, and not to be run. */
  readonly isEmpty: boolean;
}

export class ProgramWriter {
  stateCount: number;
  transitionCount = 0;
  isEmpty = false;
  private transitions: Int32Array;
  private batchCount = 0;
  private batches: Int32Array;
  private rootCount = 0;
  private roots: Int32Array;

  constructor(
    private readonly candidateCount: number,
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

  finish(): Program {
    const { candidateCount, stateCount, transitionCount, batchCount, isEmpty } = this;
    const transitions = this.transitions.subarray(0, 3 * transitionCount);
    const batches = this.batches.subarray(0, 2 * batchCount);
    const roots = this.roots.subarray(0, this.rootCount);
    return { candidateCount, stateCount, transitionCount, transitions, batchCount, batches, roots, isEmpty };
  }
}

// The paper's dynamic program: a Pareto list for each state. With a window on slack it keeps only the pairs that can
// be part of a cover of little slack.

import { addUp } from "../../base/rounding.js";
import { STRIDE, type Steps } from "../../base/steps.js";
import type { Multipliers } from "../../state/multipliers.js";
import type { Program } from "../program.js";
import { compact } from "./compact.js";
import { Pairs, type Span } from "./pairs.js";
import { EMPTY, Trail } from "./trail.js";
import { Union } from "./union.js";

/** The candidates' values, and the limits that no partial cover may pass. */
export interface Values {
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  readonly budget: number;
  /** Infinity where the size is not limited at all, so that lists need not tell sizes apart. */
  readonly maxSize: number;
}

export interface SlackWindow {
  readonly multipliers: Multipliers;
  readonly inside: Float64Array;
  readonly outside: Float64Array;
  readonly maxSlack: number;
}

export interface ListOptions {
  readonly memoryBytes: number;
  readonly window?: SlackWindow;
  /** Longer lists are thinned to this length. */
  readonly beam?: number;
}

/** A cover is one pair from each part. */
export interface Parts {
  readonly pairs: Pairs;
  /** Two entries a part: where its list begins and ends in `pairs`. */
  readonly spans: number[];
  readonly trail: Trail;
  /** Whether a list was thinned, so that covers may be missing. */
  readonly thinned: boolean;
}

/** Gives undefined where the lists would pass the memory limit. */
export function* stateLists(program: Program, values: Values, options: ListOptions): Steps<Parts | undefined> {
  const builder = new ListBuilder(program, values, options);
  return (yield* builder.build()) ? builder : undefined;
}

class ListBuilder implements Parts {
  readonly pairs = new Pairs();
  readonly spans: number[] = [];
  readonly trail: Trail;
  thinned = false;
  private readonly union = new Union();
  /** For each state, its list in `pairs`. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** For each state, the least Lagrangian cost of the parts below it that were set apart. */
  private readonly apart: Float64Array;
  /** The transitions, chained by target: places in `transitions` counted from 1. */
  private readonly firstTransition: Int32Array;
  private readonly nextTransition: Int32Array;
  /** The state that is next, and its batch. */
  private state: number;
  private batch = 0;
  private liveInBatch = 0;
  private lastLive = 0;
  /** The pairs and sets that were left after the last compaction. */
  private compacted = 0;

  constructor(
    private readonly program: Program,
    private readonly values: Values,
    private readonly options: ListOptions,
  ) {
    const { stateCount, candidateCount } = program;
    this.trail = new Trail(candidateCount);
    this.first = new Int32Array(stateCount);
    this.end = new Int32Array(stateCount);
    this.apart = new Float64Array(stateCount);
    this.firstTransition = new Int32Array(stateCount);
    this.nextTransition = new Int32Array(program.transitionCount);
    this.state = candidateCount + 1;
    this.union.maxCost = values.budget;
    this.union.maxSize = values.maxSize;
    this.union.costMultiplier = options.window?.multipliers.cost ?? 0;
    this.union.sizeMultiplier = options.window?.multipliers.size ?? 0;
    this.addLeaves();
    this.chainTransitions();
  }

  /** Says whether the lists fit in memory. */
  *build(): Steps<boolean> {
    const { union, pairs, program } = this;
    while (this.batch < program.batchCount) {
      if (this.advance()) {
        const { transitions } = program;
        for (let link = this.firstTransition[this.state]; link !== 0; link = this.nextTransition[link - 1]) {
          yield* union.addSums(this.spanOf(transitions[3 * link - 2]), this.spanOf(transitions[3 * link - 1]));
        }
        this.finishState();
      }
      if (union.work >= STRIDE) yield union.takeWork();
      if (3 * (pairs.bytes + this.trail.bytes) + 2 * union.bytes > this.options.memoryBytes) return false;
    }
    yield union.takeWork() + program.transitionCount;
    return true;
  }

  private addLeaves(): void {
    const { cost, profit, maxSize } = this.values;
    const { pairs } = this;
    pairs.reserve(2 * cost.length + 1);
    pairs.length = cost.length + 1;
    pairs.cost.set(cost, 1);
    pairs.profit.set(profit, 1);
    pairs.size.fill(maxSize === Infinity ? 0 : 1, 1, pairs.length);
    for (let state = 0; state <= cost.length; state++) {
      pairs.set[state] = state;
      this.first[state] = state;
      this.end[state] = state + 1;
    }
  }

  private chainTransitions(): void {
    const { transitions, transitionCount } = this.program;
    for (let transition = transitionCount - 1; transition >= 0; transition--) {
      const target = transitions[3 * transition];
      this.nextTransition[transition] = this.firstTransition[target];
      this.firstTransition[target] = transition + 1;
    }
  }

  /** Does the states whose transitions each have a side of one pair, as most do. Returns true at any other. */
  private advance(): boolean {
    const { batches, batchCount } = this.program;
    while (this.batch < batchCount && this.union.work < STRIDE) {
      if (this.state === batches[2 * this.batch]) this.finishBatch();
      else if (this.firstTransition[this.state] === 0) this.state++;
      else if (this.beginState()) this.finishState();
      else return true;
    }
    return false;
  }

  /** Adds the state's simple transitions to the union and unchains them. Says whether that was all of them. */
  private beginState(): boolean {
    const { state, union, pairs, first, end } = this;
    const { transitions } = this.program;
    const { window } = this.options;
    let link = this.firstTransition[state];
    union.clear();
    for (; link !== 0; link = this.nextTransition[link - 1]) {
      const left = transitions[3 * link - 2];
      const right = transitions[3 * link - 1];
      if (first[left] === end[left] || first[right] === end[right]) continue;
      if (window !== undefined) {
        this.apart[state] = this.apart[left] + this.apart[right];
        union.maxLagrangian = addUp(window.maxSlack, -(window.outside[state] + this.apart[state]));
      }
      const single = end[left] - first[left] === 1 ? left : right;
      const other = left + right - single;
      const at = first[single];
      if (end[single] - at > 1 || union.work >= STRIDE) break;
      union.addShifted(
        pairs,
        first[other],
        end[other],
        pairs.cost[at],
        pairs.profit[at],
        pairs.size[at],
        pairs.set[at],
      );
    }
    this.firstTransition[state] = link;
    return link === 0;
  }

  private finishState(): void {
    const { list } = this.union;
    const { beam = Infinity } = this.options;
    if (list.length > beam) this.thin(beam);
    this.first[this.state] = this.pairs.length;
    this.pairs.append(list, this.trail);
    this.end[this.state] = this.pairs.length;
    if (list.length > 0) {
      this.liveInBatch++;
      this.lastLive = this.state;
    }
    this.state++;
  }

  private thin(beam: number): void {
    const { list, costMultiplier, sizeMultiplier } = this.union;
    list.thin(beam, (pair) => costMultiplier * list.cost[pair] - list.profit[pair] + sizeMultiplier * list.size[pair]);
    this.thinned = true;
  }

  /**
   * Where one state of a batch is left, all that lies below it is independent of the rest, and becomes a part of its
   * own. So do the roots. A batch with no state left makes an empty part: there is no cover.
   */
  private finishBatch(): void {
    const { lastLive, first, end } = this;
    if (this.liveInBatch === 0) this.spans.push(0, 0);
    if (this.liveInBatch === 1 && (first[lastLive] + 1 < end[lastLive] || this.pairs.set[first[lastLive]] !== EMPTY)) {
      this.spans.push(first[lastLive], end[lastLive]);
      first[lastLive] = 0;
      end[lastLive] = 1;
      this.apart[lastLive] = this.options.window?.inside[lastLive] ?? 0;
    }
    this.liveInBatch = 0;
    this.compactIfDue();
    this.batch++;
  }

  /** Compacting takes time linear in the program and the pool, so it waits until the pool has outgrown both. */
  private compactIfDue(): void {
    const { pairs, trail, program } = this;
    if (pairs.length + trail.size < 2 * (this.compacted + program.stateCount + program.transitionCount)) return;
    compact(this, program, this.batch);
    this.compacted = pairs.length + trail.size;
    this.union.work += program.transitionCount + 4 * this.compacted;
  }

  private spanOf(state: number): Span {
    return { pairs: this.pairs, first: this.first[state], end: this.end[state] };
  }
}

// A first set from the relaxation: its candidates are added in the order of their shares, while they are of use.

import type { Real } from "../base/arrays.js";
import { indicesBelow, Sorter } from "../base/sort.js";
import { type Job, STRIDE } from "../base/steps.js";
import { fitsWasm, instantiate, resultOf } from "../base/wasm/dispatch.js";
import { LinearBound } from "../lagrangian/linear-bound.js";
import type { PlainCover } from "../state/plain-cover.js";
import { PricedDraft } from "../state/priced-draft.js";
import type { Stage } from "../state/stage.js";

export const roundRelaxation: Stage = {
  name: "rounding",
  engine: "search",
  supports: ["minSize", "maxSize", "times", "slack"],
  *run(run) {
    const { cover } = run;
    const linear = run.shared(LinearBound);
    const { solved } = linear;
    if (!solved || linear.isRounded) return;
    linear.isRounded = true;
    const job = instantiate("Rounding", Rounding, fitsWasm(cover), cover, solved.share, solved.reducedCost);
    run.offer(yield* resultOf(job));
  },
};

/** The passes over the candidates. One that mostly repeats another waits for a later one. */
const ADD_IF_HALF_NEW = 0;
const ADD_IF_QUARTER_NEW = 1;
const ADD_IF_NEW = 2;
const GIVE_UP = 3;
const DROP_REDUNDANT = 4;
const FILL = 5;

class Rounding implements Job {
  work = 0;
  readonly result: Uint8Array;
  private readonly set: PricedDraft;
  private readonly sorter: Sorter;
  private pass: number = ADD_IF_HALF_NEW;
  private at = 0;

  constructor(
    private readonly cover: PlainCover,
    private readonly share: Float64Array,
    reducedCost: Float64Array,
  ) {
    const set = new PricedDraft(cover);
    this.set = set;
    this.result = set.draft.chosen;
    const keys = new Float64Array(share.length);
    for (let v = 0; v < keys.length; v++) keys[v] = share[v] > 1e-6 ? -share[v] : Math.max(reducedCost[v], 0);
    this.sorter = new Sorter(indicesBelow(keys.length), keys);
  }

  advance(): boolean {
    const { sorter } = this;
    sorter.work = 0;
    const isSorted = sorter.advance();
    this.work += sorter.work;
    if (!isSorted) return false;
    for (; this.pass <= FILL; this.pass++) {
      for (; this.at < this.share.length; this.at++) {
        if (this.work >= STRIDE) return false;
        const work = this.visit(this.at);
        this.work += 1 + work;
      }
      this.at = 0;
    }
    return true;
  }

  private visit(at: number): number {
    const { pass, set, share, cover } = this;
    const order = this.sorter.result;
    const v = order[pass === DROP_REDUNDANT ? order.length - 1 - at : at];
    if (pass === ADD_IF_HALF_NEW) return share[v] >= 0.1 ? this.addIfNew(v, 0.5) : 0;
    if (pass === ADD_IF_QUARTER_NEW) return share[v] >= 0.1 ? this.addIfNew(v, 0.25) : 0;
    if (pass === ADD_IF_NEW) return this.addIfNew(v, 0);
    if (pass === GIVE_UP) return set.giveUp(v);
    if (pass === DROP_REDUNDANT) return set.draft.isRedundant(v) ? set.flip(v) : 0;
    const isWanted = cover.profit[v] > 0 || set.size < cover.minSize;
    return isWanted && set.draft.chosen[v] === 0 && set.hasRoomFor(v) ? set.flip(v) : 0;
  }

  private addIfNew(v: number, least: Real): number {
    const { set } = this;
    if (set.draft.unserved === 0 || (this.cover.slack !== undefined && (set.isEnough() || !set.hasRoomFor(v))))
      return 0;
    const length = set.draft.lengthOf(v);
    const gain: Real = set.draft.gainOf(v);
    return gain > least * length ? length + set.flip(v) : length;
  }
}

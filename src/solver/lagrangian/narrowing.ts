// A presolve at a box of multipliers, with the pricing before it and the amounts of what is left: one job, so that the
// cover is copied to WebAssembly once.

import { pick, type SparseRows } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import type { Job } from "../base/steps.js";
import { Reducer } from "../presolve/reduction.js";
import type { Kernel } from "../state/kernel.js";
import type { Amounts, MultiplierBox, Totals } from "../state/multipliers.js";
import { totalsPass, weighPass } from "../state/passes.js";

interface Narrowed {
  readonly kernel: Kernel;
  readonly cost: Float64Array;
  readonly profit: Float64Array;
  readonly settled: Totals;
}

export class Narrowing implements Job {
  work = 0;
  private readonly reduction: Reducer;

  constructor(
    servers: SparseRows,
    private readonly amounts: Amounts,
    box: MultiplierBox,
    margin: Real,
    minimal: boolean,
    skippedRules: number,
    room: Real,
  ) {
    const { cost, profit } = amounts;
    const { low, high } = box;
    const least = weighPass(cost, profit, low.cost, low.size);
    const most =
      low.cost === high.cost && low.size === high.size ? least : weighPass(cost, profit, high.cost, high.size);
    this.reduction = new Reducer(servers, least, most, margin, minimal, skippedRules, room);
  }

  advance(): boolean {
    const { reduction } = this;
    reduction.work = 0;
    const done = reduction.advance();
    this.work += reduction.work;
    return done;
  }

  finish(): Narrowed {
    const { amounts } = this;
    const kernel = this.reduction.result;
    const { original, taken } = kernel;
    const settled = totalsPass(amounts, taken);
    return { kernel, cost: pick(amounts.cost, original), profit: pick(amounts.profit, original), settled };
  }
}

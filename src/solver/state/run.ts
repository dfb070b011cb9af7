import { type Cover, totalOf } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { signedSums } from "../base/wasm/quick-sums.js";
import type { Sample } from "./multipliers.js";

export interface RunSettings {
  seed: number;
  /** The most threads to use; Infinity leaves it to the number of cores. */
  threads: number;
  /** What the engines' own arrays may take together. */
  memoryBytes: number;
  /** On the clock of `performance.now()`; Infinity for none. The driver enforces it, so few engines need to look. */
  deadline: number;
  /** The bits of the reduction rules that the priced engine leaves out, to test and measure it without them. */
  skippedRules?: number;
}

/** An engine improves a run until it has nothing more to try, or is stopped. */
export type Engine = (run: Run) => Steps;

/** What the engines share while they work on one cover: the best set and the best bound. */
export class Run {
  /** 1 for each chosen candidate. */
  incumbent: Uint8Array | undefined;
  incumbentProfit = -Infinity;
  /** No valid set earns more. -Infinity proves that there is none. */
  bound: number;
  /** The cheapest set seen that keeps every rule, the budget aside. */
  cheapest: Uint8Array | undefined;
  cheapestCost = Infinity;
  /** The multiplier of the budget behind the best bound: profit for each unit of cost. */
  multiplier: number | undefined;
  /** What the priced engine has learnt, which runs on the same cover at other budgets can share. */
  samples: Sample[] = [];
  /** The engine that is working now, and those that gave `best` and `bound`. */
  engine = "auto";
  foundBy = "auto";
  boundBy = "auto";
  /** Set by an engine that gave up for lack of memory. */
  outOfMemory = false;
  /** No set earns less, so a bound below this proves that there is none. */
  readonly leastProfit: number;

  constructor(
    readonly cover: Cover,
    readonly settings: RunSettings,
  ) {
    const [gains, losses] = signedSums(cover.profit);
    this.bound = gains;
    this.leastProfit = losses;
  }

  /** Whether the best set is proven optimal, or the cover infeasible. */
  get proven(): boolean {
    return this.incumbentProfit >= this.bound;
  }

  /** The least profit that would be news. */
  get wanted(): number {
    return Math.max(this.incumbentProfit + 1, this.leastProfit);
  }

  /** Keeps a copy of any set that is valid and better, and says whether it did. Takes time linear in the cover. */
  offer(chosen: Uint8Array, engine = this.engine): boolean {
    const cost = totalOf(this.cover.cost, chosen);
    const profit = totalOf(this.cover.profit, chosen);
    return (
      this.isNews(cost, profit) && keepsRules(this.cover, chosen) && this.keep(chosen.slice(), cost, profit, engine)
    );
  }

  /** Whether a set with these totals would be the best so far or, while there is no best, the cheapest. */
  isNews(cost: number, profit: number): boolean {
    return cost <= this.cover.budget ? profit > this.incumbentProfit : !this.incumbent && cost < this.cheapestCost;
  }

  /** Takes over a set that is news and by construction keeps every rule but the budget. Says whether it fits. */
  keep(chosen: Uint8Array, cost: number, profit: number, engine = this.engine): boolean {
    if (cost < this.cheapestCost) {
      this.cheapest = chosen;
      this.cheapestCost = cost;
    }
    if (cost > this.cover.budget) return false;
    this.incumbent = chosen;
    this.incumbentProfit = profit;
    this.foundBy = engine;
    return true;
  }

  /** Records a proof that no valid set earns more than `bound` or than the best set, whichever is greater. */
  tighten(bound: number, engine = this.engine): void {
    const whole = bound < this.leastProfit ? -Infinity : Math.floor(bound);
    const tightened = Math.max(whole, this.incumbentProfit);
    if (tightened < this.bound) {
      this.bound = tightened;
      this.boundBy = engine;
    }
  }
}

/** Whether a set serves every need and keeps the rules on size and minimality. */
function keepsRules(cover: Cover, chosen: Uint8Array): boolean {
  const { start, items } = cover.servers;
  const needed = new Uint8Array(cover.minimal ? cover.candidateCount : 0);
  for (let need = 0; need < cover.needCount; need++) {
    let count = 0;
    let server = 0;
    for (let i = start[need], end = start[need + 1]; i < end; i++) {
      if (chosen[items[i]] === 0) continue;
      count++;
      server = items[i];
    }
    if (count === 0) return false;
    if (count === 1 && cover.minimal) needed[server] = 1;
  }
  let size = 0;
  for (let candidate = 0; candidate < cover.candidateCount; candidate++) {
    if (chosen[candidate] === 0) continue;
    if (cover.minimal && needed[candidate] === 0) return false;
    size++;
  }
  return size >= cover.minSize && size <= cover.maxSize;
}

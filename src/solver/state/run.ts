import { hasFurtherRules } from "../../model/cover.js";
import { appraise, mostTravel } from "./appraise.js";

// What the stages share while they work on one cover: the incumbent, which is the best set so far, and the bound.

import type { Cover } from "../../model/cover.js";
import { Memory } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { keepsRules } from "./judge.js";
import type { Kernel } from "./kernel.js";
import type { Sample } from "./multipliers.js";
import { chosenTotals, signedSums } from "./sums.js";
export interface RunSettings {
  seed: number;
  /** The most threads to use; Infinity leaves it to the number of cores. */
  threads: number;
  /** What the stages' own arrays may take together. */
  memoryBytes: number;
  /** On the clock of `performance.now()`; Infinity for none. The driver enforces it, so few stages need to look. */
  deadline: number;
  /** The bits of the presolve rules to leave out, to test the solver without them. */
  skippedRules?: number;
  /** Where stages that throw are noted, by name. */
  faults?: Map<string, string>;
}

/** An engine improves a run until it has nothing more to try, or is stopped. */
export type Engine = (run: Run) => Steps;

/** Who gets the credit: a stage by its name in the log, and the public engine that it belongs to. */
export interface Credit {
  readonly name: string;
  readonly engine: string;
}

/** Sees what a run does: for the log, and for tests that plant an optimum. */
export interface Observer {
  /** A stage is due, and supports the cover. */
  begin(stage: Credit): void;
  /** A stage goes on with a part of the cover, and claims that no set outside it earns more than `outsideBound`. */
  narrow(kernel: Kernel, outsideBound: number): void;
}

/** What a run leaves for the next on the same cover, whose budget must be no greater. */
export interface Carryover {
  /** A good set, which may be over the budget. */
  plan?: Uint8Array;
  /** Those of the relaxation. */
  duals?: Float64Array;
  /** What dominance left, and the carryover of the runs on that. */
  presolved?: { kernel: Kernel | undefined; carryover: Carryover };
}

const NOBODY: Credit = { name: "start", engine: "auto" };

export class Run {
  /** 1 for each chosen candidate. */
  incumbent: Uint8Array | undefined;
  incumbentProfit = -Infinity;
  /** Sets that earn no more than this are of no use to whoever started the run. */
  cutoff = -Infinity;
  /** No valid set earns more. -Infinity proves that there is none. */
  bound: number;
  /** The cheapest set seen that keeps every rule, the budget aside. */
  cheapest: Uint8Array | undefined;
  cheapestCost = Infinity;
  /** The multiplier of the budget behind the best bound: profit for each unit of cost. */
  multiplier: number | undefined;
  /** The Lagrangian's covers so far, which runs on the same cover at other budgets can share. */
  samples: Sample[] = [];
  carryover: Carryover = {};
  /** The stage that is working now, and those that gave `incumbent` and `bound`. */
  stage = NOBODY;
  foundBy = NOBODY;
  boundBy = NOBODY;

  observer: Observer | undefined;
  /** No set earns less, so a bound below this proves that there is none. */
  readonly leastProfit: number;
  /** These two are shared by a run and all its parts. A stage that has thrown is not tried again. */
  readonly memory: Memory;
  readonly faults: Map<string, string>;
  private readonly meter = { work: 0 };
  private readonly kept = new Map<object, object>();

  constructor(
    readonly cover: Cover,
    readonly settings: RunSettings,
    whole?: Run,
  ) {
    this.memory = whole?.memory ?? new Memory(settings.memoryBytes);
    this.faults = whole?.faults ?? settings.faults ?? new Map();
    [this.bound, this.leastProfit] = signedSums(cover.profit);
    if (cover.trips) this.leastProfit -= mostTravel(cover.trips);
  }

  get toBeat(): number {
    return Math.max(this.incumbentProfit, this.cutoff);
  }

  /** Whether the incumbent is proven optimal, or no set is left that would be of use. */
  get proven(): boolean {
    return this.toBeat >= this.bound;
  }

  /** The least profit that would be news. */
  get wanted(): number {
    return Math.max(this.toBeat + 1, this.leastProfit);
  }

  /** For a run that stands in for this one. Its stages are seen, but its kernels are in other numbers. */
  get observerOfPart(): Observer | undefined {
    return this.observer && { begin: (stage) => this.observer?.begin(stage), narrow() {} };
  }

  /** A run on another cover that serves this one. If it may leave anything in `shared`, it must be ended. */
  part(cover: Cover, isAlone = false): Run {
    return new Run(cover, isAlone ? { ...this.settings, threads: 1 } : this.settings, this);
  }

  /** Lets go of the memory that stages have left in `shared`. */
  end(): void {
    for (const kept of this.kept.values()) (kept as { end?(): void }).end?.();
  }

  /** The run's one instance of a class, in which stages leave what later ones build on. */
  shared<T extends object>(Class: new (run: Run) => T): T {
    if (!this.kept.has(Class)) this.kept.set(Class, new Class(this));
    return this.kept.get(Class) as T;
  }

  /** Keeps a copy of any set that is valid and better, and says whether it did. Takes time linear in the cover. */
  offer(chosen: Uint8Array, by = this.stage): boolean {
    if (hasFurtherRules(this.cover)) {
      const found = appraise(this.cover, chosen, this.meter);
      return (
        found !== undefined &&
        found.profit > this.incumbentProfit &&
        this.keep(found.chosen, found.cost, found.profit, by)
      );
    }
    const { cost, profit, size } = chosenTotals(this.cover, chosen);
    if (!this.isNews(cost, profit) || !keepsRules(this.cover, chosen, size)) return false;
    return this.keep(chosen.slice(), cost, profit, by);
  }

  /** The work of checking sets under further rules, since it was last taken. */
  takeWork(): number {
    const { work } = this.meter;
    this.meter.work = 0;
    return work;
  }

  /** Whether a set with these totals would be the best so far or, while there is no best, the cheapest. */
  isNews(cost: number, profit: number): boolean {
    return cost <= this.cover.budget ? profit > this.incumbentProfit : !this.incumbent && cost < this.cheapestCost;
  }

  /** Takes over a set that is news and by construction keeps every rule but the budget. Says whether it fits. */
  keep(chosen: Uint8Array, cost: number, profit: number, by = this.stage): boolean {
    if (cost < this.cheapestCost) {
      this.cheapest = chosen;
      this.cheapestCost = cost;
    }
    if (cost > this.cover.budget) return false;
    this.incumbent = chosen;
    this.incumbentProfit = profit;
    this.foundBy = by;
    return true;
  }

  /** Records a proof that no valid set earns more than `bound`, a whole number, or than `toBeat` if that is greater. */
  tighten(bound: number, by = this.stage): void {
    const tightened = Math.max(bound < this.leastProfit ? -Infinity : bound, this.toBeat);
    if (tightened < this.bound) {
      this.bound = tightened;
      this.boundBy = by;
    }
  }
}

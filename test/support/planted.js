// A run that knows its optimum, as with SCIP's debug solution. A stage that would cut it off throws at that line.
import { Run } from "../../src/solver/state/run.js";
import { optimumOf, SETTINGS } from "./cover.js";

export class PlantedRun extends Run {
  /** The stages that began, and those that gave a set or a bound, by name. */
  began = new Set();
  gained = new Set();
  lesser = { incumbent: undefined, incumbentProfit: -Infinity };

  /**
   * With `forgets`, each stage begins without the optimum, so that it cannot hide behind one that found it first. With
   * `isOnly`, no stage may give it up for another set that is as good.
   */
  constructor(cover, { optimum = optimumOf(cover), forgets = true, isOnly = true, ...settings } = {}) {
    super(cover, { ...SETTINGS, ...settings });
    this.optimum = optimum;
    this.observer = {
      begin: ({ name }) => {
        this.began.add(name);
        if (forgets && this.incumbentProfit === optimum.profit) Object.assign(this, this.lesser);
      },
      narrow: ({ taken, original }, outsideBound) => {
        if (!isOnly || optimum.profit <= outsideBound) return;
        const open = new Set(original);
        const lost = optimum.chosen.findIndex((flag, v) => !open.has(v) && flag !== taken[v]);
        if (lost >= 0) throw new Error(`${this.stage.name} decided candidate ${lost} against the optimum`);
      },
    };
  }

  keep(chosen, cost, profit, by = this.stage) {
    const fits = super.keep(chosen, cost, profit, by);
    if (fits && profit > this.optimum.profit) throw new Error(`${by.name} earns ${profit}, which no valid set does`);
    if (fits && profit < this.optimum.profit) this.lesser = { incumbent: chosen, incumbentProfit: profit };
    if (fits) this.gained.add(by.name);
    return fits;
  }

  tighten(bound, by = this.stage) {
    if (!(Number.isInteger(bound) || Math.abs(bound) === Infinity))
      throw new Error(`${by.name} gave the bound ${bound}`);
    if (Math.max(bound, this.incumbentProfit) < this.optimum.profit) {
      throw new Error(`${by.name} gave the bound ${bound}, below the optimum ${this.optimum.profit}`);
    }
    if (bound < this.bound) this.gained.add(by.name);
    super.tighten(bound, by);
  }
}

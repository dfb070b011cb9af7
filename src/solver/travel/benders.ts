import type { Trips } from "../../model/cover.js";
import { groupedBy } from "../../model/reach/links.js";
import { formulate, seekingOf } from "../branch/formulation.js";
import type { Cut } from "../mip/cuts.js";
import { growWithin } from "../mip/grow.js";
import type { Oracle } from "../mip/lazy-tree.js";
import { WHOLE } from "../mip/tree.js";
import { DROPPED, OPEN, TAKEN } from "../state/kernel.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES } from "../state/stage.js";
import { Pricing } from "./stages.js";

// Least travel by Benders cuts on the simplex, after Durán-Mateluna, Alès and Elloumi: each place has one column for its
// trip, and for any cost D the row "trip + the sum of (D - cost) over the chosen sites that cost less >= D". It closes
// the last small gaps that prices cannot, and knows the needs and their rows.

/** With more pairs than this in doubt, one relaxation takes longer than most runs. */
const MOST_PAIRS = 1_500_000;
const MOST_PLACES = 20_000;

/** With `doubt`, a search: sites are left as the best set has them, unless the relaxation differs from that by more. */
export const bendersTree = (doubt?: number): Stage => ({
  name: "Benders cuts",
  engine: "priced",
  supports: ALL_RULES,
  *run(run) {
    const { cover } = run;
    const { trips, root } = run.shared(Pricing);
    const { start } = trips.serves;
    const pairs = trips.shut.reduce((sum, isShut, site) => sum + (isShut ? 0 : start[site + 1] - start[site]), 0);
    if (trips.room || pairs > MOST_PAIRS || trips.outside.length > MOST_PLACES) return;
    const { incumbent } = run;
    const fate = (root?.fate ?? trips.shut.map((isShut) => (isShut ? DROPPED : OPEN))).map((own, site) =>
      doubt && root && incumbent && own === OPEN && Math.abs(incumbent[site] - root.meanShare[site]) < doubt
        ? incumbent[site]
          ? TAKEN
          : DROPPED
        : own,
    );
    const base = formulate(cover);
    const places = new PlaceRows(trips, fate, base.cost.length, cover.times ? cover.candidateCount : fate.length);
    yield 20 * pairs;
    const cost = new Float64Array(base.cost.length + places.range.length);
    cost.set(places.range, base.cost.length);
    const values = cost.map((range, column) =>
      column >= base.cost.length
        ? range > 0
          ? NaN
          : 0
        : fate[column] === TAKEN
          ? 1
          : fate[column] === DROPPED
            ? 0
            : NaN,
    );
    const whole = { ...seekingOf(run), ...(doubt && { raiseBound() {} }) };
    const { settled } = places;
    if (settled === Infinity) return whole.raiseBound(Infinity);
    const seeking = {
      ...whole,
      cutoff: () => whole.cutoff() - settled,
      raiseBound: (bound: number) => whole.raiseBound(bound + settled),
    };
    const warm = { cuts: places.rowsAt(trips.prices), isBasic: new Uint8Array(0) };
    for (const step of growWithin(
      { program: { ...base, cost }, oracle: places },
      values,
      seeking,
      { cutRounds: 0 },
      warm,
    ))
      yield typeof step === "number" ? step + run.takeWork() : step;
  },
});

class PlaceRows implements Oracle {
  /** A place's trip costs its `least`, and its column's part of its `range`. */
  readonly range: Float64Array;
  readonly settled: number;
  private readonly least: Float64Array;
  /** What it pays at most: outside, or at a site that is taken. */
  private readonly most: Float64Array;
  /** For each place, the open sites that cost less than that, the cheapest first. */
  private readonly start: Int32Array;
  private readonly sites: Int32Array;
  private readonly costs: Float64Array;

  constructor(
    { serves, cost, outside }: Trips,
    fate: Uint8Array,
    private readonly firstColumn: number,
    readonly wholeCount: number,
  ) {
    const eachPair = (wanted: number, visit: (site: number, place: number, cost: number) => void) => {
      for (const [site, own] of fate.entries())
        for (let i = serves.start[site]; own === wanted && i < serves.start[site + 1]; i++)
          visit(site, serves.items[i], cost[i]);
    };
    const most = outside.slice();
    eachPair(TAKEN, (_, place, each) => {
      most[place] = Math.min(most[place], each);
    });
    const [sites, places, costs]: number[][] = [[], [], []];
    eachPair(OPEN, (site, place, each) => {
      if (each >= most[place]) return;
      sites.push(site);
      places.push(place);
      costs.push(each);
    });
    const { start, items } = groupedBy(Int32Array.from(places), most.length);
    for (const place of most.keys()) items.subarray(start[place], start[place + 1]).sort((a, b) => costs[a] - costs[b]);
    this.start = start;
    this.most = most;
    this.sites = items.map((pair) => sites[pair]);
    this.costs = Float64Array.from(items, (pair) => costs[pair]);
    this.least = most.map((each, place) => (start[place] < start[place + 1] ? this.costs[start[place]] : each));
    this.range = most.map((each, place) =>
      start[place] < start[place + 1]
        ? (each < Infinity ? each : this.costs[start[place + 1] - 1]) - this.least[place]
        : 0,
    );
    this.settled = this.least.reduce((sum, each) => sum + each, 0);
  }

  /** For each place, the row of the first cost that is no less than its price. */
  rowsAt(prices: Float64Array): Cut[] {
    return Array.from(prices, (price, place) => {
      let end = this.start[place];
      while (end < this.start[place + 1] && this.costs[end] < price) end++;
      return end > this.start[place] ? [this.rowOf(place, end)] : [];
    }).flat();
  }

  cutsFor(point: Float64Array, meter: { work: number }): Cut[] {
    const { start, sites, costs } = this;
    const cuts: Cut[] = [];
    for (let place = 0; place < this.range.length; place++) {
      let [end, assigned, paid] = [start[place], 0, 0];
      for (; end < start[place + 1] && assigned + point[sites[end]] < 1 - WHOLE; end++) {
        assigned += point[sites[end]];
        paid += point[sites[end]] * costs[end];
      }
      meter.work += 5 + 2 * (end - start[place]);
      const last = end < start[place + 1] ? costs[end] : this.most[place];
      const trip = paid + (1 - assigned) * last - this.least[place];
      if (trip > this.range[place] * (point[this.firstColumn + place] + 1e-7)) cuts.push(this.rowOf(place, end));
    }
    return cuts;
  }

  /** With the sites before `end`. Where nothing comes after them, one must be chosen. */
  private rowOf(place: number, end: number): Cut {
    const first = this.start[place];
    const last = end < this.start[place + 1] ? this.costs[end] : this.most[place];
    const sites = this.sites.subarray(first, end);
    if (last === Infinity) return { columns: sites, values: sites.map(() => 1), lower: 1 };
    const values = Array.from(this.costs.subarray(first, end), (each) => last - each);
    return {
      columns: [...sites, this.firstColumn + place],
      values: [...values, this.range[place]],
      lower: last - this.least[place],
    };
  }
}

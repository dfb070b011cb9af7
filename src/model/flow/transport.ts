import type { SparseRows } from "../cover.js";
import { groupedBy } from "../reach/links.js";
import { NodeHeap } from "../reach/queue.js";

// Who goes where when sites have capacities: the transportation problem, by successive shortest paths. Each place starts at
// its nearest site. A crowded site then raises its price until some of its load is as well off at a site that has room.

export interface Routes {
  /** For each site, the places that it serves, and beside them what each unit of load costs there. */
  readonly serves: SparseRows;
  readonly unitCost: Float64Array;
  readonly room: Float64Array;
  readonly load: Float64Array;
  /** What a unit of each place's load costs where no site takes it. Infinity leaves as little as can be. */
  readonly outside: Float64Array;
}

/** A site that is too full by this many places' loads sheds them all at once. */
const CROWD = 8;

export class Transport {
  work = 0;
  /** For each of the routes, and then for each place what no site takes. */
  readonly flow: Float64Array;
  /** For each site, and then 0 for the outside. Each place goes where its cost and this are least. */
  readonly price: Float64Array;
  private readonly start: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly siteOf: Int32Array;
  private readonly cost: Float64Array;
  private readonly routesOf: SparseRows;
  /** Negative where there is room. */
  private readonly excess: Float64Array;
  private readonly away: Float64Array;
  /** The route that the shortest path comes to each site by, and the route of the same place that it leaves. */
  private readonly onto: Int32Array;
  private readonly off: Int32Array;
  private readonly queue = new NodeHeap();

  constructor({ serves, unitCost, room, load, outside }: Routes) {
    const [siteCount, routeCount] = [room.length, serves.items.length];
    const size = routeCount + load.length;
    this.start = serves.start;
    this.flow = new Float64Array(size);
    this.placeOf = new Int32Array(size);
    this.siteOf = new Int32Array(size).fill(siteCount);
    this.cost = new Float64Array(size);
    this.placeOf.set(serves.items);
    this.cost.set(unitCost);
    let longest = 0;
    for (let route = 0; route < routeCount; route++) longest = Math.max(longest, unitCost[route]);
    for (const cost of outside) if (cost < Infinity) longest = Math.max(longest, cost);
    for (let site = 0; site < siteCount; site++) this.siteOf.fill(site, serves.start[site], serves.start[site + 1]);
    for (let place = 0; place < load.length; place++) {
      this.placeOf[routeCount + place] = place;
      // More than any chain of moves through all the sites costs.
      this.cost[routeCount + place] = Math.min(outside[place], (siteCount + 2) * (longest || 1));
    }
    this.routesOf = groupedBy(this.placeOf, load.length);
    this.price = new Float64Array(siteCount + 1);
    this.excess = this.price.map((_, site) => -(room[site] ?? Infinity));
    this.away = this.price.map(() => Infinity);
    this.onto = new Int32Array(siteCount + 1);
    this.off = new Int32Array(siteCount + 1);
    this.settle(load);
  }

  private settle(load: Float64Array): void {
    const { excess } = this;
    let total = 0;
    for (let place = 0; place < load.length; place++) {
      const route = this.bestRoute(place, -1);
      this.flow[route] = load[place];
      excess[this.siteOf[route]] += load[place];
      total += load[place];
    }
    for (let isCrowded = true; isCrowded; ) {
      isCrowded = false;
      for (let site = 0; site < excess.length; site++) {
        if (excess[site] <= 0) continue;
        isCrowded = true;
        this.relieve(site);
        if (excess[site] > (CROWD * total) / load.length) this.shed(site);
      }
    }
  }

  private bestRoute(place: number, shunned: number): number {
    const { cost, price, siteOf } = this;
    const { start, items } = this.routesOf;
    let [best, least] = [-1, Infinity];
    for (let i = start[place]; i < start[place + 1]; i++) {
      const total = cost[items[i]] + price[siteOf[items[i]]];
      if (total >= least || items[i] === shunned) continue;
      best = items[i];
      least = total;
    }
    this.work += 2 * (start[place + 1] - start[place]);
    return best;
  }

  private move(from: number, to: number, amount: number): void {
    this.flow[from] -= amount;
    this.flow[to] += amount;
    this.excess[this.siteOf[from]] -= amount;
    this.excess[this.siteOf[to]] += amount;
  }

  /** Sends those who lose least to their next best sites, whether or not those have room. */
  private shed(site: number): void {
    const { cost, price, flow, siteOf, excess } = this;
    const moves: { from: number; to: number; price: number }[] = [];
    for (let from = this.start[site]; from < this.start[site + 1]; from++) {
      if (flow[from] === 0) continue;
      const to = this.bestRoute(this.placeOf[from], from);
      moves.push({ from, to, price: cost[to] + price[siteOf[to]] - cost[from] });
    }
    moves.sort((a, b) => a.price - b.price);
    this.work += 50 * moves.length;
    for (let i = 0; excess[site] > 0; i++) {
      this.move(moves[i].from, moves[i].to, Math.min(excess[site], flow[moves[i].from]));
      price[site] = moves[i].price;
    }
  }

  /** Moves load along the cheapest chain of sites to one that has room. */
  private relieve(source: number): void {
    const { away, queue, excess, price, onto, off, siteOf, flow } = this;
    const seen = [source];
    let end = source;
    away[source] = queue.size = 0;
    for (queue.push(source, 0); ; ) {
      const length = queue.least;
      end = queue.pop();
      if (length > away[end]) continue;
      if (excess[end] < 0) break;
      this.leave(end, seen);
    }
    const length = away[end];
    for (const site of seen) {
      price[site] += Math.max(0, length - away[site]);
      away[site] = Infinity;
    }
    let amount = Math.min(excess[source], -excess[end]);
    for (let site = end; site !== source; site = siteOf[off[site]]) amount = Math.min(amount, flow[off[site]]);
    for (let site = end; site !== source; site = siteOf[off[site]]) this.move(off[site], onto[site], amount);
  }

  private leave(site: number, seen: number[]): void {
    const { away, cost, price, siteOf, flow, placeOf, onto, off } = this;
    const { start, items } = this.routesOf;
    const length = away[site];
    let work = 0;
    for (let from = this.start[site], last = this.start[site + 1]; from < last; from++, work++) {
      if (flow[from] === 0) continue;
      const paid = cost[from] + price[site];
      for (let i = start[placeOf[from]], end = start[placeOf[from] + 1]; i < end; i++, work += 2) {
        const other = siteOf[items[i]];
        const total = length + Math.max(0, cost[items[i]] + price[other] - paid);
        if (total >= away[other]) continue;
        if (away[other] === Infinity) seen.push(other);
        away[other] = total;
        onto[other] = items[i];
        off[other] = from;
        this.queue.push(other, total);
      }
    }
    this.work += work;
  }
}

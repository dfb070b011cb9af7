import type { Trips } from "../../../model/cover.js";
import { pick } from "../../../model/cover.js";
import type { Encoding } from "../../../model/encode/encode.js";
import type { Loads } from "../../../model/flow/loads.js";
import { hasCapacities, loadsOf } from "../../../model/flow/loads.js";
import type { Joined, Problem } from "../../../model/problem.js";
import { allowedIn, demandOf, markedVertices } from "../../../model/problem.js";
import { quickMetricOf } from "../../../model/reach/join.js";
import { reachOf } from "../../../model/reach/metric.js";
import { nearestAtAnyDistance } from "../../../model/reach/nearest.js";
import { partialRule } from "../../../model/spec/rules.js";
import { type Memory, NoRoom } from "../../base/memory.js";
import { Random } from "../../base/random.js";
import { indicesBelow } from "../../base/sort.js";
import type { Steps } from "../../base/steps.js";
import { paced } from "../../base/steps.js";
import type { Catchments } from "./catchments.js";
import type { Grid } from "./steps.js";

// The pairs that matter for least travel. Each place lists the sites within a radius of its own, and may go "outside" at
// the cost of that radius. So no plan costs more than it truly does, and one that sends nobody outside costs just that.

/** A radius starts at this many times the distance to the second nearest site of a good plan. */
const MARGIN = 1.15;
/** After this many doublings it has no end. */
const DOUBLINGS = 4;
/** So few pairs are all listed. */
const FEW_PAIRS = 20_000;
const BYTES_PER_PAIR = 12;

export class Lists {
  readonly places: Int32Array;
  readonly loads: Loads | undefined;
  /** What a place that may go unserved is then taken to travel. */
  readonly noRoute: number;
  private readonly sites: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly candidateOf: Int32Array;
  private readonly radius: Float64Array;
  private readonly doublings: Uint8Array;
  /** How far each place is from a site that every plan holds. */
  private readonly settled: Float64Array;
  private readonly reachOf: (site: number) => number;
  private readonly longest: number;

  constructor(
    private readonly problem: Joined,
    { vertexOfCandidate, required }: Encoding,
    private readonly catchments: Catchments,
  ) {
    const { metric } = catchments;
    const { vertexCount, exempt, rules } = problem;
    const isPartial = partialRule(rules) !== undefined;
    this.places = indicesBelow(vertexCount).filter(
      (place) => !exempt?.[place] && !(isPartial && demandOf(problem, place) === 0),
    );
    this.sites = vertexOfCandidate;
    this.loads = hasCapacities(problem) ? loadsOf(problem) : undefined;
    this.noRoute = isPartial ? longestReach(problem) : Infinity;
    [this.placeOf, this.candidateOf] = [this.places, this.sites].map((vertices) => {
      const indexOf = new Int32Array(vertexCount).fill(-1);
      for (const [index, vertex] of vertices.entries()) indexOf[vertex] = index;
      return indexOf;
    });
    // The cover's needs have the last word on what is a hair past the reach.
    const own = reachOf(problem);
    this.reachOf = (site) => own(site) * (1 + 1e-9) + 1e-7 * Number(!problem.distances);
    this.longest = this.sites.reduce((most, site) => Math.max(most, this.reachOf(site)), 0);
    const { server, distance } = nearestAtAnyDistance(problem, required ? markedVertices(required) : [], metric);
    this.settled = Float64Array.from(this.places, (place) =>
      server[place] >= 0 && this.mayServe(server[place], place, distance[place]) ? distance[place] : Infinity,
    );
    this.radius = new Float64Array(this.places.length);
    this.doublings = new Uint8Array(this.places.length);
  }

  private mayServe(site: number, place: number, distance: number): boolean {
    return distance <= this.reachOf(site) && !(site === place && this.problem.rules?.total);
  }

  /** Sets the radii by a plan, and gives for each place a trip between that to its nearest site and that to the next. */
  fitTo(plan: Uint8Array): Float64Array {
    const { problem, places, radius } = this;
    const members = markedVertices(plan);
    const random = new Random(1);
    const [first, second] = [0, 1].map(() => radius.map(() => Infinity));
    // Of two halves of the plan, the further one is at the second nearest site or beyond, and half the time just there.
    for (let round = 0; round < (places.length > 100_000 ? 2 : 4); round++) {
      const shuffled = members.toSorted(() => random.fraction() - 0.5);
      const [one, other] = [0, 1].map(
        (half) =>
          nearestAtAnyDistance(
            problem,
            shuffled.filter((_, i) => i % 2 === half),
            this.catchments.metric,
          ).distance,
      );
      for (let i = 0; i < places.length; i++) {
        first[i] = Math.min(one[places[i]], other[places[i]]);
        second[i] = Math.min(second[i], Math.max(one[places[i]], other[places[i]]));
      }
    }
    const usual = first.reduce((sum, distance) => sum + (distance < Infinity ? distance : 0), 0) / (places.length || 1);
    const isFew =
      Math.min(
        places.length * this.sites.length,
        problem.distances?.kind === "table" ? problem.distances.lengths.length / 2 : Infinity,
      ) <= FEW_PAIRS;
    for (let i = 0; i < places.length; i++) {
      const wanted = MARGIN * (this.loads ? 2 : 1) * Math.max(usual, Math.min(second[i], first[i] + 3 * usual));
      radius[i] = Math.min(isFew ? Infinity : wanted, this.longest, this.settled[i]);
    }
    return first.map((distance, i) =>
      Math.min(radius[i], this.noRoute, distance + 0.3 * Math.min(second[i] - distance, 3 * usual) || 0),
    );
  }

  /** Whether there may be sites beyond its radius that matter. */
  isCut(place: number): boolean {
    return this.radius[place] < Math.min(this.longest, this.settled[place]);
  }

  widen(place: number): void {
    const wider = this.doublings[place]++ < DOUBLINGS && this.radius[place] > 0 ? 1.6 * this.radius[place] : Infinity;
    this.radius[place] = Math.min(wider, this.longest, this.settled[place]);
  }

  /** About how many pairs a site has. */
  pairsPerSite(): number {
    const { places, sites } = this;
    const back = quickMetricOf(this.problem, sites);
    const stride = Math.ceil(places.length / 32);
    let count = 0;
    for (let place = stride >> 1; place < places.length; place += stride)
      count += stride * back.around(places[place], this.radius[place]);
    return count / (sites.length || 1);
  }

  /** With the candidates that are marked in `core`. `prices` are in travel. */
  *tripsFor(core: Uint8Array, grid: Grid, prices: Float64Array, memory: Memory): Steps<Trips> {
    const { places, sites, radius, loads, settled } = this;
    const start = new Int32Array(sites.length + 1);
    yield* this.eachPair(core, radius, (candidate) => start[candidate + 1]++);
    let size = 0;
    for (let candidate = 0; candidate < sites.length; candidate++) start[candidate + 1] = size += start[candidate + 1];
    if (BYTES_PER_PAIR * size > 0.7 * memory.free) throw new NoRoom();
    const [items, cost, next] = [new Int32Array(size), new Float64Array(size), start.slice()];
    yield* this.eachPair(core, radius, (candidate, place, distance) => {
      items[next[candidate]] = place;
      cost[next[candidate]++] = grid.costOf(place, distance);
    });
    const outside = radius.map((own, place) => {
      const distance = this.isCut(place) ? own : Math.min(settled[place], this.noRoute);
      return distance === Infinity
        ? Infinity
        : grid.costOf(place, this.isCut(place) || distance === this.noRoute ? grid.roundedDown(distance) : distance);
    });
    const capacities = loads && { load: pick(loads.load, places), room: pick(loads.room, sites) };
    return {
      serves: { start, items },
      cost,
      outside,
      prices: prices.map((price) => price / grid.unit),
      shut: core.map((isIn) => 1 - isIn),
      ...capacities,
    };
  }

  /** What each candidate that is marked would earn at these prices, were there no capacities. No pair is held. */
  *earningsOf(marked: Uint8Array, grid: Grid, prices: Float64Array): Steps<Float64Array> {
    const earnings = new Float64Array(this.sites.length);
    const paying = prices.map((price, place) =>
      price > 0 ? Math.min(this.radius[place], (1.001 * (price + 1)) / grid.slopeOf(place) + (grid.step ?? 0)) : 0,
    );
    yield* this.eachPair(marked, paying, (candidate, place, distance) => {
      earnings[candidate] += Math.max(0, prices[place] - grid.costOf(place, distance));
    });
    return earnings;
  }

  /** From each place; or on a network from each site, where those searches are the fewer steps. */
  private *eachPair(
    marked: Uint8Array,
    radius: Float64Array,
    visit: (candidate: number, place: number, distance: number) => void,
  ): Steps {
    const { problem, places, catchments, placeOf, candidateOf } = this;
    const sites = this.sites.filter((_, candidate) => marked[candidate]);
    if (sites.length === 0 || places.length === 0) return;
    const back = quickMetricOf(problem, sites);
    const widest = radius.reduce((most, own) => Math.max(most, own), 0);
    const isPlain = !problem.radius && !problem.rules?.total;
    const isBySite = () => {
      const { work } = catchments.of(sites[sites.length >> 1], widest);
      back.around(places[places.length >> 1], radius[places.length >> 1]);
      return work * sites.length < (back.work + 100) * places.length;
    };
    if (problem.distances?.kind === "paths" && isBySite()) {
      return yield* paced(sites.length, (index) => {
        const { places: found, distances, work } = catchments.of(sites[index], widest);
        for (let i = 0; i < found.length; i++) {
          const place = placeOf[found[i]];
          const distance = place < 0 ? Infinity : distances[i];
          if (distance <= radius[place] && (isPlain || this.mayServe(sites[index], places[place], distance)))
            visit(candidateOf[sites[index]], place, distance);
        }
        return work;
      });
    }
    yield* paced(places.length, (place) => {
      for (let i = 0, count = back.around(places[place], radius[place]); i < count; i++) {
        const distance = back.distanceTo(i);
        if (isPlain || this.mayServe(back.found[i], places[place], distance))
          visit(candidateOf[back.found[i]], place, distance);
      }
      return back.work;
    });
  }
}

/** Leaving people out must be no way to cut their travel, so they count as travelling this far. */
export function longestReach(problem: Problem): number {
  const own = reachOf(problem);
  return markedVertices(allowedIn(problem)).reduce((most, site) => Math.max(most, own(site)), 0);
}

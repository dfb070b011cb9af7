import type { Joined } from "../../../model/problem.js";
import { quickMetricOf } from "../../../model/reach/join.js";
import type { Metric } from "../../../model/reach/metric.js";

// The places around each site. A search of a network is dear, so what it finds is kept for all the solves of one question.

const KEPT = { bytesPerPair: 12, mostBytes: 48e6, shareOfMemory: 0.04 };
/** A site that is asked for again with a longer reach is searched this much further. */
const AHEAD = 2;

interface Catchment {
  readonly places: Int32Array;
  readonly distances: Float64Array;
  readonly reach: number;
  /** What this call took. */
  readonly work: number;
}

export class Catchments {
  readonly metric: Metric;
  private readonly kept = new Map<number, Catchment>();
  private readonly placeCount: number;
  private room: number;

  constructor(problem: Joined, memoryBytes: number) {
    this.metric = quickMetricOf(problem);
    this.placeCount = problem.vertexCount - (problem.siteCount ?? 0);
    const bytes = Math.min(KEPT.mostBytes, KEPT.shareOfMemory * memoryBytes);
    this.room = problem.distances?.kind === "paths" ? bytes / KEPT.bytesPerPair : 0;
  }

  /** All places within `least`, and maybe others. */
  of(site: number, least: number): Catchment {
    const { metric } = this;
    const known = this.kept.get(site);
    if (known && known.reach >= least) return { ...known, work: known.places.length };
    const reach = known && this.room > this.placeCount ? AHEAD * least : least;
    const places = metric.found.slice(0, metric.around(site, reach));
    const distances = new Float64Array(places.length);
    for (let i = 0; i < places.length; i++) distances[i] = metric.distanceTo(i);
    const own = { places, distances, reach: places.length === this.placeCount ? Infinity : reach, work: metric.work };
    const growth = places.length - (known?.places.length ?? 0);
    if (growth < this.room) {
      this.room -= growth;
      this.kept.set(site, own);
    }
    return own;
  }
}

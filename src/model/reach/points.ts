// Straight lines. On the globe a point is a unit vector, so the poles and the date line are no special cases.

import KDBush from "kdbush";
import { InputError, quote } from "../errors.js";
import type { VertexId } from "../problem.js";
import { idOf, type Problem } from "../problem.js";
import { isOnGlobe, type Metric, type Nearest, UNCONVERTED } from "./metric.js";

/** The Earth's mean radius. */
const EARTH_METRES = 6_371_008.8;
const RADIANS = Math.PI / 180;
/** The nearest of so few is found sooner without an index. */
const FEW_SERVERS = 64;
/** Building an index cannot be paused, so many points get several. */
const POINTS_PER_INDEX = 1 << 18;

/** `z` is only on the globe, where the x-y plane touches it in the middle of the points. */
interface Space {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
  /** The work that is left before the vectors are there. */
  turning?: Iterator<void>;
}

export function pointMetric(problem: Problem, sites?: Int32Array): Metric {
  const { vertexCount, siteCount = 0, lat, lon, x, y } = problem;
  const onGlobe = isOnGlobe(problem);
  const [first, second] = onGlobe ? [lat, lon] : [x, y];
  if (!first || !second) throw new InputError("a radius needs positions or distances. Give lat and lon, or x and y.");
  const lacking = first.findIndex((value, i) => !Number.isFinite(value) || !Number.isFinite(second[i]));
  if (lacking >= 0) {
    const hasOtherKind = Number.isFinite((onGlobe ? x : lat)?.[lacking]);
    const advice =
      hasOtherKind && problem.crs
        ? UNCONVERTED
        : hasOtherKind
          ? `Give each ${onGlobe ? "lat and lon" : "x and y"}: the two kinds do not mix.`
          : "Distances need one for each.";
    throw new InputError(
      `${quote(idOf(problem, lacking))} has no position${hasOtherKind ? " of the others' kind" : ""}. ${advice}`,
    );
  }
  const stray = onGlobe ? firstOutOfRange(first, second) : -1;
  if (stray >= 0) throw new InputError(outOfRange(idOf(problem, stray), first[stray], second[stray]));
  const targets = sites ?? new Int32Array(vertexCount - siteCount).map((_, i) => siteCount + i);
  return new Points(onGlobe ? sphereOf(first, second) : { x: first, y: second }, targets);
}

export function firstOutOfRange(lat: Float64Array, lon: Float64Array): number {
  return lat.findIndex((latitude, i) => Math.abs(latitude) > 90 || lon[i] < -180 || lon[i] > 360);
}

export function outOfRange(id: VertexId, latitude: number, longitude: number): string {
  const angles = Object.entries({ latitude, longitude }).filter(([, angle]) => !Number.isNaN(angle));
  const found = `${quote(id)} has ${angles.map((pair) => pair.join(" ")).join(" and ")}`;
  const advice =
    Math.abs(longitude) <= 90 && Math.abs(latitude) <= 180
      ? "They look swapped: exchange them, or choose the columns with --lat and --lon."
      : "Give degrees from -90 to 90 and from -180 to 180, or name the columns x and y.";
  return `${found}, which is out of range. ${advice}`;
}

function sphereOf(lat: Float64Array, lon: Float64Array): Space {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(lat.length));
  return { x, y, z, turning: turnIntoVectors(lat, lon, x, y, z) };
}

function* turnIntoVectors(
  lat: Float64Array,
  lon: Float64Array,
  x: Float64Array,
  y: Float64Array,
  z: Float64Array,
): Generator<void> {
  const middle = (angles: Float64Array) => {
    const step = Math.ceil(angles.length / 101);
    const sample = Float64Array.from({ length: Math.ceil(angles.length / step) }, (_, i) => angles[i * step]);
    return sample.sort()[sample.length >> 1];
  };
  const [tilt, meridian] = [middle(lat) * RADIANS, middle(lon)];
  const [sine, cosine] = [Math.sin(tilt), Math.cos(tilt)];
  const turn = (start: number, end: number) => {
    for (let point = start; point < end; point++) {
      const east = (lon[point] - meridian) * RADIANS;
      const up = Math.sin(lat[point] * RADIANS);
      const ring = Math.cos(lat[point] * RADIANS);
      const out = ring * Math.cos(east);
      x[point] = ring * Math.sin(east);
      y[point] = up * cosine - out * sine;
      z[point] = up * sine + out * cosine;
    }
  };
  for (let start = 0; start < lat.length; start += POINTS_PER_INDEX) {
    turn(start, Math.min(lat.length, start + POINTS_PER_INDEX));
    yield;
  }
}

/** An index of x and y narrows the points down, as leaving out z makes nothing further. An exact test decides. */
class Points implements Metric {
  readonly symmetric = true;
  readonly found: Int32Array;
  private readonly indexes: KDBush[] = [];
  private readonly near: Uint32Array;
  work = 0;
  private from = 0;

  constructor(
    private readonly space: Space,
    private readonly targets: Int32Array,
  ) {
    this.found = new Int32Array(targets.length);
    this.near = new Uint32Array(Math.min(targets.length, POINTS_PER_INDEX));
  }

  prepare(): boolean {
    if (this.space.turning?.next().done === false) return true;
    const start = this.indexes.length * POINTS_PER_INDEX;
    const part = this.targets.subarray(start, start + POINTS_PER_INDEX);
    if (part.length === 0) return false;
    const index = new KDBush(part.length, 32);
    for (let i = 0; i < part.length; i++) index.add(this.space.x[part[i]], this.space.y[part[i]]);
    this.indexes.push(index.finish());
    return true;
  }

  around(from: number, reach: number): number {
    const { found, near, targets, indexes } = this;
    const { x, y, z } = this.space;
    while (indexes.length * POINTS_PER_INDEX < targets.length) this.prepare();
    this.from = from;
    this.work = 100;
    // The hairs keep 0.1 and 0.4 within 0.3, make 180° east the same as 180° west, and make a pole one point.
    const angle = reach / EARTH_METRES + 1e-14;
    const chord = angle < Math.PI ? 2 * Math.sin(angle / 2) : 3;
    const limit = z ? chord : reach + 4 * Number.EPSILON * (reach + Math.abs(x[from]) + Math.abs(y[from]));
    let count = 0;
    for (let part = 0; part < indexes.length; part++) {
      const nearCount = indexes[part].withinInto(x[from], y[from], limit, near);
      this.work += 6 * nearCount;
      for (let i = 0, first = part * POINTS_PER_INDEX; i < nearCount; i++) {
        const point = targets[first + near[i]];
        if (z === undefined || this.squareTo(point) <= limit * limit) found[count++] = point;
      }
    }
    return count;
  }

  distanceTo(index: number): number {
    return this.distanceOfSquare(this.squareTo(this.found[index]));
  }

  private distanceOfSquare(square: number): number {
    const straight = Math.sqrt(square);
    return this.space.z ? 2 * EARTH_METRES * Math.asin(Math.min(1, straight / 2)) : straight;
  }

  fillNearest(among: Int32Array, { server, distance }: Nearest): void {
    while (this.space.turning?.next().done === false);
    const servers = new Points(this.space, among);
    const isFew = among.length <= FEW_SERVERS;
    const near = isFew ? among : servers.found;
    let reach = 1;
    for (let at = 0; among.length > 0 && at < this.targets.length; at++) {
      const vertex = this.targets[at];
      if (server[vertex] >= 0) continue;
      let count = isFew ? among.length : servers.around(vertex, reach);
      for (; count === 0; count = servers.around(vertex, reach)) reach *= 2;
      this.from = vertex;
      let [nearest, least] = [near[0], Infinity];
      for (let i = 0; i < count; i++) {
        const square = this.squareTo(near[i]);
        if (square > least || (square === least && near[i] > nearest)) continue;
        nearest = near[i];
        least = square;
      }
      server[vertex] = nearest;
      distance[vertex] = this.distanceOfSquare(least);
      reach = 2 * distance[vertex] || reach;
    }
  }

  private squareTo(point: number): number {
    const { from } = this;
    const { x, y, z } = this.space;
    const across = x[point] - x[from];
    const up = y[point] - y[from];
    const out = z === undefined ? 0 : z[point] - z[from];
    return across * across + up * up + out * out;
  }
}

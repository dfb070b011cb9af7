// All that is drawn whatever the plan: where the vertices stand, their areas, and the countries around them.
import { Context } from "../../formats/base/context.js";
import type { Links } from "../../model/adjacency.js";
import type { Problem } from "../../model/problem.js";
import { type Placement, place } from "../layout/place.js";
import { type Frame, groundLength, projected, projectUnwrapped } from "./projection.js";

/** The rings of the world's countries, as steps in thousandths of a degree. scripts/web/countries.mjs makes them. */
export type Countries = number[][];

/** Rings in the picture's coordinates. Ring r is `points` from `start[r]` to `start[r + 1]`, as x and y by turns. */
export interface Rings {
  points: Float32Array;
  start: Int32Array;
  /** The vertex that each belongs to, or for land any number that tells one shape from the next. */
  owner: Int32Array;
}

export interface Backdrop {
  placement: Placement;
  areas?: Rings;
  land?: Rings;
  /** Their points in the picture, and the segments that can come into sight. */
  streets?: { x: Float32Array; y: Float32Array; from: Int32Array; to: Int32Array };
}

/** How far beyond the data, in lengths of its longer side, the picture can be moved. */
export const SURROUNDINGS = 2.5;
/** The outlines are true to a few kilometres, so under anything smaller they would put people in the sea. */
const LEAST_LAND_METRES = 60_000;
/** Points closer than this share of the picture are dropped. */
const DETAIL = { land: 1 / 1500, areas: 1 / 8000 };

export async function backdropOf(
  problem: Problem,
  links: () => Links,
  countries: () => Promise<Countries | undefined>,
): Promise<Backdrop> {
  const placement = await new Context().finish(place(problem, links));
  const { frame } = placement;
  if (!frame) return { placement };
  const world = frame.onGlobe && groundLength(frame, placement.height / 2) >= LEAST_LAND_METRES && (await countries());
  return {
    placement,
    areas: areasOf(problem, frame),
    streets: streetsOf(problem, frame),
    ...(world && { land: landOf(world, frame) }),
  };
}

function streetsOf({ streets }: Problem, frame: Frame): Backdrop["streets"] {
  if (!streets || frame.onGlobe === Boolean(streets.isPlanar)) return undefined;
  const [x, y] = [0, 1].map(() => new Float32Array(streets.x.length));
  for (let point = 0; point < x.length; point++)
    [x[point], y[point]] = projected(frame, streets.x[point], streets.y[point]);
  const isNear = (point: number) =>
    Math.abs(x[point] - 0.5) < SURROUNDINGS + 1 && Math.abs(y[point] - 0.5) < SURROUNDINGS + 1;
  const isKept = (_: number, segment: number) => isNear(streets.from[segment]) || isNear(streets.to[segment]);
  return { x, y, from: streets.from.filter(isKept), to: streets.to.filter(isKept) };
}

function areasOf({ outlines }: Problem, frame: Frame): Rings | undefined {
  const rings = (outlines ?? []).flatMap((outline = [], owner) =>
    outline.map((ring) => ({ owner, points: thinned(mapped(ring, frame, projected), DETAIL.areas) })),
  );
  return rings.length > 0 ? packed(rings) : undefined;
}

function landOf(countries: Countries, frame: Frame): Rings {
  const rings = countries.flatMap((steps, country) =>
    [-360, 0, 360, 720].map((shift) => {
      const sums = [shift * 1000, 0];
      const degrees = steps.map((step, i) => {
        sums[i % 2] += step;
        return sums[i % 2] / 1000;
      });
      return { owner: country, points: thinned(cropped(mapped(degrees, frame, projectUnwrapped)), DETAIL.land) };
    }),
  );
  return packed(rings.filter(({ points }) => points.length >= 6));
}

function mapped(ring: ArrayLike<number>, frame: Frame, projection: typeof projected): number[] {
  const points: number[] = [];
  for (let i = 0; i < ring.length; i += 2) points.push(...projection(frame, ring[i], ring[i + 1]));
  return points;
}

/** What lies beyond the surroundings is pressed onto their edge, where the picture cannot go. */
function cropped(ring: number[]): number[] {
  const pressed = ring.map((value) => Math.max(-2 * SURROUNDINGS, Math.min(1 + 2 * SURROUNDINGS, value)));
  const isOnEdge = (i: number) =>
    pressed[i] !== ring[i] && pressed[i - 2] === pressed[i] && pressed[i + 2] === pressed[i];
  return pressed.filter((_, i) => !isOnEdge(i & ~1) && !isOnEdge(i | 1));
}

function thinned(ring: number[], step: number): number[] {
  const kept = ring.slice(0, 2);
  for (let i = 2; i < ring.length; i += 2) {
    const away = Math.abs(ring[i] - kept[kept.length - 2]) + Math.abs(ring[i + 1] - kept[kept.length - 1]);
    if (away >= step) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}

function packed(rings: { owner: number; points: number[] }[]): Rings {
  const start = new Int32Array(rings.length + 1);
  for (const [ring, { points }] of rings.entries()) start[ring + 1] = start[ring] + points.length;
  const all = new Float32Array(start[rings.length]);
  for (const [ring, { points }] of rings.entries()) all.set(points, start[ring]);
  return { points: all, start, owner: Int32Array.from(rings, ({ owner }) => owner) };
}

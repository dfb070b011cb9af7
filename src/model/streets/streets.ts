// One type for the streets of every source: points, and straight segments between them.

import type { Unit } from "../spec/units.js";

export interface Streets {
  /** Longitudes and latitudes, or with `isPlanar` a map's own coordinates, which are taken for metres. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly isPlanar?: boolean;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The length or time of each segment, each way. Infinity where it is closed. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  /** For segments without doors, such as tunnels: how near in metres a point must be to stand there. 0 for the others. */
  readonly mostGap?: Uint8Array;
  readonly unit?: Unit;
  /** For a metre of the way to a street. Default: as on that street. */
  readonly offStreet?: number;
}

/** Where points stand: on which segment, at which share of it, and how many metres away. */
export interface Stands {
  readonly segment: Int32Array;
  readonly share: Float64Array;
  readonly gap: Float64Array;
}

/** What a problem keeps, so that the page can draw the streets and put one more site on them. */
export interface OnStreets extends Streets {
  /** 1 for each segment of the main network, and 2 for those of other large ones. */
  readonly isMain: Uint8Array;
  readonly stands: Stands;
}

export const METRES_PER_DEGREE = 111_195.08;

/** The metres in one unit of x and of y, near a point. */
export function scaleAt({ isPlanar }: Pick<Streets, "isPlanar">, y: number): [number, number] {
  return isPlanar ? [1, 1] : [METRES_PER_DEGREE * Math.max(1e-6, Math.cos((y * Math.PI) / 180)), METRES_PER_DEGREE];
}

export function metresBetween(streets: Pick<Streets, "x" | "y" | "isPlanar">, a: number, b: number): number {
  const { x, y, isPlanar } = streets;
  const [east, north] = [Math.abs(x[a] - x[b]), y[a] - y[b]];
  if (isPlanar) return Math.sqrt(east * east + north * north);
  const across = Math.min(east, 360 - east) * Math.cos(((y[a] + y[b]) * Math.PI) / 360);
  return METRES_PER_DEGREE * Math.sqrt(across * across + north * north);
}

/** The cost of a part of a segment. No part of a closed one can be passed, unless it has no length. */
export function partOf(cost: number, share: number): number {
  return share === 0 ? 0 : cost * share;
}

export function emptyStands(count: number): Stands {
  return { segment: new Int32Array(count), share: new Float64Array(count), gap: new Float64Array(count) };
}

// The street on which a point stands.

import { type Stands, type Streets, scaleAt } from "./streets.js";

/** A point stands on a stub or an islet only if the main network is this much further away. */
export const DETOUR_METRES = 200;

/** Is shown segments one by one, and keeps the nearest of the main ones and of all. */
export class NearestStreet {
  /** Each holds a segment, the share of it and the gap. */
  private readonly main = new Float64Array(3);
  private readonly any = new Float64Array(3);
  private east = 0;
  private north = 0;
  scale: [number, number] = [1, 1];

  constructor(
    private readonly streets: Streets,
    private readonly isMain?: Uint8Array,
  ) {}

  begin(east: number, north: number): void {
    this.east = east;
    this.north = north;
    this.scale = scaleAt(this.streets, north);
    this.main[2] = this.any[2] = Infinity;
  }

  consider(segment: number): void {
    const { x, y, from, to } = this.streets;
    const { scale, main, any } = this;
    const a = from[segment];
    const ax = (x[a] - this.east) * scale[0];
    const ay = (y[a] - this.north) * scale[1];
    const dx = (x[to[segment]] - x[a]) * scale[0];
    const dy = (y[to[segment]] - y[a]) * scale[1];
    const share = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
    const gap = Math.sqrt((ax + share * dx) ** 2 + (ay + share * dy) ** 2);
    if (gap > (this.streets.mostGap?.[segment] || Infinity)) return;
    keepNearer(any, segment, share, gap);
    if (this.isMain?.[segment] !== 0) keepNearer(main, segment, share, gap);
  }

  /** No segment further away than this can change the choice. */
  get horizon(): number {
    return Math.min(this.main[2], this.any[2] + DETOUR_METRES);
  }

  /** Its segment, the share of that, and the gap. */
  get choice(): Float64Array {
    return this.main[2] <= this.horizon ? this.main : this.any;
  }

  write({ segment, share, gap }: Stands, index: number): void {
    const { choice } = this;
    segment[index] = choice[0];
    share[index] = choice[1];
    gap[index] = choice[2];
  }
}

function keepNearer(best: Float64Array, segment: number, share: number, gap: number): void {
  if (gap > best[2] || (gap === best[2] && segment > best[0])) return;
  best[0] = segment;
  best[1] = share;
  best[2] = gap;
}

// Finds the nearest street to many points.

import Flatbush from "flatbush";
import { NearestStreet } from "../../model/streets/nearest.js";
import type { Streets } from "../../model/streets/streets.js";

const FIRST_METRES = 40;
/** Past this, a search by squares would go through too many streets. The few nearest boxes then do. */
const MOST_METRES = 3000;
const FAR_CANDIDATES = 32;

export class StreetIndex {
  readonly nearest: NearestStreet;
  readonly boxes: Flatbush;

  constructor(
    private readonly streets: Streets,
    isMain?: Uint8Array,
  ) {
    const { x, y, from, to } = streets;
    this.nearest = new NearestStreet(streets, isMain);
    this.boxes = new Flatbush(from.length);
    for (let segment = 0; segment < from.length; segment++) {
      const [a, b] = [from[segment], to[segment]];
      this.boxes.add(Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b]));
    }
    this.boxes.finish();
  }

  /** Leaves the answer in `nearest`. */
  find(east: number, north: number): void {
    const { nearest } = this;
    nearest.begin(east, north);
    for (let metres = FIRST_METRES; metres < MOST_METRES; metres = Math.min(4 * metres, nearest.horizon)) {
      this.search(east, north, metres);
      if (nearest.horizon <= metres) return;
    }
    const hasDoors = (segment: number) => !this.streets.mostGap?.[segment];
    for (const segment of this.boxes.neighbors(east, north, FAR_CANDIDATES, Infinity, hasDoors))
      nearest.consider(segment);
  }

  /** Shows `nearest` the segments around its point that pass the test. */
  search(east: number, north: number, metres: number, test?: (segment: number) => boolean): void {
    const { nearest } = this;
    const [across, up] = [metres / nearest.scale[0], metres / nearest.scale[1]];
    for (const segment of this.boxes.search(east - across, north - up, east + across, north + up, test))
      nearest.consider(segment);
  }
}

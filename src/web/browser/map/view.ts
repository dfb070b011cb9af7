import type { ZoomTransform } from "d3-zoom";
import { groundLength, type Point, roundLength } from "../../geo/projection.js";
import { extentOf } from "../../layout/points.js";
import type { Network } from "../../network.js";
import { amount, metres } from "../../words.js";

export interface Size {
  width: number;
  height: number;
}

/** Room for the search box above and the scale bar below. */
const MARGIN = { side: 36, top: 56, bottom: 36 };
const SAMPLE = 150;
const LONGEST_BAR = 100;

/** What the picture needs to know of a network, whatever the zoom. */
export interface Proportions {
  /** The usual distance from a vertex to the nearest other. */
  spacing: number;
  greatestProfit: number;
  meanDemand: number;
}

export function proportionsOf({ placement: { x, y }, problem }: Network): Proportions {
  const distances: number[] = [];
  const sampled = Math.min(SAMPLE, Math.ceil(2e6 / x.length));
  for (let vertex = 0; vertex < x.length; vertex += Math.ceil(x.length / sampled)) {
    let nearest = 1;
    for (let other = 0; other < x.length; other++) {
      const across = x[other] - x[vertex];
      const down = y[other] - y[vertex];
      const squared = across * across + down * down;
      if (squared > 0 && squared < nearest) nearest = squared;
    }
    distances.push(Math.sqrt(nearest));
  }
  distances.sort((a, b) => a - b);
  const demands = problem.demand?.subarray(problem.siteCount);
  return {
    spacing: distances[distances.length >> 1] ?? 1,
    greatestProfit: problem.profit ? extentOf(problem.profit)[1] : 0,
    meanDemand: demands ? demands.reduce((sum, demand) => sum + demand, 0) / demands.length : 0,
  };
}

function clamp(value: number, least: number, greatest: number): number {
  return Math.max(least, Math.min(greatest, value));
}

/** Where the placement lies on the screen, at one size and zoom. All lengths are in CSS pixels. */
export class Camera {
  /** A point of the placement is at `left + scale * x`, `top + scale * y`. */
  readonly scale: number;
  readonly left: number;
  readonly top: number;

  constructor(
    readonly network: Network,
    readonly proportions: Proportions,
    readonly size: Size,
    readonly zoom: ZoomTransform,
  ) {
    const { placement } = network;
    const [top, bottom] = [MARGIN.top, MARGIN.bottom].map((margin) => Math.min(margin, size.height / 11));
    const fitted = Math.min(
      (size.width - 2 * Math.min(MARGIN.side, size.width / 20)) / (placement.width || 1e-3),
      (size.height - top - bottom) / (placement.height || 1e-3),
    );
    // A handful of vertices would otherwise be flung into the corners.
    const scale = clamp(fitted, 1, 150 / proportions.spacing);
    this.scale = scale * zoom.k;
    this.left = zoom.applyX((size.width - scale * placement.width) / 2);
    this.top = zoom.applyY((size.height + top - bottom - scale * placement.height) / 2);
  }

  toScreen(x: number, y: number): Point {
    return [this.left + this.scale * x, this.top + this.scale * y];
  }

  fromScreen(left: number, top: number): Point {
    return [(left - this.left) / this.scale, (top - this.top) / this.scale];
  }

  get middle(): Point {
    return this.fromScreen(this.size.width / 2, this.size.height / 2);
  }

  /** A round length on the ground, true in the middle of the picture. A layout has none. */
  get scaleBar(): { pixels: number; text: string } | undefined {
    const { frame } = this.network.placement;
    const perPixel = frame && groundLength(frame, this.middle[1]) / this.scale;
    if (!perPixel) return undefined;
    const length = roundLength(LONGEST_BAR * perPixel);
    return { pixels: length / perPixel, text: frame.onGlobe ? metres(length) : amount(length) };
  }
}

/** A camera with every vertex in its place. */
export class View extends Camera {
  readonly x = this.network.placement.x.map((value) => this.left + this.scale * value);
  readonly y = this.network.placement.y.map((value) => this.top + this.scale * value);
  readonly spacing = this.proportions.spacing * this.scale;
  /** The radius of an ordinary place. */
  readonly dot = clamp(Math.min(0.62 * Math.sqrt(this.spacing), 0.35 * this.spacing), 0.45, 6);
  private readonly roomyDot = Math.min(3.5, (0.085 * this.scale) / Math.sqrt(this.x.length));

  /** The radius of a place, which grows with its demand. */
  radius(vertex: number): number {
    const { meanDemand } = this.proportions;
    const demand = this.network.problem.demand?.[vertex] ?? 0;
    // Where there is room, places are drawn larger than their spacing alone would have them.
    const unit = Math.max(this.dot, this.roomyDot);
    if (!(meanDemand > 0)) return this.network.words.isGraph ? this.dot : unit;
    return Math.min(8 + 3 * unit, unit * (0.45 + 0.8 * Math.sqrt(demand / meanDemand)));
  }

  /** Half the side of a chosen site's square, which grows with its profit. Few sites among many places stay in sight. */
  marker(vertex: number, chosenCount: number): number {
    const { greatestProfit } = this.proportions;
    const share = greatestProfit > 0 ? this.network.profit(vertex) / greatestProfit : 0.3;
    const roomy = Math.min(5, 0.11 * this.zoom.k * Math.sqrt((this.size.width * this.size.height) / (chosenCount + 1)));
    return Math.max(this.dot * (1.35 + 1.15 * Math.sqrt(share)), greatestProfit > 0 ? 0 : roomy);
  }

  shows(vertex: number, margin = 20): boolean {
    const { x, y, size } = this;
    const across = x[vertex] > -margin && x[vertex] < size.width + margin;
    return across && y[vertex] > -margin && y[vertex] < size.height + margin;
  }

  /** False where both ends lie beyond the same side. */
  mayShow(a: number, b: number): boolean {
    const { x, y, size } = this;
    const across = Math.max(x[a], x[b]) > -30 && Math.min(x[a], x[b]) < size.width + 30;
    return across && Math.max(y[a], y[b]) > -30 && Math.min(y[a], y[b]) < size.height + 30;
  }

  /** The nearest vertex and any others on the same spot, sites first. A chosen site covers what lies under it. */
  verticesAt(left: number, top: number, slack: number, chosen: number[]): number[] {
    const { x, y } = this;
    const away = (vertex: number) => (x[vertex] - left) ** 2 + (y[vertex] - top) ** 2;
    const covering = chosen.filter((vertex) => away(vertex) < (1.3 * this.marker(vertex, chosen.length)) ** 2);
    let nearest = -1;
    let least = (this.dot * 2 + slack) ** 2;
    for (const vertex of covering.length > 0 ? covering : x.keys()) {
      if (away(vertex) < least || (nearest < 0 && covering.length > 0)) [nearest, least] = [vertex, away(vertex)];
    }
    const found: number[] = [];
    for (let vertex = 0; vertex < x.length; vertex++) {
      if (x[vertex] === x[nearest] && y[vertex] === y[nearest]) found.push(vertex);
    }
    return found;
  }
}

// The shapes that the map is made of.
import type { Rings } from "../../geo/backdrop.js";
import type { Camera, Size, View } from "./view.js";

export type Pen = CanvasRenderingContext2D;

type Points = Record<"x" | "y", ArrayLike<number>>;

/** Drawing that can be paused at each `yield`, so that a large map does not hold up the page. */
export type Strokes = Generator<void, void, void>;

/** Shapes in one path. One huge path is far slower to rasterise than many small ones. */
const BATCH = 24;
const BETWEEN_PAUSES = 40 * BATCH;

/** Clears the canvas, and scales it so that lengths are CSS pixels. */
export function penOf(canvas: HTMLCanvasElement, { width, height }: Size, density = devicePixelRatio): Pen {
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("The browser gave no canvas to draw on.");
  pen.reset();
  pen.scale(density, density);
  pen.lineJoin = "round";
  return pen;
}

export function finishPath(strokes: Strokes): void {
  while (!strokes.next().done);
}

export function* inBatches(pen: Pen, count: number, paint: "fill" | "stroke", trace: (index: number) => void): Strokes {
  for (let first = 0; first < count; first += BATCH) {
    pen.beginPath();
    for (let i = first; i < Math.min(count, first + BATCH); i++) trace(i);
    pen[paint]();
    if (first % BETWEEN_PAUSES === 0) yield;
  }
}

/** From one vertex to another, stopping short of each by a gap. */
export function line(pen: Pen, view: View, from: number, to: number, fromGap = 0, toGap = 0): void {
  if (!view.mayShow(from, to)) return;
  const dx = view.x[to] - view.x[from];
  const dy = view.y[to] - view.y[from];
  const length = Math.sqrt(dx * dx + dy * dy);
  if (length <= fromGap + toGap) return;
  pen.moveTo(view.x[from] + (dx * fromGap) / length, view.y[from] + (dy * fromGap) / length);
  pen.lineTo(view.x[to] - (dx * toGap) / length, view.y[to] - (dy * toGap) / length);
}

export function circle(pen: Pen, { x, y }: Points, vertex: number, radius: number): void {
  pen.moveTo(x[vertex] + radius, y[vertex]);
  pen.arc(x[vertex], y[vertex], radius, 0, 2 * Math.PI);
}

export function square(pen: Pen, { x, y }: Points, vertex: number, half: number): void {
  pen.roundRect(x[vertex] - half, y[vertex] - half, 2 * half, 2 * half, half * 0.36);
}

export function diamond(pen: Pen, { x, y }: Points, vertex: number, half: number): void {
  pen.moveTo(x[vertex] - half, y[vertex]);
  pen.lineTo(x[vertex], y[vertex] - half);
  pen.lineTo(x[vertex] + half, y[vertex]);
  pen.lineTo(x[vertex], y[vertex] + half);
  pen.lineTo(x[vertex] - half, y[vertex]);
}

/** It points down. */
export function triangle(pen: Pen, { x, y }: Points, vertex: number, half: number): void {
  pen.moveTo(x[vertex] - half, y[vertex] - half * 0.8);
  pen.lineTo(x[vertex] + half, y[vertex] - half * 0.8);
  pen.lineTo(x[vertex], y[vertex] + half);
  pen.closePath();
}

export function drawCross(pen: Pen, { x, y }: Points, vertex: number, arm: number): void {
  for (const side of [-arm, arm]) {
    pen.moveTo(x[vertex] - arm, y[vertex] - side);
    pen.lineTo(x[vertex] + arm, y[vertex] + side);
  }
}

/** A ring of the placement's points, as x and y by turns. Steps of under a pixel are left out. */
export function outline(pen: Pen, { left, top, scale }: Camera, points: ArrayLike<number>): void {
  let [lastX, lastY] = [left + scale * points[0], top + scale * points[1]];
  const [firstX, firstY] = [lastX, lastY];
  pen.moveTo(firstX, firstY);
  for (let i = 2; i < points.length; i += 2) {
    const x = left + scale * points[i];
    const y = top + scale * points[i + 1];
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
    pen.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
  pen.lineTo(firstX, firstY);
}

/** Fills and outlines each owner's rings together, so that holes stay open. `prepare` sets the fill for an owner. */
export function* drawRings(pen: Pen, camera: Camera, rings: Rings, prepare?: (owner: number) => void): Strokes {
  const { points, start, owner } = rings;
  let paused = 0;
  pen.beginPath();
  for (let ring = 0; ring < owner.length; ring++) {
    outline(pen, camera, points.subarray(start[ring], start[ring + 1]));
    if (owner[ring + 1] === owner[ring]) continue;
    prepare?.(owner[ring]);
    pen.fill("evenodd");
    pen.stroke();
    pen.beginPath();
    if (start[ring + 1] - paused < 4 * BETWEEN_PAUSES) continue;
    paused = start[ring + 1];
    yield;
  }
}

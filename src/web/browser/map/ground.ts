// What lies under any plan: sea and countries, and the edges or streets.
import { drawRings, inBatches, line, type Pen, type Strokes } from "./pen.js";
import type { Palette } from "./scene.js";
import type { View } from "./view.js";

const MOST_EDGES = 150_000;

export function* drawLand(pen: Pen, view: View, palette: Palette): Strokes {
  const { land } = view.network.backdrop;
  pen.fillStyle = land ? palette.sea : palette.paper;
  pen.fillRect(0, 0, view.size.width, view.size.height);
  pen.fillStyle = palette.paper;
  pen.strokeStyle = palette.border;
  if (land) yield* drawRings(pen, view, land);
}

export function* drawEdges(pen: Pen, view: View, palette: Palette): Strokes {
  const { links } = view.network;
  if (!links) return;
  const { sources, targets, directed } = links;
  const stride = Math.ceil(sources.length / MOST_EDGES);
  const count = stride ? Math.floor(sources.length / stride) : 0;
  pen.strokeStyle = palette.edge;
  pen.lineWidth = view.spacing > 20 ? 1.25 : 1;
  pen.globalAlpha = lineOpacity(view, count, (i) => [sources[i * stride], targets[i * stride]]);
  yield* inBatches(pen, count, "stroke", (i) => line(pen, view, sources[i * stride], targets[i * stride]));
  pen.globalAlpha = 1;
  if (directed && view.spacing > 18 && view.network.problem.siteCount === undefined) {
    pen.fillStyle = palette.vertex;
    // A two-way street needs no arrows.
    const arcs = new Set<string>();
    for (let i = 0; i < sources.length; i++)
      if (view.mayShow(sources[i], targets[i])) arcs.add(`${sources[i]} ${targets[i]}`);
    yield* inBatches(pen, count, "fill", (i) => {
      const [from, to] = [sources[i * stride], targets[i * stride]];
      if (view.mayShow(from, to) && !arcs.has(`${to} ${from}`)) arrowhead(pen, view, from, to);
    });
  }
}

/** The more line there is for each vertex's share of the picture, the fainter it is, so the vertices stay in sight. */
export function lineOpacity({ x, y, spacing }: View, count: number, endsOf: (index: number) => number[]): number {
  const sampled = Math.min(500, count);
  let length = 0;
  for (let i = 0; i < sampled; i++) {
    const [from, to] = endsOf(Math.floor((i * count) / sampled));
    length += Math.hypot(x[from] - x[to], y[from] - y[to]) / sampled;
  }
  return Math.max(0.15, Math.min(1, (3 * x.length * spacing ** 2) / (length * count || 1)));
}

function arrowhead(pen: Pen, view: View, from: number, to: number): void {
  const angle = Math.atan2(view.y[to] - view.y[from], view.x[to] - view.x[from]);
  const x = view.x[from] + (view.x[to] - view.x[from]) * 0.66;
  const y = view.y[from] + (view.y[to] - view.y[from]) * 0.66;
  pen.moveTo(x, y);
  for (const side of [-0.4, 0.4]) {
    pen.lineTo(x - view.dot * 2.2 * Math.cos(angle + side), y - view.dot * 2.2 * Math.sin(angle + side));
  }
}

/** All of them, or with `reached` those whose two ends a chosen site reaches. */
export function* drawStreets(pen: Pen, view: View, palette: Palette, reached?: Uint8Array): Strokes {
  const { streets } = view.network.backdrop;
  if (!streets) return;
  const { x, y, from, to } = streets;
  const { left, top, scale, size } = view;
  pen.strokeStyle = reached ? palette.link : palette.edge;
  pen.lineWidth = reached ? 1.5 : 1;
  yield* inBatches(pen, from.length, "stroke", (segment) => {
    const [a, b] = [from[segment], to[segment]];
    if (reached && !(reached[a] && reached[b])) return;
    const [x0, y0, x1, y1] = [left + scale * x[a], top + scale * y[a], left + scale * x[b], top + scale * y[b]];
    if (Math.max(x0, x1) < 0 || Math.min(x0, x1) > size.width || Math.max(y0, y1) < 0 || Math.min(y0, y1) > size.height)
      return;
    pen.moveTo(x0, y0);
    pen.lineTo(x1, y1);
  });
}

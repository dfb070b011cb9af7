// Sites and places. Each state has a shape of its own, so none rests on colour.

import {
  circle,
  diamond,
  drawCross,
  finishPath,
  inBatches,
  line,
  type Pen,
  type Strokes,
  square,
  triangle,
} from "./pen.js";
import type { Palette, Scene } from "./scene.js";
import { closedIn, colouringOf, TRIP_COLOURS } from "./scene.js";
import { traceReach } from "./service.js";
import type { View } from "./view.js";

/** Below this radius a shape cannot be told from a square, which is much quicker to draw. */
const SPECK = 1.3;

const MOST_HALOED = 1000;

type Sizer = (vertex: number) => number;

/** Paints one kind of shape on those of some vertices that are in sight. */
function painterOf(pen: Pen, view: View) {
  return function* (paint: "fill" | "stroke", colour: string, shape: typeof circle, all: number[], sizeOf: Sizer) {
    const vertices = all.filter((vertex) => view.shows(vertex));
    pen[`${paint}Style`] = colour;
    yield* inBatches(pen, vertices.length, paint, (i) => {
      const size = sizeOf(vertices[i]);
      if (size > SPECK || paint === "stroke") shape(pen, view, vertices[i], size);
      else pen.fillRect(view.x[vertices[i]] - size * 0.9, view.y[vertices[i]] - size * 0.9, size * 1.8, size * 1.8);
    });
  };
}

export function* drawVertices(pen: Pen, scene: Scene, visible: number[], view: View, palette: Palette): Strokes {
  const { network, plan, unserved } = scene;
  const { siteCount, demand } = network.problem;
  const paint = painterOf(pen, view);
  const chosen = plan?.vertices ?? [];
  const marker: Sizer = (vertex) => view.marker(vertex, chosen.length);
  const radius: Sizer = (vertex) => view.radius(vertex);
  const isUnserved = new Uint8Array(view.x.length);
  for (const vertex of unserved) isUnserved[vertex] = 1;

  const places = visible.filter((vertex) => network.isPlace(vertex) && !isUnserved[vertex]);
  const needy = places.filter((vertex) => !network.has("exempt", vertex));
  const { fortunes, bands } = colouringOf(scene);
  const trips = bands && plan?.provision.trips;
  const colours = trips ? TRIP_COLOURS.map((name) => palette[name]) : [palette.vertex, palette.better];
  const coloured = colours.map((): number[] => []);
  for (const place of needy)
    coloured[trips ? bands.bandOf(trips.distance[place]) : (fortunes?.[place] ?? 0)]?.push(place);
  for (const [index, colour] of colours.entries()) {
    pen.globalAlpha = !demand ? 1 : colour === palette.vertex ? 0.55 : 0.85;
    yield* paint("fill", colour, circle, coloured[index], radius);
  }
  pen.globalAlpha = 1;
  pen.lineWidth = Math.min(1.5, view.dot * 0.6);
  yield* paint("stroke", palette.vertex, circle, network.flagged("exempt"), (vertex) => radius(vertex) * 0.9);

  // Open, as a site often stands on a place, which must show through.
  const idle = visible.filter((vertex) => vertex < (siteCount ?? 0) && !plan?.chosen[vertex]);
  const half = view.marker(0, siteCount ?? 0) * 0.7;
  pen.lineWidth = Math.min(1, half / 2);
  pen.globalAlpha = plan ? 0.55 : 1;
  yield* paint("stroke", palette.chosen, square, idle, () => half);
  pen.globalAlpha = 1;

  // The fewer they are, the larger, so that one place left out among thousands is still seen.
  const least = Math.min(5, (32 * view.zoom.k) / Math.sqrt(unserved.length));
  const warning: Sizer = (vertex) => Math.max(least, radius(vertex) * 1.4);
  if (unserved.length < MOST_HALOED)
    yield* paint("fill", palette.paper, diamond, unserved, (vertex) => warning(vertex) + 1.25);
  const isWorse = (vertex: number) => fortunes?.[vertex] === -1;
  yield* paint(
    "fill",
    palette.unserved,
    diamond,
    unserved.filter((vertex) => !isWorse(vertex)),
    warning,
  );
  yield* paint("fill", palette.unserved, triangle, unserved.filter(isWorse), warning);

  const worse = fortunes ? places.filter(isWorse) : [];
  yield* paint("fill", palette.worse, triangle, worse, (vertex) => radius(vertex) * 1.3);

  if (marker(0) > 2) yield* paint("fill", palette.paper, square, chosen, (vertex) => marker(vertex) + 1.25);
  yield* paint("fill", palette.chosen, square, chosen, marker);
  const closed = closedIn(scene);
  const standing = network.flagged("existing");
  yield* paint("fill", palette.ink, square, standing, marker);
  yield* paint("fill", palette.paper, square, closed, (vertex) => marker(vertex) * 0.6);
  yield* paint("fill", palette.paper, circle, scene.firm ?? [], (vertex) => marker(vertex) * 0.45);
}

/** What is required or forbidden, and how the plan differs from another. */
export function* drawMarks(pen: Pen, { network, plan, changes }: Scene, view: View, palette: Palette): Strokes {
  const paint = painterOf(pen, view);
  const [required, forbidden] = [network.flagged("required"), network.flagged("forbidden")];
  const marker: Sizer = (vertex) => view.marker(vertex, plan?.vertices.length ?? 0);
  const arm = required.length + forbidden.length > 200 ? view.dot * 1.2 : Math.max(4, view.dot * 1.5);
  pen.lineWidth = Math.min(2, arm / 2);
  yield* paint("stroke", palette.changed, circle, changes?.added ?? [], (vertex) => marker(vertex) * 1.3 + 3);
  pen.setLineDash([3, 2.5]);
  yield* paint("stroke", palette.changed, circle, changes?.dropped ?? [], () => view.dot + 5);
  pen.setLineDash([]);
  yield* paint("stroke", palette.ink, square, required, (vertex) => marker(vertex) + arm * 0.6);
  pen.lineCap = "round";
  pen.lineWidth = Math.min(2.5, arm * 0.6);
  yield* paint("stroke", palette.forbidden, drawCross, forbidden, () => arm);
  pen.lineCap = "butt";
}

export interface Focus {
  vertex: number;
  related: number[];
}

/** More rings than this would hide what they are to point out. */
const MOST_RELATED = 300;

/** Rings the vertex in hand, with its reach, and ties it to those that it serves or that serve it. */
export function drawFocus(pen: Pen, { vertex, related }: Focus, scene: Scene, view: View, palette: Palette): void {
  const { network, plan } = scene;
  const ring: Sizer = (at) =>
    (network.isSite(at) ? view.marker(at, plan?.vertices.length ?? 0) * 1.3 : view.radius(at)) + 3;
  const radii = network.isSite(vertex) && network.radii();
  const shown = related.length > (radii ? MOST_RELATED / 10 : MOST_RELATED) ? [] : related;
  pen.strokeStyle = palette.ink;
  pen.lineWidth = 1.25;
  if (radii) finishPath(inBatches(pen, 1, "stroke", () => traceReach(pen, view, vertex, radii(vertex))));
  finishPath(
    inBatches(pen, shown.length, "stroke", (i) => {
      line(pen, view, vertex, shown[i], ring(vertex), ring(shown[i]));
      circle(pen, view, shown[i], ring(shown[i]));
    }),
  );
  pen.lineWidth = 2.5;
  finishPath(inBatches(pen, 1, "stroke", () => circle(pen, view, vertex, ring(vertex) + 1)));
}

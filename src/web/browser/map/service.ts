// Who is served from where: the places' areas, the reach of the chosen sites, and the lines between them.

import { seeksTrips } from "../../../model/spec/rules.js";
import { groundLength, ringAround } from "../../geo/projection.js";
import type { Plan } from "../../plan.js";
import { lineOpacity } from "./ground.js";
import { circle, drawRings, inBatches, line, outline, type Pen, type Strokes } from "./pen.js";
import type { Palette, Scene } from "./scene.js";
import { colouringOf, TRIP_COLOURS } from "./scene.js";
import type { View } from "./view.js";

/** Up to this reach, in metres, Mercator keeps a circle round to the eye. */
const ROUND_REACH = 60_000;
const MOST_LINES = 20_000;

export function* drawAreas(pen: Pen, scene: Scene, view: View, palette: Palette): Strokes {
  const { network, plan, unserved } = scene;
  const { areas } = network.backdrop;
  if (!areas) return;
  const left = new Set(unserved);
  const tint = (colour: string, share: number) => `color-mix(in srgb, ${colour} ${share}%, transparent)`;
  const fills = [
    tint(palette.vertex, 8),
    tint(palette.chosen, 12),
    tint(palette.chosen, 32),
    tint(palette.unserved, 26),
  ];
  const { fortunes, bands } = colouringOf(scene);
  const colourOf = (place: number) =>
    bands && plan?.provision.trips
      ? palette[TRIP_COLOURS[bands.bandOf(plan.provision.trips.distance[place])]]
      : fortunes && [palette.worse, palette.vertex, palette.better][1 + fortunes[place]];
  pen.strokeStyle = palette.edge;
  pen.lineWidth = 0.75;
  yield* drawRings(pen, view, areas, (vertex) => {
    const colour = plan?.served[vertex] && !plan.chosen[vertex] && colourOf(vertex);
    pen.fillStyle = colour
      ? tint(colour, 35)
      : fills[left.has(vertex) ? 3 : plan?.chosen[vertex] ? 2 : (plan?.served[vertex] ?? 0)];
  });
}

/** Traces the edge of what a site reaches in a straight line. */
export function traceReach(pen: Pen, view: View, site: number, reach: number): void {
  const { frame, x, y } = view.network.placement;
  if (!frame || !(reach > 0)) return;
  const radius = (reach / groundLength(frame, y[site])) * view.scale;
  if (frame.onGlobe && reach > ROUND_REACH) outline(pen, view, ringAround(frame, x[site], y[site], reach));
  else if (view.shows(site, radius)) circle(pen, view, site, radius);
}

/** Where reaches overlap, the colour deepens. Without circles, a soft patch lies under each site and its places. */
export function* drawReach(pen: Pen, plan: Plan, view: View, palette: Palette): Strokes {
  const { vertices } = plan;
  const { problem, backdrop, isStraight } = view.network;
  const radii = isStraight && problem.rules?.goal === "reach" ? () => plan.figures.reach ?? 0 : view.network.radii();
  if (!radii)
    return seeksTrips(problem.rules) || backdrop.streets ? undefined : yield* drawPatches(pen, plan, view, palette);
  const overlap = plan.reachedBy.reduce((sum, count) => sum + count, 0) / plan.reachedBy.length;
  const strength = Math.min(1, 2 / overlap);
  pen.fillStyle = palette.link;
  pen.strokeStyle = palette.link;
  pen.lineWidth = 1;
  for (const [index, site] of vertices.entries()) {
    pen.beginPath();
    traceReach(pen, view, site, radii(site));
    pen.globalAlpha = Math.max(0.01, 0.11 * strength);
    pen.fill();
    pen.globalAlpha = Math.max(0.1, 0.5 * strength);
    pen.stroke();
    if (index % 30 === 0) yield;
  }
  pen.globalAlpha = 1;
}

function* drawPatches(pen: Pen, { server, vertices }: Plan, view: View, palette: Palette): Strokes {
  if (view.spacing <= 7 || view.network.backdrop.areas) return;
  const width = Math.min(view.spacing * 0.72, 44);
  pen.strokeStyle = palette.area;
  pen.fillStyle = palette.area;
  pen.lineWidth = width;
  pen.lineCap = "round";
  yield* inBatches(pen, server.length, "stroke", (to) => server[to] >= 0 && line(pen, view, server[to], to));
  pen.lineCap = "butt";
  const shown = vertices.filter((site) => view.shows(site));
  const radius = (site: number) => view.marker(site, vertices.length) + width * 0.4;
  yield* inBatches(pen, shown.length, "fill", (i) => circle(pen, view, shown[i], radius(shown[i])));
}

/** From each place to its nearest chosen site. Of very many, a sample gives the same look. */
export function* drawLines(pen: Pen, { server }: Plan, view: View, palette: Palette): Strokes {
  const tied: number[] = [];
  for (let to = 0; to < server.length; to++) if (server[to] >= 0 && view.mayShow(server[to], to)) tied.push(to);
  const stride = Math.ceil(tied.length / MOST_LINES) || 1;
  pen.strokeStyle = palette.link;
  pen.lineWidth = Math.max(0.5, Math.min(2, view.dot * 0.5));
  pen.globalAlpha = Math.max(
    0.3,
    lineOpacity(view, tied.length, (i) => [server[tied[i]], tied[i]]),
  );
  yield* inBatches(pen, Math.floor(tied.length / stride), "stroke", (i) =>
    line(pen, view, server[tied[i * stride]], tied[i * stride]),
  );
  pen.globalAlpha = 1;
}

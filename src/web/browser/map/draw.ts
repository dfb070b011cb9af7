// The map from bottom to top.

import { drawEdges, drawLand, drawStreets } from "./ground.js";
import { drawLabels } from "./labels.js";
import { drawEntries, legendOf } from "./legend.js";
import { drawMarks, drawVertices } from "./marks.js";
import { finishPath, type Pen, penOf, type Strokes } from "./pen.js";
import type { Palette, Scene } from "./scene.js";
import { drawAreas, drawLines, drawReach } from "./service.js";
import type { View } from "./view.js";

/** Draws a layer that does not change with the plan, or copies it from an earlier drawing. */
export type DrawnLayer = (name: "land" | "edges", draw: (pen: Pen) => Strokes) => Strokes;

export function* drawScene(
  pen: Pen,
  scene: Scene,
  view: View,
  palette: Palette,
  layer: DrawnLayer,
  isStill = false,
): Strokes {
  const { plan } = scene;
  const visible: number[] = [];
  for (let vertex = 0; vertex < view.x.length; vertex++) if (view.shows(vertex)) visible.push(vertex);
  yield* layer("land", (own) => drawLand(own, view, palette));
  yield* drawAreas(pen, scene, view, palette);
  if (plan) yield* drawReach(pen, plan, view, palette);
  if (scene.network.links) yield* layer("edges", (own) => drawEdges(own, view, palette));
  else if (scene.network.backdrop.streets) yield* layer("edges", (own) => drawStreets(own, view, palette));
  if (plan?.reached && scene.network.backdrop.streets) yield* drawStreets(pen, view, palette, plan.reached);
  else if (plan) yield* drawLines(pen, plan, view, palette);
  yield* drawVertices(pen, scene, visible, view, palette);
  yield* drawMarks(pen, scene, view, palette);
  drawLabels(pen, scene, visible, view, palette, isStill);
}

/** The whole map at once and at twice its size, with its own scale bar. A file has a caption, and the legend under that. */
export function drawStill(
  canvas: HTMLCanvasElement,
  scene: Scene,
  view: View,
  palette: Palette,
  caption?: string,
): void {
  const { width, height } = view.size;
  const drawFoot = (pen: Pen) => {
    if (caption === undefined) return height;
    pen.textBaseline = "middle";
    pen.font = `600 13px ${palette.font}`;
    const below = drawEntries(
      pen,
      caption.split(" ").map((name) => ({ name })),
      height + 10,
      width,
      4,
      palette,
    );
    pen.font = `12px ${palette.font}`;
    const { credit } = scene.network.problem;
    return (
      10 + drawEntries(pen, [...legendOf(scene), ...(credit ? [{ name: credit }] : [])], below + 4, width, 14, palette)
    );
  };
  const bottom = drawFoot(penOf(canvas, { width: 1, height: 1 }));
  const pen = penOf(canvas, { width, height: bottom }, 2);
  // A printer is given the strokes, not the pixels, and would show those beyond the edge.
  pen.rect(0, 0, width, bottom);
  pen.clip();
  finishPath(drawScene(pen, scene, view, palette, (_, draw) => draw(pen), true));
  pen.fillStyle = palette.paper;
  pen.fillRect(0, height, width, bottom - height);
  drawFoot(pen);
  const bar = view.scaleBar;
  if (!bar) return;
  pen.fillStyle = palette.ink;
  pen.font = `500 11px ${palette.font}`;
  pen.textAlign = "end";
  pen.fillText(bar.text, width - 12, height - 20);
  pen.fillRect(width - 12 - bar.pixels, height - 12, bar.pixels, 2);
}

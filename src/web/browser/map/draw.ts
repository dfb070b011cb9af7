// The map from bottom to top.
import { drawEdges, drawLand, drawStreets } from "./ground.js";
import { drawLabels } from "./labels.js";
import { drawMarks, drawVertices } from "./marks.js";
import { finishPath, type Pen, penOf, type Strokes } from "./pen.js";
import type { Palette, Scene } from "./scene.js";
import { drawAreas, drawLines, drawReach } from "./service.js";
import type { View } from "./view.js";

/** Draws a layer that does not change with the plan, or copies it from an earlier drawing. */
export type DrawnLayer = (name: "land" | "edges", draw: (pen: Pen) => Strokes) => Strokes;

export function* drawScene(pen: Pen, scene: Scene, view: View, palette: Palette, layer: DrawnLayer): Strokes {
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
  drawLabels(pen, scene, visible, view, palette);
}

/** The whole map at once and at twice its size, for paper or a file, with its own scale bar. */
export function drawStill(canvas: HTMLCanvasElement, scene: Scene, view: View, palette: Palette, caption = ""): void {
  const { width, height } = view.size;
  const pen = penOf(canvas, { width, height: height + (caption ? 36 : 0) }, 2);
  // A printer is given the strokes, not the pixels, and would show those beyond the edge.
  pen.rect(0, 0, width, height + (caption ? 36 : 0));
  pen.clip();
  finishPath(drawScene(pen, scene, view, palette, (_, draw) => draw(pen)));
  pen.fillStyle = palette.paper;
  pen.fillRect(0, height, width, 36);
  pen.fillStyle = palette.ink;
  pen.font = `500 13px ${palette.font}`;
  pen.fillText(caption, 16, height + 18, width - 32);
  const bar = view.scaleBar;
  if (!bar) return;
  pen.textAlign = "end";
  pen.fillText(bar.text, width - 16, height - 28);
  pen.fillRect(width - 16 - bar.pixels, height - 18, bar.pixels, 2);
}

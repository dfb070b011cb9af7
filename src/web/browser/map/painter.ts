import { type DrawnLayer, drawScene } from "./draw.js";
import { finishPath, type Pen, penOf, type Strokes } from "./pen.js";
import type { Palette, Scene } from "./scene.js";
import type { View } from "./view.js";

/** A map with more vertices, edges and corners than this is drawn out of sight, a few milliseconds at a time. */
const MOST_AT_ONCE = 1500;
const SLICE_MS = 12;

export function isCrowded({ network: { problem, links, backdrop } }: Scene): boolean {
  return (
    problem.vertexCount +
      (links?.sources.length ?? 0) +
      ((backdrop.areas?.points.length ?? 0) + (backdrop.streets?.from.length ?? 0)) / 4 >
    MOST_AT_ONCE
  );
}

/** Puts scenes on a canvas, without holding up the page. */
export class Painter {
  private readonly hidden = document.createElement("canvas");
  private readonly layers = new Map<string, { canvas: HTMLCanvasElement; drawnFor: unknown[] }>();
  /** The one that is being drawn with. */
  private pen?: Pen;
  private slice?: number;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  get isBusy(): boolean {
    return this.slice !== undefined;
  }

  cancel(): void {
    clearTimeout(this.slice);
    this.slice = undefined;
  }

  /** `overTiles` leaves the ground clear. */
  paint(scene: Scene, view: View, palette: Palette, overTiles: boolean, onDone: () => void): void {
    this.cancel();
    const pen = penOf(isCrowded(scene) ? this.hidden : this.canvas, view.size);
    const strokes = drawScene(pen, scene, view, palette, this.layersFor(pen, view, palette, overTiles));
    this.pen = pen;
    const resume = () => {
      const began = performance.now();
      while (!strokes.next().done) {
        // Browsers put off rasterising until a pixel is asked for, out of sight of the clock.
        this.pen?.getImageData(0, 0, 1, 1);
        if (performance.now() - began < SLICE_MS) continue;
        this.slice = window.setTimeout(resume);
        return;
      }
      this.slice = undefined;
      penOf(this.canvas, view.size).drawImage(this.hidden, 0, 0, view.size.width, view.size.height);
      onDone();
    };
    // In a task of its own: the frame that calls this has the figures and the table to lay out.
    if (isCrowded(scene)) this.slice = window.setTimeout(resume);
    else {
      finishPath(strokes);
      onDone();
    }
  }

  private layersFor(pen: Pen, view: View, palette: Palette, overTiles: boolean): DrawnLayer {
    const { network, size, left, top, scale } = view;
    const key = [network.backdrop, network.links?.sources, left, top, scale, size.width, size.height, palette.paper];
    return (name, draw) =>
      // Bare ground is quicker to fill than to copy.
      name === "land" && !overTiles && !network.backdrop.land
        ? draw(pen)
        : this.layer(pen, view, name, [...key, devicePixelRatio], name === "land" && overTiles ? undefined : draw);
  }

  private *layer(pen: Pen, { size }: View, name: string, key: unknown[], draw?: (pen: Pen) => Strokes): Strokes {
    if (!draw) return;
    const layer = this.layers.get(name) ?? { canvas: document.createElement("canvas"), drawnFor: [] };
    this.layers.set(name, layer);
    if (key.some((part, index) => part !== layer.drawnFor[index])) {
      layer.drawnFor = [];
      this.pen = penOf(layer.canvas, size);
      yield* draw(this.pen);
      this.pen = pen;
      layer.drawnFor = key;
    }
    pen.drawImage(layer.canvas, 0, 0, size.width, size.height);
  }
}

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { SURROUNDINGS } from "../../geo/backdrop.js";
import { type Point, unproject } from "../../geo/projection.js";
import type { Network } from "../../network.js";
import { drawStill } from "./draw.js";
import { drawFocus, type Focus } from "./marks.js";
import { isCrowded, Painter } from "./painter.js";
import { penOf } from "./pen.js";
import { type Palette, paletteOf, type Scene } from "./scene.js";
import { Tiles } from "./tiles.js";
import { Camera, type Proportions, proportionsOf, type Size, View } from "./view.js";

/** A picture that takes longer than this many milliseconds is moved as a bitmap, and redrawn when it comes to rest. */
const QUICK = 12;
const REST = 120;

/** On paper, a tall map has the charts beside it and a wide one under it. The report's style sheet has these sizes too. */
export function paperOf({ placement }: Network): Size & { isTall: boolean } {
  return placement.height > 0.75 * placement.width
    ? { width: 430, height: 490, isTall: true }
    : { width: 680, height: 350, isTall: false };
}

interface Hooks {
  onCamera?(camera: Camera): void;
  onTile?(isLoaded: boolean): void;
}

const CLEARANCE = 10;

/** The map on two canvases, with pan and zoom. The upper one holds only what follows the pointer. */
export class Picture {
  private readonly lower = document.createElement("canvas");
  private readonly upper = document.createElement("canvas");
  private readonly painter = new Painter(this.lower);
  private readonly tiles = new Tiles((isLoaded) => this.hooks.onTile?.(isLoaded));
  private readonly zoom = zoom<HTMLElement, unknown>().scaleExtent([0.5, 2000]).clickDistance(4);
  private readonly listening = new AbortController();
  private readonly resizes = new ResizeObserver(() => this.resize());
  private transform = zoomIdentity;
  private size = { width: 0, height: 0 };
  private scene?: Scene;
  private proportions?: Proportions;
  /** What the lower canvas shows. */
  private drawn?: { scene: Scene; view: View };
  private focus?: Focus;
  private colours?: Palette;
  private slow = false;
  /** Whether the drawing that is under way is already out of date. */
  private isBehind = false;
  private frame = 0;
  private rest?: number;

  constructor(
    private readonly host: HTMLElement,
    private readonly hooks: Hooks = {},
  ) {
    host.append(this.tiles.element, this.lower, this.upper);
    this.zoom.on("zoom", ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
      this.transform = transform;
      this.follow();
    });
    // Where the page itself scrolls, the wheel and a single finger are left to scroll it until the picture has focus.
    this.zoom.filter((event: MouseEvent & TouchEvent) => {
      const scrolls = document.documentElement.scrollHeight > innerHeight + 1 && document.activeElement !== host;
      if (event.type === "wheel") return event.ctrlKey || !scrolls;
      return event.type === "touchstart" ? event.touches.length > 1 || !scrolls : !event.button;
    });
    select(host).call(this.zoom);
    this.resizes.observe(host);
    const { signal } = this.listening;
    const recolour = () => {
      this.colours = undefined;
      this.redraw();
    };
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", recolour, { signal });
    for (const type of ["themechange", "afterprint"]) addEventListener(type, recolour, { signal });
    addEventListener("beforeprint", () => this.paintForPaper(), { signal });
    document.fonts.addEventListener("loadingdone", () => this.redraw(), { signal });
  }

  private get camera(): Camera | undefined {
    const { scene, proportions, size, transform } = this;
    return scene && proportions && size.width * size.height > 0
      ? new Camera(scene.network, proportions, size, transform)
      : undefined;
  }

  private get palette(): Palette {
    this.colours ??= paletteOf(this.host);
    return this.colours;
  }

  close(): void {
    this.listening.abort();
    this.resizes.disconnect();
    this.painter.cancel();
    this.tiles.use(undefined);
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
  }

  /** All the scenes of one picture are of the same data. */
  show(scene: Scene): void {
    this.proportions ??= proportionsOf(scene.network);
    this.scene = scene;
    this.redraw();
  }

  setFocus(focus: Focus | undefined): void {
    this.focus = focus;
    this.paintFocus();
  }

  useTiles(address: string | undefined): void {
    this.tiles.use(address);
    this.follow();
  }

  verticesAt({ clientX, clientY }: MouseEvent, slack: number): number[] {
    const { left, top } = this.host.getBoundingClientRect();
    const { view, scene } = this.drawn ?? {};
    if (view?.zoom !== this.transform || view.x.length !== this.scene?.network.problem.vertexCount) return [];
    return view.verticesAt(clientX - left, clientY - top, slack, scene?.plan?.vertices ?? []);
  }

  /** In the data's coordinates: under the pointer, or else in the middle. */
  positionAt(event?: MouseEvent): Point | undefined {
    const { camera } = this;
    const frame = camera?.network.placement.frame;
    const { left, top } = this.host.getBoundingClientRect();
    return (
      frame &&
      unproject(frame, ...(event ? camera.fromScreen(event.clientX - left, event.clientY - top) : camera.middle))
    );
  }

  /** Whether an `x` of the placement is in the left part of the picture. It may be of a site that is not yet shown. */
  isLeft(x: number): boolean {
    const { camera } = this;
    return camera !== undefined && camera.toScreen(x, 0)[0] < this.size.width * 0.45;
  }

  /** Moves the picture just enough that a vertex is clear of something that lies over it. */
  uncover(vertex: number, cover: DOMRect): void {
    const { camera } = this;
    if (!camera) return;
    const frame = this.host.getBoundingClientRect();
    const { x, y } = camera.network.placement;
    const [left, top] = camera
      .toScreen(x[vertex], y[vertex])
      .map((at, axis) => at + (axis === 0 ? frame.left : frame.top));
    const moves = [
      [cover.right + CLEARANCE - left, 0],
      [cover.left - CLEARANCE - left, 0],
      [0, cover.bottom + CLEARANCE - top],
      [0, cover.top - CLEARANCE - top],
    ];
    if (!(moves[0][0] > 0 && moves[1][0] < 0 && moves[2][1] > 0 && moves[3][1] < 0)) return;
    const [move] = moves
      .filter(
        ([right, down]) =>
          left + right > frame.left &&
          left + right < frame.right &&
          top + down > frame.top &&
          top + down < frame.bottom,
      )
      .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    if (move) this.panBy(move[0], move[1]);
    else scrollBy(0, -moves[3][1]);
  }

  fit(): void {
    this.zoom.transform(select(this.host), zoomIdentity);
  }

  zoomBy(factor: number): void {
    this.zoom.scaleBy(select(this.host), factor);
  }

  panBy(right: number, down: number): void {
    this.zoom.translateBy(select(this.host), right / this.transform.k, down / this.transform.k);
  }

  /** Brings a vertex to the middle, close enough to tell it from its neighbours. */
  goTo(vertex: number): void {
    const { camera } = this;
    if (!camera) return;
    this.host.scrollIntoView({ block: "nearest" });
    const { x, y } = camera.network.placement;
    this.centre([x[vertex], y[vertex]]);
    const apart = camera.network.isStraight ? 12 : 36;
    this.zoomBy(Math.max(1, apart / (camera.proportions.spacing * camera.scale)));
  }

  /** The picture as it stands, without street tiles, above a caption. */
  async toPng(caption: string): Promise<Blob> {
    const canvas = document.createElement("canvas");
    const view = this.viewNow();
    if (this.scene && view) drawStill(canvas, this.scene, view, this.palette, caption);
    return new Promise((resolve, reject) =>
      canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the picture.")))),
    );
  }

  private centre(point: Point): void {
    const { camera } = this;
    if (camera) this.zoom.translateTo(select(this.host), ...this.transform.invert(camera.toScreen(...point)));
  }

  /** A picture that the user has moved keeps its middle. */
  private resize(): void {
    const middle = this.transform === zoomIdentity ? undefined : this.camera?.middle;
    const { clientWidth: width, clientHeight: height } = this.host;
    this.size = { width, height };
    const beyond = SURROUNDINGS * Math.min(width, height) * 0.7;
    this.zoom.translateExtent([
      [-beyond, -beyond],
      [width + beyond, height + beyond],
    ]);
    if (middle) this.centre(middle);
    this.announce();
    this.redraw();
  }

  private announce(): void {
    const { camera } = this;
    if (!camera) return;
    this.tiles.follow(camera);
    this.hooks.onCamera?.(camera);
  }

  private follow(): void {
    this.announce();
    this.painter.cancel();
    clearTimeout(this.rest);
    this.rest = undefined;
    if (this.slow && this.drawn) {
      const [now, then] = [this.transform, this.drawn.view.zoom];
      const ratio = now.k / then.k;
      this.shift(`translate(${now.x - then.x * ratio}px, ${now.y - then.y * ratio}px) scale(${ratio})`);
      this.rest = window.setTimeout(() => {
        this.rest = undefined;
        this.redraw();
      }, REST);
    } else this.redraw();
  }

  private shift(transform: string): void {
    for (const canvas of [this.lower, this.upper]) canvas.style.transform = transform;
  }

  private redraw(): void {
    this.host.ariaBusy = "true";
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.paint());
  }

  private viewNow(): View | undefined {
    const { camera } = this;
    return camera && new View(camera.network, camera.proportions, camera.size, camera.zoom);
  }

  /** A drawing that is under way is finished first, or a stream of better plans would keep all of them off the screen. */
  private paint(): void {
    this.isBehind = this.painter.isBusy;
    const { scene } = this;
    const began = performance.now();
    const view = this.isBehind || this.rest !== undefined ? undefined : this.viewNow();
    if (!scene || !view) return;
    this.painter.paint(scene, view, this.palette, this.tiles.isOn, () => {
      this.drawn = { scene, view };
      this.shift("");
      this.paintFocus();
      // Browsers rasterise later, out of sight of this clock, so size counts too.
      this.slow = performance.now() - began > QUICK || isCrowded(scene);
      this.host.ariaBusy = "false";
      if (this.isBehind) this.redraw();
    });
  }

  private paintFocus(): void {
    const { drawn, focus } = this;
    this.upper.hidden = !focus;
    if (drawn && focus) drawFocus(penOf(this.upper, drawn.view.size), focus, drawn.scene, drawn.view, this.palette);
  }

  /** Paper gets the whole map on white, whatever the screen shows. */
  private paintForPaper(): void {
    const { scene, proportions } = this;
    if (!scene || !proportions) return;
    this.painter.cancel();
    this.host.style.colorScheme = "light";
    drawStill(
      this.lower,
      scene,
      new View(scene.network, proportions, paperOf(scene.network), zoomIdentity),
      paletteOf(this.host),
    );
    this.host.style.colorScheme = "";
  }
}

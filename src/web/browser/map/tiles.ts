// Street tiles, as images under the canvas. They are the only thing that the page ever asks another host for.
import type { Camera } from "./view.js";

export interface TileServer {
  /** With `{z}`, `{x}` and `{y}`. */
  address: string;
  credit: string;
}

export const OPEN_STREET_MAP: TileServer = {
  address: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  credit: "© OpenStreetMap contributors",
};

const TILE_PIXELS = 256;
const DEEPEST = 19;
/** Tiles are asked for once the map has been still this long, so that a zoom does not fetch every level on its way. */
const STILL_MS = 150;

/** As the page's content policy has it: HTTPS, or this machine. */
export function isTileAddress(address: string): boolean {
  const isAllowed = /^(https:\/\/[^/\s]+|http:\/\/(127\.0\.0\.1|localhost)(:\d+)?)\//.test(address);
  return isAllowed && ["{z}", "{x}", "{y}"].every((part) => address.includes(part));
}

interface Tile {
  image: HTMLImageElement;
  level: number;
  column: number;
  row: number;
}

export class Tiles {
  readonly element = Object.assign(document.createElement("div"), { className: "tiles" });
  private tiles = new Map<string, Tile>();
  private address?: string;
  private still = 0;

  constructor(private readonly onLoad: (isLoaded: boolean) => void) {}

  get isOn(): boolean {
    return this.address !== undefined;
  }

  use(address: string | undefined): void {
    clearTimeout(this.still);
    this.address = address;
    this.tiles.clear();
    this.element.replaceChildren();
  }

  follow(camera: Camera): void {
    const { address } = this;
    const world = worldOf(camera);
    if (!address || !world) return;
    this.place(world);
    clearTimeout(this.still);
    this.still = window.setTimeout(() => this.fill(address, world, camera), STILL_MS);
  }

  private place({ left, top, side }: World): void {
    for (const { image, level, column, row } of this.tiles.values()) {
      const size = side / 2 ** level;
      // Half a pixel of overlap hides the seams.
      image.style.transform = `translate(${left + column * size}px, ${top + row * size}px) scale(${(size + 0.5) / TILE_PIXELS})`;
    }
  }

  private fill(address: string, world: World, { size }: Camera): void {
    const level = Math.max(0, Math.min(DEEPEST, Math.round(Math.log2(world.side / TILE_PIXELS))));
    const count = 2 ** level;
    const indexAt = (pixels: number) => Math.floor((pixels * count) / world.side);
    const wanted = new Map<string, Tile>();
    for (
      let row = Math.max(0, indexAt(-world.top));
      row <= Math.min(count - 1, indexAt(size.height - world.top));
      row++
    ) {
      for (let column = indexAt(-world.left); column <= indexAt(size.width - world.left); column++) {
        const key = `${level} ${column} ${row}`;
        const parts: Record<string, number> = { z: level, x: ((column % count) + count) % count, y: row };
        const url = address.replace(/\{([zxy])\}/g, (_, part) => String(parts[part]));
        wanted.set(key, this.tiles.get(key) ?? { image: this.imageAt(url), level, column, row });
      }
    }
    this.tiles = wanted;
    this.place(world);
    this.element.replaceChildren(...[...wanted.values()].map(({ image }) => image));
  }

  private imageAt(src: string): HTMLImageElement {
    const image = Object.assign(new Image(TILE_PIXELS, TILE_PIXELS), { alt: "", referrerPolicy: "origin", src });
    image.onload = () => this.onLoad(true);
    image.onerror = () => {
      image.hidden = true;
      this.onLoad(false);
    };
    return image;
  }
}

/** The square of the whole Earth, on the screen. */
interface World {
  left: number;
  top: number;
  side: number;
}

function worldOf(camera: Camera): World | undefined {
  const { frame } = camera.network.placement;
  if (!frame?.onGlobe) return undefined;
  const [left, top] = camera.toScreen((-Math.PI - frame.left) / frame.span, (-Math.PI - frame.top) / frame.span);
  return { left, top, side: (2 * Math.PI * camera.scale) / frame.span };
}

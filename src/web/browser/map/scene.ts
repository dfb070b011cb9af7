import type { Network } from "../../network.js";
import type { Changes, Plan } from "../../plan.js";

/** All that the picture shows. */
export interface Scene {
  network: Network;
  plan?: Plan;
  /** Those that the plan leaves out; or, where there is no plan, those that none could serve. */
  unserved: number[];
  changes?: Changes;
}

const COLOURS = [
  "paper",
  "sea",
  "border",
  "edge",
  "area",
  "link",
  "vertex",
  "chosen",
  "unserved",
  "forbidden",
  "changed",
  "ink",
  "muted",
] as const;

export type Palette = Record<(typeof COLOURS)[number] | "font", string>;

/** The style sheet's `--map-*` colours as they are now. */
export function paletteOf(element: HTMLElement): Palette {
  // Only a real property resolves light-dark(); a custom one comes back as it was written.
  const probe = element.appendChild(document.createElement("span"));
  const palette = { font: getComputedStyle(element).fontFamily } as Palette;
  for (const name of COLOURS) {
    probe.style.color = `var(--map-${name})`;
    palette[name] = getComputedStyle(probe).color;
  }
  probe.remove();
  return palette;
}

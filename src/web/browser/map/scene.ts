import type { Network } from "../../network.js";
import type { Changes, Plan } from "../../plan.js";
import { type Bands, bandsOf } from "../../trips.js";

/** All that the picture shows. */
export interface Scene {
  network: Network;
  plan?: Plan;
  /** Those that the plan leaves out; or, where there is no plan, those that none could serve. */
  unserved: number[];
  changes?: Changes;
  /** The sites that are in every good plan. */
  firm?: number[];
  /** Whether places are coloured by their trip, though the plan differs from today's. */
  showsTrips?: boolean;
}

export function differsFromToday({ plan }: Scene): boolean {
  const { added = [], closed = [] } = plan?.figures.changes ?? {};
  return added.length + closed.length > 0;
}

/** Places are coloured either by how they fare beside today, or by their trip. */
export function colouringOf(scene: Scene): { fortunes?: Int8Array; bands?: Bands } {
  const { plan, showsTrips } = scene;
  return differsFromToday(scene) && !showsTrips
    ? { fortunes: plan?.today?.fortunes }
    : { bands: plan && bandsOf(scene.network.problem, plan) };
}

/** Today's sites that the plan does without. */
export function closedIn({ network, plan }: Scene): number[] {
  return plan ? network.flagged("existing").filter((site) => !plan.chosen[site]) : [];
}

export const TRIP_COLOURS = ["trip1", "trip2", "trip3", "trip4", "trip5"] as const;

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
  "better",
  "worse",
  ...TRIP_COLOURS,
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

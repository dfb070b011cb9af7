// What the map's marks mean: as entries for the page, and drawn under a picture.

import { hasReach } from "../../../model/reach/metric.js";
import { capital } from "../../../words/text.js";
import { amount } from "../../words.js";
import { circle, diamond, drawCross, type Pen, square, triangle } from "./pen.js";
import { closedIn, colouringOf, type Palette, type Scene, TRIP_COLOURS } from "./scene.js";

type Layer = [paint: "fill" | "stroke" | "dash", colour: keyof Palette, shape: typeof circle, size: number];

const dot = (colour: keyof Palette): Layer[] => [["fill", colour, circle, 4.5]];

/** The style sheet has a class `mark` for each. */
const MARKS = {
  chosen: [["fill", "chosen", square, 6]],
  kept: [["fill", "ink", square, 6]],
  closed: [["stroke", "ink", square, 5]],
  firm: [
    ["fill", "chosen", square, 6],
    ["fill", "paper", circle, 2.7],
  ],
  idle: [["stroke", "chosen", square, 4]],
  reach: [
    ["fill", "area", circle, 6.5],
    ["stroke", "link", circle, 6.5],
  ],
  street: [["fill", "link", (pen, { x, y }, at, half) => pen.rect(x[at] - half, y[at] - 1.25, 2 * half, 2.5), 6]],
  served: dot("vertex"),
  better: dot("better"),
  worse: [["fill", "worse", triangle, 5.5]],
  lost: [["fill", "unserved", triangle, 5.5]],
  trip1: dot("trip1"),
  trip2: dot("trip2"),
  trip3: dot("trip3"),
  trip4: dot("trip4"),
  trip5: dot("trip5"),
  unserved: [["fill", "unserved", diamond, 5.5]],
  exempt: [["stroke", "vertex", circle, 3.5]],
  required: [
    ["fill", "chosen", square, 3.5],
    ["stroke", "ink", square, 6],
  ],
  forbidden: [["stroke", "forbidden", drawCross, 4]],
  added: [["stroke", "changed", circle, 5.5]],
  dropped: [["dash", "changed", circle, 5.5]],
} satisfies Record<string, Layer[]>;

export interface LegendEntry {
  mark?: keyof typeof MARKS;
  name: string;
}

export function legendOf(scene: Scene): LegendEntry[] {
  const { network, plan, unserved, changes, firm } = scene;
  const { problem, placement, words } = network;
  const { fortunes, bands } = colouringOf(scene);
  const today = plan?.figures.changes;
  const guessed = placement.located > 0 ? problem.vertexCount - placement.located : 0;
  const entry = (shown: unknown, mark: LegendEntry["mark"], name: string) => (shown ? [{ mark, name }] : []);
  return [
    ...entry(
      today ? today.added.length : plan,
      "chosen",
      today ? "New site" : words.isGraph ? "Chosen" : "Chosen site",
    ),
    ...entry(today ? today.kept.length : problem.existing, "kept", plan ? "Stays" : "Stands today"),
    ...entry(closedIn(scene).length, "closed", "Closes"),
    ...entry(firm?.length, "firm", "In every good plan"),
    ...entry(problem.siteCount, "idle", plan ? "Other site" : "Site"),
    ...entry(plan && network.isStraight && (hasReach(problem) || problem.rules?.goal === "reach"), "reach", "Reach"),
    ...entry(plan?.reached && network.backdrop.streets, "street", "Street in reach"),
    ...entry(fortunes && today?.better, "better", "Better off"),
    ...entry(
      fortunes?.some((fortune, place) => fortune < 0 && plan?.served[place]),
      "worse",
      "Worse off",
    ),
    ...entry(fortunes && unserved.some((place) => fortunes[place] < 0), "lost", "Worse off, unserved"),
    ...entry(!bands, "served", fortunes ? "As today" : plan ? "Served" : capital(words.place[0])),
    ...(bands?.names.map((name, band) => ({ mark: TRIP_COLOURS[band], name: `${name} ${bands.unit}`.trim() })) ?? []),
    ...entry(unserved.length, "unserved", plan ? "Unserved" : "Out of reach"),
    ...(["exempt", "required", "forbidden"] as const).flatMap((flag) =>
      entry(network.flagged(flag).length, flag, capital(flag)),
    ),
    ...(["added", "dropped"] as const).flatMap((kind) => entry(changes?.[kind].length, kind, capital(kind))),
    ...entry(problem.demand, undefined, `Sized by ${words.demand[1]}`),
    ...entry(guessed, undefined, `${amount(guessed)} without coordinates, placed by guess`),
    ...entry(placement.located === 0 && !words.isGraph, undefined, "A diagram, not a map"),
  ];
}

const [MARGIN, LINE] = [16, 20];

/** Flows the entries from `top` on, and says where they end. A caption's words are entries too, with a narrow `gap`. */
export function drawEntries(
  pen: Pen,
  entries: LegendEntry[],
  top: number,
  width: number,
  gap: number,
  palette: Palette,
): number {
  let [left, middle] = [MARGIN, top + LINE / 2];
  for (const { mark, name } of entries) {
    const indent = mark ? 18 : 0;
    const length = indent + pen.measureText(name).width;
    if (left > MARGIN && left + length > width - MARGIN) [left, middle] = [MARGIN, middle + LINE];
    for (const [paint, colour, shape, size] of mark ? MARKS[mark] : []) {
      [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [palette[colour], palette[colour], 1.75];
      pen.setLineDash(paint === "dash" ? [3, 2.5] : []);
      pen.beginPath();
      shape(pen, { x: [left + 6], y: [middle] }, 0, size);
      pen[paint === "fill" ? "fill" : "stroke"]();
    }
    pen.fillStyle = palette.ink;
    pen.fillText(name, left + indent, middle);
    left += length + gap;
  }
  return middle + LINE / 2;
}

import type { Palette, Scene } from "./scene.js";
import type { Size, View } from "./view.js";

const CELL = 2;
const LINE = 14;
const LONGEST = 28;
const ENDING = 10;
/** Square pixels of picture that a name wants. */
const ROOM_FOR_A_NAME = 7000;

/** The parts of the picture that are taken. */
class Occupancy {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(private readonly size: Size) {
    this.columns = Math.ceil(size.width / CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(size.height / CELL) + 1));
  }

  isFree(left: number, top: number, width: number, height: number): boolean {
    if (!(left > 4 && top > 4 && left + width < this.size.width - 4 && top + height < this.size.height - 4))
      return false;
    const { cells, columns } = this;
    const [first, end] = [cellOf(left), cellOf(left + width)];
    for (let row = cellOf(top), last = cellOf(top + height); row < last; row++)
      for (let column = first; column < end; column++) if (cells[row * columns + column]) return false;
    return true;
  }

  take(left: number, top: number, width: number, height: number): void {
    const { cells, columns } = this;
    const [first, end] = [cellOf(left), Math.min(columns, cellOf(left + width))];
    for (let row = cellOf(top), last = cellOf(top + height); row < last; row++)
      cells.fill(1, row * columns + first, row * columns + end);
  }
}

function cellOf(pixel: number): number {
  return Math.max(0, Math.round(pixel / CELL));
}

/** Names as many vertices as there is room for: pinned ones first, then chosen ones, then the rest, each by weight.
 * A picture that `isStill` cannot be zoomed, so there a site without room is named further off, at the end of a line. */
export function drawLabels(
  pen: CanvasRenderingContext2D,
  scene: Scene,
  visible: number[],
  view: View,
  palette: Palette,
  isStill: boolean,
) {
  const { network, plan } = scene;
  const pins = new Set([...network.flagged("required"), ...network.flagged("forbidden")]);
  const weight = (vertex: number) =>
    network.problem.profit ? network.profit(vertex) : plan?.assigned[vertex] || network.demand(vertex);
  const room = (view.size.width * view.size.height) / ROOM_FOR_A_NAME;
  const pinned = (vertex: number) => pins.size < 20 && pins.has(vertex);
  const chosen = (vertex: number) => plan?.chosen[vertex] === 1 || network.has("existing", vertex);
  const crowded = visible.length > room * 30 && !(plan && plan.vertices.length < room * 4);
  const sparse = visible.length < room * 1.2;
  const wanted = visible.filter((vertex) => pinned(vertex) || (!crowded && (sparse || !plan || chosen(vertex))));
  const rank = (vertex: number) => (pinned(vertex) ? 2 : Number(chosen(vertex)));
  wanted.sort((a, b) => rank(b) - rank(a) || weight(b) - weight(a));

  const taken = new Occupancy(view.size);
  const radius = (vertex: number) =>
    (chosen(vertex) ? view.marker(vertex, plan?.vertices.length ?? 0) : view.dot) + (pinned(vertex) ? 4 : 0);
  for (const vertex of wanted) {
    const half = radius(vertex);
    taken.take(view.x[vertex] - half, view.y[vertex] - half, 2 * half, 2 * half);
  }
  pen.textBaseline = "middle";
  pen.strokeStyle = palette.paper;
  pen.lineWidth = 3.5;
  let allowance = sparse ? Infinity : room / 3.5;
  let lastFont = "";
  const named = new Set<string>();
  for (const vertex of wanted.slice(0, room * (isStill ? 4 : 2))) {
    const isOwed = isStill && chosen(vertex);
    if (allowance <= 0 && !isOwed) break;
    const name = labelOf(network.partsOfName(vertex));
    // A town is often both a site and a place.
    const key = `${name} ${view.x[vertex]} ${view.y[vertex]}`;
    if (named.has(key)) continue;
    named.add(key);
    const font = `${rank(vertex) ? 580 : 420} 11.5px ${palette.font}`;
    // Setting a font is slow, even to the one that is set.
    if (font !== lastFont) pen.font = font;
    lastFont = font;
    const { width } = pen.measureText(name);
    const [x, y, gap] = [view.x[vertex], view.y[vertex], radius(vertex) + 5];
    const corners = cornersAround(x, y, gap, width);
    const isFree = ([left, top]: [number, number]) => taken.isFree(left - 3, top, width + 6, LINE);
    const near = corners.find(isFree);
    const far = !near && isOwed ? cornersAfar(x, y, gap, width).find(isFree) : undefined;
    const corner = near ?? far ?? (pinned(vertex) && corners[0]);
    if (!corner) continue;
    const [left, top] = corner;
    if (far)
      drawLeader(
        pen,
        x,
        y,
        Math.max(left - 2, Math.min(left + width + 2, x)),
        Math.max(top, Math.min(top + LINE, y)),
        palette,
      );
    allowance--;
    const margin = isOwed ? 0 : sparse ? 2 : 14;
    taken.take(left - margin, top - margin, width + 2 * margin, LINE + 2 * margin);
    pen.fillStyle = rank(vertex) ? palette.ink : palette.muted;
    pen.strokeText(name, left, top + LINE / 2);
    pen.fillText(name, left, top + LINE / 2);
  }
}

/** Long names tend to differ at their end, so that is kept. */
export function labelOf([shared, own]: [string, string]): string {
  if ([...shared, ...own].length <= LONGEST) return shared + own;
  const letters = [...own];
  if (letters.length <= LONGEST) return own;
  const start = letters.slice(0, LONGEST - ENDING - 1).join("");
  const ending = letters.slice(-ENDING).join("");
  return `${start.trimEnd()}…${ending.replace(/^\S* /, " ")}`;
}

/** Where a name may start: right of its vertex, left, above, below. */
function cornersAround(x: number, y: number, gap: number, width: number): [number, number][] {
  return [
    [x + gap, y - LINE / 2],
    [x - gap - width, y - LINE / 2],
    [x - width / 2, y - gap - LINE + 2],
    [x - width / 2, y + gap - 2],
  ];
}

/** On ever wider rings. */
function cornersAfar(x: number, y: number, gap: number, width: number): [number, number][] {
  const directions = 12;
  return Array.from({ length: 7 * directions }, (_, step) => {
    const [angle, away] = [(2 * Math.PI * step) / directions, gap + LINE * (0.3 + Math.floor(step / directions))];
    const [across, down] = [Math.cos(angle), Math.sin(angle)];
    return [x + across * away + ((across - 1) * width) / 2, y + down * away + ((down - 1) * LINE) / 2];
  });
}

function drawLeader(
  pen: CanvasRenderingContext2D,
  x: number,
  y: number,
  toX: number,
  toY: number,
  palette: Palette,
): void {
  pen.save();
  pen.strokeStyle = palette.ink;
  pen.lineWidth = 0.75;
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(toX, toY);
  pen.stroke();
  pen.restore();
}

// What every file of a map comes down to.
import { InputError, type Place } from "../../model/errors.js";
import { grouped } from "../../words/text.js";
import { MAX_CORNERS, MAX_FEATURES } from "../base/limits.js";
import type { Table } from "../table/table.js";

/** `[x0, y0, x1, y1, ...]` */
export type Path = number[];

/** A feature's geometry. `rings` has those of all its polygons, outer and inner alike. */
export interface Shape {
  points?: Path;
  lines?: Path[];
  rings?: Path[];
}

export interface Layer {
  /** A row for each feature. */
  table: Table;
  shapes: readonly Shape[];
  /** The coordinate system, as WKT, a PROJ string or a name such as `EPSG:4326`; or `PLANE`. */
  crs?: string;
  /** Whether ids keep the type that the file gave them. */
  typed?: boolean;
  /** Whether it is a table without geometry. */
  isBare?: boolean;
}

/** Coordinates that are declared to be no place on the globe. */
export const PLANE = "plane";

export function addPart(shape: Shape, kind: keyof Shape, path: Path): void {
  if (path.length === 0) return;
  // A list that has grown keeps room to spare, which for millions of small ones is most of the memory. A copy has none.
  if (kind === "points") {
    if (shape.points) for (const value of path) shape.points.push(value);
    else shape.points = path.slice();
    return;
  }
  if (kind === "rings" && (path[0] !== path.at(-2) || path[1] !== path.at(-1))) path.push(path[0], path[1]);
  if (shape[kind]) shape[kind].push(path.slice());
  else shape[kind] = [path.slice()];
}

export function pathsOf({ points, lines = [], rings = [] }: Shape): Path[] {
  return [...(points ? [points] : []), ...lines, ...rings];
}

/** Holds the limits on a layer while it is read. */
export class ShapeList {
  readonly shapes: Shape[] = [];
  private corners = 0;

  constructor(private readonly file: string) {}

  expect(count: number): void {
    if (count > MAX_FEATURES) throw this.overLimit(`${grouped(MAX_FEATURES)} features`);
  }

  expectCorners(count: number): void {
    if (this.corners + count > MAX_CORNERS) throw this.overLimit(`${grouped(MAX_CORNERS)} positions`);
  }

  add(shape: Shape, place: () => Place = () => ({ file: this.file })): void {
    const fault = (what: string) => new InputError(`feature ${this.shapes.length + 1} ${what}`, place());
    if (shape.lines?.some((line) => line.length < 4)) throw fault("is a line without two ends.");
    for (const path of pathsOf(shape)) {
      if (!path.every(Number.isFinite)) throw fault("has a position that is not two numbers.");
      this.corners += path.length / 2;
    }
    this.expectCorners(0);
    this.shapes.push(shape);
  }

  private overLimit(limit: string): InputError {
    const advice = "Simplify it, or save its points as CSV with the columns lat and lon.";
    return new InputError(`has over ${limit}, the limit for a layer. ${advice}`, { file: this.file });
  }
}

/** A layer of a file that may have several, before it is read. */
export interface LayerOffer {
  name: string;
  hasLines: boolean;
  isBare?: boolean;
}

export type ChooseLayers = (offers: LayerOffer[]) => LayerOffer[];

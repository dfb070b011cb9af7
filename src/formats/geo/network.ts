// Layers as a graph: points and areas are vertices, and lines and common borders are edges.
import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { uniform } from "../base/ids.js";
import { checkVertexCount } from "../base/limits.js";
import { asksForReach, lengthName } from "../base/options.js";
import { type Draft, EdgeList } from "../draft/draft.js";
import { idOfCell } from "../table/cells.js";
import { codeColumns, isDistinct } from "../table/id-columns.js";
import { findColumn, simplified } from "../table/roles.js";
import { fileOf, pickRows, placeOf, type Table } from "../table/table.js";
import type { Layer, Path, Shape } from "./layer.js";
import { type Line, measureLines, namedEnds, pathsOf, pointKey } from "./lines.js";
import { innerPoint } from "./measure.js";
import { frameOf, type MapFrame, withPositions } from "./places.js";

/** About what a `Line` takes. */
const BYTES_PER_LINE = 250;

interface Vertices {
  table: Table;
  points: (Path | undefined)[];
  areas: (Path[] | undefined)[];
}

/** The vertices alone, for `--vertices`, `--sites` and `--places`. */
export async function tableOfLayer(layer: Layer, context: Context): Promise<Table> {
  const line = layer.shapes.findIndex(({ lines, points, rings }) => lines && !points && !rings);
  const { table, points, areas } = await verticesOf(layer, true, context);
  if (line >= 0 && !points.some(Boolean)) {
    throw new InputError("holds lines, which are edges. Give points or areas here.", placeOf(layer.table, line));
  }
  return withPositions(table, points, areas, await frameOf([layer], context), context);
}

/** One layer, or one of points and one of lines in the same coordinate system. */
export async function draftOfLayers(layers: readonly Layer[], context: Context): Promise<Draft> {
  const has = (test: (shape: Shape) => unknown) => layers.find(({ shapes }) => shapes.some(test));
  const [lineLayer, pointLayer] = [has(({ lines }) => lines), has(({ points, rings }) => points ?? rings)];
  const layer = pointLayer ?? layers[0];
  const file = fileOf(layer.table);
  const frame = await frameOf(layers, context);
  const vertices = await verticesOf(layer, !lineLayer || pointLayer !== undefined, context);
  const { points, areas } = vertices;
  const ids = idsOf(vertices.table, layer.typed, context);
  if (lineLayer) context.reserveHeap(BYTES_PER_LINE * lineLayer.shapes.length);
  const ends = lineLayer && (await namedEnds(lineLayer, vertices.table, frame, context));
  if (lineLayer && ends) {
    const draft = { ...ends.draft, ...measureLines(lineLayer, ends.lines, frame, context) };
    if (pointLayer) return { ...draft, vertexTable: withPositions(vertices.table, points, areas, frame, context) };
    if (await context.hasPositions()) return draft;
    const nameless = { ...vertices.table, names: [], columns: [], lineOf: draft.lineOf ?? (() => undefined) };
    return { ...draft, edgesOnly: false, attributes: withPositions(nameless, ends.points, [], frame, context) };
  }

  const edges = new EdgeList(file);
  const featureCount = points.length;
  const lines = lineLayer ? pathsOf(lineLayer, frame) : [];
  if (lineLayer) await joinByLines(lines, vertices, frame, edges, file, context);
  else if (areas.some(Boolean) && !asksForReach(context.options)) await joinAreas(vertices, ids, frame, edges, context);
  if (lineLayer && !pointLayer && lineLayer.shapes.some((shape) => !shape.lines)) {
    context.warn("left out the features that have no geometry.", { file });
  }
  if (lineLayer && areas.some(Boolean))
    context.warn("has lines, so its areas were not joined by their borders.", { file });
  if (!ids && featureCount === points.length && featureCount > 0 && context.options.id === undefined) {
    context.note("no id or name tells all the features apart, so they are numbered from 1. Choose with --id.", {
      file,
    });
  }
  const name = lengthName(context.options);
  if (!lineLayer && name !== undefined && findColumn(vertices.table, name) >= 0) {
    throw new InputError(`has no lines, so ${quote(name)} is the length of no edge.`, { file });
  }
  return {
    ...edges.ends(),
    directed: false,
    vertexCount: points.length,
    ids: featureCount === points.length ? ids : undefined,
    attributes: withPositions(vertices.table, points, areas, frame, context),
    unnamed: lineLayer && !pointLayer,
    ...(lineLayer && measureLines(lineLayer, lines, frame, context)),
  };
}

/** An area is one vertex, and so is each point of a MultiPoint, and perhaps a feature without a geometry. */
async function verticesOf({ table, shapes }: Layer, takesBare: boolean, context: Context): Promise<Vertices> {
  const rows: number[] = [];
  const { points, areas }: Omit<Vertices, "table"> = { points: [], areas: [] };
  await context.each(shapes.length, (row) => {
    const { points: own, lines, rings } = shapes[row];
    const add = (point?: Path) => {
      rows.push(row);
      points.push(point);
      areas.push(rings);
    };
    if (rings) add(own?.length === 2 ? own : innerPoint(rings));
    else if (own) for (let at = 0; at < own.length; at += 2) add(own.length === 2 ? own : own.slice(at, at + 2));
    else if (!lines && takesBare) add();
  });
  checkVertexCount(rows.length, placeOf(table));
  const isWhole = rows.length === table.rowCount && rows.every((row, i) => row === i);
  if (isWhole) return { table, points, areas };
  const picked = pickRows(table, rows);
  const used = [...picked.names.keys()].filter((column) =>
    picked.columns[column].some((cell: unknown) => cell !== undefined),
  );
  const [names, columns] = [used.map((column) => picked.names[column]), used.map((column) => picked.columns[column])];
  return { table: { ...picked, names, columns }, points, areas };
}

/** The first attribute that names every feature differently. */
function idsOf(table: Table, typed: boolean | undefined, { options }: Context): readonly VertexId[] | undefined {
  if (table.rowCount === 0) return undefined;
  const usual = ["id", "name", "label"].map((usual) => table.names.findIndex((name) => simplified(name) === usual));
  const column = [...usual, ...codeColumns(table, options)].find((each) => each >= 0 && isDistinct(table, each));
  if (column === undefined) return undefined;
  const cells = Array.from<unknown>(table.columns[column]);
  return typed ? (cells as VertexId[]) : uniform(cells.map((cell) => idOfCell(cell) ?? ""));
}

/** Ends are matched exactly. One that meets no point becomes a vertex. */
async function joinByLines(
  lines: Line[],
  { points }: Vertices,
  frame: MapFrame,
  edges: EdgeList,
  file: string,
  context: Context,
) {
  const pointCount = points.length;
  const vertexAt = new Map<string, number>();
  for (let vertex = pointCount - 1; vertex >= 0; vertex--) {
    const point = points[vertex];
    if (point) vertexAt.set(pointKey(point, frame), vertex);
  }
  const vertexOf = (point: Path) => {
    const key = pointKey(point, frame);
    if (!vertexAt.has(key)) vertexAt.set(key, points.push(point) - 1);
    return vertexAt.get(key) ?? 0;
  };
  await context.each(lines.length, (line) => edges.add(vertexOf(lines[line].start), vertexOf(lines[line].end)));
  checkVertexCount(points.length, { file });
  const bare = pointCount > 0 ? `, ${points.length - pointCount} of which are no Point` : "";
  context.note(`each of ${counted(lines.length, "line")} is an edge between its two ends${bare}.`, { file });
}

async function joinAreas(
  { table, areas }: Vertices,
  ids: Draft["ids"],
  frame: MapFrame,
  edges: EdgeList,
  context: Context,
) {
  const file = fileOf(table);
  const { joinNeighbours } = await import("./borders.js");
  await joinNeighbours(areas, !frame.isPlanar, edges, file, context);
  context.note("areas that share a border are neighbours. A common corner is not enough.", { file });
  const { sources, targets } = edges.ends();
  const isJoined = new Uint8Array(areas.length);
  for (const ends of [sources, targets]) for (const area of ends) isJoined[area] = 1;
  const alone = [...areas.keys()].filter((area) => !isJoined[area]).map((area) => ids?.[area] ?? area + 1);
  if (alone.length === 0 || sources.length === 0) return;
  const found = `${counted(alone.length, "feature shares", "features share")} no border: ${listed(alone)}.`;
  context.warn(`${found} Such a vertex can be served only by itself. Close any gaps, or give --within.`, { file });
}

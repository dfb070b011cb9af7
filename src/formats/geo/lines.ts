// Lines as edges: their ends, by position or by name, and their lengths.

import { InputError, quote } from "../../model/errors.js";
import type { Unit } from "../../model/spec/units.js";
import { convert, unitInName } from "../../model/spec/units.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { lengthName } from "../base/options.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";
import { idAt, idOfCell } from "../table/cells.js";
import { measureOfReach } from "../table/pair-columns.js";
import { columnFor, findColumn, usualEnds } from "../table/roles.js";
import { cellAt, fileOf, pickRows, placeOf, previewOf, type Table } from "../table/table.js";
import type { Layer, Path } from "./layer.js";
import { lengthOf } from "./measure.js";
import { inDegrees, type MapFrame } from "./places.js";

export interface Line {
  row: number;
  parts: Path[];
  start: Path;
  end: Path;
}

const lineOf = (row: number, parts: Path[]): Line => ({
  row,
  parts,
  start: parts[0]?.slice(0, 2) ?? [],
  end: parts.at(-1)?.slice(-2) ?? [],
});

/** The same for 180° east and west. */
export function pointKey([x, y]: Path, { isDegrees }: MapFrame): string {
  return `${isDegrees && x === 180 ? -180 : x},${y}`;
}

/** Each part is a line, except that one which was cut at the date line is whole again. */
export function pathsOf({ shapes }: Layer, frame: MapFrame): Line[] {
  const lines: Line[] = [];
  shapes.forEach((shape, row) => {
    for (const part of shape.lines ?? []) {
      const last = lines.at(-1);
      const isCut = last?.row === row && last.end[0] !== part[0] && pointKey(last.end, frame) === pointKey(part, frame);
      if (!isCut) lines.push(lineOf(row, [part]));
      else {
        last.parts.push(part);
        last.end = part.slice(-2);
      }
    }
  });
  return lines;
}

/** The graph that the lines' attributes give, and a position for each name. Nothing where they name no ends. */
export async function namedEnds({ table, shapes }: Layer, points: Table, frame: MapFrame, context: Context) {
  const isChosen = (context.options.from ?? context.options.to) !== undefined;
  const [from, to] = isChosen
    ? [columnFor(table, "from", context), columnFor(table, "to", context)]
    : (usualEnds(table, context.options) ?? [-1, -1]);
  if (from < 0 || to < 0) {
    if (!isChosen || context.options.from === "none" || context.options.to === "none") return undefined;
    throw new InputError("only one end of the lines is named. Give both --from and --to.", placeOf(table));
  }
  const isNamed = (row: number) => [from, to].every((end) => cellAt(table.columns[end], row) !== undefined);
  const lines = shapes.flatMap(({ lines, points, rings }, row) =>
    lines || (!points && !rings && isNamed(row)) ? [lineOf(row, lines ?? [])] : [],
  );
  const names = listed([table.names[from], table.names[to]]);
  const file = fileOf(table);
  if (!isChosen && !(lines.every(({ row }) => isNamed(row)) && fitTheMap(table, [from, to], lines, points, frame))) {
    const advice = "To go by them, give --from NAME --to NAME; otherwise --from none.";
    context.warn(`${names} do not fit the ends of the lines, which were matched by position. ${advice}`, { file });
    return undefined;
  }
  const builder = new GraphBuilder(file);
  await context.each(lines.length, (line) => {
    const { row } = lines[line];
    builder.addEdge(idAt(table, from, row), idAt(table, to, row), false, table.lineOf(row) ?? 0);
  });
  const draft: Draft = builder.finish();
  const { lineOf: lineOfVertex } = draft;
  draft.lineOf = (vertex) => lineOfVertex?.(vertex) || undefined;
  context.columns.edges = { ...previewOf(table), taken: { from: table.names[from], to: table.names[to] } };
  context.ledger.take("edges", table, from, "from");
  context.ledger.take("edges", table, to, "to");
  context.note(`each of ${counted(lines.length, "line")} is an edge between its ${names}.`, { file });
  return { draft, lines, points: positionsOf(draft, lines, frame) };
}

/** A "source" may be a survey, and a "from" a year. Names of ends are about as many as the ends, and name any points. */
function fitTheMap(table: Table, ends: number[], lines: Line[], points: Table, frame: MapFrame): boolean {
  const textOf = (cell: unknown) => String(idOfCell(cell));
  const names = new Set(lines.flatMap(({ row }) => ends.map((end) => textOf(table.columns[end][row]))));
  if (points.rowCount > 0) {
    const countIn = (cells: ArrayLike<unknown>) =>
      new Set(Array.from(cells, textOf).filter((id) => names.has(id))).size;
    return points.columns.some((cells) => 2 * countIn(cells) > names.size);
  }
  const places = new Set(lines.flatMap(({ start, end }) => [pointKey(start, frame), pointKey(end, frame)]));
  return names.size >= 0.8 * places.size;
}

/** A line may be drawn from its second end to its first. Where lines of one name meet, that shows. */
function positionsOf({ vertexCount, sources, targets }: Draft, lines: Line[], frame: MapFrame): (Path | undefined)[] {
  const points = new Array<Path | undefined>(vertexCount).fill(undefined);
  const firstLine = new Array<Line | undefined>(vertexCount).fill(undefined);
  const isSame = (a?: Path, b?: Path) => a && b && pointKey(a, frame) === pointKey(b, frame);
  const eachEnd = (visit: (line: Line, vertex: number, other: number, own: Path, far: Path) => void) =>
    lines.forEach((line, edge) => {
      if (line.parts.length === 0) return;
      visit(line, sources[edge], targets[edge], line.start, line.end);
      visit(line, targets[edge], sources[edge], line.end, line.start);
    });
  eachEnd((line, vertex, _, own, far) => {
    const first = firstLine[vertex];
    firstLine[vertex] ??= line;
    const common = [own, far].filter((end) => isSame(end, first?.start) || isSame(end, first?.end));
    if (common.length === 1) points[vertex] ??= common[0];
  });
  eachEnd((_, vertex, other, own, far) => {
    points[vertex] ??= isSame(own, points[other]) ? far : own;
  });
  return points;
}

/** Lengths from the attribute that the user named. `length` is measured on the map where there is no such attribute. */
export function measureLines({ table }: Layer, lines: Line[], frame: MapFrame, context: Context): Partial<Draft> {
  const { options } = context;
  const own = pickRows(
    table,
    lines.map(({ row }) => row),
  );
  const edgeAttributes = own.names.filter((_, column) =>
    own.columns[column].some((cell: unknown) => cell !== undefined),
  );
  const name = lengthName(options);
  if (name === undefined) return { edgeAttributes };
  const kind = options.along === undefined ? "table" : "paths";

  const column = findColumn(own, name);
  if (column >= 0) {
    const split = lines.findIndex(({ row }, line) => row === lines[line - 1]?.row);
    if (split < 0)
      return {
        edgeAttributes,
        measured: { table: own, column, kind, unit: evidentUnit(own, column, lines, frame, context) },
      };
    const message = `feature ${lines[split].row + 1} has several lines and one ${quote(name)}.`;
    throw new InputError(`${message} Split it into single parts, or give --along geometry.`, placeOf(own, split));
  }
  if (!/^(length|geometry)$/i.test(name)) return { edgeAttributes };
  // A plain number is in the map's own unit. Where that is the metre, the globe is the better measure.
  const isOwnUnit = frame.isPlanar && Number(options.within) > 0 && frame.metres !== 1;
  const onGlobe = !isOwnUnit && (frame.toDegrees !== undefined || frame.isDegrees);
  const lengths = lines.map(({ parts }) =>
    parts.length === 0
      ? undefined
      : parts.reduce((sum, part) => sum + lengthOf(onGlobe ? inDegrees(part, frame) : part, onGlobe), 0),
  );
  context.note(`measured the lines on the map, in ${onGlobe ? "metres" : "its own unit"}.`, placeOf(table));
  const measured = { ...own, names: ["geometry"], columns: [lengths] };
  return { edgeAttributes, measured: { table: measured, column: 0, kind, unit: onGlobe ? "m" : undefined } };
}

/** The unit of a length whose name tells none, where the lines as drawn are about that long in it. */
export function evidentUnit(table: Table, column: number, lines: Line[], frame: MapFrame, context: Context) {
  const { options } = context;
  const name = table.names[column];
  if (
    measureOfReach(options) !== "length" ||
    (options.unit ?? unitInName(name)) ||
    !(frame.isDegrees || frame.toDegrees)
  )
    return undefined;
  const ratios = lines
    .slice(0, 1000)
    .map(({ parts }, line) => lengthOf(inDegrees(parts[0] ?? [], frame), true) / Number(table.columns[column][line]));
  const fits = (unit: Unit) =>
    ratios.filter((ratio) => Math.abs(ratio / convert(1, unit, "m", name) - 1) < 0.1).length > 0.8 * ratios.length;
  const unit = (["m", "km", "mi", "ft"] as const).find(fits);
  const word = { m: "metres", km: "kilometres", mi: "miles", ft: "feet" };
  if (unit)
    context.warn(
      `took ${quote(name)} to be in ${word[unit]}, as that fits the lines. Say so with --unit ${unit}, or give --along geometry.`,
      placeOf(table),
    );
  return unit;
}

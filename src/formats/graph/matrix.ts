// A table with a row for each vertex or site, and a column for each vertex or place.
import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { unitInName } from "../../model/spec/units.js";
import type { Context } from "../base/context.js";
import { IdIndex, idFromText, uniform } from "../base/ids.js";
import { checkEdgeCount } from "../base/limits.js";
import { asksForReach, asksForSides, sidesGiven } from "../base/options.js";
import { type Draft, EdgeList, type Measured, PLACE, SITE, twoSided } from "../draft/draft.js";
import { idAt } from "../table/cells.js";
import { isDistinct } from "../table/id-columns.js";
import { sideInName } from "../table/pair-columns.js";
import { isHeadOf } from "../table/r-names.js";
import { isDistanceName, rolesOf } from "../table/roles.js";
import { type Cell, type Column, cellAt, placeOf, spreadsheetFault, type Table } from "../table/table.js";
import { BIT } from "./shapes-of-rows.js";

const YES = /^(1([.,]0*)?(e\+0+)?|x|yes|true)$/i;
const NO = /^(0([.,]0*)?(e\+0+)?|-|no|false)$/i;
const NUMBER = /^([-+]?[\d.,]+(e[-+]?\d+)?|null|inf(inity)?|n\/?a|nan|-)$/i;

const isBit = (cell: Cell) => YES.test(String(cell)) || NO.test(String(cell ?? 0));
const isNumber = (cell: Cell) => typeof cell === "number" || NUMBER.test(String(cell ?? 0));
const isZero = (cell: Cell) => /^0([.,]0*)?(e\+0+)?$/.test(String(cell));

function columnNames({ names, columns: [rowNames] }: Table): string[] {
  const heads = names.slice(1);
  return heads.every((head, i) => isHeadOf(head, rowNames[i])) ? heads.map((_, i) => String(rowNames[i])) : heads;
}

/** Whether it has the same names down the side as along the top, in any order. */
export function namesOneSet(table: Table): boolean {
  if (table.rowCount < 2 || table.names.length !== table.rowCount + 1) return false;
  const rows = new Set(Array.from(table.columns[0], String));
  return columnNames(table).every((name) => rows.has(name));
}

/** A matrix that has names only along its top gets them down its side too: the same if it is square, or else numbers. */
export function withRowNames(table: Table, isMeasured: boolean): Table {
  const { names, columns, rowCount, headless } = table;
  if (headless || names.length < 3 || names.some((name) => rolesOf(name, {}).length > 0)) return table;
  const isSquare = names.length === rowCount;
  if (
    !isMeasured &&
    !(isSquare && columns.every((column) => column.every((cell: Cell) => isNumber(cell) && isBit(cell))))
  )
    return table;
  const isHollow = !isMeasured || (isSquare && columns.every((column, row) => isZero(column[row])));
  const stems = new Set(names.map((name) => name.replace(/\d+$/, "")));
  const isSeries = stems.size === 1 && !stems.has("") && columns[0].every((cell: Cell) => isNumber(cell));
  if (!isHollow && !isSeries) return table;
  const rowNames = isHollow ? names : Array.from({ length: rowCount }, (_, row) => row + 1);
  return { ...table, top: undefined, names: ["", ...names], columns: [rowNames, ...columns] };
}

/** A square matrix that has names only down its side gets them along its top too. */
export function withColumnNames(table: Table, isMeasured: boolean): Table {
  const { headless, rowCount, columns } = table;
  if (!headless || rowCount < 3 || columns.length !== rowCount + 1) return table;
  const [rowNames, ...values] = columns;
  const isHollow = isMeasured && rowCount > 3 && values.every((column, row) => isZero(column[row]));
  const fits = (cell: Cell) => (isHollow ? isNumber(cell) : BIT.test(`${cell}`));
  if (!isDistinct(table, 0) || !values.every((column) => column.every(fits))) return table;
  return { ...table, headless: false, names: ["", ...Array.from<Cell, string>(rowNames, String)] };
}

/** A table of numbers is a matrix by its shape, or where a reach or sides are asked for and it can be nothing else. */
export async function isMatrix(table: Table, context: Context): Promise<boolean> {
  const { names, columns, rowCount, headless } = table;
  const { options } = context;
  const isAsked = asksForSides(options) || (asksForReach(options) && !(await context.hasPositions()));
  const all = (values: readonly Column[], test: (cell: Cell) => boolean) =>
    values.every((column) => column.slice(0, 1000).every((cell: Cell) => test(cell)));
  if (rowCount === 0) return false;
  if (headless) {
    const isSquare = rowCount > 2 && names.length === rowCount;
    if (isSquare && columns.every((column) => column.every((cell: Cell) => BIT.test(`${cell}`)))) return true;
    // Three columns may as well be two ends and a length.
    const isHollow = isSquare && (rowCount > 3 || isAsked) && columns.every((column, row) => isZero(column[row]));
    return (isHollow || (isAsked && names.length > 3 && (isSquare || asksForSides(options)))) && all(columns, isNumber);
  }
  if (namesOneSet(table)) return true;
  const heads = names.slice(1);
  const measures = heads.filter(isDistanceName).length;
  if (heads.length < 2 || heads.some((name) => rolesOf(name, options).length > 0)) return false;
  if ((measures > 0 && measures < heads.length) || new Set<Cell>(columns[0]).size < rowCount) return false;
  const values = columns.slice(1);
  if (all(values, isBit)) return isAsked || (!asksForReach(options) && (heads.length > 2 || !isNumber(columns[0][0])));
  // One faulty cell must not hide a matrix, or its message would name another fault.
  const sample = values.flatMap((column) => Array.from(column.slice(0, 20)));
  const isNumbers = sample.filter(isNumber).length >= 0.75 * sample.length;
  return isNumbers && (isAsked || (heads.length > 3 && !options.vertices && !isNumber(columns[0][0])));
}

export async function readMatrix(table: Table, context: Context): Promise<Draft> {
  const { options } = context;
  const { rowCount, headless } = table;
  const columns = headless ? table.columns : table.columns.slice(1);
  const width = columns.length;
  checkEdgeCount(rowCount * width, placeOf(table));
  const cellOf = (index: number) => cellAt(columns[index % width], Math.floor(index / width));
  let notBit = 0;
  while (notBit < rowCount * width && isBit(cellOf(notBit))) notBit++;
  const isMeasured = notBit < rowCount * width || (options.distance ?? options.along) !== undefined;
  if (isMeasured && !asksForReach(options)) {
    const advice =
      "An adjacency matrix holds 1 where two vertices are joined, and 0 or nothing elsewhere. For distances or times, give --within; for weights, where 0 is no edge, --within with --along weight.";
    throw new InputError(`found ${quote(cellOf(notBit))}. ${advice}`, placeOf(table, Math.floor(notBit / width)));
  }

  if (!headless && sideInName(table.names[0]) < 0 && !(options.sites ?? options.places) && !namesOneSet(table)) {
    const advice = "If they are the places, list the sites in a table, and give it with --sites.";
    context.warn(`the rows under ${quote(table.names[0])} were read as the ones that serve. ${advice}`, placeOf(table));
  }
  const { ids, rows, heads, sideOf } = headless ? numbered(rowCount, width) : labelled(table);
  const edges = new EdgeList(table.file);
  const cells: Cell[] = [];
  const rowOfEdge: number[] = [];
  const addRow = (row: number) => {
    for (let column = 0; column < width; column++) {
      const cell = cellAt(columns[column], row);
      if (isMeasured ? options.along !== undefined && (cell === undefined || isZero(cell)) : !YES.test(`${cell}`))
        continue;
      edges.add(rows[row], heads[column]);
      if (!isMeasured) continue;
      cells.push(cell);
      rowOfEdge.push(row);
    }
  };
  await context.each(rowCount, addRow, width);
  const lengths = { ...table, top: undefined, names: ["distance"], columns: [cells], rowCount: cells.length };
  const measured = isMeasured
    ? measure({ ...lengths, lineOf: (edge) => table.lineOf(rowOfEdge[edge]) }, table, context)
    : undefined;
  const isOneSet = headless ? rowCount === width : namesOneSet(table);
  if (headless && (!isOneSet || (asksForSides(options) && options.along === undefined))) {
    if (sidesGiven(options) === 1) throw new InputError("is not square, so it needs --sides 2.", placeOf(table));
    const sides = twoSided(edges, { vertexCount: rowCount }, { vertexCount: width });
    return { ...sides, measured, inOrder: true };
  }
  const draft = { ...edges.ends(), vertexCount: ids?.length ?? rowCount, ids, sideOf, directed: true, measured };
  if (measured) return { ...draft, pairs: "distances" };
  const directed = !isOneSet || !isSymmetric(draft);
  const direction =
    directed && isOneSet ? " It is not symmetric, so each row serves its columns, unless --undirected is given." : "";
  context.note(`read as an adjacency matrix.${direction}`, placeOf(table));
  return { ...draft, directed, ...(!isOneSet && { pairs: "joined" }) };
}

function measure(cells: Table, table: Table, context: Context): Measured {
  const { along, distance, sides } = context.options;
  context.note(
    `read as a matrix of ${along === undefined ? "distances or times" : "lengths"}, from rows to columns.`,
    placeOf(table),
  );
  const zeros = (cells.columns[0] as Cell[]).reduce<number>((count, cell) => count + Number(isZero(cell)), 0);
  if (zeros - table.rowCount > cells.rowCount / 4) {
    const advice = "If 0 means that two are not joined, leave those cells empty, or give --along with any name.";
    context.warn(`${zeros} cells are 0, which was read as no distance at all. ${advice}`, placeOf(table));
  }
  if (
    !table.headless &&
    table.names.length <= 4 &&
    !namesOneSet(table) &&
    (sides ?? distance) === undefined &&
    !asksForSides(context.options)
  ) {
    const advice = "If they are positions, name them with --x and --y, or --lat and --lon; if not, give --sides 2.";
    context.warn(`${table.names.slice(1).map(quote).join(", ")} were read as places. ${advice}`, placeOf(table));
  }
  const unit = unitInName(String(along ?? distance ?? "")) ?? (table.headless ? undefined : unitInName(table.names[0]));
  return { table: cells, column: 0, kind: along === undefined ? "table" : "paths", unit };
}

interface Ends {
  ids?: readonly VertexId[];
  /** The vertex of each row, and of each column. */
  rows: number[];
  heads: number[];
  sideOf: Uint8Array;
}

function numbered(rowCount: number, width: number): Ends {
  const upTo = (length: number) => Array.from({ length }, (_, i) => i);
  return { rows: upTo(rowCount), heads: upTo(width), sideOf: new Uint8Array(rowCount).fill(SITE | PLACE) };
}

function labelled(table: Table): Ends {
  const index = new IdIndex();
  const rows = Array.from({ length: table.rowCount }, (_, row) => index.intern(idAt(table, 0, row)));
  const repeated = rows.findIndex((vertex, row) => vertex !== row);
  if (repeated >= 0) throw new InputError("this row's name is repeated.", placeOf(table, repeated));
  const fault = columnNames(table).map(spreadsheetFault).find(Boolean);
  if (fault) throw new InputError(`the header holds ${fault}`, placeOf(table));
  const heads = columnNames(table).map((name) => index.intern(idFromText(name)));
  if (new Set(heads).size < heads.length) throw new InputError("a name is repeated in the header.", placeOf(table));
  const sideOf = new Uint8Array(index.ids.length).fill(SITE, 0, rows.length);
  for (const vertex of heads) sideOf[vertex] |= PLACE;
  return { ids: uniform(index.ids), rows, heads, sideOf };
}

function isSymmetric({ vertexCount, sources, targets }: Draft): boolean {
  const isJoined = new Uint8Array(vertexCount * vertexCount);
  for (let edge = 0; edge < sources.length; edge++) isJoined[sources[edge] * vertexCount + targets[edge]] = 1;
  return sources.every((source, edge) => isJoined[targets[edge] * vertexCount + source]);
}

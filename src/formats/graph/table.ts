import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { listed } from "../../model/words.js";
import type { Context } from "../base/context.js";
import { IdIndex, uniform } from "../base/ids.js";
import { checkEdgeCount, checkVertexCount } from "../base/limits.js";
import type { ReadOptions } from "../base/types.js";
import type { Source } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import { type Draft, EdgeList, edgeless } from "../draft/draft.js";
import { idAt, idOfCell } from "../table/cells.js";
import { readTextTable } from "../table/open.js";
import { choiceFor, columnFor, rolesOf, simplified, usualColumns } from "../table/roles.js";
import { cellAt, placeOf, previewOf, type Table } from "../table/table.js";

const MAX_TYPED_ROWS = 100_000;

export async function read(source: Source, context: Context): Promise<Draft> {
  return draftOfTable(await readTextTable(source, "either", context), context);
}

function namesEnds(table: Table, options: ReadOptions): boolean {
  return (["from", "to"] as const).every((role) => table.names.some((name) => rolesOf(name, options).includes(role)));
}

/** A table given as the graph holds edges, an adjacency matrix, or only vertices. */
export async function draftOfTable(table: Table, context: Context): Promise<Draft> {
  const { options } = context;
  if (namesEnds(table, options) || (options.from ?? options.to) !== undefined) return readEdgeTable(table, context);
  if (isMatrix(table)) return readMatrix(table, context);
  const describesVertices = (["id", "cost", "profit", "lat", "x"] as const).some(
    (role) => usualColumns(table, role, options).length > 0 || choiceFor(role, options) !== undefined,
  );
  const sharesEnds = table.names.length >= 2 && overlap(table);
  const holdsEdges = options.within === undefined && (options.vertices !== undefined || !describesVertices);
  const halfNamed = usualColumns(table, "from", options).length + usualColumns(table, "to", options).length > 0;
  if (holdsEdges && describesVertices && !sharesEnds && !halfNamed && !table.headless) {
    const advice = "Give the edges first, and this table with --vertices; or choose the ends with --from and --to.";
    throw new InputError(`looks like a table of vertices, not of edges. ${advice}`, placeOf(table));
  }
  if (holdsEdges || (sharesEnds && halfNamed)) return readEdgeTable(table, context);
  return { ...edgeless(), vertexCount: 0, ids: [], edgesOnly: true, vertexTable: table };
}

/** Whether the first two columns have a value in common, as the ends of edges mostly do. */
function overlap({ columns: [first, second] }: Table): boolean {
  const seen = new Set<unknown>(first.slice(0, 100_000));
  seen.delete(undefined);
  return second.some((cell: unknown) => seen.has(cell));
}

function findEnds(table: Table, context: Context): [number, number] {
  const [from, to] = [columnFor(table, "from", context), columnFor(table, "to", context)];
  if (from >= 0 && to >= 0 && from !== to) return [from, to];
  if (from <= 0 && (to < 0 || to === 1) && table.names.length >= 2 && (table.headless || overlap(table))) {
    if (!table.headless) {
      const advice = "Choose others with --from and --to, or give --edge-header none if that line is an edge.";
      context.warn(`took ${listed(table.names.slice(0, 2))} for the names of the ends. ${advice}`, placeOf(table));
    }
    return [0, 1];
  }
  const advice = "Choose them with --from NAME --to NAME, or give --edge-header none if the first row is an edge.";
  throw new InputError(`found no two ends of an edge among ${listed(table.names, 20)}. ${advice}`, placeOf(table));
}

export async function readEdgeTable(table: Table, context: Context): Promise<Draft> {
  const preview = previewOf(table);
  context.columns.edges = preview;
  const [from, to] = findEnds(table, context);
  preview.taken = { from: table.names[from], to: table.names[to] };
  const [fromName, toName] = [from, to].map((end) => (table.headless ? `column ${end + 1}` : quote(table.names[end])));
  context.note(`edges run from ${fromName} to ${toName}.`, placeOf(table));
  checkEdgeCount(table.rowCount, placeOf(table));

  // Gephi marks each edge as Directed or Undirected.
  const types = table.columns[table.names.findIndex((name) => simplified(name) === "type")];
  const builder = new GraphBuilder(placeOf(table).file ?? table.file);
  await context.each(table.rowCount, (row) => {
    const directed = types !== undefined && /^directed$/i.test(String(types[row]));
    builder.addEdge(idAt(table, from, row), idAt(table, to, row), directed, table.lineOf(row) ?? 0);
  });
  const others = table.names.filter((_, column) => column !== from && column !== to);
  const draft = builder.finish();
  if (table.rowCount === 0) context.warn("has no edges below its header.", placeOf(table));
  warnOfTwins(draft.ids ?? [], table, context);
  return { ...draft, edgeAttributes: table.headless && others.length > 0 ? ["weight"] : others };
}

/** In a table that people typed, "Museum" and "MUSEUM" are more likely a slip than two places. */
function warnOfTwins(ids: readonly VertexId[], table: Table, context: Context): void {
  if (context.options.vertices || ids.length > MAX_TYPED_ROWS) return;
  const seen = new Map<string, VertexId>();
  for (const id of ids) {
    const key = String(id).toLowerCase().replace(/\s+/g, " ");
    if (seen.has(key) && key.length > 2) {
      context.warn(
        `${listed([seen.get(key), id])} were read as two vertices. Spell them alike if they are one.`,
        placeOf(table),
      );
      return;
    }
    seen.set(key, id);
  }
}

/** Square, with the same names down the side as along the top; or without names, and all 0 and 1. */
function isMatrix({ names, columns, rowCount, headless }: Table): boolean {
  if (rowCount < 2) return false;
  if (!headless) {
    return names.length === rowCount + 1 && names.slice(1).every((name, row) => name === String(columns[0][row]));
  }
  const isBit = (cell: unknown) => /^[01](\.0*)?$/.test(String(cell));
  return rowCount > 2 && names.length === rowCount && columns.every((column) => column.every(isBit));
}

function readMatrix(table: Table, context: Context): Draft {
  const { rowCount, headless } = table;
  checkVertexCount(rowCount, placeOf(table));
  const columns = headless ? table.columns : table.columns.slice(1);
  const isJoined = (row: number, column: number) => {
    const cell = cellAt(columns[column], row) ?? 0;
    if (/^(1([.,]0*)?|x|yes|true)$/i.test(String(cell))) return true;
    if (/^(0([.,]0*)?|-|no|false)$/i.test(String(cell))) return false;
    const advice = "An adjacency matrix holds 1 where two vertices are joined, and 0 or nothing elsewhere.";
    throw new InputError(`found ${quote(cell)}. ${advice}`, placeOf(table, row));
  };
  const edges = new EdgeList(table.file);
  let directed = false;
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < rowCount; column++) {
      if (!isJoined(row, column)) continue;
      edges.add(row, column);
      directed ||= !isJoined(column, row);
    }
  }
  const direction = directed
    ? " It is not symmetric, so each row serves its columns, unless --undirected is given."
    : "";
  context.note(`read as an adjacency matrix.${direction}`, placeOf(table));
  if (headless) return { ...edges.ends(), directed, vertexCount: rowCount };
  const index = new IdIndex();
  for (const name of table.names.slice(1)) index.intern(idOfCell(name) ?? name);
  if (index.ids.length < rowCount) throw new InputError("a name is repeated in the header.", placeOf(table));
  return { ...edges.ends(), directed, vertexCount: rowCount, ids: uniform(index.ids) };
}

import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { listed } from "../../model/words.js";
import type { Context } from "../base/context.js";
import { checkEdgeCount } from "../base/limits.js";
import { asksForReach, asksForSides, lengthName } from "../base/options.js";
import type { ReadOptions } from "../base/types.js";
import type { Source } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import { type Draft, edgeless, type Measured } from "../draft/draft.js";
import { idAt } from "../table/cells.js";
import { readTextTable } from "../table/open.js";
import {
  choiceFor,
  columnFor,
  findColumn,
  hasPositions,
  isDistanceName,
  isNumberRole,
  noSuchColumn,
  rolesOf,
  simplified,
  usualColumns,
} from "../table/roles.js";
import { placeOf, previewOf, type Table } from "../table/table.js";
import { isMatrix, readMatrix, withRowNames } from "./matrix.js";

const LENGTH = /len/i;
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
  const matrix = asksForReach(options) ? withRowNames(table) : table;
  if (await isMatrix(matrix, context)) return readMatrix(matrix, context);
  const isAboutPairs = asksForSides(options) || lengthName(options) !== undefined;
  if (
    isAboutPairs ||
    (asksForReach(options) && endsBesideDistances(table, options) && !(await context.hasPositions()))
  ) {
    if (hasPositions(table, options) && !endsBesideDistances(table, options)) {
      const advice = "Give tables of points with --sites and --places, and as the graph only pairs or edges.";
      throw new InputError(`is a table of points, with no pairs in it. ${advice}`, placeOf(table));
    }
    return readEdgeTable(table, context);
  }
  const describesVertices = (["id", "cost", "profit", "lat", "x"] as const).some(
    (role) => usualColumns(table, role, options).length > 0 || choiceFor(role, options) !== undefined,
  );
  const sharesEnds = table.names.length >= 2 && overlap(table);
  const holdsEdges = !asksForReach(options) && (options.vertices !== undefined || !describesVertices);
  const halfNamed = usualColumns(table, "from", options).length + usualColumns(table, "to", options).length > 0;
  if (holdsEdges && describesVertices && !sharesEnds && !halfNamed && !table.headless) {
    const advice = "Give the edges first, and this table with --vertices; or choose the ends with --from and --to.";
    throw new InputError(`looks like a table of vertices, not of edges. ${advice}`, placeOf(table));
  }
  if (holdsEdges || (sharesEnds && halfNamed)) return readEdgeTable(table, context);
  return { ...edgeless(), vertexCount: 0, ids: [], edgesOnly: true, vertexTable: table };
}

/** The two columns that are left beside distances and demands, as in `store,tract,km`. */
function endsBesideDistances({ names, headless }: Table, options: ReadOptions): [number, number] | undefined {
  if (headless) return names.length === 3 && !namesColumns(options) ? [0, 1] : undefined;
  const chosen = findColumn({ names }, lengthName(options) ?? "");
  const ways = [...names.keys()].filter((column) => column === chosen || isDistanceName(names[column]));
  const rest = [...names.keys()].filter(
    (column) => !ways.includes(column) && !rolesOf(names[column], options).includes("demand"),
  );
  const mayBeEnd = (column: number) =>
    !rolesOf(names[column], options).some((role) => isNumberRole(role) || (role === "to" && column === rest[0]));
  return ways.length > 0 && rest.length === 2 && rest.every(mayBeEnd) ? [rest[0], rest[1]] : undefined;
}

function namesColumns({ x, lat }: ReadOptions): boolean {
  return (x ?? lat) !== undefined;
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
  const { options } = context;
  const beside = (options.from ?? options.to) === undefined && endsBesideDistances(table, options);
  if (beside && asksForReach(options)) return beside;
  if (asksForSides(options) && table.names.length === 2 && to !== 0 && from !== 1) return [0, 1];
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
  const way = await findWay(table, [from, to], context);
  const builder = new GraphBuilder(placeOf(table).file ?? table.file);
  await context.each(table.rowCount, (row) => {
    const directed = types !== undefined && /^directed$/i.test(String(types[row]));
    builder.addEdge(idAt(table, from, row), idAt(table, to, row), directed, table.lineOf(row) ?? 0);
    if (types !== undefined) builder.tag(row);
  });
  const others = table.names.filter((_, column) => column !== from && column !== to);
  const draft = builder.finish();
  if (table.rowCount === 0) context.warn("has no edges below its header.", placeOf(table));
  warnOfTwins(draft.ids ?? [], table, context);
  const edgeAttributes = table.headless && others.length > 0 ? ["weight"] : others;
  const { options } = context;
  const measured: Measured | undefined =
    way < 0 ? undefined : { table, column: way, kind: options.along === undefined ? "table" : "paths" };
  // Lengths alone are those of a plain list of edges.
  const listsPairs = measured
    ? measured.kind === "table"
    : others.some((name) => isDistanceName(name) && !LENGTH.test(name));
  const pairs = listsPairs && !draft.directed ? "distances" : undefined;
  const demand =
    options.demand === undefined
      ? pairs
        ? usualColumns(table, "demand", options)[0]
        : -1
      : findColumn(table, options.demand);
  return { ...draft, edgeAttributes, measured, pairs, demands: demand >= 0 ? { table, column: demand } : undefined };
}

/** The column that a reach goes by, or -1. Unless it is named, positions go first. */
async function findWay(table: Table, ends: number[], context: Context): Promise<number> {
  const { options } = context;
  const name = lengthName(options);
  if (name !== undefined) {
    const column = findColumn(table, name);
    if (column < 0) throw noSuchColumn(table, options.along === undefined ? "distance" : "along", name);
    return column;
  }
  if (!asksForReach(options) || (options.distance ?? options.along) === "none" || (await context.hasPositions()))
    return -1;
  const others = [...table.names.keys()].filter((column) => !ends.includes(column));
  const ways = table.headless ? others : others.filter((column) => isDistanceName(table.names[column]));
  const names = listed(ways.map((column) => table.names[column]));
  if (ways.length > 1) {
    throw new InputError(`the distance could be any of ${names}. Choose with --distance NAME.`, placeOf(table));
  }
  if (ways.length === 0) return -1;
  const taken = `took ${table.headless ? "column " : ""}${names} as the whole way between the two ends.`;
  if (!LENGTH.test(table.names[ways[0]])) context.note(taken, placeOf(table));
  else
    context.warn(
      `${taken} For paths of several edges give --along NAME, and otherwise --distance NAME.`,
      placeOf(table),
    );
  return ways[0];
}

/** In a table that people typed, "Museum" and "MUSEUM" are more likely a slip than two places. */
function warnOfTwins(ids: readonly VertexId[], table: Table, context: Context): void {
  const { vertices, sites, places } = context.options;
  if (vertices || (sites && places) || ids.length > MAX_TYPED_ROWS) return;
  const seen = new Map<string, VertexId>();
  for (const id of ids) {
    const key = String(id).normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(/\.$/, "");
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

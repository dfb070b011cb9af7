import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { checkEdgeCount } from "../base/limits.js";
import { asksForReach, asksForSides, lengthName } from "../base/options.js";
import type { ReadOptions } from "../base/types.js";
import type { Source } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import { type Draft, emptyDraft, type Measured } from "../draft/draft.js";
import { flagsInColumn, idAt } from "../table/cells.js";
import { endsBesideDistances, endsByFirstWord, holdsWays, repeating } from "../table/ends.js";
import { readTextTable } from "../table/open.js";
import { endsNamedBySide, fittingReach, measureOfReach, sitesFirst } from "../table/pair-columns.js";
import {
  choiceFor,
  columnFor,
  findColumn,
  hasPositions,
  isDistanceName,
  noSuchColumn,
  pairedEnds,
  rolesOf,
  simplified,
  usualColumns,
} from "../table/roles.js";
import { pickRows, placeOf, previewOf, type Table } from "../table/table.js";
import { wktColumn } from "../table/wkt-column.js";
import { isMatrix, namesOneSet, readMatrix, withColumnNames, withRowNames } from "./matrix.js";
import { refuseMatrix, warnOfMoreNeighbours } from "./other-shapes.js";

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
  const hasEnds =
    namesEnds(table, options) ||
    (endsByFirstWord(table) && !hasPositions(table, options)) ||
    (options.from ?? options.to) !== undefined;
  // Edges need their lines only to be measured.
  const [geometry, length] = [wktColumn(table), lengthName(options)];
  if (geometry >= 0 && (!hasEnds || (length !== undefined && [-1, geometry].includes(findColumn(table, length))))) {
    const { draftOfWkt, withWktPositions } = await import("./map.js");
    return (await draftOfWkt(table, context)) ?? onlyVertices(await withWktPositions(table, context));
  }
  if (options.from === "none") return onlyVertices(table);
  if (hasEnds) return readEdgeTable(table, context);
  const matrix = (table.headless ? withColumnNames : withRowNames)(table, asksForReach(options));
  const isPaired = pairedEnds(table) !== undefined && !hasPositions(table, options) && hasWholeEnds(table);
  // R also calls the columns of a matrix V1, V2 and so on.
  const mayBeMatrix =
    !isPaired ||
    (namesOneSet(matrix) && Number(matrix.columns[1][0]) === 0) ||
    table.names.some((name) => /^[VX]4$/.test(name));
  if (mayBeMatrix && (await isMatrix(matrix, context))) return readMatrix(matrix, context);
  if (isPaired) return readEdgeTable(table, context);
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
  if (listsPairs(table, options)) return readEdgeTable(table, context);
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
  return onlyVertices(table);
}

function onlyVertices(vertexTable: Table): Draft {
  return { ...emptyDraft(), vertexTable };
}

/** Columns such as V1 and V2 may also be measurements of vertices, which have decimals. */
function hasWholeEnds(table: Table): boolean {
  const ends = (pairedEnds(table) ?? []).map((column) => table.columns[column]);
  return ends.every((cells) => !cells.slice(0, 1000).some((cell: unknown) => /^-?\d*[.,]\d+$/.test(String(cell))));
}

/** A table of vertices may also have two names and a distance, but only pairs repeat the names in both columns. */
function listsPairs(table: Table, options: ReadOptions): boolean {
  return !table.headless && repeating(table, endsBesideDistances(table, options)) !== undefined;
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
  if (from < 0 && to < 0) refuseMatrix(table);
  const { options } = context;
  const paired = (options.from ?? options.to) === undefined && pairedEnds(table);
  if (paired) return paired;
  const alike = (options.from ?? options.to) === undefined && endsByFirstWord(table);
  if (alike) return alike;
  const beside = (options.from ?? options.to) === undefined && endsBesideDistances(table, options);
  if (beside && asksForReach(options)) return sitesFirst(table.names, beside);
  if (asksForSides(options) && table.names.length === 2 && to !== 0 && from !== 1) {
    return from < 0 && to < 0 ? sitesFirst(table.names, [0, 1]) : [0, 1];
  }
  const named = asksForSides(options) && from < 0 && to < 0 && endsNamedBySide(table.names);
  if (named) return named;
  if (from <= 0 && (to < 0 || to === 1) && table.names.length >= 2 && (table.headless || overlap(table))) {
    if (from < 0 && to < 0) warnOfMoreNeighbours(table, context);
    if (!table.headless) {
      const advice = "Choose others with --from and --to, or give --edge-header none if that line is an edge.";
      context.warn(`took ${listed(table.names.slice(0, 2))} for the names of the ends. ${advice}`, placeOf(table));
    }
    return [0, 1];
  }
  if (beside) return sitesFirst(table.names, beside);
  const advice = "Choose them with --from NAME --to NAME, or give --edge-header none if the first row is an edge.";
  throw new InputError(`found no two ends of an edge among ${listed(table.names, 20)}. ${advice}`, placeOf(table));
}

/** pandapower and MATPOWER keep the branches that are switched off. Their ends are still vertices. */
function inService(table: Table, context: Context): { table: Table; idle: Table } {
  const column = table.names.findIndex((name) => /^(inservice|brstatus)$/.test(simplified(name)));
  const flags = column < 0 ? [] : [...flagsInColumn(table, column)];
  const rowsWith = (isOn: boolean) =>
    [...flags.keys()].filter((row) => (flags[row] === 1 || table.columns[column][row] === undefined) === isOn);
  const idle = rowsWith(false);
  if (idle.length === 0) return { table, idle: { ...table, rowCount: 0 } };
  context.note(`left out ${counted(idle.length, "edge")} out of service.`, placeOf(table));
  return { table: pickRows(table, rowsWith(true)), idle: pickRows(table, idle) };
}

export async function readEdgeTable(whole: Table, context: Context): Promise<Draft> {
  const { table, idle } = inService(whole, context);
  const preview = previewOf(table);
  context.columns.edges = preview;
  const [from, to] = findEnds(table, context);
  preview.taken = { from: table.names[from], to: table.names[to] };
  context.ledger.take("edges", table, from, "from");
  context.ledger.take("edges", table, to, "to");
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
  for (let row = 0; row < idle.rowCount; row++) {
    for (const end of [from, to]) builder.touch(String(idAt(idle, end, row)), idle.lineOf(row) ?? 0);
  }
  const others = table.names.filter((_, column) => column !== from && column !== to);
  const draft = builder.finish();
  if (table.rowCount === 0) context.warn("has no edges below its header.", placeOf(table));
  warnOfTwins(draft.ids ?? [], table, context);
  const edgeAttributes = table.headless && others.length > 0 ? ["weight"] : others;
  const { options } = context;
  const measured: Measured | undefined =
    way < 0 ? undefined : { table, column: way, kind: options.along === undefined ? "table" : "paths" };
  // Lengths alone are those of a plain list of edges.
  const isOfPairs = measured
    ? measured.kind === "table"
    : others.some((name) => isDistanceName(name) && !LENGTH.test(name));
  const pairs = isOfPairs && !draft.directed ? "distances" : undefined;
  const demand =
    options.demand === undefined
      ? pairs
        ? usualColumns(table, "demand", options)[0]
        : -1
      : findColumn(table, options.demand);
  return { ...draft, edgeAttributes, measured, pairs, demands: demand >= 0 ? { table, column: demand } : undefined };
}

/** The column that a reach goes by, or -1. Unless it is named or the reach is a time, positions go first. */
async function findWay(table: Table, ends: number[], context: Context): Promise<number> {
  const { options } = context;
  const name = lengthName(options);
  if (name !== undefined) {
    const column = findColumn(table, name);
    if (column < 0) throw noSuchColumn(table, options.along === undefined ? "distance" : "along", name);
    return column;
  }
  if (!asksForReach(options) || (options.distance ?? options.along) === "none") return -1;
  if (measureOfReach(options) !== "time" && (await context.hasPositions())) return -1;
  const others = [...table.names.keys()].filter((column) => !ends.includes(column));
  const named = others.filter((column) => isDistanceName(table.names[column]));
  // A table of pairs with one column of numbers has its distance, whatever its language.
  const distances = named.length > 0 ? named : others.filter((column) => holdsWays(table, column));
  const ways = table.headless ? others : fittingReach(table.names, distances, options);
  const names = listed(ways.map((column) => table.names[column]));
  if (ways.length > 1) {
    throw new InputError(`the distance could be any of ${names}. Choose with --distance NAME.`, placeOf(table));
  }
  if (ways.length === 0) return -1;
  const taken = `took ${table.headless ? "column " : ""}${names} as the whole way between the two ends.`;
  if (!LENGTH.test(table.names[ways[0]]) && (named.length > 0 || table.headless || asksForSides(options)))
    context.note(taken, placeOf(table));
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

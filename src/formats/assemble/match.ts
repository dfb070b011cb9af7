import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { AXES } from "../../model/spec/columns.js";
import { wordsOf } from "../../model/spec/units.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { IdIndex, nearestMatch, uniform } from "../base/ids.js";
import { checkVertexCount } from "../base/limits.js";
import { asksForReach } from "../base/options.js";
import type { ReadOptions } from "../base/types.js";
import { repeatedId } from "../draft/builder.js";
import { type Draft, renumber } from "../draft/draft.js";
import { idAt, idOfCell } from "../table/cells.js";
import { codeColumns, idBesideNode, isDistinct, isSerial, nodeColumn } from "../table/id-columns.js";
import { choiceFor, columnFor, hasPositions, rolesOf, simplified, usualColumns } from "../table/roles.js";
import type { Cell } from "../table/table.js";
import { type Column, fileOf, placeOf, type Table } from "../table/table.js";
import { withoutTotals } from "../table/totals.js";

/** A table whose rows are tied to vertices. */
export interface MatchedTable {
  table: Table;
  /** The column of ids, or -1. */
  idColumn: number;
  /** Default: row r describes vertex r. */
  vertexOfRow?: Int32Array;
}

const SAMPLED_ROWS = 1000;

/** Ties a table of vertices to the graph. Where the graph is only edges, the table gives the vertices their order. */
export async function matchTable(draft: Draft, whole: Table, context: Context): Promise<[Draft, MatchedTable]> {
  checkVertexCount(whole.rowCount, placeOf(whole));
  const [usual] = usualColumns(whole, "id", context.options);
  const isInOrder = !draft.ids && whole.rowCount === draft.vertexCount && countsFromOne(whole.columns[usual]);
  if (isInOrder && context.options.id === undefined) return [draft, { table: whole, idColumn: usual }];

  const { idColumn, index } = findIds(draft, whole, context);
  warnOfOtherIds(whole, idColumn, index, context);
  const table = withoutTotals(whole, idColumn, index, context);
  if (idColumn < 0) return matchByOrder(draft, table, context);
  const rowIds = new IdIndex();
  await context.each(table.rowCount, (row) => {
    const first = rowIds.intern(idAt(table, idColumn, row));
    if (first < row && draft.side && idColumn === nodeColumn(table) && idBesideNode(table)) {
      const advice = "If the edges are a network on which the rows stand, name its lengths with --along NAME.";
      throw new InputError(
        `several rows stand at the node ${quote(rowIds.ids[first])}. ${advice}`,
        placeOf(table, row),
      );
    }
    if (first < row)
      throw repeatedId(rowIds.ids[first], placeOf(table, row).file as string, table.lineOf(row), table.lineOf(first));
  });
  if (draft.edgesOnly) return [inTableOrder(draft, rowIds, table, context), { table, idColumn }];

  const vertexOfRow = new Int32Array(table.rowCount);
  const hasRow = new Uint8Array(draft.vertexCount);
  await context.each(table.rowCount, (row) => {
    const id = rowIds.ids[row];
    vertexOfRow[row] = index.find(id);
    if (vertexOfRow[row] >= 0) {
      if (hasRow[vertexOfRow[row]]++ === 0) return;
      throw repeatedId(id, fileOf(table), table.lineOf(row), table.lineOf(vertexOfRow.indexOf(vertexOfRow[row])));
    }
    const hint = draft.ids ? nearestMatch(id, index.ids) : ` Its vertices are 1 to ${draft.vertexCount}.`;
    const isApart = !draft.side && rowIds.ids.slice(0, SAMPLED_ROWS).every((other) => index.find(other) < 0);
    const advice = isApart
      ? " If one table holds sites and the other places, give them with --sites and --places."
      : "";
    throw new InputError(`${quote(id)} is not a vertex of the graph.${hint}${advice}`, placeOf(table, row));
  });
  return [draft, { table, idColumn, vertexOfRow }];
}

/** A row's number and a store's number may both be 1, 2, 3, and mean other rows. */
function warnOfOtherIds(table: Table, idColumn: number, known: IdIndex, context: Context): void {
  if (idColumn < 0 || known.ids.length === 0 || context.options.id !== undefined) return;
  const idsIn = (column: number) =>
    Array.from<Cell, number>(table.columns[column].slice(0, SAMPLED_ROWS), (cell) => known.find(idOfCell(cell) ?? ""));
  const rival = table.names.find((name, column) => {
    if (
      column === idColumn ||
      !(isSerial(name) || /(^| )(id|no|nr|num|number|code|key|ref)$/.test(wordsOf(name).join(" "))) ||
      column === nodeColumn(table)
    )
      return false;
    const [own, other] = [idColumn, column].map(idsIn);
    return (
      isDistinct(table, column) &&
      other.every((id, row) => id >= 0 || own[row] < 0) &&
      other.some((id, row) => id !== own[row])
    );
  });
  if (rival === undefined || table.names[idColumn] === endNamedIn(table, context)) return;
  const found = `took the ids from ${quote(table.names[idColumn])}, but ${quote(rival)} fits the pairs as well, and means other rows.`;
  context.warn(`${found} Choose with --id NAME.`, placeOf(table));
}

/** A column that is called as an end of the pairs is, and has no usual meaning. */
function endNamedIn({ names }: Table, { columns }: Context): string | undefined {
  const { from, to } = columns.edges?.taken ?? {};
  const ends = names.filter(
    (name) => (name === from || name === to) && /\p{L}/u.test(name) && rolesOf(name, {}).length === 0,
  );
  return ends.length === 1 ? ends[0] : undefined;
}

function countsFromOne(column: Column | undefined): boolean {
  if (!(column instanceof Float64Array)) return false;
  for (let row = 0; row < column.length; row++) if (column[row] !== row + 1) return false;
  return true;
}

/** The column of ids, and what it refers to: the graph's ids, or else its labels. */
export function findIds(draft: Draft, table: Table, context: Context): { idColumn: number; index: IdIndex } {
  context.reserveHeap(IdIndex.bytesFor(draft));
  const index = IdIndex.of(draft);
  const candidates = idCandidates(table, draft.vertexCount > 0, context);
  let best = { idColumn: candidates[0] ?? -1, index };
  let most = 0;
  const consider = (known: IdIndex) => {
    for (const idColumn of candidates) {
      const cells = [...table.columns[idColumn].slice(0, SAMPLED_ROWS)];
      const ids = new Set(cells.flatMap((cell) => idOfCell(cell) ?? []));
      const matches = [...ids].filter((id) => known.find(id) >= 0).length;
      // A later candidate must do clearly better: one mistyped id is no reason to change columns.
      if (matches > 2 * most) [best, most] = [{ idColumn, index: known }, matches];
    }
  };
  consider(index);
  const { attributes } = draft;
  for (const column of attributes && 2 * most < SAMPLED_ROWS ? usualColumns(attributes, "label", {}) : []) {
    const labels = new IdIndex();
    for (const cell of attributes?.columns[column] ?? []) labels.intern(idOfCell(cell) ?? "");
    if (labels.ids.length === draft.vertexCount) consider(labels);
  }
  return best;
}

/** The chosen column, or those with a usual name and after them others without a role that could hold ids. */
function idCandidates(table: Table, hasGraph: boolean, context: Context): number[] {
  const { options } = context;
  if (choiceFor("id", options) !== undefined) return [columnFor(table, "id", context)].filter((column) => column >= 0);
  const usual = usualColumns(table, "id", options);
  const others = [...table.names.keys()].filter((column) => {
    if (rolesOf(table.names[column], options).length > 0) return false;
    const cells = table.columns[column];
    const isText = typeof cells[0] === "string" && /\p{L}/u.test(cells[0]);
    // Without a graph to match them against, only names that all differ are surely ids.
    return hasGraph ? column === 0 || isText : isText && new Set(cells).size === table.rowCount;
  });
  const end = table.names.indexOf(endNamedIn(table, context) ?? "\0");
  if (hasGraph)
    return [
      ...new Set([
        ...(end < 0 ? [] : [end]),
        ...usual,
        ...others,
        ...(usual.length > 0 ? [] : codeColumns(table, options)),
      ]),
    ];
  const isName = (column: number) => /^(name|site|label)$/.test(simplified(table.names[column]));
  if (usual.length > 0 && (!isName(usual[0]) || isDistinct(table, usual[0]))) return usual;
  // Places share names, as towns and airports do. Two rows of one name are then two places if their ids differ.
  const codes = codeColumns(table, options).filter((column) => isDistinct(table, column));
  const distinct = [...codes.filter((column) => !isSerial(table.names[column])), ...others, ...codes];
  if (usual.length === 0) return distinct;
  if (!hasPositions(table, options) || hasTwinRows(table, options)) return usual;
  const instead =
    distinct.length > 0 ? `the ids are those in ${quote(table.names[distinct[0]])}` : "the rows are numbered from 1";
  context.warn(
    `some names in ${quote(table.names[usual[0]])} are repeated or missing, so ${instead}. Choose with --id NAME.`,
    placeOf(table),
  );
  return distinct;
}

/** Whether two rows have one name and one position, as when a row was pasted twice. */
function hasTwinRows(table: Table, options: ReadOptions): boolean {
  const roles = ["id", ...AXES] as const;
  const columns = roles
    .flatMap((role) => usualColumns(table, role, options).slice(0, 1))
    .map((column) => table.columns[column]);
  const keys = Array.from({ length: table.rowCount }, (_, row) => columns.map((cells) => cells[row]).join("\n"));
  return new Set(keys).size < keys.length;
}

function matchByOrder(draft: Draft, table: Table, context: Context): [Draft, MatchedTable] {
  const layer = { table, idColumn: -1 };
  if (draft.edgesOnly && draft.vertexCount === 0) {
    context.note("has no column of ids, so its rows are numbered from 1.", placeOf(table));
    return [{ ...draft, vertexCount: table.rowCount, ids: undefined, edgesOnly: false }, layer];
  }
  if (draft.edgesOnly || table.rowCount !== draft.vertexCount) {
    const message = `found no column of ids among ${listed(table.names, 20)}. Add one, or choose it with --id NAME.`;
    throw new InputError(message, placeOf(table));
  }
  context.warn("has no column of ids, so its rows were taken in the order of the graph's vertices.", placeOf(table));
  return [draft, layer];
}

function inTableOrder(draft: Draft, rowIds: IdIndex, table: Table, context: Context): Draft {
  const named: readonly VertexId[] = draft.ids ?? [];
  const extras: number[] = [];
  const newIndex = Int32Array.from(named, (id) => rowIds.findAlike(id));
  // Where the edges name both 1 and 1.0, these stay two vertices.
  const isTaken = new Uint8Array(table.rowCount);
  for (const row of newIndex) if (row >= 0) isTaken[row] = 1;
  for (const [vertex, id] of newIndex.includes(-1) ? named.entries() : []) {
    if (newIndex[vertex] >= 0) continue;
    const row = rowIds.find(id);
    newIndex[vertex] = row >= 0 && !isTaken[row] ? row : table.rowCount + extras.push(vertex) - 1;
    if (row >= 0) isTaken[row] = 1;
  }
  renumber(draft, newIndex);
  if (named.length > 0 && !draft.side && !asksForReach(context.options))
    warnOfIsolated(rowIds.ids, newIndex, table, context);
  const ids = uniform(rowIds.ids.concat(extras.map((vertex) => named[vertex])));
  const lineOf = (vertex: number) => draft.lineOf?.(extras[vertex - table.rowCount]);
  return { ...draft, vertexCount: ids.length, ids, edgesOnly: false, lineOf };
}

/** A stray row, such as a site that has closed, would be forced into every plan. */
function warnOfIsolated(ids: readonly VertexId[], joined: Int32Array, table: Table, context: Context): void {
  const isJoined = new Uint8Array(ids.length);
  for (const row of joined) if (row < ids.length) isJoined[row] = 1;
  const isolated = ids.filter((_, row) => !isJoined[row]);
  if (isolated.length === 0) return;
  const found = `${counted(isolated.length, "vertex is", "vertices are")} in no edge: ${listed(isolated)}.`;
  context.warn(`${found} Such a vertex can be served only by itself.`, placeOf(table, isJoined.indexOf(0)));
}

import type { Role } from "../../model/spec/columns.js";
import { belongsTo } from "../../model/spec/columns.js";

// Sites and places: each side is assembled as a graph without edges would be, and then the two are put together.

import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { idOf, type Problem } from "../../model/problem.js";
import { bothSides } from "../../model/sides.js";
import { AXES } from "../../model/spec/columns.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { IdIndex, nearestMatch, plainlySpelled, uniform } from "../base/ids.js";
import { checkVertexCount } from "../base/limits.js";
import { asksForReach } from "../base/options.js";
import type { ReadOptions } from "../base/types.js";
import { type Draft, edgeless, PLACE, SITE, type Side, sidesOfEnds } from "../draft/draft.js";
import { idAt, idOfCell } from "../table/cells.js";
import { idBesideNode, nodeColumn } from "../table/id-columns.js";
import { findColumn, usualColumns } from "../table/roles.js";
import type { Cell } from "../table/table.js";
import { placeOf, type Table, withoutRows } from "../table/table.js";
import { assemble } from "./assemble.js";

const NOBODY: Side = { vertexCount: 0, ids: [], edgesOnly: true };

/** `tables` holds those of the sites, and those of the places. With a network, `nodeOf` says where each stands. */
export async function assembleSides(
  file: string,
  draft: Draft,
  tables: [Table[], Table[]],
  context: Context,
): Promise<{ problem: Problem; nodeOf?: Int32Array }> {
  const isNetwork = draft.measured?.kind === "paths";
  if (isNetwork && (draft.sides || tables.flat().length === 0)) {
    throw new InputError(
      "with --along, the edges are a network. Say which nodes are which, with --sites or --places.",
      { file },
    );
  }
  const { sources, targets } = isNetwork ? edgeless() : rightWayRound(draft, tables, file, context);
  const turned = sources === draft.targets;
  const allNodes = { ...draft, edgesOnly: false, unnamed: false };
  const drafts = isNetwork
    ? tables.map((own) => (own.length > 0 ? NOBODY : allNodes))
    : (draft.sides ?? split(draft, tables, file));
  if (turned) drafts.reverse();

  const assembleSide = async (index: 0 | 1, ends: Int32Array, siteRadii?: Draft["siteRadii"]) => {
    const [side, own] = [drafts[index], tables[index]];
    const isByOrder = draft.inOrder && own.length > 0;
    const { measured, rules } = draft;
    const named = Object.fromEntries(
      Object.entries(draft.named ?? {}).filter(([role]) => belongsTo(role as Role, index === 0 ? "site" : "place")),
    );
    const start: Draft = { ...edgeless(), ...(isByOrder ? NOBODY : side), measured, rules, closed: true };
    const options = optionsFor(index, own, tables.flat(), context.options);
    if (isNetwork && own.length > 0 && (options.id ?? context.options.id) === undefined)
      options.id = idBesideNode(own[0]);
    const given = { ...start, side: index === 0 ? SITE : PLACE, named };
    const edges = { sources: isByOrder ? new Int32Array(0) : ends, targets: new Int32Array(0) };
    const problem = await assemble(file, { ...given, ...edges, siteRadii }, own, context.with(options));
    if (isByOrder && problem.vertexCount !== side.vertexCount) {
      const matrix = `${file} has ${counted(side.vertexCount, (index === 0) !== turned ? "row" : "column")} without names`;
      throw new InputError(
        `has ${counted(problem.vertexCount, "row")}, but ${matrix}. Give one for each.`,
        placeOf(own[0]),
      );
    }
    return problem;
  };
  const sites = await assembleSide(0, sources);
  const places = await assembleSide(1, targets, sites.radius && { haveUnit: sites.lat !== undefined });
  checkVertexCount(sites.vertexCount + places.vertexCount, { file });
  for (const [index, { lat, x, vertexCount }] of [sites, places].entries()) {
    const [table] = tables[index];
    if (
      lat ||
      x ||
      !table ||
      vertexCount === 0 ||
      draft.measured ||
      draft.sources.length > 0 ||
      !asksForReach(context.options)
    )
      continue;
    const advice = `Choose them with --lat and --lon, or --x and --y, among ${listed(table.names, 20)}.`;
    throw new InputError(
      `has no position columns that are known, and a reach in a straight line needs them. ${advice}`,
      placeOf(table),
    );
  }
  for (let edge = 0; edge < targets.length; edge++) targets[edge] += sites.vertexCount;
  const problem = {
    ...bothSides(sites, places),
    directed: true,
    sources,
    targets,
    ...(draft.rules && { rules: draft.rules }),
  };
  if (!isNetwork) return { problem };
  const nodes = IdIndex.of(draft);
  const nodeOf = new Int32Array(problem.vertexCount);
  nodeOf.set(await nodesOf("sites", sites, tables[0][0], draft, nodes, file, context));
  nodeOf.set(await nodesOf("places", places, tables[1][0], draft, nodes, file, context), sites.vertexCount);
  return { problem, nodeOf };
}

/** Only sites have costs, and only places a demand. A flag for ids or positions holds for the tables that fit it. */
function optionsFor(index: 0 | 1, own: Table[], all: Table[], options: ReadOptions): ReadOptions {
  const changes: ReadOptions =
    index === 0
      ? { demand: "none", group: "none" }
      : {
          cost: "none",
          profit: "none",
          radius: "none",
          existing: "none",
          capacity: "none",
          siteGroup: "none",
          defaultCost: undefined,
          defaultProfit: undefined,
        };
  // These name columns of the graph, though a table may have one of the same name.
  Object.assign(changes, { from: undefined, to: undefined });
  for (const role of ["id", ...AXES] as const) {
    const has = (table: Table) => findColumn(table, String(options[role])) >= 0;
    if (options[role] !== undefined && !own.some(has) && all.some(has)) changes[role] = undefined;
  }
  return { ...changes, ...(own.some((table) => !table.spreadsheet) && { totals: "keep" }), ...own[0]?.options };
}

/** The ends as sites and places. They are exchanged where the tables show that the places come first. */
function rightWayRound(draft: Draft, tables: [Table[], Table[]], file: string, context: Context) {
  const { sources, targets, ids } = draft;
  if (draft.inOrder && isTransposed(draft, tables)) {
    context.note("has a row for each place, and a column for each site.", { file });
    return { sources: targets, targets: sources };
  }
  if (!ids || sources.length === 0) return { sources, targets };
  const lists = (table: Table, ends: Int32Array) => {
    const id = ids[ends[0]];
    const idColumns = idColumnsOf(table);
    // In any other column, 1.0 is an amount.
    return table.columns.some((cells, column) => {
      const spell = idColumns.includes(column) ? keyOf : (cell: Cell) => String(idOfCell(cell));
      const wanted = spell(id);
      return cells.some((cell: Cell) => cell !== undefined && spell(cell) === wanted);
    });
  };
  const ways = [
    [sources, targets],
    [targets, sources],
  ].map((ends) => tables.map(([table], side) => (table ? shareNamed(table, ends[side], ids) : undefined)));
  const [asGiven, turned] = ways.map((shares) =>
    shares.includes(-1) ? -1 : Math.min(...shares.map((share) => share ?? 1)),
  );
  if (asGiven >= 0 && asGiven < 0.9 && turned === 1) {
    const advice = "If the places come first, exchange the ends with --from and --to.";
    if (context.options.from === undefined)
      context.warn(
        `its first ends were read as the sites, though the tables fit better the other way round. ${advice}`,
        { file },
      );
  }
  const isTurned = (table: Table | undefined, own: Int32Array, other: Int32Array) =>
    table && !lists(table, own) && lists(table, other);
  const [sites, places] = tables.map((own) => own[0]);
  const isPlain = sites ? isTurned(sites, sources, targets) : isTurned(places, targets, sources);
  if (!isPlain && !(asGiven < 0 && turned >= 0)) return { sources, targets };
  context.note("names the places first, and the sites second.", { file });
  return { sources: targets, targets: sources };
}

function idColumnsOf(table: Table): number[] {
  return [...new Set([...usualColumns(table, "id", {}), 0])];
}

function keyOf(cell: Cell): string {
  return String(plainlySpelled(idOfCell(cell) ?? ""));
}

/** The share of a table's rows that these ends name, in the first column that has them all. -1 where none has. */
function shareNamed(table: Table, ends: Int32Array, ids: readonly VertexId[]): number {
  const isNamed = new Uint8Array(ids.length);
  for (let edge = 0; edge < ends.length; edge++) isNamed[ends[edge]] = 1;
  const named = ids.filter((_, vertex) => isNamed[vertex]).map(keyOf);
  const hasAll = (column: number) => {
    const own = new Set(Array.from<Cell, string>(table.columns[column], keyOf));
    return named.every((id) => own.has(id));
  };
  return named.length <= table.rowCount && table.names.length > 0 && idColumnsOf(table).some(hasAll)
    ? named.length / table.rowCount
    : -1;
}

function isTransposed({ sides = [NOBODY, NOBODY] }: Draft, tables: [Table[], Table[]]): boolean {
  const fits = (shift: number) =>
    tables.every(([own], side) => !own || own.rowCount === sides[(side + shift) % 2].vertexCount);
  return !fits(0) && fits(1);
}

/** The vertices that are first ends, and those that are second ends. Each end is renumbered within its side. */
function split(draft: Draft, tables: [Table[], Table[]], file: string): Side[] {
  const sideOf = sidesOfEnds(draft);
  const stray = sideOf.indexOf(0);
  if (stray >= 0 && tables.some((own) => own.length === 0)) {
    const message = `${quote(idOf(draft, stray))} is in no edge, so its side is unknown. Give --sites and --places.`;
    throw new InputError(message, { file, line: draft.lineOf?.(stray) });
  }
  return [draft.sources, draft.targets].map((ends, index) => {
    const isMember = (vertex: number) => (sideOf[vertex] & (index === 0 ? SITE : PLACE)) > 0;
    const members = Int32Array.from(sideOf.keys()).filter(isMember);
    const newIndex = new Int32Array(draft.vertexCount);
    for (let i = 0; i < members.length; i++) newIndex[members[i]] = i;
    for (let edge = 0; edge < ends.length; edge++) ends[edge] = newIndex[ends[edge]];
    const ids = uniform(Array.from(members, (vertex) => idOfCell(idOf(draft, vertex)) ?? ""));
    const attributes =
      tables[index].length === 0 && draft.attributes
        ? withoutRows(draft.attributes, new Set([...sideOf.keys()].filter((vertex) => !isMember(vertex))))
        : undefined;
    const lineOf = (vertex: number) => draft.lineOf?.(members[vertex]);
    return { vertexCount: members.length, ids, attributes, edgesOnly: !attributes, lineOf };
  });
}

/** Without a table, the side is all the nodes. */
async function nodesOf(
  role: "sites" | "places",
  side: Problem,
  table: Table | undefined,
  network: Draft,
  nodes: IdIndex,
  file: string,
  context: Context,
): Promise<Int32Array> {
  const all = new Int32Array(side.vertexCount);
  if (!table) return all.map((_, node) => node);
  const column = nodeColumn(table);
  context.ledger.take(role, table, network.unnamed ? -1 : column, "node");
  // Ids that are only the numbers of rows, or that are no nodes at all, say nothing of where a row stands.
  const isUntied =
    network.unnamed || (column < 0 && (!side.ids || all.every((_, row) => nodes.find(idOf(side, row)) < 0)));
  const snapped =
    isUntied &&
    (side.lat ?? side.x) &&
    (await (await import("./snap.js")).nearestNodes(network, side, placeOf(table), context));
  if (snapped) {
    const { furthest, gap, gapText, isFar } = snapped;
    const found = `each row stands at the nearest node of ${file}.`;
    const way =
      gap < 1
        ? ""
        : ` The way there is not counted, and is ${gapText} for ${quote(idOf(side, furthest))}, the furthest.`;
    context[isFar ? "warn" : "note"](found + way, placeOf(table));
    return snapped.nodeOf;
  }
  if (column < 0 && table.spreadsheet && (side.lat ?? side.x)) {
    const advice = 'If the ids are not nodes, add a column "node".';
    context.warn(`each row stands at the node of its id in ${file}, whatever its position. ${advice}`, placeOf(table));
  }
  return all.map((_, row) => {
    const id =
      column < 0 || (!table.spreadsheet && table.columns[column][row] === undefined)
        ? idOf(side, row)
        : idAt(table, column, row);
    const node = nodes.find(id);
    if (node >= 0) return node;
    const advice = column < 0 ? ' Name the node of each row in a column "node".' : "";
    throw new InputError(
      `${quote(id)} is no node of ${file}.${nearestMatch(id, nodes.ids)}${advice}`,
      placeOf(table, row),
    );
  });
}

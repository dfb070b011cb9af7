import { InputError, type Place, quote } from "../../model/errors.js";
import type { Problem } from "../../model/problem.js";
import type { RoleOfKind } from "../../model/spec/columns.js";
import { FLAG_ROLES } from "../../model/spec/columns.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { IdIndex, nearestMatch, plainlySpelled, uniform, withoutDefaultIds } from "../base/ids.js";
import { repeatedId } from "../draft/builder.js";
import { type Draft, PLACE, sideOfDraft } from "../draft/draft.js";
import { idAt } from "../table/cells.js";
import { columnFor } from "../table/roles.js";
import { fileOf, placeOf, previewOf, type Table } from "../table/table.js";
import { demandOrFault } from "./demand.js";
import { type MatchedTable, matchTable } from "./match.js";
import { VertexValues } from "./values.js";

/** Makes a problem of a graph and the tables that describe its vertices. A later table overrides an earlier one. */
export async function assemble(file: string, read: Draft, tables: Table[], given: Context): Promise<Problem> {
  const context = given.with({
    ...(!read.side && tables.at(-1)?.options),
    ...read.named,
  });
  let draft = read;
  const layers: MatchedTable[] = draft.attributes ? [{ table: draft.attributes, idColumn: -1 }] : [];
  const shown = tables.at(-1) ?? draft.attributes;
  if (shown && shown.names.length > 0) context.columns[read.side === PLACE ? "places" : "vertices"] = previewOf(shown);
  if (tables.length === 0 && context.options.id !== undefined) draft = renamed(file, draft, layers[0], context);
  for (const table of tables) {
    if (table.rowCount === 0 && table.spreadsheet) context.warn("has no rows below its header.", placeOf(table));
    const byPosition = draft.unnamed && (await (await import("./match-points.js")).matchPoints(draft, table, context));
    const [matched, layer] = byPosition || (await matchTable(draft, table, context));
    draft = matched;
    layers.unshift(layer);
    context.ledger.take(sideOfDraft(read), layer.table, layer.idColumn, "id");
  }

  const values = new VertexValues(file, draft, layers, context);
  const flags: Partial<Record<RoleOfKind<"flag">, Uint8Array>> = {};
  const amounts = { cost: await values.amounts("cost"), profit: await values.amounts("profit") };
  for (const role of FLAG_ROLES) flags[role] = values.flags(role);
  if (flags.existing) amounts.cost = amounts.cost?.map((cost, site) => (flags.existing?.[site] ? cost || 0 : cost));
  checkDeclared(file, draft, layers, amounts, context);
  if (draft.edgesOnly) warnOfTwoSpellings(file, draft, context);
  const plain = {
    ids: withoutDefaultIds(draft.ids),
    cost: values.filled("cost", amounts.cost),
    profit: values.filled("profit", amounts.profit),
    ...flags,
    capacity: await values.capacities(flags.forbidden),
    group: values.groups("group", flags.exempt),
    siteGroup: values.groups("siteGroup", flags.forbidden),
    labels: values.labels(),
    ...(await values.positions()),
    outlines: values.outlines(),
  };
  const columns = {
    ...plain,
    ...(await demandOrFault(() => values.demand(plain.exempt), context)),
    radius: await values.radii(plain),
    tables:
      layers.length > 0
        ? layers.map(({ table: { names, columns, rowCount }, vertexOfRow }) => ({
            names,
            columns,
            rowCount,
            vertexOfRow,
          }))
        : undefined,
    rules: draft.rules,
    crs: plain.lat ? undefined : layers.find(({ table }) => table.plane)?.table.plane?.crs,
  };
  values.report(columns);
  const { vertexCount, directed, sources, targets } = draft;
  const present = Object.entries(columns).filter(([, column]) => column !== undefined);
  return { vertexCount, directed, sources, targets, ...Object.fromEntries(present) };
}

/** One end's column may have been whole numbers to pandas or R, and the other's floats. */
function warnOfTwoSpellings(file: string, draft: Draft, context: Context): void {
  const floats = typeof draft.ids?.[0] === "string" ? draft.ids.filter((id) => plainlySpelled(id) !== id) : [];
  if (floats.length === 0) return;
  const all = new Set(draft.ids);
  const twin = floats.find((id) => all.has(String(plainlySpelled(id))));
  if (twin === undefined) return;
  const found = `${quote(twin)} and ${quote(String(plainlySpelled(twin)))} were read as two ids.`;
  context.warn(`${found} Spell them alike if they are one.`, { file });
}

/** `--id` on a graph file names the vertices by one of their attributes. */
function renamed(file: string, draft: Draft, layer: MatchedTable | undefined, context: Context): Draft {
  const table = layer?.table ?? { file, names: [], columns: [], rowCount: 0, lineOf: () => undefined };
  if (context.options.id === "id" && !table.names.includes("id")) return draft;
  const column = columnFor(table, "id", context);
  if (column < 0 || !layer) return draft;
  layer.idColumn = column;
  if (draft.ids?.every((id, row) => row >= table.rowCount || id === table.columns[column][row])) return draft;
  const index = new IdIndex();
  for (let row = 0; row < draft.vertexCount; row++) {
    const first = index.intern(idAt(table, column, row));
    if (first < row) throw repeatedId(index.ids[first], file, table.lineOf(row), table.lineOf(first));
  }
  return { ...draft, ids: uniform(index.ids) };
}

/**
 * A vertex that only edges name is kept with a warning, as other programs write such files. It is an error in a
 * problem file, and where the vertex then lacks a cost or profit that others have.
 */
function checkDeclared(
  file: string,
  { vertexCount, ids, lineOf, closed, side }: Draft,
  layers: readonly MatchedTable[],
  amounts: { cost?: Float64Array; profit?: Float64Array },
  context: Context,
): void {
  const table = layers.at(-1)?.table;
  if (!table || !ids || table.rowCount >= vertexCount) return;
  const first = table.rowCount;
  const place: Place = { file: context.columns.edges ? fileOf(context.columns.edges) : file, line: lineOf?.(first) };
  const where = table.spreadsheet ? `is not in ${fileOf(table)}` : "is not declared";
  const others = first + 1 < vertexCount ? ` Also missing: ${listed(ids.slice(first + 1))}.` : "";
  const found = `an edge names ${quote(ids[first])}, which ${where}.${nearestMatch(ids[first], ids.slice(0, first))}${others}`;
  if (closed && (side || !table.spreadsheet))
    throw new InputError(`${found} Correct the name, or add the vertex.`, place);
  const { defaultCost, defaultProfit } = context.options;
  const lacking = [
    ...(Number.isNaN(amounts.cost?.[first]) && defaultCost === undefined ? ["--default-cost"] : []),
    ...(Number.isNaN(amounts.profit?.[first]) && defaultProfit === undefined ? ["--default-profit"] : []),
  ];
  if (lacking.length > 0) {
    throw new InputError(`${found} Correct the name, add the vertex, or give ${lacking.join(" and ")}.`, place);
  }
  context.warn(`${found} Added ${counted(vertexCount - first, "vertex", "vertices")}.`, place);
}

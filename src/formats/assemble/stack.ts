// Several tables of one side as one. Each finds its own columns, which then stand under the names of their roles.

import { InputError, quote } from "../../model/errors.js";
import { belongsTo, CHOOSABLE_ROLES, COLUMNS, ROLES } from "../../model/spec/columns.js";
import { unitInName } from "../../model/spec/units.js";
import type { Context } from "../base/context.js";
import type { ReadOptions } from "../base/types.js";
import { emptyDraft } from "../draft/draft.js";
import { readNumbers } from "../table/cells.js";
import { idBesideNode, nodeColumn } from "../table/id-columns.js";
import { choiceFor, columnFor, findColumn, isNumberRole, type NumberRole, rolesOf } from "../table/roles.js";
import { type Cell, type Column, cellAt, fileOf, placeOf, type Table } from "../table/table.js";
import { matchTable } from "./match.js";
import type { TableRole } from "./vertex-table.js";

export async function stacked(parts: readonly Table[], role: TableRole, context: Context): Promise<Table> {
  const all = new Map<string, Cell[]>();
  const options: ReadOptions = { totals: "keep" };
  const tables: Table[] = [];
  let rowCount = 0;
  for (const part of parts) {
    const own = context.with(part.options ?? {});
    const { table, byRole, others } = await columnsOf(part, role, own);
    byRole.set("id", byRole.get("id") ?? Array.from({ length: table.rowCount }, (_, row) => rowCount + row + 1));
    for (const name of CHOOSABLE_ROLES) if (byRole.has(name)) options[name] = name;
    for (const [name, cells] of [...byRole, ...others]) {
      const column = all.get(name) ?? [];
      while (column.length < rowCount) column.push(undefined);
      for (let row = 0; row < table.rowCount; row++) column.push(cellAt(cells, row));
      all.set(name, column);
    }
    tables.push(table);
    rowCount += table.rowCount;
  }
  const locate = (row: number): [Table, number] => {
    let [part, rest] = [0, row];
    while (part + 1 < tables.length && rest >= tables[part].rowCount) rest -= tables[part++].rowCount;
    return [tables[part], rest];
  };
  return {
    file: parts.map(({ file }) => file).join(" + "),
    names: [...all.keys()],
    columns: [...all.values()],
    rowCount,
    lineOf: (row) => placeOf(...locate(row)).line,
    fileOfRow: (row) => fileOf(locate(row)[0]),
    spreadsheet: true,
    plane: tables.find(({ plane }) => plane)?.plane,
    outlines: tables.some(({ outlines }) => outlines)
      ? tables.flatMap(({ outlines, rowCount }) => outlines ?? new Array(rowCount).fill(undefined))
      : undefined,
    options,
  };
}

async function columnsOf(whole: Table, side: TableRole, context: Context) {
  const { options, ledger } = context;
  const named =
    options.id !== undefined && (options.id === "none" || findColumn(whole, options.id) >= 0) ? options.id : undefined;
  const id = named ?? (options.along === undefined ? undefined : idBesideNode(whole));
  const [, { table, idColumn }] = await matchTable(emptyDraft(), whole, context.with({ id }));
  const byRole = new Map<string, Column>();
  const used = new Set<number>();
  for (const role of [...ROLES, "node"] as const) {
    if (
      role !== "node" &&
      (COLUMNS[role].side === "link" || (side !== "vertices" && !belongsTo(role, side === "sites" ? "site" : "place")))
    )
      continue;
    const choice = role === "node" ? undefined : choiceFor(role, options);
    const column =
      role === "id"
        ? idColumn
        : role === "node"
          ? options.along === undefined
            ? -1
            : nodeColumn(table)
          : choice === undefined
            ? columnFor(table, role, context)
            : findColumn(table, choice);
    ledger.take(side, table, column, role);
    if (column < 0) continue;
    used.add(column);
    byRole.set(role, await cellsOf(table, column, role, context));
  }
  const others = table.names.flatMap((name, column): [string, Column][] =>
    used.has(column) ? [] : [[rolesOf(name, {}).length > 0 ? `input_${name}` : name, table.columns[column]]],
  );
  return { table, byRole, others: new Map(others) };
}

/** Numbers are read now, as each file has its own decimal mark. A fault in them is found again if they are needed. */
async function cellsOf(table: Table, column: number, role: string, context: Context): Promise<Column> {
  const cells = table.columns[column];
  const unit = role === "radius" && unitInName(table.names[column]);
  if (unit) return Array.from(cells, (cell: Cell) => (/\d$/.test(String(cell)) ? `${cell} ${unit}` : cell));
  if (!isNumberRole(role) || role === "radius") return cells;
  return readNumbers(table, column, role as NumberRole, context).catch((error) =>
    error instanceof InputError ? cells : Promise.reject(error),
  );
}

/** x and y of two coordinate systems cannot be compared, so only their longitudes and latitudes stay. */
export function inOneSystem(groups: Table[][]): Table[][] {
  const planar = groups.flat().filter(({ plane, rowCount }) => plane && rowCount > 0);
  const [x, y] = ["x", "y"].map((axis) => Number(planar[0].columns[planar[0].names.indexOf(axis)]?.[0]));
  const [first, ...rest] = planar.map(({ plane }) => ({ crs: plane?.crs, at: plane?.toDegrees?.(x, y) ?? [NaN] }));
  const other = rest.findIndex(
    ({ crs, at }) => crs !== first.crs && !at.every((angle, i) => Math.abs(angle - first.at[i]) < 1e-4),
  );
  if (other < 0) return groups;
  if (planar.some(({ plane }) => !plane?.toDegrees)) {
    const found = `is in another coordinate system than ${quote(planar[0].file)}, and one of them cannot be converted.`;
    throw new InputError(`${found} Save both in WGS 84 (EPSG:4326).`, placeOf(planar[other + 1]));
  }
  const withoutPlane = (table: Table): Table => {
    const isKept = (_: unknown, column: number) => !table.plane || !["x", "y"].includes(table.names[column]);
    return { ...table, names: table.names.filter(isKept), columns: table.columns.filter(isKept), plane: undefined };
  };
  return groups.map((tables) => tables.map(withoutPlane));
}

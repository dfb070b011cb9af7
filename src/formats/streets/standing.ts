import type { ReadOptions } from "../base/types.js";
import { idOfCell } from "../table/cells.js";
import { nodeColumn } from "../table/id-columns.js";
import { hasPositions, usualColumns } from "../table/roles.js";
import type { Cell, Table } from "../table/table.js";

/** Whether the rows of both sides stand on a network by their positions, and not at nodes that they name. */
export function standByPosition(
  tables: readonly (Table | undefined)[],
  isNode: (id: string) => boolean,
  options: ReadOptions,
): boolean {
  return tables.every((table) => {
    if (!table || !hasPositions(table, { ...options, ...table.options }) || nodeColumn(table) >= 0) return false;
    const ids = table.columns[usualColumns(table, "id", {})[0]] ?? [];
    return ids.length === 0 || !Array.from<Cell>(ids.slice(0, 1000)).every((id) => isNode(String(idOfCell(id))));
  });
}

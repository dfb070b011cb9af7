// The columns of the user's own tables, carried into a plan.

import type { Problem, VertexTable } from "../../model/problem.js";
import { FLAG_ROLES } from "../../model/spec/columns.js";
import { cellsOf } from "../table/table.js";
import type { Field, Value } from "./fields.js";
import { every, type Work } from "./pieces.js";
import { isPlanColumn } from "./plan.js";

/** A number that loses nothing by being stored as one, unlike the code 007 or an id of twenty digits. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})$|^-?(0|[1-9]\d*)\.\d+$/;

/**
 * A field for each column, to follow `ours`. Names differ in more than case, as a GIS demands: a column that has the
 * name of one of `ours` is left out if it says the same, and is otherwise called `input_NAME`.
 * `typed` makes numbers of columns that hold nothing else. Only the vertices from `start` to `end` count.
 */
export function* ownFields(
  problem: Problem,
  ours: readonly Field[],
  typed: boolean,
  start = 0,
  end = Infinity,
): Work<Field[]> {
  const last = Math.min(end, problem.vertexCount);
  const tables = problem.tables?.filter(({ firstVertex = 0 }) => firstVertex >= start && firstVertex < last) ?? [];
  // A GeoPackage takes "fid" for its key, and each of two sides counts it from 1.
  const names = new Set([
    ...ours.map(({ name }) => name.toLowerCase()),
    ...(typed && tables.length > 1 ? ["fid"] : []),
  ]);
  const fields: Field[] = [];
  for (const { name, at } of yield* gathered(tables, problem.vertexCount, typed)) {
    const twin = ours.find((field) => field.name.toLowerCase() === name.toLowerCase());
    const isSame = (vertex: number) => agrees(at(vertex), twin?.at(vertex));
    if (twin && ((FLAG_ROLES as string[]).includes(twin.name) || (yield* every(start, last, isSame)))) continue;
    let free = name;
    while (names.has(free.toLowerCase())) free = `input_${free}`;
    names.add(free.toLowerCase());
    fields.push({ name: free, type: "string", at });
  }
  return fields;
}

function agrees(cell: Value, ours: Value): boolean {
  return cell === undefined || String(cell) === String(ours) || (typeof ours === "number" && Number(cell) === ours);
}

/** Columns of one name in several tables are one column, in which an earlier table goes first. */
function* gathered(tables: readonly VertexTable[], vertexCount: number, typed: boolean) {
  const columns = new Map<string, Pick<Field, "name" | "at">>();
  for (const table of tables) {
    const { names, rowCount } = table;
    const rowOf = rowsByVertex(table, vertexCount);
    const isEarlierPlan = names.includes("servedBy");
    for (const [index, name] of names.entries()) {
      if (isEarlierPlan && isPlanColumn(name)) continue;
      const cellAt = cellsOf(table.columns, index);
      const isNumbers = typed && (yield* every(0, rowCount, (row) => mayBeNumber(plain(cellAt(row)))));
      const own = (vertex: number) => {
        const value = rowOf[vertex] < 0 ? undefined : plain(cellAt(rowOf[vertex]));
        return isNumbers && typeof value === "string" ? Number(value) : value;
      };
      const repeat = names.slice(0, index).filter((other) => other.toLowerCase() === name.toLowerCase()).length;
      const key = `${repeat} ${name.toLowerCase()}`;
      const earlier = columns.get(key);
      columns.set(key, earlier ? { ...earlier, at: (vertex) => earlier.at(vertex) ?? own(vertex) } : { name, at: own });
    }
  }
  return columns.values();
}

/** -1 for a vertex that has no row. */
function rowsByVertex({ rowCount, firstVertex = 0, vertexOfRow }: VertexTable, vertexCount: number): Int32Array {
  const rowOf = new Int32Array(vertexCount).fill(-1);
  for (let row = rowCount - 1; row >= 0; row--) {
    const vertex = vertexOfRow ? vertexOfRow[row] : row;
    if (vertex >= 0) rowOf[firstVertex + vertex] = row;
  }
  return rowOf;
}

function mayBeNumber(value: Value): boolean {
  return typeof value !== "string" || PLAIN_NUMBER.test(value);
}

function plain(cell: unknown): Value {
  if (cell === undefined || cell === null || Number.isNaN(cell)) return undefined;
  if (typeof cell === "string" || typeof cell === "boolean" || Number.isFinite(cell)) return cell as Value;
  return typeof cell === "object" ? JSON.stringify(cell) : String(cell);
}

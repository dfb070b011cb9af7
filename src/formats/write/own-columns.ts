// The columns of the user's own tables, carried into a plan.
import type { Problem, VertexTable } from "../../model/problem.js";
import type { Field, Value } from "./fields.js";
import { isPlanColumn } from "./plan.js";

/** A number that loses nothing by being stored as one, unlike the code 007 or an id of twenty digits. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})$|^-?(0|[1-9]\d*)\.\d+$/;
/** These are always read by their names, and the plan says what became of them. */
const FLAGS = ["required", "forbidden", "exempt"];

/**
 * A field for each column, to follow `ours`. Names differ in more than case, as a GIS demands: a column that has the
 * name of one of `ours` is left out if it says the same, and is otherwise called `input_NAME`.
 * `typed` makes numbers of columns that hold nothing else. Only the vertices from `start` to `end` count.
 */
export function ownFields(
  problem: Problem,
  ours: readonly Field[],
  typed: boolean,
  start = 0,
  end = Infinity,
): Field[] {
  const last = Math.min(end, problem.vertexCount);
  const tables = problem.tables?.filter(({ firstVertex = 0 }) => firstVertex >= start && firstVertex < last) ?? [];
  const names = new Set(ours.map(({ name }) => name.toLowerCase()));
  const fields: Field[] = [];
  for (const { name, cells } of gathered(tables, problem.vertexCount, typed)) {
    const twin = ours.find((field) => field.name.toLowerCase() === name.toLowerCase());
    const isSame = (cell: Value, vertex: number) => cell === undefined || alike(cell, twin?.at(vertex));
    if (twin && (FLAGS.includes(twin.name) || cells.every(isSame))) continue;
    let free = name;
    while (names.has(free.toLowerCase())) free = `input_${free}`;
    names.add(free.toLowerCase());
    fields.push({ name: free, type: "string", at: (vertex) => cells[vertex] });
  }
  return fields;
}

function alike(cell: Value, ours: Value): boolean {
  return String(cell) === String(ours) || (typeof ours === "number" && Number(cell) === ours);
}

/** Columns of one name in several tables are one column, in which an earlier table goes first. */
function gathered(tables: readonly VertexTable[], vertexCount: number, typed: boolean) {
  const columns = new Map<string, { name: string; cells: Value[] }>();
  for (const { names, columns: given, rowCount, firstVertex = 0, vertexOfRow } of tables) {
    const isEarlierPlan = names.includes("servedBy");
    for (const [index, name] of names.entries()) {
      if (isEarlierPlan && isPlanColumn(name)) continue;
      const repeat = names.slice(0, index).filter((other) => other.toLowerCase() === name.toLowerCase()).length;
      const key = `${repeat} ${name.toLowerCase()}`;
      const column = columns.get(key) ?? { name, cells: new Array<Value>(vertexCount) };
      columns.set(key, column);
      const values = Array.from({ length: rowCount }, (_, row) => plain(given[index][row]));
      const isNumbers = typed && values.every((value) => typeof value !== "string" || PLAIN_NUMBER.test(value));
      for (const [row, value] of values.entries()) {
        const vertex = firstVertex + (vertexOfRow ? vertexOfRow[row] : row);
        if (vertex < firstVertex || vertex >= vertexCount) continue;
        column.cells[vertex] ??= isNumbers && typeof value === "string" ? Number(value) : value;
      }
    }
  }
  return columns.values();
}

function plain(cell: unknown): Value {
  if (cell === undefined || cell === null || Number.isNaN(cell)) return undefined;
  if (typeof cell === "string" || typeof cell === "boolean" || Number.isFinite(cell)) return cell as Value;
  return typeof cell === "object" ? JSON.stringify(cell) : String(cell);
}

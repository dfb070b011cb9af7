import type { Joined } from "../../model/problem.js";
import { inBatches, type Lines } from "./pieces.js";
import { programOf } from "./program.js";
import type { Program } from "./program-rows.js";

const TERMS_PER_LINE = 6;
const MPS_SENSES = { ">=": "G", "<=": "L", "=": "E" };

/** CPLEX's LP format. */
export function* writeLp(problem: Joined): Lines {
  const { comments, goal, maximises, objective, binaryCount, upperOf, columnName, rowCount, rowAt } =
    yield* programOf(problem);
  function* sum(name: string, columns: ArrayLike<number>, coefficients: ArrayLike<number>, ending: string) {
    let line = ` ${name}:${columns.length === 0 ? ` 0 ${columnName(0)}` : ""}`;
    for (let i = 0; i < columns.length; i++) {
      if (i > 0 && i % TERMS_PER_LINE === 0) {
        yield line;
        line = "  ";
      }
      const size = Math.abs(coefficients[i]);
      line += ` ${coefficients[i] < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${columnName(columns[i])}`;
    }
    yield line + ending;
  }
  for (const comment of comments) yield `\\ ${comment}`;
  yield maximises ? "Maximize" : "Minimize";
  yield* sum(goal, Int32Array.from(objective.keys()), objective, "");
  yield "Subject To";
  for (let row = 0; row < rowCount; row++) {
    const { name, columns, coefficients, sense, limit } = rowAt(row);
    yield* sum(name, columns, coefficients, ` ${sense} ${limit}`);
  }
  // GLPK refuses a program without a row.
  if (rowCount === 0) yield* sum("always", [], [], " >= 0");
  if (upperOf) yield "Bounds";
  for (let column = binaryCount; upperOf && column < objective.length; column++)
    yield ` ${columnName(column)} <= ${upperOf(column)}`;
  yield "Binary";
  for (let column = 0; column < binaryCount; column++) yield ` ${columnName(column)}`;
  yield "End";
}

/** Free MPS. It always minimises, since CBC overlooks a section OBJSENSE and GLPK refuses one. */
export function* writeMps(problem: Joined): Lines {
  const program = yield* programOf(problem);
  const { comments, goal, maximises, objective, columnName, rowCount, rowAt } = program;
  const entry = (first: string, second: string, value: number) =>
    `    ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`;
  const goalRow = maximises ? `minus_${goal}` : goal;
  if (maximises) yield `* The objective is negated: its least value is minus the most ${goal}.`;
  for (const comment of comments) yield `* ${comment}`;
  // Without the word FREE, CBC takes some lines by their columns.
  yield `NAME          domsack FREE\nROWS\n N  ${goalRow}`;
  const names = new Array<string>(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const { name, sense } = rowAt(row);
    names[row] = name;
    yield ` ${MPS_SENSES[sense]}  ${name}`;
  }
  yield "COLUMNS";
  const { start, rows, values } = yield* byColumn(program);
  for (const [column, value] of objective.entries()) {
    const name = columnName(column);
    yield entry(name, goalRow, maximises ? -value : value);
    for (let i = start[column]; i < start[column + 1]; i++) yield entry(name, names[rows[i]], values[i]);
  }
  yield "RHS";
  for (let row = 0; row < rowCount; row++) {
    const { name, limit } = rowAt(row);
    if (limit !== 0) yield entry("RHS", name, limit);
  }
  yield "BOUNDS";
  for (const column of objective.keys())
    yield column < program.binaryCount
      ? ` BV BOUND     ${columnName(column)}`
      : ` UP BOUND     ${columnName(column)}  ${program.upperOf?.(column)}`;
  yield "ENDATA";
}

/** Column c has the terms from `start[c]` up to `start[c + 1]`, in the order of their rows. */
function* byColumn({ objective, rowCount, rowAt }: Program) {
  const start = new Int32Array(objective.length + 2);
  yield* inBatches(rowCount, (row) => {
    const { columns } = rowAt(row);
    for (let i = 0; i < columns.length; i++) start[columns[i] + 2]++;
  });
  for (let column = 1; column < start.length; column++) start[column] += start[column - 1];
  const rows = new Int32Array(start[objective.length + 1]);
  const values = new Float64Array(rows.length);
  yield* inBatches(rowCount, (row) => {
    const { columns, coefficients } = rowAt(row);
    for (let i = 0; i < columns.length; i++) {
      const term = start[columns[i] + 1]++;
      rows[term] = row;
      values[term] = coefficients[i];
    }
  });
  return { start, rows, values };
}

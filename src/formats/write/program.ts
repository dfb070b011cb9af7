import { incidenceOf } from "../../model/cover.js";
import { decimalOf, multiply, numberOf } from "../../model/decimal.js";
import { needOfEach } from "../../model/demand.js";
import { forListingNeeds } from "../../model/encode.js";
import { linearModel } from "../../model/linear-model.js";
import { EXCLUDED, needsOf, REQUIRED } from "../../model/needs.js";
import type { Problem } from "../../model/problem.js";
import { checkPartial, partialRule } from "../../model/question.js";
import { shareOf } from "../../model/rules.js";
import { exactService } from "../../model/service.js";
import { commentOn, TextSink } from "./sink.js";

interface Row {
  name: string;
  columns: ArrayLike<number>;
  coefficients: ArrayLike<number>;
  sense: ">=" | "<=" | "=";
  limit: number;
}

/** The textbook integer program in the problem's own units. Every column is 0 or 1, and `x7` is the 7th vertex. */
interface Program {
  comments: string[];
  goal: "profit" | "cost" | "served";
  maximises: boolean;
  objective: Float64Array;
  columnName: (column: number) => string;
  rows: Row[];
}

const TERMS_PER_LINE = 6;

/** Without a budget it seeks the cheapest set. Needs that required vertices serve have no row, unless service is partial. */
function programOf(problem: Problem): Program {
  checkPartial(problem);
  const { required, forbidden, rules = {} } = problem;
  const partial = partialRule(rules);
  // A place cannot be chosen, so it has no column.
  const vertexCount = problem.siteCount ?? problem.vertexCount;
  const ids = problem.ids?.slice(0, vertexCount);
  const { size, maxSize, minimal = false } = rules;
  const budget = partial === "serve" ? undefined : rules.budget;
  const ones = new Float64Array(vertexCount).fill(1);
  const [cost, profit] = [problem.cost, problem.profit].map((amounts) => amounts?.subarray(0, vertexCount) ?? ones);
  const candidateOf = new Int32Array(problem.vertexCount).map((_, vertex) =>
    vertex >= vertexCount ? EXCLUDED : required?.[vertex] && !partial ? REQUIRED : vertex,
  );
  const { servers, times, vertexOfNeed, unservable } = needsOf(forListingNeeds(problem), candidateOf, vertexCount);
  const unserved = partial ? -1 : unservable.indexOf(1);
  const model = linearModel({
    ...incidenceOf(servers, vertexCount),
    times,
    cost,
    profit: budget === undefined ? cost : profit,
    budget: budget ?? Infinity,
    minSize: size ?? 0,
    maxSize: Math.min(vertexCount, size ?? Infinity, maxSize ?? Infinity),
    minimal,
  });
  const needNumber = (need: number) => 1 + (problem.rules?.cover === "edges" ? need : vertexOfNeed[need]);
  const rows: Row[] = [];
  if (unserved >= 0) rows.push({ name: `serve${unserved + 1}`, columns: [], coefficients: [], sense: ">=", limit: 1 });
  for (const { kind, first, count } of model.blocks) {
    for (let i = 0, row = first; i < count; i++, row++) {
      if (kind === "minimal" && required?.[i]) continue;
      const [start, end] = [model.rows.start[row], model.rows.start[row + 1]];
      const [lower, upper] = [model.lower[row], model.upper[row]];
      rows.push({
        name: kind + (kind === "minimal" ? i + 1 : kind === "serve" || kind === "private" ? needNumber(i) : ""),
        columns: model.rows.items.subarray(start, end),
        coefficients: model.coefficients.subarray(start, end),
        sense: lower === upper ? "=" : lower > -Infinity ? ">=" : "<=",
        limit: lower > -Infinity ? lower : upper,
      });
    }
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!required?.[vertex] && !forbidden?.[vertex]) continue;
    const [kind, limit] = required?.[vertex] ? ["required", 1] : ["forbidden", 0];
    rows.push({ name: `${kind}${vertex + 1}`, columns: [vertex], coefficients: [1], sense: "=", limit });
  }
  const comments = [
    "Written by domsack. xN is 1 where the Nth vertex is chosen.",
    ...(minimal ? ["pN may be 1 only where row serveN has no chosen vertex to spare."] : []),
    ...(partial ? ["yN may be 1 only where the Nth vertex is served, with all that have the same servers."] : []),
    ...(ids ?? []).map((id, vertex) => `x${vertex + 1} is ${commentOn(id)}`),
  ];
  const columnName = (column: number) =>
    column < vertexCount
      ? `x${column + 1}`
      : vertexCount === 0
        ? "unused"
        : `${partial ? "y" : "p"}${needNumber(column - vertexCount)}`;
  // Neither format can write a program without a column.
  const objective = model.columnCount > 0 ? model.objective : new Float64Array(1);
  const maximises = budget !== undefined;
  const program: Program = { comments, goal: maximises ? "profit" : "cost", maximises, objective, columnName, rows };
  return partial ? withServedColumns(program, problem, vertexOfNeed) : program;
}

/** Partial service: each need gets a column that is 1 where it is served. The needs' rows come first. */
function withServedColumns(program: Program, problem: Problem, vertexOfNeed: Int32Array): Program {
  const { goal, serve = 0 } = problem.rules ?? {};
  const first = program.objective.length;
  const sums = new Float64Array(vertexOfNeed.length);
  for (const [vertex, need] of needOfEach(problem, vertexOfNeed).entries()) {
    if (need >= 0) sums[need] += problem.demand?.[vertex] ?? 1;
  }
  const demands = sums.map((sum) => (Number.isInteger(sum) ? sum : Number(sum.toPrecision(15))));
  const rows = program.rows.map((row, need) => {
    if (need >= demands.length) return row;
    const [columns, coefficients] = [Array.from(row.columns), Array.from(row.coefficients)];
    return { ...row, columns: [...columns, first + need], coefficients: [...coefficients, -1], limit: 0 };
  });
  const objective = new Float64Array(first + demands.length);
  if (goal === "coverage") {
    objective.set(demands, first);
    return { ...program, goal: "served", maximises: true, objective, rows };
  }
  objective.set(program.objective);
  const { demand } = exactService(problem, new Uint8Array(problem.vertexCount));
  const limit = numberOf(multiply(demand, decimalOf(shareOf(serve))));
  const columns = Array.from(demands, (_, need) => first + need);
  return {
    ...program,
    objective,
    rows: [...rows, { name: "share", columns, coefficients: demands, sense: ">=", limit }],
  };
}

/** CPLEX's LP format. */
export function writeLp(problem: Problem): Uint8Array {
  const { comments, goal, maximises, objective, columnName, rows } = programOf(problem);
  const sink = new TextSink();
  const writeSum = (name: string, columns: ArrayLike<number>, coefficients: ArrayLike<number>, ending: string) => {
    let line = ` ${name}:${columns.length === 0 ? ` 0 ${columnName(0)}` : ""}`;
    for (let i = 0; i < columns.length; i++) {
      if (i > 0 && i % TERMS_PER_LINE === 0) {
        sink.line(line);
        line = "  ";
      }
      const size = Math.abs(coefficients[i]);
      line += ` ${coefficients[i] < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${columnName(columns[i])}`;
    }
    sink.line(line + ending);
  };
  for (const comment of comments) sink.line(`\\ ${comment}`);
  sink.line(maximises ? "Maximize" : "Minimize");
  writeSum(goal, [...objective.keys()], objective, "");
  sink.line("Subject To");
  for (const row of rows) writeSum(row.name, row.columns, row.coefficients, ` ${row.sense} ${row.limit}`);
  // GLPK refuses a program without a row.
  if (rows.length === 0) writeSum("always", [], [], " >= 0");
  sink.line("Binary");
  for (const column of objective.keys()) sink.line(` ${columnName(column)}`);
  sink.line("End");
  return sink.bytes();
}

/** Free MPS. It always minimises, since CBC overlooks a section OBJSENSE and GLPK refuses one. */
export function writeMps(problem: Problem): Uint8Array {
  const { comments, goal, maximises, objective, columnName, rows } = programOf(problem);
  const entry = (first: string, second: string, value: number | string) =>
    `    ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`;
  const goalRow = maximises ? `minus_${goal}` : goal;
  const entries = Array.from(objective, (value, column) => [
    entry(columnName(column), goalRow, maximises ? -value : value),
  ]);
  for (const { name, columns, coefficients } of rows) {
    for (let i = 0; i < columns.length; i++)
      entries[columns[i]].push(entry(columnName(columns[i]), name, coefficients[i]));
  }
  const sink = new TextSink();
  if (maximises) sink.line(`* The objective is negated: its least value is minus the most ${goal}.`);
  for (const comment of comments) sink.line(`* ${comment}`);
  // Without the word FREE, CBC takes some lines by their columns.
  sink.line(`NAME          domsack FREE\nROWS\n N  ${goalRow}`);
  for (const { name, sense } of rows) sink.line(` ${{ ">=": "G", "<=": "L", "=": "E" }[sense]}  ${name}`);
  sink.line("COLUMNS");
  for (const column of entries) for (const line of column) sink.line(line);
  sink.line("RHS");
  for (const { name, limit } of rows) if (limit !== 0) sink.line(entry("RHS", name, limit));
  sink.line("BOUNDS");
  for (const column of objective.keys()) sink.line(` BV BOUND     ${columnName(column)}`);
  sink.line("ENDATA");
  return sink.bytes();
}

import { checkPartial } from "../../input/rules.js";
import { exactService } from "../../model/check/service.js";
import type { Cover } from "../../model/cover.js";
import { incidenceOf } from "../../model/cover.js";
import { decimalOf, multiply, numberOf, tidied } from "../../model/decimal.js";
import { totalsByNeed } from "../../model/encode/demand.js";
import { forListingNeeds, partialCover, sideRowsOf } from "../../model/encode/encode.js";
import { linearModel, type RowBlock } from "../../model/encode/linear-model.js";
import { EXCLUDED, needsOf, REQUIRED } from "../../model/encode/needs.js";
import type { Joined } from "../../model/problem.js";
import { shareOf } from "../../model/spec/checks.js";
import type { Worth } from "../../model/spec/questions/question.js";
import { QUESTIONS, takes } from "../../model/spec/questions.js";
import { impliedQuestion, partialRule } from "../../model/spec/rules.js";
import { commentOn, type Work } from "./pieces.js";

interface Row {
  name: string;
  columns: ArrayLike<number>;
  coefficients: ArrayLike<number>;
  sense: ">=" | "<=" | "=";
  limit: number;
}

/** The textbook integer program in the problem's own units. Every column is 0 or 1, and `x7` is the 7th vertex. */
export interface Program {
  comments: Iterable<string>;
  goal: Worth;
  maximises: boolean;
  objective: Float64Array;
  columnName: (column: number) => string;
  /** A row is made when it is asked for: as objects, they would take many times the model's memory. */
  rowCount: number;
  rowAt: (row: number) => Row;
}

/** Without a budget it seeks the cheapest set. Needs that required vertices serve have no row, unless service is partial. */
export function* programOf(problem: Joined): Work<Program> {
  checkPartial(problem);
  const { ids, required, forbidden, rules = {} } = problem;
  const partial = partialRule(rules);
  // A place cannot be chosen, so it has no column.
  const vertexCount = problem.siteCount ?? problem.vertexCount;
  const { size, maxSize, minimal = false } = rules;
  const question = impliedQuestion(rules);
  const { field, sense } = QUESTIONS[question];
  const budget = takes(question, "budget") ? rules.budget : undefined;
  const ones = new Float64Array(vertexCount).fill(1);
  const [cost, profit] = [problem.cost, problem.profit].map((amounts) => amounts?.subarray(0, vertexCount) ?? ones);
  const candidateOf = new Int32Array(problem.vertexCount).map((_, vertex) =>
    vertex >= vertexCount ? EXCLUDED : required?.[vertex] && !partial ? REQUIRED : vertex,
  );
  const { servers, times, vertexOfNeed, unservable } = needsOf(forListingNeeds(problem), candidateOf, vertexCount);
  const unserved = partial ? -1 : unservable.indexOf(1);
  yield;
  const incidence = incidenceOf(servers, vertexCount);
  yield;
  const whole: Cover = {
    ...incidence,
    times,
    cost,
    profit: field === "served" ? new Float64Array(vertexCount) : field === "cost" ? cost : profit,
    budget: budget ?? Infinity,
    minSize: size ?? 0,
    maxSize: Math.min(vertexCount, size ?? Infinity, maxSize ?? Infinity),
    minimal,
    sideRows: sideRowsOf(
      problem,
      candidateOf.map((_, vertex) => (vertex < vertexCount ? vertex : EXCLUDED)),
    ),
  };
  const demands = partial && totalsByNeed(problem, vertexOfNeed, problem.demand).map(tidied);
  const model = linearModel(
    demands ? partialCover(whole, "profit", field === "served" ? demands : demands.map(() => 0)) : whole,
    true,
  );
  const needNumber = (need: number) => 1 + (problem.rules?.cover === "edges" ? need : vertexOfNeed[need]);
  const modelRow = (row: number): Row => {
    const { kind, first } = model.blocks.findLast((block) => block.first <= row) as RowBlock;
    const i = row - first;
    const [start, end] = [model.rows.start[row], model.rows.start[row + 1]];
    const [lower, upper] = [model.lower[row], model.upper[row]];
    return {
      name:
        kind +
        (kind === "minimal" || kind === "side" ? i + 1 : kind === "serve" || kind === "private" ? needNumber(i) : ""),
      columns: model.rows.items.subarray(start, end),
      coefficients: model.coefficients.subarray(start, end),
      sense: lower === upper ? "=" : lower > -Infinity ? ">=" : "<=",
      limit: lower > -Infinity ? lower : upper,
    };
  };
  const fixingRow = (vertex: number): Row => {
    const [kind, limit] = required?.[vertex] ? ["required", 1] : ["forbidden", 0];
    return { name: `${kind}${vertex + 1}`, columns: [vertex], coefficients: [1], sense: "=", limit };
  };
  const firstMinimal = model.blocks.find(({ kind }) => kind === "minimal")?.first ?? Infinity;
  const rows = chained(
    rowsFor(unserved < 0 ? [] : [unserved], (vertex) => ({
      name: `serve${vertex + 1}`,
      columns: [],
      coefficients: [],
      sense: ">=",
      limit: 1,
    })),
    rowsFor(
      indicesWhere(model.rowCount, (row) => row < firstMinimal || !required?.[row - firstMinimal]),
      modelRow,
    ),
    rowsFor(
      indicesWhere(vertexCount, (vertex) => required?.[vertex] || forbidden?.[vertex]),
      fixingRow,
    ),
    rowsFor(demands && field !== "served" ? [0] : [], () => shareRow(problem, demands || ones, vertexCount)),
  );
  function* comments() {
    yield "Written by domsack. xN is 1 where the Nth vertex is chosen.";
    if (minimal) yield "pN may be 1 only where row serveN has no chosen vertex to spare.";
    if (partial) yield "yN may be 1 only where the Nth vertex is served, with all that have the same servers.";
    for (let vertex = 0; ids && vertex < vertexCount; vertex++) yield `x${vertex + 1} is ${commentOn(ids[vertex])}`;
  }
  const columnName = (column: number) =>
    column < vertexCount
      ? `x${column + 1}`
      : vertexCount === 0
        ? "unused"
        : `${partial ? "y" : "p"}${needNumber(column - vertexCount)}`;
  // Neither format can write a program without a column.
  const objective = model.columnCount > 0 ? model.objective : new Float64Array(1);

  yield;
  return { comments: comments(), goal: field, maximises: sense > 0, objective, columnName, ...rows };
}

type Rows = Pick<Program, "rowCount" | "rowAt">;

function rowsFor(keys: ArrayLike<number>, rowOf: (key: number) => Row): Rows {
  return { rowCount: keys.length, rowAt: (row) => rowOf(keys[row]) };
}

function chained(...lists: Rows[]): Rows {
  return lists.reduce((before, { rowCount, rowAt }) => ({
    rowCount: before.rowCount + rowCount,
    rowAt: (row) => (row < before.rowCount ? before.rowAt(row) : rowAt(row - before.rowCount)),
  }));
}

function indicesWhere(count: number, holds: (index: number) => unknown): Int32Array {
  return new Int32Array(count).map((_, index) => index).filter(holds);
}

/** The columns that say which needs are served begin at `first`. */
function shareRow(problem: Joined, demands: Float64Array, first: number): Row {
  const { demand } = exactService(problem, new Uint8Array(problem.vertexCount));
  const limit = numberOf(multiply(demand, decimalOf(shareOf(problem.rules?.serve))));
  return {
    name: "share",
    columns: Array.from(demands, (_, need) => first + need),
    coefficients: demands,
    sense: ">=",
    limit,
  };
}

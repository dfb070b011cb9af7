import { exactService } from "../../model/check/service.js";
import type { Decimal } from "../../model/decimal.js";
import { decimalOf, multiply, numberOf } from "../../model/decimal.js";
import type { Group } from "../../model/groups.js";
import { groupsOf, totalAmong } from "../../model/groups.js";
import type { Problem } from "../../model/problem.js";
import { shareOf } from "../../model/spec/checks.js";
import type { Worth } from "../../model/spec/questions/question.js";

// An integer program as it is written, and the rows that more than one model has.

export interface Row {
  name: string;
  columns: ArrayLike<number>;
  coefficients: ArrayLike<number>;
  sense: ">=" | "<=" | "=";
  limit: number;
}

/** The textbook integer program in the problem's own units. `x7` is the 7th vertex. */
export interface Program {
  comments: Iterable<string>;
  goal: Worth;
  maximises: boolean;
  objective: Float64Array;
  /** The columns from here on are not 0 or 1, but anything from 0 to their `upperOf`. */
  binaryCount: number;
  upperOf?: (column: number) => number;
  columnName: (column: number) => string;
  /** A row is made when it is asked for: as objects, they would take many times the model's memory. */
  rowCount: number;
  rowAt: (row: number) => Row;
}

type Rows = Pick<Program, "rowCount" | "rowAt">;

export function rowsFor(keys: ArrayLike<number>, rowOf: (key: number) => Row): Rows {
  return { rowCount: keys.length, rowAt: (row) => rowOf(keys[row]) };
}

export function chained(...lists: Rows[]): Rows {
  return lists.reduce((before, { rowCount, rowAt }) => ({
    rowCount: before.rowCount + rowCount,
    rowAt: (row) => (row < before.rowCount ? before.rowAt(row) : rowAt(row - before.rowCount)),
  }));
}

export function listedRows(rows: readonly Row[]): Rows {
  return { rowCount: rows.length, rowAt: (row) => rows[row] };
}

/** For the share of all, and that of each group. `served` gives the terms for the demand that is served of the vertices that count. */
export function shareRows(
  problem: Problem,
  served: (counts: (vertex: number) => boolean) => Pick<Row, "columns" | "coefficients">,
): Row[] {
  const { serve, serveEach } = problem.rules ?? {};
  const row = (name: string, share: string | number, demand: Decimal, counts: (vertex: number) => boolean): Row => {
    const { columns, coefficients } = served(counts);
    const isKept = (_: number, term: number) => coefficients[term] !== 0;
    const limit = numberOf(multiply(demand, decimalOf(shareOf(share))));
    return {
      name,
      columns: Array.from(columns).filter(isKept),
      coefficients: Array.from(coefficients).filter(isKept),
      sense: ">=",
      limit,
    };
  };
  const ofAll =
    serve === undefined
      ? []
      : [row("share", serve, exactService(problem, new Uint8Array(problem.vertexCount)).demand, () => true)];
  if (serveEach === undefined) return ofAll;
  const ofGroup = ({ name, vertices }: Group, index: number) =>
    row(
      `share${index + 1}`,
      serveEach,
      totalAmong(problem.demand, vertices, (vertex) => !problem.exempt?.[vertex]),
      (vertex) => problem.group?.[vertex] === name,
    );
  return [...ofAll, ...groupsOf(problem, "group").map(ofGroup)];
}

export function indicesWhere(count: number, holds: (index: number) => unknown): Int32Array {
  return new Int32Array(count).map((_, index) => index).filter(holds);
}

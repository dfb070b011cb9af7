// Matrices in JSON: the answer of a router, or bare rows.

import { InputError } from "../../model/errors.js";
import { measureOf } from "../../model/spec/units.js";
import { counted, grouped, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { asksForReach, sidesGiven } from "../base/options.js";
import { isObject, type JsonFile } from "../bytes/json-text.js";
import type { Draft } from "../draft/draft.js";
import { measureOfReach } from "../table/pair-columns.js";
import type { Table } from "../table/table.js";
import { isMatrix, readMatrix } from "./matrix.js";
import type { RouterAnswer } from "./routers.js";

/** A router moves each point to the nearest road. This far, it is the wrong road or the wrong point. */
const FAR_METRES = 500;
/** OSRM can give a little less than 0 between points on one stretch of road. */
const ROUNDING = 100;

export async function readRouting({ file, lineOf }: JsonFile, answer: RouterAnswer, context: Context): Promise<Draft> {
  const { options } = context;
  const { matrices, ends, guessed } = answer;
  const wanted = measureOfReach(options);
  const fitting = matrices.filter(({ name, unit }) =>
    options.distance === undefined
      ? matrices.length === 1 || !wanted || (unit && measureOf(unit) === wanted)
      : name === options.distance,
  );
  if (fitting.length !== 1 || !asksForReach(options)) {
    const advice = "Give --within with a unit, such as 10min or 5km, or choose with --distance NAME.";
    throw new InputError(`is a matrix of ${listed(matrices.map(({ name }) => name))}. ${advice}`, { file });
  }
  const [{ name, unit, rows }] = fitting;
  if (rows.length === 0) throw new InputError(`has no ${name}. Ask the router again.`, { file });
  const uneven = rows.findIndex((row) => row.length !== rows[0].length);
  if (uneven >= 0) throw new InputError("this row is not as long as the first.", { file, line: lineOf(name, uneven) });
  for (const [row, cells] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      if (!(typeof cell === "number" && cell < 0 && cell > -ROUNDING && cell !== -1)) continue;
      cells[column] = 0;
      context.warnOnce(
        "negative",
        `took the negative ${cell} in row ${row + 1}, column ${column + 1}, and any like it, for 0.`,
        { file },
      );
    }
  }
  const table = await tableOfRows(rows, file, (row) => lineOf(name, row), context);
  // A square matrix may still lead from some points to as many others.
  const [from, to] = ends.map(locationsOf);
  const sides = sidesGiven(options) ?? (from !== to && !options.vertices ? 2 : from === "[]" ? undefined : 1);
  const draft = await readMatrix(table, context.with({ distance: name, sides }));
  if (guessed)
    context.warn(`${counted(guessed, "cell is", "cells are")} no route, but OSRM's guess from a straight line.`, {
      file,
    });
  for (const [side, points] of ends.entries()) warnOfMoved(points, side === 0 ? "row" : "column", file, context);
  return {
    ...draft,
    isOneSet: sides === 1,
    measured: draft.measured && { ...draft.measured, table: { ...draft.measured.table, names: [name] }, unit },
  };
}

function warnOfMoved(points: unknown, line: string, file: string, context: Context): void {
  const moves = [points]
    .flat()
    .map((point) => (isObject(point) ? Number(point.snapped_distance ?? point.distance ?? 0) : 0));
  const far = moves.flatMap((metres, i) =>
    metres > FAR_METRES ? `${line} ${i + 1} by ${grouped(Math.round(metres))} m` : [],
  );
  if (far.length === 0) return;
  const advice = "That way is not counted. Check the position, and that the router's map covers it.";
  context.warn(
    `to snap it to a road, the router moved the point of ${far.slice(0, 5).join(", ")}${far.length > 5 ? ", and more" : ""}. ${advice}`,
    { file },
  );
}

/** As NumPy's `tolist` gives one. Nothing for a list of edges. */
export async function readBareMatrix({ file, root, lineOf }: JsonFile, context: Context): Promise<Draft | undefined> {
  const width = Array.isArray(root) && Array.isArray(root[0]) ? root[0].length : 0;
  if (!Array.isArray(root) || width < 3 || !root.every((row) => Array.isArray(row) && row.length === width))
    return undefined;
  const table = await tableOfRows(root, file, (row) => lineOf(undefined, row), context);
  return (await isMatrix(table, context)) ? readMatrix(table, context) : undefined;
}

async function tableOfRows(rows: unknown[][], file: string, lineOf: Table["lineOf"], context: Context): Promise<Table> {
  const columns: unknown[][] = [];
  const addColumn = (column: number) => columns.push(rows.map((row) => row[column] ?? undefined));
  await context.each(rows[0]?.length ?? 0, addColumn, rows.length);
  return {
    file,
    names: columns.map((_, column) => `${column + 1}`),
    columns,
    rowCount: rows.length,
    headless: true,
    lineOf,
  };
}

function locationsOf(waypoints: unknown): string {
  return JSON.stringify(
    Array.isArray(waypoints)
      ? waypoints.map((point) => (isObject(point) ? (point.location ?? [point.lon, point.lat]) : point))
      : [],
  );
}

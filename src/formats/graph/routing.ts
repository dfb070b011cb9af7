// Matrices as lists of rows: bare, or the "durations" and "distances" of OSRM's table service and openrouteservice.
import { InputError } from "../../model/errors.js";
import { unitCalled } from "../../model/spec/units.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { asksForReach, sidesGiven } from "../base/options.js";
import { isObject, type JsonFile, type JsonObject } from "../bytes/json-text.js";
import type { Draft } from "../draft/draft.js";
import type { Table } from "../table/table.js";
import { isMatrix, readMatrix } from "./matrix.js";

export function matricesIn(root: unknown): string[] {
  if (!isObject(root) || (root.nodes ?? root.edges ?? root.links) !== undefined) return [];
  return ["durations", "distances"].filter((name) => Array.isArray(root[name]) && root[name].every(Array.isArray));
}

export async function readRouting({ file, root, lineOf }: JsonFile, context: Context): Promise<Draft> {
  const { options } = context;
  const names = matricesIn(root);
  const name = options.distance ?? (names.length === 1 ? names[0] : "");
  if (!names.includes(name) || !asksForReach(options)) {
    throw new InputError(`is a matrix of ${listed(names)}. Give --within, and choose with --distance NAME.`, { file });
  }
  const { [name]: matrix, metadata, sources, destinations, fallback_speed_cells: guessed } = root as JsonObject;
  const rows = matrix as unknown[][];
  const uneven = rows.findIndex((row) => row.length !== rows[0].length);
  if (uneven >= 0) throw new InputError("this row is not as long as the first.", { file, line: lineOf(name, uneven) });
  const table = await tableOfRows(rows, file, (row) => lineOf(name, row), context);
  // A square matrix may still lead from some points to as many others.
  const [from, to] = [sources, destinations].map(locationsOf);
  const sides = sidesGiven(options) ?? (from !== to && !options.vertices ? 2 : from === "[]" ? undefined : 1);
  const draft = await readMatrix(table, context.with({ distance: name, sides }));
  if (Array.isArray(guessed) && guessed.length > 0) {
    context.warn(
      `${counted(guessed.length, "cell is", "cells are")} no route, but OSRM's guess from a straight line.`,
      { file },
    );
  }
  const asked = isObject(metadata) && isObject(metadata.query) ? metadata.query.units : undefined;
  const unit = name === "durations" ? "s" : unitCalled(String(asked ?? "m"));
  return { ...draft, isOneSet: sides === 1, measured: draft.measured && { ...draft.measured, unit } };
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
  return JSON.stringify(Array.isArray(waypoints) ? waypoints.map((point) => isObject(point) && point.location) : []);
}

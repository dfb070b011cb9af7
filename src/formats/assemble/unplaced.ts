import { GROUP_ROLES } from "../../model/spec/columns.js";

// `--skip-unplaced`: the problem without the vertices that have no position.

import { InputError, quote } from "../../model/errors.js";
import { idOf, type Problem } from "../../model/problem.js";
import { FLAG_ROLES, NUMBER_ROLES } from "../../model/spec/columns.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";

const MOST_NAMED = 50;

export function withoutUnplaced(problem: Problem, file: string, context: Context): Problem {
  const { vertexCount, siteCount, lat, lon, x, y, sources, targets } = problem;
  const has = (vertex: number, across?: Float64Array, up?: Float64Array) =>
    Number.isFinite((across?.[vertex] ?? NaN) + (up?.[vertex] ?? NaN));
  const isKept = (_: unknown, vertex: number) => has(vertex, lon, lat) || has(vertex, x, y);
  const all = Array.from({ length: vertexCount }, (_, vertex) => vertex);
  const left = all.filter((vertex) => !isKept(0, vertex));
  if (left.length === 0) return problem;
  if (problem.distances || !(lat ?? x)) {
    context.warn("--skip-unplaced went unused, as nothing is measured between positions.", { file });
    return problem;
  }
  const required = left.find((vertex) => problem.required?.[vertex]);
  if (required !== undefined)
    throw new InputError(`${quote(idOf(problem, required))} is required, and has no position. Add one.`, { file });
  context.warn(
    `left out ${counted(left.length, "row")} with no position: ${listed(
      left.map((vertex) => idOf(problem, vertex)),
      MOST_NAMED,
    )}.`,
    { file },
  );

  let count = 0;
  const newIndex = Int32Array.from(all, (vertex) => (isKept(0, vertex) ? count++ : -1));
  const columns = ([...NUMBER_ROLES, ...FLAG_ROLES, ...GROUP_ROLES, "labels", "outlines"] as const).flatMap((name) =>
    problem[name] ? [[name, (problem[name] as unknown[]).filter(isKept)]] : [],
  );
  const isWhole = (_: number, edge: number) => newIndex[sources[edge]] >= 0 && newIndex[targets[edge]] >= 0;
  const keptBelow = (end: number) => end - left.filter((vertex) => vertex < end).length;
  return {
    ...problem,
    ...Object.fromEntries(columns),
    vertexCount: count,
    ...(siteCount !== undefined && { siteCount: keptBelow(siteCount) }),
    ids: all.filter(isKept).map((vertex) => idOf(problem, vertex)),
    sources: sources.filter(isWhole).map((vertex) => newIndex[vertex]),
    targets: targets.filter(isWhole).map((vertex) => newIndex[vertex]),
    tables: problem.tables?.map((table) => {
      const { firstVertex = 0, vertexOfRow, rowCount } = table;
      const first = keptBelow(firstVertex);
      const moved = Int32Array.from({ length: rowCount }, (_, row) =>
        Math.max(-1, newIndex[firstVertex + (vertexOfRow?.[row] ?? row)] - first),
      );
      return { ...table, firstVertex: first, vertexOfRow: moved };
    }),
  };
}

import { seeksTrips } from "../../model/spec/rules.js";

// The lengths of a draft's edges, and what they tell of its direction.

import { InputError, quote } from "../../model/errors.js";
import { idOf } from "../../model/problem.js";
import { groupedBy } from "../../model/reach/links.js";
import { conflictIn } from "../../model/reach/table.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { nearestMatch } from "../base/ids.js";
import { lengthName } from "../base/options.js";
import type { Draft, Measured } from "../draft/draft.js";
import { placeOf, whereIs } from "../table/table.js";
import { readWays } from "./ways.js";

/** The draft with `lengths`, where its edges are measured. Infinity is out of reach. */
export async function withLengths(draft: Draft, file: string, context: Context): Promise<Draft> {
  const { measured, edgeAttributes = [] } = draft;
  const name = lengthName(context.options);
  if (!measured) {
    if (name === undefined) return draft;
    const offer =
      edgeAttributes.includes(name) || edgeAttributes.length === 0
        ? " Give them in a table, or in a format that docs/formats.md lists for lengths."
        : `${nearestMatch(name, edgeAttributes)} There are ${listed(edgeAttributes, 20)}.`;
    throw new InputError(`no edge has a ${quote(name)} that can be read as its length.${offer}`, { file });
  }
  const { table, column, kind } = measured;
  const { values, unit } = await readWays(draft, measured, context);
  context.ledger.take("edges", table, column, kind === "paths" ? "along" : "distance");
  const rows = draft.tags;
  // The lengths, and the edges by their ends.
  context.reserve(16 * draft.sources.length);
  const lengths = new Float64Array(draft.sources.length);
  for (let edge = 0; edge < lengths.length; edge++) {
    const length = values[rows ? rows[edge] : edge];
    // A matrix has a cell for every pair, so there a missing length is no edge.
    const needsLength = Number.isNaN(length) && kind === "paths" && !draft.sideOf;
    if (needsLength && !/inf|∞/i.test(String(table.columns[column][rows ? rows[edge] : edge]))) {
      const message = `this edge has no ${quote(table.names[column])}. Give it one, or inf if it cannot be passed.`;
      throw new InputError(message, placeOf(table, rows ? rows[edge] : edge));
    }
    lengths[edge] = Number.isNaN(length) ? Infinity : length;
  }
  if (kind === "table") checkRepeats(draft, measured, lengths);

  return { ...draft, lengths, measured: { ...measured, unit } };
}

function checkRepeats(draft: Draft, { table, column }: Measured, lengths: Float64Array): void {
  const directed = draft.directed || draft.pairs !== undefined;
  const edges = conflictIn(
    { ...draft, lengths, directed },
    draft.sides?.reduce((sum, side) => sum + side.vertexCount, 0) ?? draft.vertexCount,
  );
  if (!edges) return;
  const [first, second] = edges.map((edge) => draft.tags?.[edge] ?? edge);
  const [from, to] = [draft.sources, draft.targets].map((ends) => quote(idOf(draft, ends[edges[1]])));
  const [before, now] = edges.map((edge) => (lengths[edge] < Infinity ? lengths[edge] : "none"));
  const found = `the ${quote(table.names[column])} from ${from} to ${to} is ${now} here, and ${before} ${whereIs(table, first)}.`;
  throw new InputError(`${found} Keep one.`, placeOf(table, second));
}

/** A junction has fewer roads than this, and a table of trips more rows for each place. */
const ROAD_DEGREE = 5;

/** A table that gives no pair both ways, or each alike both ways, has no direction. Otherwise each row is one way. */
export function withDirectionOfTable(draft: Draft, file: string, context: Context): Draft {
  const { vertexCount, sources, targets, lengths, measured } = draft;
  if (draft.pairs !== "distances" || !lengths || (measured?.kind === "paths" && !draft.directed)) return draft;
  const [out, back] = [groupedBy(sources, vertexCount), groupedBy(targets, vertexCount)];
  const edgeTo = new Int32Array(vertexCount).fill(-1);
  let [count, returned, alike] = [0, 0, 0];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let i = out.start[vertex]; i < out.start[vertex + 1]; i++) edgeTo[targets[out.items[i]]] = out.items[i];
    for (let i = back.start[vertex]; i < back.start[vertex + 1]; i++) {
      const edge = back.items[i];
      const reverse = edgeTo[sources[edge]];
      // The empty half of a triangular matrix says nothing.
      if (sources[edge] === vertex || (draft.sideOf && lengths[edge] === Infinity)) continue;
      count++;
      if (reverse < 0 || sources[reverse] !== vertex || (draft.sideOf && lengths[reverse] === Infinity)) continue;
      returned++;
      if (lengths[reverse] === lengths[edge]) alike++;
    }
  }
  const isHalf = returned === 0 && (!draft.sideOf || isTriangular(draft, lengths));
  const { directed, undirected } = context.options;
  if (
    measured?.kind === "table" &&
    seeksTrips(context.options) &&
    !lengthName(context.options) &&
    count < Math.min(ROAD_DEGREE, (vertexCount - 1) / 2) * vertexCount
  ) {
    const name = measured.table.names[measured.column];
    context.warn(
      `has few pairs, and each was taken as a whole trip. If they are roads, give --along ${name}; if not, --distance ${name}.`,
      { file },
    );
  }
  if (!directed && !undirected && alike < count) {
    const oneWay = "each distance holds only from its first end to its second. --undirected lets it hold both ways.";
    if (isHalf)
      context.note("gives no pair both ways, so each distance holds both ways, unless --directed is given.", { file });
    else if (2 * returned < count) context.warn(`gives only some pairs both ways, so ${oneWay}`, { file });
    else context.note(`is not symmetric, so ${oneWay}`, { file });
  }
  return { ...draft, directed: !isHalf && alike < count };
}

function isTriangular({ sources, targets }: Draft, lengths: Float64Array): boolean {
  const lacks = (sign: number) =>
    lengths.every((length, edge) => length === Infinity || Math.sign(sources[edge] - targets[edge]) !== sign);
  return lacks(1) || lacks(-1);
}

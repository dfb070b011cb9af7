// Sites and places that stand on streets by their positions.

import { InputError, quote } from "../../model/errors.js";
import { idOf, type Problem } from "../../model/problem.js";
import { distancesOn } from "../../model/streets/network.js";
import { mainSegments } from "../../model/streets/pieces.js";
import { emptyStands, type Stands, type Streets } from "../../model/streets/streets.js";
import { counted, grouped, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { IdIndex } from "../base/ids.js";
import { type Draft, emptyDraft } from "../draft/draft.js";
import { isToSite } from "../streets/measure.js";
import { standByPosition } from "../streets/standing.js";
import { StreetIndex } from "../streets/street-index.js";
import { numbersIn } from "../table/cells.js";
import { simplified } from "../table/roles.js";
import { placeOf, type Table } from "../table/table.js";
import { assembleSides } from "./sides.js";
import { pointsOf } from "./snap.js";
import { withoutUnplaced } from "./unplaced.js";

/** Further than a house stands from its street. */
const FAR_METRES = 250;
/** A table whose every point is further than this from the streets is of another area. */
const OUTSIDE_METRES = 20_000;
const BYTES = { perSegment: 130, perPoint: 50, perVertex: 70 };

/** A network whose nodes have positions, as straight streets. Nothing where the rows name their nodes. */
export async function streetsOfNetwork(
  draft: Draft,
  tables: Table[][],
  context: Context,
): Promise<Streets | undefined> {
  const { sources, targets, lengths, measured, attributes, vertexCount, crs } = draft;
  if (measured?.kind !== "paths" || !lengths || sources.length === 0 || draft.sides || draft.sideTables)
    return undefined;
  const nodes = IdIndex.of(draft);
  if (
    !standByPosition(
      tables.map(([table]) => table),
      (id) => nodes.find(id) >= 0,
      context.options,
    )
  )
    return undefined;
  const own = context.with({ lat: undefined, lon: undefined, x: undefined, y: undefined });
  const points =
    attributes?.rowCount === vertexCount
      ? await pointsOf(attributes, { crs }, own)
      : await pointsAtEnds(draft, measured.table, context);
  const [x, y] = points.lon && points.lat ? [points.lon, points.lat] : [points.x, points.y];
  if (!x || !y || x.includes(NaN) || y.includes(NaN)) return undefined;
  const isDirected = context.options.directed ?? (draft.directed && !context.options.undirected);
  const backward = isDirected ? lengths.map(() => Infinity) : lengths;
  return { x, y, isPlanar: !points.lon, from: sources, to: targets, forward: lengths, backward, unit: measured.unit };
}

/** From the columns that dodgr and pgRouting give each street. */
async function pointsAtEnds(
  { vertexCount, sources, targets, tags }: Draft,
  table: Table,
  context: Context,
): Promise<Pick<Problem, "lat" | "lon" | "x" | "y">> {
  const names = table.names.map(simplified);
  const layouts = ["fromlon fromlat tolon tolat", "lon1 lat1 lon2 lat2", "x1 y1 x2 y2", "fromx fromy tox toy"].map(
    (layout) => layout.split(" ").map((name) => names.indexOf(name)),
  );
  const columns = layouts.find((layout) => !layout.includes(-1));
  if (!columns) return {};
  const [x, y] = [new Float64Array(vertexCount).fill(NaN), new Float64Array(vertexCount).fill(NaN)];
  // Trips to the site have exchanged the ends.
  const ends = isToSite(context) ? [targets, sources] : [sources, targets];
  for (const [i, column] of columns.entries()) {
    const values = await numbersIn(table, column, "lon", context);
    for (let edge = 0; edge < table.rowCount; edge++)
      (i % 2 === 0 ? x : y)[ends[i >> 1][edge]] = values[tags?.[edge] ?? edge];
  }
  return x.every((east, node) => Math.abs(east) <= 180 && Math.abs(y[node]) <= 90) && !x.every(Number.isInteger)
    ? { lon: x, lat: y }
    : { x, y };
}

export async function assembleOnStreets(
  file: string,
  draft: Draft,
  given: Streets,
  tables: [Table[], Table[]],
  context: Context,
): Promise<Problem> {
  const { options } = context;
  const streets =
    draft.streets && isToSite(context) ? { ...given, forward: given.backward, backward: given.forward } : given;
  const measured = { table: tables[0][0], column: -1, kind: "table", unit: streets.unit } as const;
  const bare = { ...emptyDraft(), measured, rules: draft.rules };
  let { problem } = await assembleSides(file, bare, tables, context);
  if (options.skipUnplaced) problem = withoutUnplaced(problem, file, context);
  const { vertexCount, siteCount = 0 } = problem;
  const [x, y] = streets.isPlanar ? [problem.x, problem.y] : [problem.lon ?? problem.x, problem.lat ?? problem.y];
  const lacking = x && y ? x.findIndex((east, vertex) => !Number.isFinite(east + y[vertex])) : 0;
  if (vertexCount > 0 && lacking >= 0) {
    const advice = `Give it ${streets.isPlanar ? "x and y, as the streets have" : "lat and lon, or choose those with --lat and --lon"}; or leave out such rows with --skip-unplaced.`;
    throw new InputError(
      `${quote(idOf(problem, lacking))} has no position. ${advice}`,
      placeOf(tables[Number(lacking >= siteCount)][0]),
    );
  }

  context.reserve(
    BYTES.perSegment * streets.from.length + BYTES.perPoint * streets.x.length + BYTES.perVertex * vertexCount,
  );
  options.onStatus?.("joining the streets");
  const isMain = await context.finish(mainSegments(streets));
  const index = new StreetIndex(streets, isMain);
  const stands = emptyStands(vertexCount);
  options.onStatus?.("finding the nearest streets");
  for (const [side, [first, end]] of [
    [0, siteCount],
    [siteCount, vertexCount],
  ].entries()) {
    let nearest = Infinity;
    await context.each(
      end - first,
      (row) => {
        index.find(x?.[first + row] ?? 0, y?.[first + row] ?? 0);
        index.nearest.write(stands, first + row);
        nearest = Math.min(nearest, stands.gap[first + row]);
        if (nearest < OUTSIDE_METRES || (row < 1000 && first + row + 1 < end)) return;
        const advice = "Check that the map covers them, and that latitude and longitude are not swapped.";
        throw new InputError(
          `its points lie outside ${file}, at least ${grouped(Math.round(nearest / 1000))} km from any street. ${advice}`,
          placeOf(tables[side][0]),
        );
      },
      16,
    );
    describeGaps(problem, stands, isMain, first, end, tables[side][0], context);
  }
  options.onStatus?.("routing");
  const onStreets = { ...streets, isMain, stands };
  return {
    ...problem,
    streets: onStreets,
    distances: distancesOn(onStreets, siteCount),
    ...(draft.credit && { credit: draft.credit }),
  };
}

function describeGaps(
  problem: Problem,
  { gap, segment }: Stands,
  isMain: Uint8Array,
  first: number,
  end: number,
  table: Table,
  context: Context,
): void {
  if (first === end) return;
  const sorted = gap.slice(first, end).sort();
  const [usual, most] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]].map((metres) =>
    grouped(Math.round(metres)),
  );
  context.note(
    `each row stands on its nearest street, ${usual} m away in the median and ${most} m at most. That way counts.`,
    placeOf(table),
  );
  const [far, apart]: number[][] = [[], []];
  for (let vertex = first; vertex < end; vertex++) {
    if (gap[vertex] > FAR_METRES) far.push(vertex);
    if (isMain[segment[vertex]] !== 1) apart.push(vertex);
  }
  const named = (vertices: number[]) => listed(vertices.map((vertex) => idOf(problem, vertex)));
  far.sort((a, b) => gap[b] - gap[a]);
  if (far.length > 0)
    context.warn(
      `${counted(far.length, "row is", "rows are")} over ${FAR_METRES} m from any street: ${named(far)}. Check the positions, and that the map covers them.`,
      placeOf(table),
    );
  if (apart.length > 0)
    context.note(
      `${counted(apart.length, "row stands", "rows stand")} on an island, or on a street that does not lead both to and from the others: ${named(apart)}.`,
      placeOf(table),
    );
}

import { pointMetric } from "../../model/reach/points.js";

// Rows that are tied to a network's nodes by where they stand, since the nodes have no names.

import { InputError, type Place } from "../../model/errors.js";
import type { Problem } from "../../model/problem.js";
import { bothSides } from "../../model/sides.js";
import type { Context } from "../base/context.js";
import { Ledger } from "../base/ledger.js";
import { type Draft, edgeless } from "../draft/draft.js";
import type { Table } from "../table/table.js";
import { VertexValues } from "./values.js";

type Points = Pick<Problem, "vertexCount" | "lat" | "lon" | "x" | "y">;

/** Further than a house stands from its street. */
const FAR_METRES = 100;

export async function pointsOf(table: Table, draft: Pick<Draft, "crs">, context: Context): Promise<Points> {
  const vertexCount = table.rowCount;
  const quiet = Object.assign(context.with({ within: undefined, radius: undefined }), {
    columns: {},
    ledger: new Ledger(),
  });
  const values = new VertexValues(
    table.file,
    { ...edgeless(), vertexCount, crs: draft.crs, attributes: table },
    [{ table, idColumn: -1 }],
    quiet,
  );
  return { vertexCount, ...(await values.positions()) };
}

/** For each point the nearest node, and how far that is. Nothing where the two have no kind of position in common. */
export async function nearestNodes(network: Draft, points: Points, place: Place, context: Context) {
  if (!network.attributes || network.attributes.rowCount !== network.vertexCount || network.vertexCount === 0)
    return undefined;
  const own = context.with({ lat: undefined, lon: undefined, x: undefined, y: undefined });
  const nodes = await pointsOf(network.attributes, network, own);
  const axes = nodes.lat && points.lat ? (["lat", "lon"] as const) : (["x", "y"] as const);
  if (!nodes[axes[0]] || !points[axes[0]]) return undefined;
  const only = (all: Points) => ({ vertexCount: all.vertexCount, [axes[0]]: all[axes[0]], [axes[1]]: all[axes[1]] });
  const both = { ...bothSides(only(nodes), only(points)), ...edgeless() };
  const nearest = {
    server: new Int32Array(both.vertexCount).fill(-1),
    distance: new Float64Array(both.vertexCount).fill(Infinity),
  };
  try {
    pointMetric(both).fillNearest(
      new Int32Array(nodes.vertexCount).map((_, node) => node),
      nearest,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      "cannot be placed on the network, as a position is missing or out of range. Correct it.",
      place,
    );
  }
  const [nodeOf, distance] = [nearest.server.slice(nodes.vertexCount), nearest.distance.slice(nodes.vertexCount)];
  const furthest = distance.reduce((best, value, row) => (value > distance[best] ? row : best), 0);
  const gap = distance[furthest] ?? 0;
  return {
    nodeOf,
    furthest,
    gap,
    isFar: gap > (axes[0] === "lat" ? FAR_METRES : 1),
    gapText: `${Number(gap.toPrecision(3))}${axes[0] === "lat" ? " m" : ""}`,
  };
}

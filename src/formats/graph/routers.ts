// The matrices that routers answer with, each as the same few facts.

import { type Unit, unitCalled } from "../../model/spec/units.js";
import { isObject, type JsonObject } from "../bytes/json-text.js";

export interface RouterMatrix {
  /** What the router calls it. */
  name: string;
  unit: Unit | undefined;
  /** A cell that is no number is no route. */
  rows: unknown[][];
}

export interface RouterAnswer {
  matrices: RouterMatrix[];
  /** The points of the rows and of the columns, where the answer repeats them. */
  ends: [unknown, unknown];
  /** Cells that are guessed from a straight line. */
  guessed?: number;
}

const isRows = (value: unknown): value is unknown[][] => Array.isArray(value) && value.every(Array.isArray);
const field = (value: unknown, name: string) => (isObject(value) ? value[name] : undefined);
const cellsOf = (rows: unknown[][], cell: (item: unknown) => unknown) => rows.map((row) => row.map(cell));

export function routerAnswerIn(root: unknown): RouterAnswer | undefined {
  if (Array.isArray(root)) return googleRoutes(root);
  if (!isObject(root) || (root.nodes ?? root.edges ?? root.links) !== undefined) return undefined;
  const answer = valhalla(root) ?? googleMatrix(root) ?? plainRows(root);
  const matrices = answer.matrices.filter(({ rows }) => isRows(rows));
  return matrices.length > 0 ? { ...answer, matrices } : undefined;
}

/** OSRM, Mapbox and openrouteservice have `durations`, and GraphHopper `times`. */
function plainRows(root: JsonObject): RouterAnswer {
  const length = unitCalled(String(field(field(root.metadata, "query"), "units") ?? "m"));
  return {
    matrices: ["durations", "times", "distances"].map((name) => ({
      name,
      unit: name === "distances" ? length : "s",
      rows: root[name] as unknown[][],
    })),
    ends: [root.sources, root.destinations],
    guessed: Array.isArray(root.fallback_speed_cells) ? root.fallback_speed_cells.length : 0,
  };
}

function valhalla({ sources_to_targets: found, units = "km", sources, targets }: JsonObject): RouterAnswer | undefined {
  if (found === undefined) return undefined;
  const rowsOf = (one: string, all: string) =>
    Array.isArray(found)
      ? indexed(found.flat(), "from_index", "to_index", (item) => field(item, one))
      : (field(found, all) as unknown[][]);
  return {
    matrices: [
      { name: "time", unit: "s", rows: rowsOf("time", "durations") },
      { name: "distance", unit: unitCalled(String(units)), rows: rowsOf("distance", "distances") },
    ],
    ends: [sources, targets].map((points) => [points ?? []].flat(2)) as RouterAnswer["ends"],
  };
}

/** The Distance Matrix API. Its values are seconds and metres, whatever its texts are in. */
function googleMatrix({ rows, origin_addresses, destination_addresses }: JsonObject): RouterAnswer | undefined {
  const elements = Array.isArray(rows) && rows.length > 0 && rows.map((row) => field(row, "elements"));
  if (!isRows(elements)) return undefined;
  const inTraffic = elements.flat().some((item) => field(item, "duration_in_traffic"));
  return {
    matrices: ["duration", ...(inTraffic ? ["duration_in_traffic"] : []), "distance"].map((name) => ({
      name,
      unit: name === "distance" ? "m" : "s",
      rows: cellsOf(elements, (item) => field(field(item, name), "value")),
    })),
    ends: [origin_addresses, destination_addresses],
  };
}

/** The Routes API lists its pairs in any order, and leaves out each field that is 0. */
function googleRoutes(items: unknown[]): RouterAnswer | undefined {
  if (!items.slice(0, 3).some((item) => (field(item, "originIndex") ?? field(item, "destinationIndex")) !== undefined))
    return undefined;
  const matrixOf = (name: string, unit: Unit) => {
    const hasRoute = (item: unknown) =>
      field(item, "condition") === "ROUTE_EXISTS" || (field(item, "duration") ?? field(item, name)) !== undefined;
    const cell = (item: unknown) =>
      field(item, "condition") !== "ROUTE_NOT_FOUND" && hasRoute(item)
        ? Number.parseFloat(String(field(item, name) ?? 0))
        : null;
    return items.some((item) => field(item, name) !== undefined)
      ? [{ name, unit, rows: indexed(items, "originIndex", "destinationIndex", cell) }]
      : [];
  };
  return { matrices: [...matrixOf("duration", "s"), ...matrixOf("distanceMeters", "m")], ends: [[], []] };
}

function indexed(items: unknown[], rowKey: string, columnKey: string, cell: (item: unknown) => unknown): unknown[][] {
  const [rowOf, columnOf] = [rowKey, columnKey].map((key) => items.map((item) => Number(field(item, key) ?? 0)));
  const [height, width] = [rowOf, columnOf].map((all) => all.reduce((most, index) => Math.max(most, index + 1), 0));
  // Indices that are no whole numbers, or that leave most pairs out, are not a router's.
  if (
    ![...rowOf, ...columnOf].every((index) => Number.isInteger(index) && index >= 0) ||
    height * width > 4 * items.length
  )
    return [];
  const rows = Array.from({ length: height }, () => new Array<unknown>(width).fill(null));
  for (const [i, item] of items.entries()) rows[rowOf[i]][columnOf[i]] = cell(item);
  return rows;
}

// Candidate sites that the user put on the map. They follow the data's own sites.

import { idOf, type Problem } from "../model/problem.js";
import { distancesOn, withPoints } from "../model/streets/network.js";
import type { Backdrop } from "./geo/backdrop.js";
import { type Point, projected } from "./geo/projection.js";
import { finderOf } from "./network.js";

export interface NewSite {
  id: string;
  /** Longitude and latitude where the data has those, and otherwise x and y. */
  at: Point;
  cost: number;
  profit: number;
  /** To show in place of its id. */
  name?: string;
  /** Only where the sites have capacities of their own. */
  capacity?: number;
}

/** The index of the first new site. */
export function firstNewSite({ siteCount, vertexCount }: Problem): number {
  return siteCount ?? vertexCount;
}

/** A site under a free name, which costs and earns what the middle one of the data's does. */
export function newSiteAt(data: Problem, added: readonly NewSite[], at: Point): NewSite {
  const find = finderOf(withSites(data, added), "site");
  let number = added.length + 1;
  while (find(`New site ${number}`) >= 0) number++;
  const [cost = 1, profit = 1, capacity] = [data.cost, data.profit, data.capacity].map((values) =>
    median(data, values),
  );
  return { id: `New site ${number}`, at, cost, profit, ...(capacity !== undefined && { capacity }) };
}

function median(data: Problem, values: Float64Array | undefined): number | undefined {
  const sorted = values?.subarray(0, data.siteCount).filter(Number.isFinite).sort();
  return sorted?.[sorted.length >> 1];
}

/** The last few are kept, as what is derived from a problem is known by the identity of its columns. */
const extended = new WeakMap<Problem, Map<string, Problem>>();
const KEPT = 8;

export function withSites(data: Problem, added: readonly NewSite[]): Problem {
  if (added.length === 0) return data;
  const known = extended.get(data) ?? new Map<string, Problem>();
  extended.set(data, known);
  const key = JSON.stringify(added);
  if (!known.has(key) && known.size >= KEPT) known.clear();
  const problem = known.get(key) ?? extend(data, added);
  known.set(key, problem);
  return problem;
}

function spliced<T extends Float64Array | Uint8Array>(column: T, at: number, values: number[]): T {
  const longer = new (column.constructor as new (length: number) => T)(column.length + values.length);
  longer.set(column.subarray(0, at));
  longer.set(values, at);
  longer.set(column.subarray(at), at + values.length);
  return longer;
}

function extend(data: Problem, added: readonly NewSite[]): Problem {
  const { vertexCount, siteCount, lat, lon } = data;
  const at = firstNewSite(data);
  const column = <T extends Float64Array | Uint8Array>(values: T | undefined, of: (site: NewSite) => number) =>
    values && spliced(values, at, added.map(of));
  const amounts = (name: "cost" | "profit") =>
    added.some((site) => site[name] !== 1) ? (data[name] ?? new Float64Array(vertexCount).fill(1)) : data[name];
  const shifted = (vertex: number) => (vertex < at ? vertex : vertex + added.length);
  const names = added.map(({ id }) => id);
  const ids = Array.from({ length: vertexCount }, (_, vertex) => idOf(data, vertex));
  const labels = data.labels ?? (added.some(({ name }) => name) ? ids.map(String) : undefined);
  const inNoGroup = (groups?: readonly string[]) => groups?.toSpliced(at, 0, ...added.map(() => ""));
  const planar = (axis: number) => (site: NewSite) => (lat && lon ? Number.NaN : site.at[axis]);
  const radius = median(data, data.radius) ?? Number.NaN;
  const streets =
    data.streets &&
    withPoints(
      data.streets,
      at,
      added.map((site) => site.at),
    );
  return {
    ...data,
    ...(streets && { streets, distances: distancesOn(streets, at + added.length) }),
    vertexCount: vertexCount + added.length,
    siteCount: siteCount === undefined ? undefined : siteCount + added.length,
    ids: ids.toSpliced(at, 0, ...names),
    labels: labels?.toSpliced(at, 0, ...added.map(({ id, name }) => name ?? id)),
    existing: column(data.existing, () => 0),
    capacity: column(data.capacity, (site) => site.capacity ?? median(data, data.capacity) ?? 0),
    group: inNoGroup(data.group),
    siteGroup: inNoGroup(data.siteGroup),
    sources: data.sources.map(shifted),
    targets: data.targets.map(shifted),
    cost: column(amounts("cost"), (site) => site.cost),
    profit: column(amounts("profit"), (site) => site.profit),
    demand: column(data.demand, () => 0),
    required: column(data.required, () => 0),
    forbidden: column(data.forbidden, () => 0),
    exempt: column(data.exempt ?? new Uint8Array(vertexCount), () => 1),
    lon: column(lon, (site) => site.at[0]),
    lat: column(lat, (site) => site.at[1]),
    x: column(data.x, planar(0)),
    y: column(data.y, planar(1)),
    radius: column(data.radius, () => radius),
    outlines: data.outlines?.toSpliced(at, 0, ...added.map(() => undefined)),
    tables: data.tables?.map((table) =>
      table.firstVertex ? { ...table, firstVertex: shifted(table.firstVertex) } : table,
    ),
  };
}

export function backdropWithSites(backdrop: Backdrop, data: Problem, added: readonly NewSite[]): Backdrop {
  const { placement, areas } = backdrop;
  const { frame } = placement;
  if (added.length === 0) return backdrop;
  const at = firstNewSite(data);
  const points = added.map((site) => (frame ? projected(frame, ...site.at) : [0, 0]));
  const [x, y] = [placement.x, placement.y].map((values, axis) =>
    spliced(
      values,
      at,
      points.map((point) => point[axis]),
    ),
  );
  return {
    ...backdrop,
    placement: { ...placement, x, y, located: frame ? placement.located + added.length : 0 },
    areas: areas && { ...areas, owner: areas.owner.map((vertex) => (vertex < at ? vertex : vertex + added.length)) },
  };
}

/** For what people read. In one set of vertices a new site is exempt, which to them is no more than that nobody lives there. */
export function withoutAddedExemptions(problem: Problem, addedCount: number): Problem {
  const { vertexCount, siteCount, demand = new Float64Array(vertexCount).fill(1) } = problem;
  if (siteCount !== undefined || addedCount === 0) return problem;
  const exempt = problem.exempt?.slice().fill(0, -addedCount);
  return { ...problem, exempt: exempt?.includes(1) ? exempt : undefined, demand: demand.slice().fill(0, -addedCount) };
}

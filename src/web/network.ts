import type { Links } from "../model/adjacency.js";
import { demandOf, idOf, type Problem, type VertexId } from "../model/problem.js";
import { hasReach, isOnGlobe, reachOf } from "../model/reach/metric.js";
import { isMeasured } from "../model/reach/spread.js";
import { vertexFinder } from "../model/vertex-index.js";
import { counted } from "../words/text.js";
import type { Backdrop } from "./geo/backdrop.js";
import type { Placement } from "./layout/place.js";
import type { Flag } from "./scenario.js";
import { amount, type Words } from "./words.js";

type Finder = (id: VertexId) => number;
const finders = new WeakMap<object, Partial<Record<"site" | "place", Finder>>>();

/** Finds a vertex of one side by its id, or gives -1. With one set of vertices, each is of both. */
export function finderOf({ ids, vertexCount, siteCount }: Problem, side: "site" | "place"): Finder {
  const isPlace = side === "place" && siteCount !== undefined;
  const [start, end] = isPlace ? [siteCount, vertexCount] : [0, siteCount ?? vertexCount];
  const known = (ids && finders.get(ids)) ?? {};
  if (ids) finders.set(ids, known);
  const key = isPlace ? "place" : "site";
  const find =
    known[key] ?? vertexFinder(ids ? { ids: ids.slice(start, end), vertexCount: end - start } : { vertexCount });
  known[key] = find;
  return ids ? (id) => (find(id) < 0 ? -1 : start + find(id)) : find;
}

const LONG_NAME = 20;
const NAMES_SAMPLED = 200;

/** The first words of most of the names, such as "Fire Station ". */
function sharedStart(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names)
    for (const { index } of name.matchAll(/ (?=[\p{L}\p{N}])/gu)) {
      const start = name.slice(0, index + 1);
      counts.set(start, (counts.get(start) ?? 0) + 1);
    }
  let longest = "";
  for (const [start, count] of counts)
    if (count > Math.max(1, names.length / 2) && start.length > longest.length) longest = start;
  return longest;
}

/** A problem as it is shown: with its picture's positions, its words, and the look-ups that the views share. */
export class Network {
  readonly placement: Placement;
  private startOfSites?: string;

  constructor(
    readonly problem: Problem,
    readonly backdrop: Backdrop,
    readonly words: Words,
    /** With one set of vertices, those from here on were added as sites, and so need no service. */
    readonly ownCount = Infinity,
  ) {
    this.placement = backdrop.placement;
  }

  name(vertex: number): string {
    return this.problem.labels?.[vertex] || String(idOf(this.problem, vertex));
  }

  /** A long name as the words that most sites start with, which can go where room is short, and the rest. */
  partsOfName(vertex: number): [shared: string, own: string] {
    const name = this.name(vertex);
    if (name.length <= LONG_NAME) return ["", name];
    const length = Math.min(NAMES_SAMPLED, this.problem.siteCount ?? this.problem.vertexCount);
    this.startOfSites ??= sharedStart(Array.from({ length }, (_, site) => this.name(site)));
    const shared = name.startsWith(this.startOfSites) ? this.startOfSites : "";
    return [shared, name.slice(shared.length)];
  }

  cost(vertex: number): number {
    return this.problem.cost?.[vertex] ?? 1;
  }

  profit(vertex: number): number {
    return this.problem.profit?.[vertex] ?? 1;
  }

  demand(vertex: number): number {
    return demandOf(this.problem, vertex);
  }

  isSite(vertex: number): boolean {
    return vertex < (this.problem.siteCount ?? Infinity);
  }

  isPlace(vertex: number): boolean {
    return vertex >= (this.problem.siteCount ?? 0);
  }

  /** The vertex as a site and as a place. A town may be in both tables, with one name and one position. */
  sidesOf(vertex: number): { site?: number; place?: number } {
    const { siteCount, vertexCount } = this.problem;
    if (siteCount === undefined) return { site: vertex, place: vertex };
    const { x, y } = this.placement;
    const isSite = vertex < siteCount;
    let twin: number | undefined;
    for (let other = isSite ? siteCount : 0; twin === undefined && other < (isSite ? vertexCount : siteCount); other++)
      if (x[other] === x[vertex] && y[other] === y[vertex] && this.name(other) === this.name(vertex)) twin = other;
    return isSite ? { site: vertex, place: twin } : { site: twin, place: vertex };
  }

  /** Without the places that one of them stands for as a site. */
  withoutTwins(vertices: number[]): number[] {
    return [...new Set(vertices.map((vertex) => this.sidesOf(vertex).site ?? vertex))];
  }

  /** What the user can see of a vertex's flags. That a place cannot be chosen goes without saying, as for a site's exemption. */
  has(flag: Flag, vertex: number): boolean {
    if (!this.problem[flag]?.[vertex]) return false;
    return flag === "exempt" ? this.isPlace(vertex) && vertex < this.ownCount : this.isSite(vertex);
  }

  flagged(flag: Flag): number[] {
    const found: number[] = [];
    const count = this.problem[flag]?.length ?? 0;
    for (let vertex = 0; vertex < count; vertex++) if (this.has(flag, vertex)) found.push(vertex);
    return found;
  }

  /** The first few of some vertices, by name. */
  names(vertices: number[], shown = 4): string {
    const more = vertices.length - shown;
    return (
      vertices
        .slice(0, shown)
        .map((vertex) => this.name(vertex))
        .join(", ") + (more > 0 ? ` and ${amount(more)} more` : "")
    );
  }

  /** Such as "1,200 people". */
  demandInWords(vertices: number[]): string {
    return counted(
      vertices.reduce((sum, vertex) => sum + this.demand(vertex), 0),
      ...this.words.demand,
    );
  }

  /** The edges or streets that are worth drawing. The pairs within a reach are not. */
  get links(): (Pick<Links, "sources" | "targets"> & { directed: boolean }) | undefined {
    const { distances } = this.problem;
    if (distances?.kind === "paths" && !distances.nodeOf) return distances;
    return hasReach(this.problem) || isMeasured(this.problem) ? undefined : this.problem;
  }

  /** Whether a reach is a circle in the picture. */
  get isStraight(): boolean {
    const { problem, placement } = this;
    return isMeasured(problem) && !problem.distances && placement.frame?.onGlobe === isOnGlobe(problem);
  }

  /** How far each site serves, where that is a circle, and the reach is one that can be read. */
  radii(): ((vertex: number) => number) | undefined {
    try {
      return this.isStraight && hasReach(this.problem) ? reachOf(this.problem) : undefined;
    } catch {
      return undefined;
    }
  }
}

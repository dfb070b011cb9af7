import { MAX_EDGES } from "../../model/limits.js";
import type { Distances, VertexId } from "../../model/problem.js";
import type { NamedColumns } from "../../model/spec/columns.js";
import type { Rules } from "../../model/spec/rules.js";
import type { Streets } from "../../model/streets/streets.js";
import { checkEdgeCount } from "../base/limits.js";
import type { Format } from "../base/types.js";
import type { Table } from "../table/table.js";

/** A graph as one file gives it, before its attributes are given roles. */
export interface Draft {
  vertexCount: number;
  /** Default: the numbers from 1. */
  ids?: readonly VertexId[];
  directed: boolean;
  sources: Int32Array;
  targets: Int32Array;
  /** Row r describes vertex r. Vertices past the last row are named only by edges. */
  attributes?: Table;
  /** Whether the file lists no vertices, so that a vertex table may add some. */
  edgesOnly?: boolean;
  /** Whether an edge may name only the vertices that the file lists. */
  closed?: boolean;
  /** A table of vertices that came in the same file. */
  vertexTable?: Table;
  /** The line that first names the vertex. */
  lineOf?: (vertex: number) => number | undefined;
  /** The names of the edges' attributes. */
  edgeAttributes?: readonly string[];
  /** Where the edges' lengths are, if they are to be used. */
  measured?: Measured;
  /** For each edge, its row in the tables of `measured` and `demands`. Default: its own index. */
  tags?: ArrayLike<number>;
  /** Those lengths, once they are read. */
  lengths?: Float64Array;
  /** Where each row of a table gives the demand of its second end. */
  demands?: { table: Table; column: number };
  /** The coordinate system that the file declares for x and y. */
  crs?: string;
  /** Whether the vertices are the bare ends of lines, which only their positions tell apart. */
  unnamed?: boolean;
  /** The attribute of radii, where the file itself names one. */
  named?: NamedColumns;
  /** Set for a table of pairs whose ends may be sites and places: with their distances, or only those that are joined. */
  pairs?: "distances" | "joined";
  /** Whether the file itself shows that both ends name the same vertices. */
  isOneSet?: boolean;
  /** For each vertex of a matrix, SITE if it has a row and PLACE if it has a column. */
  sideOf?: Uint8Array;
  /** The sites and the places, where the format has them. Each end then counts within its side. */
  sides?: [Side, Side];
  /** Whether the sides have no names, so that tables describe them in order. */
  inOrder?: boolean;
  /** Tables of the sites and of the places that came in the same file. */
  sideTables?: [Table, Table];
  /** SITE or PLACE, where these vertices are one side alone. */
  side?: number;
  /** For places: set where the sites have radii, which need the places' positions too. */
  siteRadii?: { haveUnit: boolean };
  rules?: Rules;
  /** Where the file is a map of streets, on which sites and places stand by their positions. It then has no edges. */
  streets?: Streets;
  /** Sites and places that were found among its features. */
  found?: Partial<Record<"sites" | "places", Table>>;
  credit?: string;
  /** Where only reading tells it. */
  format?: Format;
}

export type Side = Pick<Draft, "vertexCount" | "ids" | "attributes" | "edgesOnly" | "lineOf">;

export const SITE = 1;
export const PLACE = 2;

export interface Measured {
  table: Table;
  column: number;
  kind: Distances["kind"];
  unit?: Distances["unit"];
}

/** Edges in two arrays that grow. */
export class EdgeList {
  count = 0;
  private sources: Int32Array;
  private targets: Int32Array;
  private tags?: number[];
  private readonly file: string;

  constructor(file: string, capacity = 64) {
    this.file = file;
    this.sources = new Int32Array(capacity);
    this.targets = new Int32Array(capacity);
  }

  add(source: number, target: number): void {
    if (this.count === this.sources.length) this.grow();
    this.sources[this.count] = source;
    this.targets[this.count++] = target;
  }

  /** Gives the last edge a number that stays with it. Either all edges get one, or none. */
  tag(tag: number): void {
    this.tags ??= [];
    this.tags[this.count - 1] = tag;
  }

  ends(): { sources: Int32Array; targets: Int32Array; tags?: number[] } {
    const trim = (ends: Int32Array) => (ends.length === this.count ? ends : ends.slice(0, this.count));
    return { sources: trim(this.sources), targets: trim(this.targets), ...(this.tags && { tags: this.tags }) };
  }

  private grow(): void {
    checkEdgeCount(this.count + 1, { file: this.file });
    const { sources, targets } = this;
    this.sources = new Int32Array(Math.min(MAX_EDGES, 2 * this.count + 64));
    this.targets = new Int32Array(this.sources.length);
    this.sources.set(sources);
    this.targets.set(targets);
  }
}

/** One graph from a file's undirected edges and its arcs. Beside arcs, an edge becomes an arc each way. */
export function mixEdges(edges: EdgeList, arcs: EdgeList): Pick<Draft, "directed" | "sources" | "targets" | "tags"> {
  const ends = edges.ends();
  if (arcs.count === 0) return { directed: false, ...ends };
  const { sources, targets, tags } = ends;
  for (let edge = 0; edge < sources.length; edge++) {
    arcs.add(sources[edge], targets[edge]);
    if (tags) arcs.tag(tags[edge]);
    arcs.add(targets[edge], sources[edge]);
    if (tags) arcs.tag(tags[edge]);
  }
  return { directed: true, ...arcs.ends() };
}

export function edgeless(): Pick<Draft, "directed" | "sources" | "targets"> {
  return { directed: false, sources: new Int32Array(0), targets: new Int32Array(0) };
}

/** Changes each end, in place, to its vertex's new index. */
export function renumber({ sources, targets }: Pick<Draft, "sources" | "targets">, newIndex: Int32Array): void {
  for (const ends of [sources, targets]) {
    for (let edge = 0; edge < ends.length; edge++) ends[edge] = newIndex[ends[edge]];
  }
}

export function twoSided(edges: EdgeList, sites: Side, places: Side): Draft {
  return { ...edges.ends(), directed: true, vertexCount: 0, sides: [sites, places] };
}

/** For each vertex, SITE if it is some edge's first end, and PLACE if it is a second. */
export function sidesOfEnds({ vertexCount, sources, targets, sideOf }: Draft): Uint8Array {
  if (sideOf) return sideOf;
  const sides = new Uint8Array(vertexCount);
  for (let edge = 0; edge < sources.length; edge++) {
    sides[sources[edge]] |= SITE;
    sides[targets[edge]] |= PLACE;
  }
  return sides;
}

/** For vertices that come from tables alone. */
export function emptyDraft(): Draft {
  return { ...edgeless(), vertexCount: 0, ids: [], edgesOnly: true };
}

export function sideOfDraft({ side }: Draft): "vertices" | "sites" | "places" {
  return side === undefined ? "vertices" : side === PLACE ? "places" : "sites";
}

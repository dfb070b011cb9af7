import { MAX_EDGES } from "../../model/limits.js";
import type { Rules, VertexId } from "../../model/problem.js";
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
  /** The names of the edges' attributes, which are never used. */
  edgeAttributes?: readonly string[];
  rules?: Rules;
  /** Where only reading tells it. */
  format?: Format;
}

/** Edges in two arrays that grow. */
export class EdgeList {
  count = 0;
  private sources: Int32Array;
  private targets: Int32Array;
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

  ends(): { sources: Int32Array; targets: Int32Array } {
    const trim = (ends: Int32Array) => (ends.length === this.count ? ends : ends.slice(0, this.count));
    return { sources: trim(this.sources), targets: trim(this.targets) };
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
export function mixEdges(edges: EdgeList, arcs: EdgeList): Pick<Draft, "directed" | "sources" | "targets"> {
  const { sources, targets } = edges.ends();
  if (arcs.count === 0) return { directed: false, sources, targets };
  for (let edge = 0; edge < sources.length; edge++) {
    arcs.add(sources[edge], targets[edge]);
    arcs.add(targets[edge], sources[edge]);
  }
  return { directed: true, ...arcs.ends() };
}

export function edgeless(): Pick<Draft, "directed" | "sources" | "targets"> {
  return { directed: false, sources: new Int32Array(0), targets: new Int32Array(0) };
}

/** Changes each end, in place, to its vertex's new index. */
export function renumber({ sources, targets }: Pick<Draft, "sources" | "targets">, newIndex: Int32Array): void {
  for (let edge = 0; edge < sources.length; edge++) {
    sources[edge] = newIndex[sources[edge]];
    targets[edge] = newIndex[targets[edge]];
  }
}

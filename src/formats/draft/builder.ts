import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { IdIndex, idFromText, uniform } from "../base/ids.js";
import { checkVertexCount } from "../base/limits.js";
import type { ReadOptions } from "../base/types.js";
import { AttributeTable, type Cell } from "../table/table.js";
import { type Draft, EdgeList, mixEdges, renumber } from "./draft.js";
import { EdgeLengths } from "./edge-lengths.js";

/** Collects a graph whose vertices have names, which edges may use before, or without, their declaration. */
export class GraphBuilder {
  readonly attributes: AttributeTable;
  readonly edgeAttributes = new Set<string>();
  private readonly file: string;
  private readonly index = new IdIndex();
  private readonly edges: EdgeList;
  private readonly arcs: EdgeList;
  /** For each name in the order of its first coming: its line, and its row of attributes or -1. */
  private readonly lines: number[] = [];
  private readonly rows: number[] = [];
  private declaredCount = 0;
  private readonly lengths?: EdgeLengths;
  private lastList?: EdgeList;

  /** With `options`, each edge must be followed by `measure`. */
  constructor(file: string, options?: ReadOptions) {
    this.lengths = options && EdgeLengths.of(options, file);
    this.file = file;
    this.attributes = new AttributeTable(file);
    this.edges = new EdgeList(file);
    this.arcs = new EdgeList(file);
  }

  /** The vertex's row of attributes, or -1 where it is not declared yet. */
  rowOf(id: string): number {
    return this.rows[this.index.get(idFromText(id))] ?? -1;
  }

  /** Gives the new vertex's row of attributes. */
  declare(id: string, line: number): number {
    const name = this.mention(idFromText(id), line);
    if (this.rows[name] >= 0) throw repeatedId(id, this.file, line, this.lines[name]);
    this.lines[name] = line;
    this.rows[name] = this.declaredCount;
    return this.declaredCount++;
  }

  /** Makes sure of a vertex without declaring it. */
  touch(id: string, line: number): void {
    this.mention(idFromText(id), line);
  }

  addEdge(source: VertexId, target: VertexId, directed: boolean, line: number): void {
    const from = this.mention(typeof source === "string" ? idFromText(source) : source, line);
    const to = this.mention(typeof target === "string" ? idFromText(target) : target, line);
    this.lastList = directed ? this.arcs : this.edges;
    this.lastList.add(from, to);
  }

  /** Gives the last edge its length, if one is asked for. `attribute` looks one up by name. */
  measure(attribute: (name: string) => Cell, line: number): void {
    if (this.lengths) this.tag(this.lengths.add(attribute(this.lengths.name), line));
  }

  tag(tag: number): void {
    this.lastList?.tag(tag);
  }

  /** Declared vertices come first. `directed` decides only where there are no edges to tell. */
  finish(directed = false): Draft {
    const vertexCount = this.rows.length;
    let next = this.declaredCount;
    const vertexOfName = Int32Array.from(this.rows, (row) => (row >= 0 ? row : next++));
    const ids = new Array<VertexId>(vertexCount);
    const lines = new Int32Array(vertexCount);
    vertexOfName.forEach((vertex, name) => {
      ids[vertex] = this.index.ids[name];
      lines[vertex] = this.lines[name];
    });
    const graph = mixEdges(this.edges, this.arcs);
    renumber(graph, vertexOfName);
    const lineOf = (vertex: number) => lines[vertex];
    const edgesOnly = this.declaredCount === 0;
    return {
      ...graph,
      directed: graph.sources.length > 0 ? graph.directed : directed,
      vertexCount,
      ids: uniform(ids),
      attributes: edgesOnly ? undefined : this.attributes.finish(this.declaredCount, lineOf),
      edgesOnly,
      measured: this.lengths?.finish(),
      lineOf,
      edgeAttributes: [...this.edgeAttributes],
    };
  }

  private mention(id: VertexId, line: number): number {
    const name = this.index.intern(id);
    if (name === this.rows.length) {
      checkVertexCount(name + 1, { file: this.file, line });
      this.rows.push(-1);
      this.lines.push(line);
    }
    return name;
  }
}

export function repeatedId(id: VertexId, file: string, line?: number, firstLine?: number): InputError {
  const first = firstLine === undefined || firstLine === line ? "" : `, first on line ${firstLine}`;
  const advice = "Give each vertex one entry, choose other ids with --id NAME, or number the rows with --id none.";
  return new InputError(`the id ${quote(id)} is repeated${first}. ${advice}`, { file, line });
}

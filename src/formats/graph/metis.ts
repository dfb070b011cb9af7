import { InputError } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import { Context } from "../base/context.js";
import { checkEdgeCount, checkVertexCount } from "../base/limits.js";
import type { ReadOptions } from "../base/types.js";
import { Scanner } from "../bytes/scanner.js";
import type { Source } from "../bytes/source.js";
import { type Draft, EdgeList } from "../draft/draft.js";
import { AttributeTable } from "../table/table.js";

/** Nothing marks a METIS file, so only reading it tells it from an edge list, which fails within a few lines. */
export async function fitsMetis(source: Source, { signal, checkMemory }: ReadOptions): Promise<boolean> {
  try {
    await read(source, new Context({ signal, checkMemory }));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** `VERTICES EDGES [FMT [NCON]]`, then a line for each vertex: its size, its weights and its neighbours. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const scanner = new Scanner(source);
  const { vertexCount, edgeCount, line, hasSize, weightCount, hasEdgeWeights } = readHeader(scanner);
  const edges = new EdgeList(file);
  const attributes = new AttributeTable(file);
  const lines: number[] = [];
  let listed = 0;
  // Each edge adds its hash from one end and takes it away from the other.
  let imbalance = 0;
  await context.repeat(() => {
    while (scanner.atAny("%")) scanner.nextLine();
    const vertex = lines.length;
    if (vertex === vertexCount || scanner.atEnd()) return false;
    lines.push(scanner.line);
    if (hasSize) attributes.set(vertex, "size", scanner.integer("the vertex's size"));
    for (let i = 0; i < weightCount; i++) {
      if (scanner.atLineEnd()) throw scanner.expected("the vertex's weight");
      attributes.set(vertex, i === 0 ? "weight" : `weight${i + 1}`, scanner.word());
    }
    while (!scanner.atLineEnd()) {
      const neighbour = scanner.vertex(vertexCount);
      if (hasEdgeWeights && scanner.word() === "") throw scanner.expected("the edge's weight");
      if (vertex <= neighbour) edges.add(vertex, neighbour);
      if (vertex === neighbour) continue;
      imbalance = (imbalance + (vertex < neighbour ? hash(vertex, neighbour) : -hash(neighbour, vertex))) | 0;
      listed++;
    }
    scanner.nextLine();
    return true;
  });
  // The empty line of a last, isolated vertex is easily lost.
  const isWhole = listed === 2 * edgeCount || edges.count === edgeCount;
  if (lines.length < vertexCount - (isWhole && weightCount === 0 ? 1 : 0)) {
    throw scanner.cutShort(counted(vertexCount, "vertex", "vertices"), lines.length, line);
  }
  if (scanner.skipToContent("%"))
    throw scanner.error(`there are more lines than the header's ${vertexCount} vertices.`);
  if (imbalance !== 0) {
    throw new InputError("an edge is listed at only one of its ends. METIS lists each at both.", { file });
  }
  if (!isWhole) throw scanner.cutShort(counted(edgeCount, "edge"), edges.count, line);
  const table = attributes.finish(vertexCount, (vertex) => lines[vertex]);
  const edgeAttributes = hasEdgeWeights ? ["weight"] : [];
  return { ...edges.ends(), directed: false, vertexCount, attributes: table, edgeAttributes };
}

function hash(low: number, high: number): number {
  const mixed = Math.imul(low + 1, 0x9e3779b1) ^ Math.imul(high + 1, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
}

function readHeader(scanner: Scanner) {
  scanner.skipToContent("%");
  const { place, line } = scanner;
  const vertexCount = scanner.integer("the number of vertices");
  const edgeCount = scanner.integer("the number of edges");
  checkVertexCount(vertexCount, place);
  checkEdgeCount(edgeCount, place);
  const fmt = scanner.word().padStart(3, "0");
  if (!/^[01]{3}$/.test(fmt)) throw scanner.error("the header's third number must be up to three digits, 0 or 1.");
  const constraints = scanner.atLineEnd() ? 1 : scanner.integer("the number of weights");
  scanner.endLine();
  const weightCount = fmt[1] === "1" ? Math.max(1, constraints) : 0;
  return { vertexCount, edgeCount, line, hasSize: fmt[0] === "1", weightCount, hasEdgeWeights: fmt[2] === "1" };
}

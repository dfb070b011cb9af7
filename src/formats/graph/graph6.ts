import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkVertexCount } from "../base/limits.js";
import { eachLine, type Source, textOf } from "../bytes/source.js";
import { type Draft, EdgeList } from "../draft/draft.js";

const OFFSET = 63;
const LONG = "~";

interface Line {
  /** Empty for graph6, `:` for sparse6, `&` for digraph6. */
  kind: string;
  vertexCount: number;
  /** Six bits in each character, the highest first. */
  data: string;
}

function parseLine(text: string): Line | undefined {
  const [, kind, body] = /^(?:>>\w+6<<)?([:&]?)([?-~]+)(?:\s|$)/.exec(text) ?? [];
  if (!body) return undefined;
  const [start, end] = body[0] !== LONG ? [0, 1] : body[1] !== LONG ? [1, 4] : [2, 8];
  if (body.length < end) return undefined;
  let vertexCount = 0;
  for (let at = start; at < end; at++) vertexCount = 64 * vertexCount + body.charCodeAt(at) - OFFSET;
  return { kind, vertexCount, data: body.slice(end) };
}

function lengthFits({ kind, vertexCount, data }: Line): boolean {
  const bits = kind === "&" ? vertexCount ** 2 : (vertexCount * (vertexCount - 1)) / 2;
  return kind === ":" || data.length === Math.ceil(bits / 6);
}

export function fitsGraph6(text: string): boolean {
  const line = parseLine(text);
  return line !== undefined && lengthFits(line);
}

/** nauty's graph6, sparse6 and digraph6: a graph on each line, with vertices numbered from 0. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const first = { text: "", line: 0 };
  let count = 0;
  await eachLine(await textOf(source, context), context, (text, line) => {
    if (text.trim() !== "" && count++ === 0) Object.assign(first, { text: text.trim(), line });
  });
  context.tookFirstGraph(count, file);
  const place = { file, line: first.line };
  const graph = parseLine(first.text);
  if (!graph) throw new InputError('is not graph6, which has only the characters from "?" to "~".', place);
  const { kind, vertexCount } = graph;
  checkVertexCount(vertexCount, place);
  if (!lengthFits(graph)) {
    throw new InputError(`the length does not fit ${vertexCount} vertices. The line may be cut short.`, place);
  }
  const edges = new EdgeList(file);
  await context.repeat(kind === ":" ? sparseSteps(graph, edges) : denseSteps(graph, edges));
  const ids = Array.from({ length: vertexCount }, (_, vertex) => vertex);
  return { ...edges.ends(), directed: kind === "&", vertexCount, ids };
}

function bitAt(data: string, bit: number): number {
  return ((data.charCodeAt(Math.floor(bit / 6)) - OFFSET) >> (5 - (bit % 6))) & 1;
}

/** The whole matrix by rows, or its upper triangle by columns. */
function denseSteps({ kind, vertexCount, data }: Line, edges: EdgeList): () => boolean {
  let [bit, major, minor] = [0, kind === "&" ? 0 : 1, 0];
  return () => {
    if (major >= vertexCount) return false;
    if (bitAt(data, bit++)) edges.add(major, minor);
    if (++minor === (kind === "&" ? vertexCount : major)) [major, minor] = [major + 1, 0];
    return true;
  };
}

/** Pairs of a bit, which steps to the next vertex, and a number: a later vertex to jump to, or else a neighbour. */
function sparseSteps({ vertexCount, data }: Line, edges: EdgeList): () => boolean {
  const width = vertexCount > 1 ? 32 - Math.clz32(vertexCount - 1) : 0;
  let [bit, vertex] = [0, 0];
  return () => {
    if (bit + 1 + width > 6 * data.length) return false;
    vertex += bitAt(data, bit++);
    let other = 0;
    for (let i = 0; i < width; i++) other = 2 * other + bitAt(data, bit++);
    if (other > vertex) vertex = other;
    else if (vertex < vertexCount) edges.add(other, vertex);
    return vertex < vertexCount;
  };
}

import { quote } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { checkEdgeCount, checkVertexCount } from "../base/limits.js";
import { Scanner } from "../bytes/scanner.js";
import type { Source } from "../bytes/source.js";
import { type Draft, EdgeList, mixEdges } from "../draft/draft.js";
import { EdgeLengths } from "../draft/edge-lengths.js";
import { AttributeTable } from "../table/table.js";

const COMMENTS = "c%#";
/** Problems whose lines are not edges, though they may look it. */
const NOT_GRAPHS = ["hs", "cnf", "wcnf", "sat", "aux"];
/** In flow and assignment problems an `n` line gives a supply or a side, not a weight. */
const FLOWS = ["max", "min", "asn"];

/** PACE and DIMACS: `p KIND VERTICES EDGES`, then `U V` (PACE), or `e U V`, `a U V` and `n V WEIGHT` (DIMACS). */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file, bytes } = source;
  const scanner = new Scanner(source);
  const { kind, vertexCount, edgeCount, line } = readHeader(scanner);
  const edges = new EdgeList(file, Math.min(edgeCount, bytes.length >> 2));
  const arcs = new EdgeList(file);
  const weights = new AttributeTable(file);
  const weightLines = new Map<number, number>();
  const lengths = FLOWS.includes(kind) ? undefined : EdgeLengths.of(context.options, file);
  let isPace = true;

  const readTaggedLine = () => {
    isPace = false;
    const tag = scanner.word();
    if (tag === "e" || tag === "a") {
      const list = tag === "e" ? edges : arcs;
      list.add(scanner.vertex(vertexCount), scanner.vertex(vertexCount));
      if (lengths) list.tag(lengths.add(scanner.word(), scanner.line));
    } else if (tag !== "n" && tag !== "v") {
      throw scanner.error(`expected an edge such as "1 2" or "e 1 2", but found ${quote(tag)}.`);
    } else if (!FLOWS.includes(kind)) {
      const vertex = scanner.vertex(vertexCount);
      if (weightLines.has(vertex)) throw scanner.error(`vertex ${vertex + 1} has a second weight. Keep one.`);
      if (scanner.atLineEnd()) throw scanner.expected("a weight");
      weightLines.set(vertex, scanner.line);
      weights.set(vertex, "weight", scanner.word());
      return scanner.endLine();
    }
    scanner.nextLine();
  };
  await context.repeat(() => {
    if (!scanner.skipToContent(COMMENTS)) return false;
    if (scanner.atDigit()) {
      edges.add(scanner.vertex(vertexCount), scanner.vertex(vertexCount));
      scanner.endLine();
    } else readTaggedLine();
    return true;
  });

  const found = edges.count + arcs.count;
  // Some published DIMACS files count each edge twice in the header.
  if (found < edgeCount && (isPace || 2 * found !== edgeCount)) {
    throw scanner.cutShort(counted(edgeCount, "edge"), found, line);
  }
  if (found !== edgeCount) {
    context.warn(`the header says ${counted(edgeCount, "edge")}; all ${found} in the file were read.`, { file, line });
  }
  const attributes = weights.finish(vertexCount, (vertex) => weightLines.get(vertex));
  return { ...mixEdges(edges, arcs), vertexCount, attributes, measured: isPace ? undefined : lengths?.finish() };
}

function readHeader(scanner: Scanner) {
  if (!scanner.skipToContent(COMMENTS) || !scanner.atAny("p")) throw scanner.expected('a header such as "p ds 5 4"');
  const { place, line } = scanner;
  scanner.skipWord();
  const kind = scanner.atDigit() ? "" : scanner.word();
  if (NOT_GRAPHS.includes(kind))
    throw scanner.error(`"p ${kind}" is not a graph. Give a file with "p ds" or "p edge".`);
  const vertexCount = scanner.integer("the number of vertices");
  const edgeCount = scanner.integer("the number of edges");
  checkVertexCount(vertexCount, place);
  checkEdgeCount(edgeCount, place);
  scanner.nextLine();
  return { kind, vertexCount, edgeCount, line };
}

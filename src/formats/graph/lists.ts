// Lists of a vertex and its neighbours on each line.
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { eachLine, type Source, textOf } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";
import { fieldsOf } from "./edge-list.js";

/** As networkx writes it, with blanks; as Gephi does, with semicolons or commas; or as `1: 2 3`. */
export async function readAdjacencyList(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const builder = new GraphBuilder(file);
  const text = await textOf(source, context);
  const head = text.slice(0, 1 << 16).replace(/^\s*[#%].*/gm, "");
  const hasColons = /^\s*[^:\r\n]+:(\s|$)/.test(head);
  const separator = /[\t(]/.test(head) ? undefined : [";", ","].find((each) => head.includes(each));
  const split = (part: string) =>
    separator
      ? (part.match(RegExp(` *"[^"]*" *|[^${separator}]+`, "g")) ?? []).map(unquoted).filter(Boolean)
      : fieldsOf(part).filter(Boolean);
  await eachLine(text, context, (content, line) => {
    if (/^\s*[#%]|^"?sep=.\W*$/.test(content)) return;
    const colon = hasColons ? content.search(/:(\s|$)/) : -1;
    const [vertex, ...neighbours] =
      colon < 0 ? split(content) : [unquoted(content.slice(0, colon)), ...split(content.slice(colon + 1))];
    if (vertex !== undefined) builder.touch(vertex, line);
    for (const neighbour of neighbours) builder.addEdge(vertex, neighbour, false, line);
  });
  context.note("each line was read as a vertex and its neighbours.", { file });
  return builder.finish();
}

const unquoted = (cell: string) =>
  cell
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .normalize();

/** Cytoscape's simple interaction format: a vertex, the kind of its edges, and its neighbours. */
export async function readSif(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const builder = new GraphBuilder(file);
  const text = await textOf(source, context);
  const separator = text.includes("\t") ? "\t" : /\s+/;
  await eachLine(text, context, (content, line) => {
    const [vertex, kind, ...neighbours] = content.split(separator).map(unquoted).filter(Boolean);
    if (kind !== undefined && neighbours.length === 0) {
      throw new InputError("a line of SIF holds one vertex, or a vertex, a kind of edge and neighbours.", {
        file,
        line,
      });
    }
    if (vertex !== undefined) builder.touch(vertex, line);
    for (const neighbour of neighbours) builder.addEdge(vertex, neighbour, false, line);
  });
  return builder.finish();
}

import { InputError, quote } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { eachLine, headOf, type Source, textOf } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";

const NUMBER = /^[-+]?[\d.]+(e[-+]?\d+)?$/i;

/** Tabs separate where there are any, so that names may hold blanks. networkx's `{...}` and comments are cut off. */
export function fieldsOf(line: string): string[] {
  const end = line.search(/\s(\{|#(\s|$))/);
  const text = (end < 0 ? line : line.slice(0, end)).trim();
  if (text === "" || text[0] === "#" || text[0] === "%") return [];
  const separator = text.includes("\t") && !/^\d+ +\d/.test(text) ? / *\t\s*/ : /\s+/;
  return text.normalize().split(separator);
}

/** `SOURCE TARGET [WEIGHT ...]` on each line, as SNAP, KONECT and networkx write it. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const { edgeHeader, format } = context.options;
  const head = headOf(source, 4096).trimStart();
  const konect = /^% *(sym|asym|bip)\b/.exec(head)?.[1];
  const directed = konect === "asym" || /^# *Directed graph/i.test(head);
  const [left, right] = konect === "bip" ? ["L", "R"] : ["", ""];
  const builder = new GraphBuilder(file, context.options);
  const skipped = edgeHeader === undefined || edgeHeader === "none" ? 0 : Number(edgeHeader);
  const opening: { fields: string[]; line: number }[] = [];
  let count = 0;
  await eachLine(await textOf(source, context), context, (text, line) => {
    const fields = line <= skipped ? [] : fieldsOf(text);
    if (fields.length === 0) return;
    if (count++ < 2) opening.push({ fields, line });
    if (fields.length < 2 || (fields.length !== opening[0].fields.length && !konect && format === undefined)) {
      throw unevenLine(file, line, fields, opening[0]);
    }
    if (fields.length > 2 && !NUMBER.test(fields[2]) && count > 1 && format === undefined) {
      const advice = "Separate names that hold blanks by tabs, or give --format edgelist, adjlist or sif.";
      throw new InputError(`${quote(fields[2])} is no weight of an edge. ${advice}`, { file, line });
    }
    builder.addEdge(left + fields[0], right + fields[1], directed, line);
    builder.measure((name) => fields[/^\d+$/.test(name) ? Number(name) - 1 : 2], line);
  });
  if (count === 0 && !konect && format === undefined) {
    throw new InputError("holds only comments. Give a file with edges, or --format edgelist.", { file });
  }
  if (konect === "bip") context.note("is bipartite, so the ids of its two columns start with L and R.", { file });
  if (directed) context.note("declares its edges directed. Give --undirected to overrule that.", { file });
  const promised = Number(/^% *(?:sym|asym|bip).*\s+% *(\d+)/.exec(head)?.[1] ?? /^#.*Edges: (\d+)/m.exec(head)?.[1]);
  if (count < promised) {
    context.warn(`its comments say ${counted(promised, "edge")}, but it has ${count}. It may be cut short.`, { file });
  }
  const draft = builder.finish(directed);
  if (edgeHeader === undefined && count > 1) checkFirstLine(file, opening[0], count, draft, context);
  return { ...draft, edgeAttributes: opening[0]?.fields.length > 2 ? ["weight"] : [] };
}

function unevenLine(file: string, line: number, fields: string[], first: { fields: string[]; line: number }) {
  const found = `found ${counted(fields.length, "value")}, starting with ${quote(fields[0])}`;
  const wanted = line === first.line ? "an edge has two ends" : `line ${first.line} has ${first.fields.length}`;
  const advice = "If this is no list of edges, name its format with --format (adjlist, metis, orlib, csv, ...)";
  return new InputError(`${found}, but ${wanted}. ${advice}; skip a header with --edge-header LINE.`, { file, line });
}

/** A first line of counts, or of names above numbers, reads as an edge though it may be none. */
function checkFirstLine(
  file: string,
  { fields, line }: { fields: string[]; line: number },
  count: number,
  { ids = [], vertexCount }: Draft,
  context: Context,
): void {
  const advice = `If it is a header, give --edge-header ${line}; if it is an edge, --edge-header none.`;
  const found = quote(fields.join(" "));
  const rest = ids.slice(2);
  if (
    !NUMBER.test(fields[0]) &&
    !NUMBER.test(fields[1]) &&
    rest.length > 0 &&
    rest.every((id) => NUMBER.test(`${id}`))
  ) {
    throw new InputError(`${found} stands above nothing but numbers. ${advice}`, { file, line });
  }
  if (Number(fields[1]) === count - 1 && Number(fields[0]) >= vertexCount - 2) {
    context.warn(`${found} was read as an edge, but could count the vertices and edges. ${advice}`, { file, line });
  }
}

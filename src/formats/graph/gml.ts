import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkNesting } from "../base/limits.js";
import { type Source, textOf } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";
import { Lexer } from "./lexer.js";

const GAP = /\s+|#.*/y;
const KEY = /[A-Za-z_][\w.-]*/y;
const BARE_VALUE = /[^\s[\]"]+/y;
const ENTITIES = new Map(Object.entries({ quot: '"', amp: "&", lt: "<", gt: ">", apos: "'" }));
/** The names of the Latin-1 letters from À on; those in lower case follow 32 places later. */
const LETTERS =
  "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig";
for (const [i, name] of LETTERS.split(" ").entries()) {
  ENTITIES.set(name.toLowerCase(), String.fromCharCode(0xe0 + i)).set(name, String.fromCharCode(0xc0 + i));
}

/** Nested lists of keys and values: `graph [ directed 1 node [ id 1 ] edge [ source 1 target 2 ] ]`. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const lexer = new Lexer(file, await textOf(source, context), GAP);
  const builder = new GraphBuilder(file, context.options);
  const path: string[] = [];
  const record = new Map<string, string>();
  let recordLine = 0;
  let graphCount = 0;
  let directed = false;
  const field = (name: string) => {
    const value = record.get(name);
    if (value !== undefined) return value;
    throw new InputError(`this ${path[1]} has no ${name}. Add one.`, { file, line: recordLine });
  };
  const closeRecord = () => {
    if (path[1] === "node") {
      const row = builder.declare(field("id"), recordLine);
      for (const [name, value] of record) if (name !== "id") builder.attributes.set(row, name, value);
    } else if (path[1] === "edge") {
      builder.addEdge(field("source"), field("target"), false, recordLine);
      builder.measure((name) => record.get(name), recordLine);
      for (const name of record.keys()) builder.edgeAttributes.add(name);
    }
  };

  await context.repeat(() => {
    const isInFirstGraph = graphCount === 1 && path[0] === "graph";
    if (path.length === 0 && lexer.atEnd()) return false;
    if (path.length > 0 && lexer.take("]")) {
      if (isInFirstGraph && path.length === 2) closeRecord();
      path.pop();
      return true;
    }
    const { line } = lexer;
    const key = lexer.take(KEY);
    if (key === undefined) throw lexer.expected(path.length > 0 ? 'a key or "]"' : 'a key such as "graph"');
    if (lexer.take("[")) {
      checkNesting(path.push(key), { file, line });
      if (path.length === 1 && key === "graph") graphCount++;
      if (path.length === 2) {
        record.clear();
        recordLine = line;
      }
      return true;
    }
    const value = readValue(lexer);
    if (isInFirstGraph && path.length === 1 && key === "directed") directed = value === "1";
    const isPosition = path.length === 3 && path[2] === "graphics" && /^[xy]$/.test(key) && !record.has(key);
    if (path.length === 2 || isPosition) record.set(key, value);
    return true;
  });
  context.tookFirstGraph(graphCount, file);
  return { ...builder.finish(), directed };
}

function readValue(lexer: Lexer): string {
  if (lexer.peek() !== '"') {
    const value = lexer.take(BARE_VALUE);
    if (value === undefined) throw lexer.expected("a value");
    return value;
  }
  const text = lexer.takeEnclosed((all, start) => all.indexOf('"', start + 1));
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,6});/gi, (entity, name: string) => {
    const code = name[0] === "#" ? Number(`0${name.slice(1)}`) : Number.NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? entity);
  });
}

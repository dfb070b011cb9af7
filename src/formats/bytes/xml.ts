import { SaxesParser } from "saxes";
import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkNesting, MAX_NESTING } from "../base/limits.js";
import { headOf, type Source, textOf } from "./source.js";

/** An element that is open. Its name has no prefix. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Element | undefined;
  readonly line: number;
  /** Its own text so far. */
  text: string;
}

export interface XmlVisitor {
  open(element: Element): void;
  close(element: Element): void;
}

const PIECE = 1 << 18;

/** Walks the elements. No entity is ever expanded or fetched. */
export async function walkXml(source: Source, root: string, visitor: XmlVisitor, context: Context): Promise<void> {
  const { file } = source;
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(headOf(source, 200))?.[1];
  const whole = await textOf(source, context, /^utf/i.test(declared ?? "") ? undefined : declared);
  const text = whole.replace(
    /^\s+(<\?xml[^>]*>)/,
    (all, declaration) => declaration + all.slice(0, -declaration.length),
  );
  const parser = new SaxesParser({ position: true, xmlns: false });
  let current: Element | undefined;
  let depth = 0;
  parser.on("error", (error) => {
    const cause = error.message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 100);
    throw new InputError(`the XML is not well formed: ${quote(cause)}.`, { file, line: parser.line });
  });
  parser.on("doctype", (doctype) => {
    if (!doctype.includes("<!ENTITY")) return;
    throw new InputError("declares XML entities, which are not read. Write out their text.", {
      file,
      line: parser.line,
    });
  });
  parser.on("opentag", ({ name, attributes }) => {
    const { line } = parser;
    if (++depth > MAX_NESTING) checkNesting(depth, { file, line });
    current = { name: name.slice(name.indexOf(":") + 1), attributes, parent: current, line, text: "" };
    if (depth === 1 && current.name !== root) {
      throw new InputError(`expected <${root}>, but found ${quote(name)}. Check --format.`, { file, line });
    }
    visitor.open(current);
  });
  const addText = (piece: string) => {
    if (current && (current.text !== "" || piece.trim() !== "")) current.text += piece;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    if (current) visitor.close(current);
    current = current?.parent;
    depth--;
  });
  for (let start = 0; start < text.length; start += PIECE) {
    parser.write(text.slice(start, start + PIECE));
    await context.pause();
  }
  parser.close();
}

export function need(element: Element, attribute: string, file: string): string {
  const value = element.attributes[attribute];
  if (value !== undefined) return value;
  throw new InputError(`<${element.name}> has no ${attribute}. Add one.`, { file, line: element.line });
}

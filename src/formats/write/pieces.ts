// An output is made piece by piece, as it is asked for. So it is never held whole, and whoever takes the pieces can let
// Ctrl-C be heard between them.
import { BATCH } from "../base/context.js";

/** A file's bytes. An empty piece marks a break in long work that has nothing to write yet. */
export type Pieces = Iterable<Uint8Array>;
/** What a writer gives: lines of text, or else bytes; and `undefined` for such a break. */
export type Output = Iterable<string | Uint8Array | undefined>;
export type Lines = Iterable<string | undefined>;
/** Work with such breaks, and its result. */
export type Work<T> = Generator<undefined, T>;

const PIECE = 1 << 16;

/** Each line as UTF-8, followed by `ending`. No line is parted. */
export function* encoded(output: Output, ending = "\n"): Pieces {
  const encoder = new TextEncoder();
  let text = "";
  for (const part of output) {
    if (typeof part === "string") text += part + ending;
    if (typeof part === "string" && text.length < PIECE) continue;
    yield encoder.encode(text);
    text = "";
    if (typeof part === "object") yield part;
  }
  yield encoder.encode(text);
}

/** Whether `holds` for each index from `start` up to `end`. */
export function* every(start: number, end: number, holds: (index: number) => boolean): Work<boolean> {
  for (let index = start; index < end; index++) {
    if (!holds(index)) return false;
    if (index % BATCH === 0) yield;
  }
  return true;
}

export function inBatches(count: number, visit: (index: number) => void): Work<unknown> {
  return every(0, count, (index) => {
    visit(index);
    return true;
  });
}

/** The items of a JSON list, one a line. */
export function* jsonItems(count: number, itemAt: (index: number) => unknown): Lines {
  for (let i = 0; i < count; i++) yield `    ${JSON.stringify(itemAt(i))}${i + 1 < count ? "," : ""}`;
}

/** Opens a JSON object with these fields, one a line, and leaves it open for more. */
export function* jsonFields(fields: object): Lines {
  yield "{";
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) yield `  ${JSON.stringify(name)}: ${JSON.stringify(value)},`;
  }
}

/** An id for a comment: short, in ASCII, and on one line. */
export function commentOn(id: string | number): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = JSON.stringify(id).replace(/[^ -~]/g, escaped);
  return text.length > 200 ? `${text.slice(0, 197)}...` : text;
}

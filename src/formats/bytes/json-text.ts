import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { lostIn } from "../base/digits.js";
import { checkNesting, MAX_NESTING } from "../base/limits.js";
import { lineAt, type Source, textOf } from "./source.js";

export type JsonObject = Record<string, unknown>;

export interface JsonFile {
  file: string;
  root: unknown;
  /** The line of an item in the first, least nested array under this key; for no key, in the root array. */
  lineOf: (key: string | undefined, item: number) => number | undefined;
}

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;
const QUOTE = 34;
const BACKSLASH = 92;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Refuses a file of ours that a later release wrote. */
export function checkVersion({ version }: JsonObject, file: string, latest = 1): void {
  if (typeof version !== "number" || version <= latest) return;
  throw new InputError(
    `has version ${version}, and this release reads ${latest === 1 ? "version 1" : `up to version ${latest}`}. Update domsack.`,
    { file },
  );
}

/** 1 for white space, 2 for punctuation. */
const KINDS = new Uint8Array(128);
for (const character of " \t\r\n") KINDS[character.charCodeAt(0)] = 1;
for (const character of "{}[],:") KINDS[character.charCodeAt(0)] = 2;

/** Steps through the tokens without judging them. */
class Tokens {
  start = 0;
  end = 0;
  depth = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Gives the token's first character, or nothing at the end. */
  next(): string | undefined {
    const { text } = this;
    let at = this.end;
    while (at < text.length && KINDS[text.charCodeAt(at)] === 1) at++;
    if (at >= text.length) return undefined;
    this.start = at;
    const first = text[at];
    if (first === '"') {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (first === "{" || first === "[") this.depth++;
    else if (first === "}" || first === "]") this.depth--;
    else if (first !== "," && first !== ":") while (at + 1 < text.length && !KINDS[text.charCodeAt(at + 1)]) at++;
    this.end = at + 1;
    return first;
  }

  /** About what the token takes once it is parsed, which cannot be paused. Keys and short texts are mostly shared. */
  parsedBytes(first: string | undefined): number {
    if (first === "{" || first === "[") return 48;
    if (first === undefined || KINDS[first.charCodeAt(0)] === 2 || this.text[this.end] === ":") return 0;
    const length = this.end - this.start;
    return first === '"' && length > 12 ? 24 + length : 16;
  }

  get token(): string {
    return this.text.slice(this.start, this.end);
  }
}

/** A number with more digits than a double holds comes out as text, and Python's NaN as null. */
export async function parseJson(source: Source, context: Context): Promise<JsonFile> {
  const { file } = source;
  const text = await textOf(source, context);
  const tokens = new Tokens(text);
  const pieces: string[] = [];
  let copied = 0;
  let parsedBytes = 0;
  await context.repeat(() => {
    const first = tokens.next();
    parsedBytes += tokens.parsedBytes(first);
    if (tokens.depth > MAX_NESTING) checkNesting(tokens.depth, { file, line: lineAt(text, tokens.start) });
    if (first === undefined || first === '"' || tokens.end - tokens.start < 3) return first !== undefined;
    const replacement = replacementOf(tokens.token);
    if (replacement !== undefined) {
      pieces.push(text.slice(copied, tokens.start), replacement);
      copied = tokens.end;
    }
    return true;
  });
  context.reserveHeap(parsedBytes + (copied > 0 ? 2 * text.length : 0));
  const exact = pieces.join("") + text.slice(copied);
  try {
    return { file, root: JSON.parse(exact), lineOf: (key, item) => lineOfItem(text, key, item) };
  } catch (error) {
    throw error instanceof SyntaxError ? syntaxError(exact, error, file) : error;
  }
}

function replacementOf(word: string): string | undefined {
  if (word === "NaN") return "null";
  const isLost = word.endsWith("Infinity") || (lostIn(word, Number(word)) !== 0 && NUMBER.test(word));
  return isLost ? JSON.stringify(word) : undefined;
}

function syntaxError(text: string, error: SyntaxError, file: string): InputError {
  const position = /position (\d+)/.exec(error.message);
  const offset = position ? Number(position[1]) : firstStrayToken(text);
  const rest = text.slice(offset, offset + 20).split(/[\r\n]/)[0];
  const fault =
    offset >= text.trimEnd().length ? "ends too early: it may be cut short" : `is not valid at ${quote(rest)}`;
  return new InputError(`the JSON ${fault}. Check its quotes, commas and brackets.`, {
    file,
    line: lineAt(text, offset),
  });
}

/** For the errors to which the parser gives no position: a word that is no value, or a value that is left out. */
function firstStrayToken(text: string): number {
  const tokens = new Tokens(text);
  let previous = ",";
  for (let first = tokens.next(); first !== undefined; previous = first, first = tokens.next()) {
    if (",:]}".includes(first) && ",:".includes(previous)) return tokens.start;
    if (!'"{}[],:'.includes(first) && !NUMBER.test(tokens.token) && !/^(true|false|null)$/.test(tokens.token)) {
      return tokens.start;
    }
  }
  return text.length;
}

function lineOfItem(text: string, key: string | undefined, item: number): number | undefined {
  const tokens = new Tokens(text);
  let array = { start: key === undefined ? text.indexOf("[") + 1 : -1, depth: Infinity };
  for (let name = "", first = tokens.next(); key !== undefined && first !== undefined; first = tokens.next()) {
    if (first === "[" && name === `"${key}"` && tokens.depth < array.depth) {
      array = { start: tokens.end, depth: tokens.depth };
    }
    if (first !== ":") name = tokens.token;
  }
  if (array.start < 0) return undefined;
  tokens.end = array.start;
  tokens.depth = 0;
  for (let passed = 0; passed < item; ) {
    const first = tokens.next();
    if (first === undefined) return undefined;
    if (first === "," && tokens.depth === 0) passed++;
  }
  tokens.next();
  return lineAt(text, tokens.start);
}

const GEOJSON_TYPES = /^(Feature|FeatureCollection|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;

export function isGeoJson(root: unknown): root is JsonObject {
  return isObject(root) && typeof root.type === "string" && GEOJSON_TYPES.test(root.type);
}

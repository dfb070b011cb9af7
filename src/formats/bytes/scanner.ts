import { InputError, type Place, quote } from "../../model/errors.js";
import type { Source } from "./source.js";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const ZERO = 48;

const decoder = new TextDecoder();

/** Reads lines of blank-separated words straight from bytes. Between calls it stands on a word or a line end. */
export class Scanner {
  readonly file: string;
  readonly bytes: Uint8Array;
  line = 1;
  private at = 0;

  constructor({ file, bytes }: Source) {
    this.file = file;
    this.bytes = bytes;
    this.skipBlanks(0);
  }

  get place(): Place {
    return { file: this.file, line: this.line };
  }

  atEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** The next byte; a line feed at any line end and at the end of the file. */
  peek(): number {
    if (this.at >= this.bytes.length) return LINE_FEED;
    const byte = this.bytes[this.at];
    return byte === RETURN ? LINE_FEED : byte;
  }

  atLineEnd(): boolean {
    return this.peek() === LINE_FEED;
  }

  atDigit(): boolean {
    return (this.peek() - ZERO) >>> 0 < 10;
  }

  /** Whether the next byte is one of these characters. */
  atAny(characters: string): boolean {
    const byte = this.peek();
    for (let i = 0; i < characters.length; i++) if (characters.charCodeAt(i) === byte) return true;
    return false;
  }

  /** Drops the rest of the line. */
  nextLine(): void {
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    if (at + 1 < bytes.length && bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) at++;
    this.line++;
    this.skipBlanks(at + 1);
  }

  /** Goes to the next line, where this one has nothing more. */
  endLine(): void {
    if (!this.atLineEnd()) throw this.expected("the end of the line");
    this.nextLine();
  }

  /** Passes empty lines and those that start with one of `comments`. False at the end of the file. */
  skipToContent(comments: string): boolean {
    if (this.atDigit()) return true;
    while (!this.atEnd() && (this.atLineEnd() || this.atAny(comments))) this.nextLine();
    return !this.atEnd();
  }

  /** A whole number without a sign. */
  integer(what: string): number {
    const { bytes } = this;
    let at = this.at;
    let value = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      value = value * 10 + digit;
    }
    if (at === this.at || (at < bytes.length && bytes[at] > SPACE)) throw this.expected(what);
    this.skipBlanks(at);
    return value;
  }

  /** Reads a vertex numbered from 1, and gives its index from 0. */
  vertex(count: number): number {
    const number = this.integer("a vertex number");
    if (number < 1 || number > count) {
      throw this.error(`vertex ${number} is not declared: the header allows 1 to ${count}. Correct one of the two.`);
    }
    return number - 1;
  }

  /** Empty at the end of a line. */
  word(): string {
    const start = this.at;
    const end = this.skipWord();
    return end === start + 1
      ? String.fromCharCode(this.bytes[start])
      : decoder.decode(this.bytes.subarray(start, Math.min(end, start + 1000)));
  }

  /** Gives the offset at which the word ends. */
  skipWord(): number {
    const { bytes } = this;
    let end = this.atLineEnd() ? this.at : this.at + 1;
    while (end < bytes.length && bytes[end] > SPACE) end++;
    this.skipBlanks(end);
    return end;
  }

  error(message: string): InputError {
    return new InputError(message, this.place);
  }

  expected(what: string): InputError {
    const end = this.atEnd() ? "the end of the file" : "the end of the line";
    return this.error(`expected ${what}, but found ${this.atLineEnd() ? end : quote(this.word())}.`);
  }

  /** For a file that ends before it has all that its header promised. */
  cutShort(promised: string, found: number, headerLine: number): InputError {
    const advice = "The file may be cut short: copy it again, or correct the header.";
    return new InputError(`the header says ${promised}, but the file has ${found}. ${advice}`, {
      file: this.file,
      line: headerLine,
    });
  }

  private skipBlanks(from: number): void {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
    this.at = at;
  }
}

// The words and numbers of a VIPR file, read once from pieces of bytes.

import { quote } from "../model/errors.js";

/** No word is longer, which keeps the arithmetic quick. */
const LONGEST_WORD = 1000;
const MOST_COUNT = 2 ** 31 - 1;
const [NEWLINE, SPACE, PERCENT, MINUS, ZERO] = [10, 32, 37, 45, 48];

export class Rejection extends Error {
  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(reason);
  }
}

/** `under` is above 0. */
export interface Fraction {
  readonly over: bigint;
  readonly under: bigint;
}

export class Words {
  /** That of the latest word. */
  line = 1;
  /** The start of the file's first comment. */
  title: string | undefined;
  private piece: Uint8Array = new Uint8Array(0);
  private at = 0;
  private nextLine = 1;
  private readonly bytes = new Uint8Array(LONGEST_WORD);
  private length = 0;

  constructor(private readonly pieces: Iterator<Uint8Array>) {}

  reject(reason: string): never {
    throw new Rejection(this.line, reason);
  }

  word(): string {
    this.advance();
    return this.text();
  }

  oneOf<Word extends string>(...words: Word[]): Word {
    const word = this.word() as Word;
    return words.includes(word) ? word : this.reject(`found ${quote(word)}, where ${words.join(" or ")} belongs`);
  }

  /** A whole number from `least` to `most`. */
  whole(what: string, most = MOST_COUNT, least = 0): number {
    this.advance();
    return this.asWhole(what, most, least);
  }

  /** The latest word as one. */
  asWhole(what: string, most: number, least = 0): number {
    const value = this.small();
    if (value >= least && value <= most) return value;
    return this.reject(`found ${quote(this.text())} as ${what}, which must be a whole number from ${least} to ${most}`);
  }

  fraction(): Fraction {
    this.advance();
    return this.asFraction();
  }

  asFraction(): Fraction {
    const value = this.small();
    if (!Number.isNaN(value)) return { over: BigInt(value), under: 1n };
    const [, whole, decimals = "", under] = /^([-+]?\d+)(?:\.(\d+)|\/(0*[1-9]\d*))?$/.exec(this.text()) ?? [];
    if (!whole) this.reject(`found ${quote(this.text())}, where a number belongs`);
    return { over: BigInt(whole + decimals), under: under ? BigInt(under) : 10n ** BigInt(decimals.length) };
  }

  end(): void {
    if (this.tryAdvance()) this.reject(`found ${quote(this.text())} after the last derivation`);
  }

  private text(): string {
    let text = "";
    for (let i = 0; i < this.length; i++) text += String.fromCharCode(this.bytes[i]);
    return text;
  }

  /** The latest word, if it is a whole number that a double holds, and else NaN. */
  private small(): number {
    const { bytes, length } = this;
    const first = Number(bytes[0] === MINUS);
    let value = length > first && length <= 15 ? 0 : NaN;
    for (let i = first; i < length; i++) {
      const digit = bytes[i] - ZERO;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
    }
    return first ? 0 - value : value;
  }

  private advance(): void {
    if (!this.tryAdvance()) this.reject("the certificate is cut short");
  }

  private tryAdvance(): boolean {
    this.length = 0;
    for (let byte = this.byte(); byte >= 0; byte = this.byte()) {
      if (byte === PERCENT && this.length === 0) this.skipComment();
      else if (byte > SPACE) {
        if (this.length === 0) this.line = this.nextLine;
        if (this.length === LONGEST_WORD) this.reject(`a word or number has more than ${LONGEST_WORD} characters`);
        this.bytes[this.length++] = byte;
      } else if (this.length > 0) break;
    }
    return this.length > 0;
  }

  private skipComment(): void {
    let text = "";
    for (let byte = this.byte(); byte >= 0 && byte !== NEWLINE; byte = this.byte())
      if (text.length < LONGEST_WORD) text += String.fromCharCode(byte);
    this.title ??= text.trim();
  }

  /** -1 at the end. */
  private byte(): number {
    while (this.at === this.piece.length) {
      const { done, value } = this.pieces.next();
      if (done) return -1;
      [this.piece, this.at] = [value, 0];
    }
    const byte = this.piece[this.at++];
    if (byte === NEWLINE) this.nextLine++;
    return byte;
  }
}

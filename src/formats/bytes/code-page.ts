import { analyse } from "chardet";
import { quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { tryDecode } from "./decode.js";

const WESTERN = "windows-1252";
const SAMPLE_BYTES = 1 << 16;

/** A guess at the code page of text that is not UTF-8, which the user is told of with a word to judge it by. */
export function guessCodePage(bytes: Uint8Array, file: string, context: Context): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const encoding = looksWestern(sample)
    ? WESTERN
    : (analyse(sample).find(({ name }) => !/^(utf|ascii|iso-2022)/i.test(name) && tryDecode(bytes, name))?.name ??
      WESTERN);
  const text = new TextDecoder(encoding).decode(sample.subarray(0, 300), { stream: true });
  const word = /[\p{L} ]*[^\0-\x7f][\p{L} ]*/u.exec(text)?.[0].trim();
  const advice = "If that is wrong, give --encoding NAME or save the file as UTF-8.";
  context.warn(`is not UTF-8, and was read as ${encoding}, which gives ${quote(word ?? "")}. ${advice}`, { file });
  return encoding;
}

/**
 * Statistics go astray on a short list of names, so the most common code page is taken where it gives sense: accents
 * that stand among plain letters, and no symbol inside a word.
 */
function looksWestern(sample: Uint8Array): boolean {
  const text = tryDecode(sample, WESTERN) ?? "";
  return !/[^\0-\x7f]{4}|[\x80-\x9f]|\p{L}[¡-¬®-³µ¶¸-¿×÷]\p{L}/u.test(text);
}

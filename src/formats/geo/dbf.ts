// The dBASE table of a shapefile.
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { lostIn } from "../base/digits.js";
import { checkTableSize } from "../base/limits.js";
import { tryDecode } from "../bytes/decode.js";
import { viewOf } from "../bytes/raw.js";
import { textOf } from "../bytes/source.js";
import { tidy } from "../table/grid.js";
import type { Cell, Table } from "../table/table.js";

const FIELD_BYTES = 32;
const END_OF_FIELDS = 13;
const DELETED = 42;
/** Parts the cells of a column, so that they are decoded in one call. */
const BETWEEN = 0x1f;
/** The code pages that the header's language byte most often names. */
const LANGUAGES: Record<number, string> = {
  1: "437",
  2: "850",
  100: "852",
  101: "866",
  3: "1252",
  87: "1252",
  88: "1252",
  89: "1252",
  200: "1250",
  201: "1251",
};
const ASIAN: Record<string, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
  866: "ibm866",
};

/** `kept` lists the rows that are not marked as deleted, where some are. */
export async function readDbf(bytes: Uint8Array, codePage: string | undefined, file: string, context: Context) {
  const damaged = () => new InputError("has a damaged or incomplete .dbf file. Copy or save it again.", { file });
  if (bytes.length < FIELD_BYTES) throw damaged();
  const view = viewOf(bytes);
  const [rowCount, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (start + rowCount * width > bytes.length || width === 0) throw damaged();
  const declared = encodingOf(codePage ?? LANGUAGES[bytes[29]]);
  const decode = (text: Uint8Array) => textOf({ file, extension: "dbf", bytes: text }, context, declared);
  const isUtf8 = /^(utf-?8|65001)$/i.test(codePage ?? "");
  const names: string[] = [];
  const columns: Cell[][] = [];
  for (let at = FIELD_BYTES, offset = 1; at + FIELD_BYTES <= start && bytes[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    const [type, size] = [String.fromCharCode(bytes[at + 11]), bytes[at + 16]];
    if (offset + size > width || size === 0) throw damaged();
    checkTableSize(rowCount, names.length + 1, { file });
    const name = bytes.subarray(at, at + 11);
    names.push((await decode(name.subarray(0, [...name, 0].indexOf(0)))).trim());
    const text = new Uint8Array(rowCount * (size + 1));
    let length = 0;
    await context.each(rowCount, (row) => {
      let [first, end] = [start + row * width + offset, start + row * width + offset + size];
      while (end > first && bytes[end - 1] <= 32) end--;
      if (isUtf8) end -= halfLetter(bytes.subarray(first, end));
      for (; first < end; first++) text[length++] = bytes[first] === BETWEEN ? 32 : bytes[first];
      text[length++] = BETWEEN;
    });
    const cells = (await decode(text.subarray(0, length))).split(String.fromCharCode(BETWEEN), rowCount);
    columns.push(cells.map((cell) => cellOf(cell.trim(), type)));
    offset += size;
  }
  const kept = Array.from({ length: rowCount }, (_, row) => row).filter(
    (row) => bytes[start + row * width] !== DELETED,
  );
  const table: Table = { file, names, columns, rowCount, lineOf: () => undefined };
  return { table, kept: kept.length < rowCount ? kept : undefined };
}

function encodingOf(codePage = ""): string | undefined {
  const number = /^(?:ANSI |CP|OEM |IBM|windows-)?(\d+)$/i.exec(codePage)?.[1];
  const name = number
    ? (ASIAN[number] ?? (number.startsWith("8859") ? `iso-8859-${number.slice(4)}` : `windows-${number}`))
    : codePage;
  return !/^utf/i.test(name) && tryDecode(new Uint8Array(), name) !== undefined ? name : undefined;
}

function cellOf(text: string, type: string): Cell {
  if (type === "L") return /^[ty]/i.test(text) || (/^[fn]/i.test(text) ? false : undefined);
  if (type !== "N" && type !== "F") return tidy(text);
  if (/^\**$/.test(text)) return undefined;
  const value = Number(text);
  if (Number.isNaN(value)) return text;
  // A fraction is a double that was printed with 15 decimals, so that 1200.1 is there as 1200.099999999999909.
  return text.includes(".") || lostIn(text, value) === 0 ? value : text;
}

/** A field is so many bytes wide, and a long text is cut there. Gives the bytes of a last letter that is not whole. */
function halfLetter(text: Uint8Array): number {
  const lead = text.findLastIndex((byte) => byte >> 6 !== 2);
  const wanted = Math.clz32(~(text[lead] << 24));
  return text.length - lead < wanted ? text.length - lead : 0;
}

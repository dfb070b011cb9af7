import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkTextBytes } from "../base/limits.js";
import type { InputFile } from "../base/types.js";
import { tryDecode } from "./decode.js";
import { startsWith } from "./raw.js";
import { unpack } from "./unpack.js";

/** An unpacked file. Text has no byte-order mark, and its ASCII characters are single bytes. */
export interface Source {
  readonly file: string;
  readonly bytes: Uint8Array;
  /** In lower case, without the dot and without `.gz` or `.xz`. */
  readonly extension: string;
  /** The format of a file that is not text. */
  readonly binary?: "xlsx" | "ods" | "shapefile" | "gpkg" | "joined" | "osm";
  /** What is needed of an archive, by name. */
  readonly parts?: Record<string, Uint8Array>;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const SHAPEFILE = [0, 0, 0x27, 0x0a];
const SQLITE = [0x53, 0x51, 0x4c, 0x69, 0x74, 0x65, 0x20, 0x66];
const OSM_HEADER = [10, 9, ...[..."OSMHeader"].map((letter) => letter.charCodeAt(0))];
const END_OF_FILE_MARK = 0x1a;
const FOREIGN_FILES: [magic: number[], advice: string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "is an old or password-protected Excel file. Save it as a plain .xlsx or as CSV."],
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((level): [number[], string] => [
    [0x42, 0x5a, 0x68, 0x30 + level, 0x31, 0x41, 0x59],
    "is packed with bzip2. Unpack it, or pack it with gzip or xz.",
  ]),
  [[0x28, 0xb5, 0x2f, 0xfd], "is packed with zstd. Unpack it, or pack it with gzip or xz."],
  [[0x93, 0x4e, 0x55, 0x4d], "is a binary NumPy array. Save it as text, with numpy.savetxt."],
  [[0x50, 0x41, 0x52, 0x31, 0x15], "is a Parquet file. Save it as CSV or GeoPackage."],
  [[0xff, 0xe0, 4, 0x6f, 0x35], "is an o5m file. Convert it: osmium cat FILE -o plain.osm.pbf"],
  [[0x66, 0x67, 0x62, 3], "is a FlatGeobuf file. Save it as GeoPackage or GeoJSON."],
  [[0xff, 0xfe, 0, 0], "is UTF-32 text. Save it as UTF-8."],
  [[0, 0, 0xfe, 0xff], "is UTF-32 text. Save it as UTF-8."],
];

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 3, 4]);
}

export async function open(input: InputFile, context: Context): Promise<Source> {
  if (!(input?.bytes instanceof Uint8Array)) throw new InputError("Give a file as { name, bytes }, with a Uint8Array.");
  await context.pause();
  const file = String(input.name);
  const unpacked = await unpack(input, context);
  // As a string, and then as UTF-8.
  if (utf16Of(unpacked)) context.reserveHeap(1.5 * unpacked.length);
  const source = sourceOf(file, unpacked);
  if (!isZip(source.bytes)) return source;
  const content = (await import("./zip.js")).openZip(source.bytes, file, context);
  if ("parts" in content) return { ...source, ...content };
  if (isZip(content.bytes)) throw new InputError("is an archive inside an archive. Unpack it first.", { file });
  return { ...sourceOf(file, content.bytes, content.name), parts: content.linked };
}

export function sourceOf(file: string, unpacked: Uint8Array, name = file): Source {
  const extension = /\.(\w+)$/.exec(name.toLowerCase().replace(/\.(gz|xz)$/, ""))?.[1] ?? "";
  // Node's Buffer would make a second kind of array for the hot loops to tell apart.
  const bytes = new Uint8Array(unpacked.buffer, unpacked.byteOffset, unpacked.length);
  if (startsWith(bytes.subarray(4), OSM_HEADER)) return { file, extension, bytes, binary: "osm" };
  if (startsWith(bytes, SQLITE)) return { file, extension, bytes, binary: "gpkg" };
  if (/^(dbf|shx|prj)$/.test(extension)) throw new InputError("is a part of a shapefile. Name its .shp.", { file });
  if (/^geojson(l|s|seq)$/.test(extension)) {
    throw new InputError("is GeoJSON with a feature on each line. Save it as GeoPackage or plain GeoJSON.", { file });
  }
  if (startsWith(bytes, SHAPEFILE)) return { file, extension, bytes, binary: "shapefile" };
  return { file, extension, bytes: isZip(bytes) ? bytes : plainText(bytes, file) };
}

function plainText(original: Uint8Array, file: string): Uint8Array {
  const foreign = FOREIGN_FILES.find(([magic]) => startsWith(original, magic));
  if (foreign) throw new InputError(foreign[1], { file });
  const wide = utf16Of(original);
  let bytes = wide ? new TextEncoder().encode(decode(original, wide, file)) : original;
  while (startsWith(bytes, UTF8_MARK)) bytes = bytes.subarray(UTF8_MARK.length);
  if (bytes.at(-1) === END_OF_FILE_MARK) bytes = bytes.subarray(0, -1);
  if (bytes.subarray(0, 4096).includes(0)) {
    throw new InputError(
      "is not text, nor a binary format that is known. Save it in one of the formats that --help lists.",
      { file },
    );
  }
  return bytes;
}

/** Without a mark, UTF-16 shows as zeros in every second byte of its digits, separators and line ends. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const size = Math.min(bytes.length, 512);
  const zeros = [0, 0];
  for (let i = 0; i < size; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > size / 8 + 4 * zeros[0]) return "utf-16le";
  if (zeros[0] > size / 8 + 4 * zeros[1]) return "utf-16be";
  return undefined;
}

function decode(bytes: Uint8Array, encoding: string, file: string): string {
  checkTextBytes(bytes.length, file);
  const text = tryDecode(bytes, encoding);
  if (text !== undefined) return text;
  throw new InputError(`cannot be read as ${quote(encoding)} text. Save it as UTF-8, or give --encoding.`, { file });
}

/** Valid UTF-8 is taken as such, so that one `--encoding` can serve two files of which one needs it. */
export async function textOf({ file, bytes }: Source, context: Context, declared?: string): Promise<string> {
  checkTextBytes(bytes.length, file);
  context.reserveHeap(textBytes(bytes));
  const text = tryDecode(bytes, "utf-8");
  if (text !== undefined) return text;
  const known = context.options.encoding ?? declared;
  if (known !== undefined) return decode(bytes, known, file);
  const { guessCodePage } = await import("./code-page.js");
  return decode(bytes, guessCodePage(bytes, file, context), file);
}

/** One letter beyond Latin-1 makes V8 keep two bytes for each. Only a large text is worth the look. */
function textBytes(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length && bytes.length > 1 << 24; at++) if (bytes[at] > 0xc3) return 2 * bytes.length;
  return bytes.length;
}

/** The start of the file, for telling its format. */
export function headOf({ bytes }: Source, size = 1 << 16): string {
  return new TextDecoder().decode(bytes.subarray(0, size));
}

export function linesOf(text: string): string[] {
  return text.split(/\r{0,2}\n|\r/);
}

/** Visits the lines, numbered from 1, without holding them all at once. */
export async function eachLine(text: string, context: Context, visit: (text: string, line: number) => void) {
  const lineEnd = /\r{0,2}\n|\r|$/g;
  let line = 0;
  await context.repeat(() => {
    const start = lineEnd.lastIndex;
    const end = lineEnd.exec(text)?.index ?? text.length;
    visit(text.slice(start, end), ++line);
    return end < text.length;
  });
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

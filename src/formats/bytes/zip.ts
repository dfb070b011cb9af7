import { unzipSync, zipSync } from "fflate";
import { InputError } from "../../model/errors.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { MAX_TEXT_BYTES, maxUnpackedBytes, unpacksTooFar } from "../base/limits.js";
import type { InputFile } from "../base/types.js";
import { crc32 } from "./crc.js";
import { viewOf } from "./raw.js";

const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;

/** Starts the name of each part of an archive that `joinTables` made. */
export const JOINED = "domsack-joined/";
const LITTER = /\/$|(^|\/)(__MACOSX\/|\.|readme|licen[cs]e)/i;
const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg)$/i;

export interface Archive {
  binary: "xlsx" | "ods" | "shapefile" | "joined";
  parts: Record<string, Uint8Array>;
}

/** What an archive holds: a workbook or shapefiles as their parts, or else one file. */
export function openZip(
  bytes: Uint8Array,
  file: string,
  context: Context,
): Archive | (InputFile & { linked?: Archive["parts"] }) {
  const names: string[] = [];
  unzip(bytes, file, context, (name) => {
    names.push(name);
    return false;
  });
  const partsOf = (pattern: RegExp) =>
    unzip(bytes, file, context, (name) => pattern.test(name) && !name.includes("__MACOSX"));
  if (names[0]?.startsWith(JOINED)) return { binary: "joined", parts: partsOf(/./) };
  if (names.includes("xl/workbook.xml")) return { binary: "xlsx", parts: partsOf(/^xl\/.*\.(xml|rels)$/) };
  if (names.includes("content.xml")) return { binary: "ods", parts: partsOf(/^content\.xml$/) };
  if (names.some((name) => /\.shp$/i.test(name))) return { binary: "shapefile", parts: partsOf(SHAPEFILE_PART) };
  if (names.some((name) => name.endsWith(".gdbtable"))) {
    throw new InputError("is an Esri file geodatabase. Save the layer as GeoPackage or as a shapefile.", { file });
  }
  const files = names.filter((name) => !LITTER.test(name));
  // A KMZ starts at doc.kml, or else at its first map, which may link to the others.
  const maps = files.filter((name) => /\.kml$/i.test(name));
  const start =
    maps.find((name) => name.toLowerCase() === "doc.kml") ??
    (maps.length === 1 || /\.kmz$/i.test(file) ? maps[0] : undefined);
  if (start) {
    const { [start]: own, ...linked } = partsOf(/\.kml$/i);
    return { name: start, bytes: own, linked };
  }
  // Beside its stops a GTFS feed has timetables.
  const main = files.length > 1 ? files.filter((name) => /(^|\/)stops\.txt$/i.test(name)) : files;
  if (main.length === 1)
    return { name: main[0], bytes: unzip(bytes, file, context, (name) => name === main[0])[main[0]] };
  const found = files.length > 0 ? listed(files) : "nothing";
  throw new InputError(`is a zip archive of ${found}, and no workbook or shapefile. Unpack it, and name one file.`, {
    file,
  });
}

/** The same parts always give the same bytes, so a batch knows them by their hash. */
export function storedZip(parts: Record<string, Uint8Array>): Uint8Array {
  return zipSync(parts, { level: 0, mtime: new Date(2000, 0, 1) });
}

function unzip(
  bytes: Uint8Array,
  file: string,
  context: Context,
  isWanted: (name: string) => boolean,
): Record<string, Uint8Array> {
  const limit = Math.max(bytes.length, Math.min(maxUnpackedBytes(bytes.length), MAX_TEXT_BYTES));
  const order: (string | undefined)[] = [];
  let total = 0;
  try {
    const checksums = checksumsOf(bytes);
    const parts = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (order.length === checksums.length) throw new RangeError("more entries than the directory has");
        order.push(isWanted(name) ? name : undefined);
        if (order.at(-1) === undefined) return false;
        total += Math.max(size, originalSize >>> 0);
        if (total > limit) throw unpacksTooFar(file, limit);
        context.reserve(originalSize >>> 0);
        return true;
      },
    });
    if (order.every((name, entry) => name === undefined || crc32(parts[name]) === checksums[entry])) return parts;
  } catch (error) {
    context.throwIfEnded();
    if (error instanceof InputError) throw error;
  }
  throw new InputError("is a damaged, incomplete or encrypted archive. Copy or save it again.", { file });
}

/** Of each entry in turn. The library checks none. */
function checksumsOf(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== DIRECTORY_END) end--;
  let at = view.getUint32(end + 16, true);
  // ZIP64 keeps the place in a record of its own.
  if (at === 0xffffffff) at = view.getUint32(view.getUint32(end - 12, true) + 48, true);
  const checksums: number[] = [];
  while (view.getUint32(at, true) === DIRECTORY_ENTRY) {
    checksums.push(view.getUint32(at + 16, true));
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return checksums;
}

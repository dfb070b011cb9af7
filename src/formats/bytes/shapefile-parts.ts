import type { InputFile } from "../base/types.js";
import { viewOf } from "./raw.js";

/** The files that a shapefile keeps beside its `.shp`. The last three are indexes. */
const SHAPEFILE_PARTS = ["dbf", "prj", "cpg", "shx", "sbn", "sbx"];

export const SHP_HEADER_BYTES = 100;

/** Gives the files back with each `.shp` and its parts as one, which has the name of the `.shp`. */
export async function joinShapefiles(files: readonly InputFile[]): Promise<InputFile[]> {
  const split = (name: string) => /^(.*)\.(\w+)$/s.exec(name.toLowerCase())?.slice(1) ?? [name, ""];
  const stems = new Set(files.flatMap(({ name }) => (split(name)[1] === "shp" ? [split(name)[0]] : [])));
  if (stems.size === 0) return [...files];
  const { storedZip } = await import("./zip.js");
  return files.flatMap((file) => {
    const [stem, extension] = split(file.name);
    if (extension !== "shp") return stems.has(stem) && SHAPEFILE_PARTS.includes(extension) ? [] : [file];
    const own = stem.replace(/.*[\\/]/s, "").replace(/^\W+/, "") || "shapes";
    const parts = files.flatMap(({ name, bytes }) => {
      const [otherStem, part] = split(name);
      const isNeeded = /^(shp|dbf|prj|cpg)$/.test(part) || (part === "shx" && skipsRecords(bytes, file.bytes));
      return otherStem === stem && isNeeded ? [[`${own}.${part}`, bytes]] : [];
    });
    return parts.length === 1 ? [file] : [{ name: file.name, bytes: storedZip(Object.fromEntries(parts)) }];
  });
}

/** Where each record starts, by the `.shx`. */
export function indexedStarts(shx: Uint8Array): number[] {
  const view = viewOf(shx);
  return Array.from(
    { length: Math.max(0, shx.length - SHP_HEADER_BYTES) >> 3 },
    (_, record) => 2 * view.getUint32(SHP_HEADER_BYTES + 8 * record),
  );
}

/** A shape that is edited goes to the end, and leaves its old record behind. Otherwise the index says nothing new. */
export function skipsRecords(shx: Uint8Array, shp: Uint8Array): boolean {
  const view = viewOf(shp);
  const starts = indexedStarts(shx);
  if (starts.length === 0 || starts.some((start) => start + 8 > shp.length)) return false;
  const endOf = (start: number) => start + 8 + 2 * view.getUint32(start + 4);
  return [...starts, 2 * view.getUint32(24)].some(
    (start, record) => start !== (record === 0 ? SHP_HEADER_BYTES : endOf(starts[record - 1])),
  );
}

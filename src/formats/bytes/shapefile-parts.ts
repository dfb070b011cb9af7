import type { InputFile } from "../base/types.js";

/** The files that a shapefile keeps beside its `.shp`. The last three are indexes, which are not needed. */
const SHAPEFILE_PARTS = ["dbf", "prj", "cpg", "shx", "sbn", "sbx"];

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
      return otherStem === stem && /^(shp|dbf|prj|cpg)$/.test(part) ? [[`${own}.${part}`, bytes]] : [];
    });
    return parts.length === 1 ? [file] : [{ name: file.name, bytes: storedZip(Object.fromEntries(parts)) }];
  });
}

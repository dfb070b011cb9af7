// Several tables for one side, as one file: so they are stored, hashed and sent like any other.

import type { InputFile } from "../base/types.js";

export async function joinTables(files: readonly InputFile[]): Promise<InputFile> {
  if (files.length === 1) return files[0];
  const { JOINED, storedZip } = await import("./zip.js");
  const parts = files.map(({ name, bytes }, i) => [`${JOINED}${i}/${name.replace(/.*[\\/]/s, "")}`, bytes]);
  return { name: files.map(({ name }) => name).join(" + "), bytes: storedZip(Object.fromEntries(parts)) };
}

export function tablesIn(parts: Record<string, Uint8Array> = {}): InputFile[] {
  return Object.entries(parts).map(([name, bytes]) => ({ name: name.replace(/.*\//s, ""), bytes }));
}

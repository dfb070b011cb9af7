import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkFileBytes, maxUnpackedBytes, unpacksTooFar } from "../base/limits.js";
import type { InputFile } from "../base/types.js";
import { startsWith, XZ } from "./raw.js";

const GZIP = [0x1f, 0x8b];
const MAX_LAYERS = 2;

export function isPacked(bytes: Uint8Array): boolean {
  return startsWith(bytes, GZIP) || startsWith(bytes, XZ);
}

/** The file's content, with gzip or xz taken off. */
export async function unpack({ name, bytes }: InputFile, context: Context): Promise<Uint8Array> {
  checkFileBytes(bytes.length, name);
  const limit = maxUnpackedBytes(bytes.length);
  let content = bytes;
  for (let layer = 0; isPacked(content); layer++) {
    if (layer === MAX_LAYERS) throw new InputError("is packed again and again. Unpack it first.", { file: name });
    const isGzip = startsWith(content, GZIP);
    // Outside the `try`: code that fails to load is no fault of the file.
    const unpackOnce = isGzip ? await gunzipOf(context) : (await import("./xz.js")).unxz;
    try {
      content = await unpackOnce(content, limit, context);
    } catch (error) {
      context.throwIfEnded();
      if (error instanceof RangeError) throw unpacksTooFar(name, limit);
      throw new InputError(`is a damaged or incomplete ${isGzip ? "gzip" : "xz"} file. Copy or pack it again.`, {
        file: name,
      });
    }
  }
  return content;
}

async function gunzipOf({ options: { gunzip } }: Context) {
  return gunzip ? (bytes: Uint8Array, limit: number) => gunzip(bytes, limit) : (await import("./gzip.js")).gunzip;
}

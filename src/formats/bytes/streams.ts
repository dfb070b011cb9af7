import type { Context } from "../base/context.js";
import { concatenated } from "./raw.js";

export const PIECE = 1 << 16;

/** In small pieces, since a decompressor may unpack a whole piece before it can be stopped. */
export function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(new Uint8Array(bytes.subarray(at, at + PIECE)));
      at += PIECE;
    },
  });
}

export async function collect(
  stream: ReadableStream<Uint8Array>,
  limit: number,
  context: Context,
): Promise<Uint8Array> {
  const reader = stream.getReader();
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      size += piece.value.length;
      if (size > limit) throw new RangeError("unpacks too far");
      pieces.push(piece.value);
      await context.pause();
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
  context.reserve(size);
  return concatenated(pieces);
}

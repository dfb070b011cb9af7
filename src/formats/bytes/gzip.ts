import type { Context } from "../base/context.js";
import { concatenated } from "./raw.js";
import { collect, PIECE, streamOf } from "./streams.js";

/** Throws a RangeError past `limit` bytes. */
export async function gunzip(bytes: Uint8Array, limit: number, context: Context): Promise<Uint8Array> {
  const unpack = (member: Uint8Array) =>
    collect(streamOf(member).pipeThrough(new DecompressionStream("gzip")), limit, context);
  try {
    return await unpack(bytes);
  } catch (error) {
    context.throwIfEnded();
    if (error instanceof RangeError) throw error;
    // Browsers take one member, and bgzip and `cat` write several.
    const starts = await memberStarts(bytes, limit, context);
    if (starts.length === 1) throw error;
    const members: Uint8Array[] = [];
    for (const [i, start] of starts.entries()) members.push(await unpack(bytes.subarray(start, starts[i + 1])));
    return concatenated(members);
  }
}

/** Only unpacking finds a member's end. This decoder finds it, but checks no sums. */
async function memberStarts(bytes: Uint8Array, limit: number, context: Context): Promise<number[]> {
  const { Gunzip } = await import("fflate");
  const starts = [0];
  let size = 0;
  const decoder = new Gunzip((piece) => {
    size += piece.length;
    if (size > limit) throw new RangeError("unpacks too far");
  });
  decoder.onmember = (start) => starts.push(start);
  for (let at = 0; at < bytes.length; at += PIECE) {
    decoder.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    await context.pause();
  }
  return starts;
}

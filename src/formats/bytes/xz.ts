import { XzReadableStream } from "xz-decompress";
import type { Context } from "../base/context.js";
import { crc32 } from "./crc.js";
import { concatenated, startsWith, viewOf, XZ } from "./raw.js";
import { collect, streamOf } from "./streams.js";

const SHA_256 = 10;
const SHA_BYTES = 32;
/** Of a stream's header, and of its footer. */
const FRAME_BYTES = 12;

/** Throws a RangeError past `limit` bytes. */
export async function unxz(bytes: Uint8Array, limit: number, context: Context): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let room = limit;
  for (const packed of streamsOf(bytes)) {
    const { stream, blocks } = packed[7] === SHA_256 ? withoutChecks(packed) : { stream: packed, blocks: [] };
    const part = await collect(new XzReadableStream(streamOf(stream)), room, context);
    let start = 0;
    // A page that came over plain HTTP cannot take a digest.
    for (const { size, digest } of crypto.subtle ? blocks : []) {
      const found = new Uint8Array(await crypto.subtle.digest("SHA-256", part.slice(start, start + size)));
      if (!startsWith(found, [...digest])) throw new Error("a block does not match its SHA-256");
      start += size;
    }
    room -= part.length;
    parts.push(part);
  }
  return parts.length === 1 ? parts[0] : concatenated(parts);
}

/** A file may hold several streams end to end, each a multiple of four bytes. The decoder stops after one. */
function* streamsOf(bytes: Uint8Array): Generator<Uint8Array> {
  let start = 0;
  for (let at = 4; at < bytes.length; at += 4) {
    const followsFooter = bytes[at - 1] === 0x5a || bytes[at - 1] === 0;
    if (bytes[at] !== XZ[0] || !followsFooter || !startsWith(bytes.subarray(at), XZ)) continue;
    yield bytes.subarray(start, at);
    start = at;
  }
  yield bytes.subarray(start);
}

/** The decoder knows no SHA-256, so it is given the same blocks in a stream that has no checks. */
function withoutChecks(packed: Uint8Array) {
  const footer = packed.findLastIndex((byte) => byte !== 0) + 1 - FRAME_BYTES;
  let at = footer < FRAME_BYTES ? -1 : footer - 4 * (viewOf(packed).getUint32(footer + 4, true) + 1) + 1;
  const nextNumber = () => {
    for (let value = 0, scale = 1; at > 0 && at < footer; scale *= 128) {
      value += (packed[at] & 127) * scale;
      if (packed[at++] < 128) return value;
    }
    throw new Error("the index is cut short");
  };
  const count = nextNumber();
  const index = [0, ...sevenBits(count)];
  const flags = [0, 0];
  const pieces: Uint8Array[] = [Uint8Array.from([...XZ, ...flags, ...checksum(flags)])];
  const blocks: { size: number; digest: Uint8Array }[] = [];
  for (let start = FRAME_BYTES; blocks.length < count; ) {
    const [length, size] = [nextNumber() - SHA_BYTES, nextNumber()];
    const end = start + 4 * Math.ceil(length / 4);
    if (!(length > 0 && end < footer && size < 2 ** 53)) throw new Error("a block lies outside the file");
    pieces.push(packed.subarray(start, end));
    index.push(...sevenBits(length), ...sevenBits(size));
    start = end + SHA_BYTES;
    blocks.push({ size, digest: packed.subarray(end, start) });
  }
  while (index.length % 4 !== 0) index.push(0);
  const tail = [...fourBytes(index.length / 4), ...flags];
  pieces.push(Uint8Array.from([...index, ...checksum(index), ...checksum(tail), ...tail, 0x59, 0x5a]));
  return { stream: concatenated(pieces), blocks };
}

function sevenBits(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...sevenBits(Math.floor(value / 128))];
}

const fourBytes = (value: number) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 255);
const checksum = (bytes: number[]) => fourBytes(crc32(Uint8Array.from(bytes)));

import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { MAX_FILE_BYTES, maxUnpackedBytes, megabytes, unpacksTooFar } from "../base/limits.js";
import type { InputFile } from "../base/types.js";

const GZIP = [0x1f, 0x8b];
const XZ = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];
const MAX_LAYERS = 2;

export function startsWith(bytes: Uint8Array, magic: readonly number[]): boolean {
  return magic.every((byte, i) => bytes[i] === byte);
}

export function isPacked(bytes: Uint8Array): boolean {
  return startsWith(bytes, GZIP) || startsWith(bytes, XZ);
}

/** The file's content, with gzip or xz taken off. */
export async function unpack({ name, bytes }: InputFile, context: Context): Promise<Uint8Array> {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new InputError(`${megabytes(bytes.length)} is over the limit of ${megabytes(MAX_FILE_BYTES)}.`, {
      file: name,
    });
  }
  const limit = maxUnpackedBytes(bytes.length);
  let content = bytes;
  for (let layer = 0; isPacked(content); layer++) {
    if (layer === MAX_LAYERS) throw new InputError("is packed again and again. Unpack it first.", { file: name });
    const isGzip = startsWith(content, GZIP);
    try {
      content = await (isGzip ? gunzip : unxz)(content, limit, context);
    } catch (error) {
      context.options.signal?.throwIfAborted();
      if ((error as { code?: unknown }).code === "ERR_MODULE_NOT_FOUND") throw error;
      if (error instanceof RangeError) throw unpacksTooFar(name, limit);
      throw new InputError(`is a damaged or incomplete ${isGzip ? "gzip" : "xz"} file. Copy or pack it again.`, {
        file: name,
      });
    }
  }
  return content;
}

async function gunzip(bytes: Uint8Array, limit: number, context: Context): Promise<Uint8Array> {
  if (context.options.gunzip) return context.options.gunzip(bytes, limit);
  return collect(streamOf(bytes).pipeThrough(new DecompressionStream("gzip")), limit, context);
}

async function unxz(bytes: Uint8Array, limit: number, context: Context): Promise<Uint8Array> {
  const library = await import("xz-decompress");
  const { XzReadableStream } = library.default ?? library;
  const parts: Uint8Array[] = [];
  let room = limit;
  for (const stream of xzStreams(bytes)) {
    const part = await collect(new XzReadableStream(streamOf(stream)), room, context);
    room -= part.length;
    parts.push(part);
  }
  return parts.length === 1 ? parts[0] : joined(parts);
}

/** A file may hold several streams end to end, each a multiple of four bytes. The decoder stops after one. */
function* xzStreams(bytes: Uint8Array): Generator<Uint8Array> {
  let start = 0;
  for (let at = 4; at < bytes.length; at += 4) {
    const followsFooter = bytes[at - 1] === 0x5a || bytes[at - 1] === 0;
    if (bytes[at] !== XZ[0] || !followsFooter || !startsWith(bytes.subarray(at), XZ)) continue;
    yield bytes.subarray(start, at);
    start = at;
  }
  yield bytes.subarray(start);
}

/** In small pieces, since a decompressor may unpack a whole piece before it can be stopped. */
function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array<ArrayBuffer>> {
  const PIECE = 1 << 16;
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(new Uint8Array(bytes.subarray(at, at + PIECE)));
      at += PIECE;
    },
  });
}

async function collect(stream: ReadableStream<Uint8Array>, limit: number, context: Context): Promise<Uint8Array> {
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
  return joined(pieces);
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

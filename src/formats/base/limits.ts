import { InputError, type Place } from "../../model/errors.js";
import { MAX_EDGES, MAX_VERTICES } from "../../model/limits.js";
import { grouped } from "../../words/text.js";

/** Of a file, packed or unpacked. */
export const MAX_FILE_BYTES = 2_000_000_000;
/** Of a file that is read as one string: JavaScript's strings end a little above this. */
export const MAX_TEXT_BYTES = 500_000_000;
export const MAX_NESTING = 200;
export const MAX_COLUMNS = 16_384;
export const MAX_SHEET_ROWS = 1_048_576;
/** Of all sheets together, up to the last one that is filled in each row. */
export const MAX_SHEET_CELLS = 20_000_000;
/** Of a layer of a map, and of a section of an EPANET file. */
export const MAX_FEATURES = 2_000_000;
/** The positions in all of a layer's geometries. */
export const MAX_CORNERS = 20_000_000;
/** Rows times columns, empty cells included. */
export const MAX_CELLS = 200_000_000;

const ALWAYS_UNPACKED_BYTES = 64_000_000;
const MAX_PACKING_RATIO = 250;

/** Real graphs shrink by far less than a compression bomb does, so a small file is stopped early. */
export function maxUnpackedBytes(packedBytes: number): number {
  return Math.min(MAX_FILE_BYTES, Math.max(ALWAYS_UNPACKED_BYTES, packedBytes * MAX_PACKING_RATIO));
}

export function megabytes(bytes: number): string {
  return `${grouped(Math.ceil(bytes / 1e6))} MB`;
}

export function checkFileBytes(bytes: number, file: string): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`${megabytes(bytes)} is over the limit of ${megabytes(MAX_FILE_BYTES)}.`, { file });
}

export function checkTextBytes(bytes: number, file: string): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  const limit = `the limit of ${megabytes(MAX_TEXT_BYTES)} for this format`;
  throw new InputError(`${megabytes(bytes)} is over ${limit}. A PACE .gr file may be larger.`, { file });
}

export function unpacksTooFar(file: string, limit: number): InputError {
  const advice = "If it is sound, unpack it first, or save a workbook's sheets as CSV.";
  return new InputError(`unpacks to more than ${megabytes(limit)}, the limit for a file of its size. ${advice}`, {
    file,
  });
}

function checkCount(count: number, limit: number, what: string, place: Place): void {
  if (count > limit) throw new InputError(`${grouped(count)} ${what} are over the limit of ${grouped(limit)}.`, place);
}

export function checkVertexCount(count: number, place: Place): void {
  checkCount(count, MAX_VERTICES, "vertices", place);
}

export function checkEdgeCount(count: number, place: Place): void {
  checkCount(count, MAX_EDGES, "edges", place);
}

export function checkNesting(depth: number, place: Place): void {
  checkCount(depth, MAX_NESTING, "levels of nesting", place);
}

export function checkTableSize(rows: number, columns: number, place: Place): void {
  checkCount(columns, MAX_COLUMNS, "columns", place);
  checkCount(rows * columns, MAX_CELLS, "cells", place);
}

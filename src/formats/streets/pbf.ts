// OpenStreetMap's PBF: blocks that are packed one by one, each a message of Protocol Buffers.

import { PbfReader } from "pbf";
import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { viewOf } from "../bytes/raw.js";
import type { Source } from "../bytes/source.js";
import { type Extract, historyFile } from "./extract.js";
import type { Tags } from "./modes.js";

const MAX_HEADER_BYTES = 1 << 16;
const MAX_BLOCK_BYTES = 1 << 25;
const PACKINGS: Record<number, string> = { 4: "LZMA", 5: "bzip2", 6: "LZ4", 7: "zstd" };
const REPACK = "Convert it: osmium cat FILE -o plain.osm.pbf";

/** Calls `visit` with each field's number, and skips a field that it does not read. */
function eachField(reader: PbfReader, end: number, visit: (field: number) => unknown): void {
  if (end > reader.length) throw new RangeError("a message runs past its block");
  reader.readFields((field) => void visit(field), undefined, end);
}

const endOf = (reader: PbfReader) => reader.readVarint() + reader.pos;

export async function readPbf({ file, bytes }: Source, extract: Extract, context: Context): Promise<undefined> {
  try {
    const [header, ...blobs] = blobsOf(bytes);
    const isSorted = checkFeatures(await unpacked(header, file), file);
    const visit = async (blob: Uint8Array, done: number, wantsNodes: boolean) => {
      context.options.onStatus?.(`reading ${file}: ${Math.min(99, Math.floor((100 * done) / blobs.length))}%`);
      await context.pause();
      return new Block(await unpacked(blob, file), extract).read(wantsNodes);
    };
    // The ways come last, and say which nodes are wanted. In a sorted file, all before the first nodes from the end are nodes.
    const withNodes: Uint8Array[] = [];
    for (const [i, blob] of blobs.toReversed().entries()) {
      if ((isSorted && withNodes.length > 0) || (await visit(blob, isSorted ? i : i / 2, false))) withNodes.push(blob);
    }
    await extract.endWays();
    for (const [i, blob] of withNodes.toReversed().entries())
      await visit(blob, blobs.length - withNodes.length + i, true);
  } catch (error) {
    context.throwIfEnded();
    if (error instanceof InputError) throw error;
    throw new InputError("is a damaged or incomplete OpenStreetMap file. Download it again.", { file });
  }
}

function blobsOf(bytes: Uint8Array): Uint8Array[] {
  const blobs: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; ) {
    const headerBytes = viewOf(bytes).getUint32(at);
    if (headerBytes > MAX_HEADER_BYTES) throw new RangeError("no header");
    const reader = new PbfReader(bytes.subarray(at + 4, at + 4 + headerBytes));
    let [type, size] = ["", 0];
    eachField(reader, headerBytes, (field) => {
      if (field === 1) type = reader.readString();
      if (field === 3) size = reader.readVarint();
    });
    at += 4 + headerBytes + size;
    if (size <= 0 || at > bytes.length) throw new RangeError("cut off");
    if (type === "OSMData" || blobs.length === 0) blobs.push(bytes.subarray(at - size, at));
  }
  return blobs;
}

async function unpacked(blob: Uint8Array, file: string): Promise<Uint8Array> {
  const reader = new PbfReader(blob);
  let [size, packing, data] = [0, 0, blob];
  eachField(reader, blob.length, (field) => {
    if (field === 2) size = reader.readVarint();
    else [packing, data] = [field, reader.readBytes()];
  });
  if (packing === 1) return data;
  if (PACKINGS[packing])
    throw new InputError(`is packed with ${PACKINGS[packing]}, which is not read. ${REPACK}`, { file });
  if (size > MAX_BLOCK_BYTES) throw new RangeError("too large a block");
  const pieces = new Blob([data as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const whole = new Uint8Array(size);
  let length = 0;
  for (let piece = await pieces.read(); !piece.done; piece = await pieces.read()) {
    whole.set(piece.value, length);
    length += piece.value.length;
  }
  return whole.subarray(0, length);
}

/** Says whether the nodes come before the ways. */
function checkFeatures(header: Uint8Array, file: string): boolean {
  const reader = new PbfReader(header);
  const [required, optional]: string[][] = [[], []];
  eachField(
    reader,
    header.length,
    (field) => (field === 4 || field === 5) && (field === 4 ? required : optional).push(reader.readString()),
  );
  if (required.includes("HistoricalInformation")) throw historyFile(file);
  const unknown = required.find((feature) => feature !== "OsmSchema-V0.6" && feature !== "DenseNodes");
  if (unknown) throw new InputError(`needs the feature ${quote(unknown)}, which is not read. ${REPACK}`, { file });
  return optional.includes("Sort.Type_then_ID");
}

class Block {
  private readonly reader: PbfReader;
  private readonly groups: [number, number][] = [];
  /** Where each text starts. Few are ever decoded. */
  private readonly textAt: number[] = [];
  private readonly texts: (string | undefined)[] = [];
  private granularity = 100;
  private readonly offsets = [0, 0];

  constructor(
    bytes: Uint8Array,
    private readonly extract: Extract,
  ) {
    const reader = new PbfReader(bytes);
    this.reader = reader;
    eachField(reader, bytes.length, (field) => {
      if (field === 1) eachField(reader, endOf(reader), () => this.textAt.push(reader.pos));
      else if (field === 2) {
        const end = endOf(reader);
        this.groups.push([reader.pos, end]);
        reader.pos = end;
      } else if (field === 17) this.granularity = reader.readVarint();
      else if (field === 19 || field === 20) this.offsets[field - 19] = reader.readVarint(true);
    });
  }

  /** Reads either the nodes or the rest, and says whether there are nodes. */
  read(wantsNodes: boolean): boolean {
    const { reader } = this;
    let hasNodes = false;
    for (const [start, end] of this.groups) {
      reader.pos = start;
      eachField(reader, end, (field) => {
        hasNodes ||= field <= 2;
        if (field <= 2 !== wantsNodes || field > 4) return;
        if (field === 2) this.readDenseNodes(endOf(reader));
        else this.readElement(field, endOf(reader));
      });
    }
    return hasNodes;
  }

  /** 1 is a node, 3 a way and 4 a relation. */
  private readElement(kind: number, end: number): void {
    const { reader, extract } = this;
    const [keys, values]: number[][] = [[], []];
    let [id, lat, lon] = [0, 0, 0];
    /** Where a way's lists start: its nodes, and in some files their latitudes and longitudes. */
    const lists: number[] = [];
    eachField(reader, end, (field) => {
      if (field === 1) id = kind === 1 ? reader.readSVarint() : reader.readVarint(true);
      else if (field === 2 || field === 3) reader.readPackedVarint(field === 2 ? keys : values);
      else if (field >= 8 && field <= 10 && kind === 3) lists[field - 8] = reader.pos;
      else if (field === 8 && kind === 1) lat = reader.readSVarint();
      else if (field === 9 && kind === 1) lon = reader.readSVarint();
    });
    const tags = this.tagsOf(keys, values);
    if (kind === 1) extract.node(id, this.degrees(lon, 1), this.degrees(lat, 0), tags);
    else if (tags && kind === 4) extract.relation(tags);
    else if (tags && lists[0] !== undefined) extract.way(id, tags, () => this.nodesOfWay(lists));
    reader.pos = end;
  }

  private nodesOfWay(lists: number[]): number[] {
    const [ids, lats, lons] = lists.map((at) => this.runningSums(at));
    for (let i = 0; i < (lons?.length ?? 0); i++) {
      const lat = this.degrees(lats[i], 0);
      // A node that is missing has a position out of range.
      if (Math.abs(lat) <= 90) this.extract.locate(ids[i], this.degrees(lons[i], 1), lat);
    }
    return ids;
  }

  private readDenseNodes(end: number): void {
    const { reader, extract } = this;
    const at: number[] = [];
    eachField(reader, end, (field) => {
      if (field <= 10) at[field] = reader.pos;
    });
    const [ids, lats, lons] = [1, 8, 9].map((field) => (at[field] === undefined ? [] : this.runningSums(at[field])));
    if (lats.length !== ids.length || lons.length !== ids.length) throw new RangeError("nodes without positions");
    reader.pos = at[10] ?? end;
    const tagsEnd = at[10] === undefined ? 0 : endOf(reader);
    for (let i = 0; i < ids.length; i++) {
      let key = reader.pos < tagsEnd ? reader.readVarint() : 0;
      let tags: Tags | undefined;
      if (key !== 0) {
        const [keys, values]: number[][] = [[], []];
        for (; key !== 0 && reader.pos < tagsEnd; key = reader.readVarint()) {
          keys.push(key);
          values.push(reader.readVarint());
        }
        tags = this.tagsOf(keys, values);
      }
      extract.node(ids[i], this.degrees(lons[i], 1), this.degrees(lats[i], 0), tags);
    }
    reader.pos = end;
  }

  /** Lists hold the difference of each number from the last. */
  private runningSums(at: number): number[] {
    const { reader } = this;
    reader.pos = at;
    const sums: number[] = [];
    for (let end = Math.min(endOf(reader), reader.length), sum = 0; reader.pos < end; sums.push(sum))
      sum += reader.readSVarint();
    return sums;
  }

  private degrees(value: number, axis: number): number {
    return (this.offsets[axis] + this.granularity * value) / 1e9;
  }

  /** Nothing unless one of them can matter. */
  private tagsOf(keys: number[], values: number[]): Tags | undefined {
    if (!keys.some((key) => this.extract.keys.has(this.text(key)))) return undefined;
    const tags: Tags = Object.create(null);
    for (const [i, key] of keys.entries()) tags[this.text(key)] = this.text(values[i]);
    return tags;
  }

  private text(index: number): string {
    const { reader, texts, textAt } = this;
    if (texts[index] !== undefined) return texts[index];
    if (textAt[index] === undefined) throw new RangeError("no such text");
    const { pos } = reader;
    reader.pos = textAt[index];
    texts[index] = reader.readString();
    reader.pos = pos;
    return texts[index];
  }
}

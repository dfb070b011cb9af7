import { quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";

const PLAIN_INTEGER = /^(0|[1-9]\d{0,14})$/;
/** Only as pandas and R write a whole number. A spreadsheet's `1.23457E+11` has lost digits, and `1.10` is a code. */
const FLOAT_INTEGER = /^-?(?:(?:0|[1-9]\d*)\.0|[1-9](?:\.\d*[1-9])?e\+\d\d)$/;
const DIRECT_IDS = 1 << 25;

/** Text becomes a number only where the number is spelled the same, so `007` stays text. */
export function idFromText(text: string): VertexId {
  return PLAIN_INTEGER.test(text) ? Number(text) : text;
}

/** `1.0` as 1 and `1e+05` as 100000. Any other id stays as it is. */
export function plainlySpelled(id: VertexId): VertexId {
  const isWhole = typeof id === "string" && FLOAT_INTEGER.test(id) && Number.isSafeInteger(Number(id));
  return isWhole ? idFromText(String(Number(id))) : id;
}

/** Ids from a format without types: numbers if they all are, and otherwise all text. */
export function uniform(ids: readonly VertexId[]): readonly VertexId[] {
  return ids.every((id) => typeof id === "number") ? ids : ids.map(String);
}

export function withoutDefaultIds(ids: readonly VertexId[] | undefined): readonly VertexId[] | undefined {
  return ids?.every((id, vertex) => id === vertex + 1) ? undefined : ids;
}

function loosely(id: VertexId): string {
  return String(id).trim().replace(/\s+/g, " ").normalize();
}

function isDirect(id: VertexId): id is number {
  return typeof id === "number" && id >>> 0 === id && id < DIRECT_IDS;
}

/** Numbers ids in the order of their first coming. */
export class IdIndex {
  readonly ids: VertexId[] = [];
  /** For a small whole number, its index plus one: several times faster than a map. */
  private direct = new Int32Array(64);
  private readonly others = new Map<VertexId, number>();
  private readonly loose = new Map<string, number>();
  /** The ids such as `1.0`, by their plain spelling. */
  private readonly floats = new Map<VertexId, number>();
  private looseCount = 0;

  /** About what `of` takes. */
  static bytesFor({ vertexCount, ids }: { vertexCount: number; ids?: readonly VertexId[] }): number {
    return vertexCount * (typeof ids?.[0] === "string" ? 64 : 24);
  }

  static of({ vertexCount, ids }: { vertexCount: number; ids?: readonly VertexId[] }): IdIndex {
    const index = new IdIndex();
    for (let vertex = 0; vertex < vertexCount; vertex++) index.append(ids ? ids[vertex] : vertex + 1);
    return index;
  }

  /** The index of exactly this id, or -1. */
  get(id: VertexId): number {
    if (isDirect(id)) return id < this.direct.length ? this.direct[id] - 1 : -1;
    return this.others.get(id) ?? -1;
  }

  /** Like `get`, but failing that 7 matches "7", and spacing and Unicode forms are overlooked. */
  findAlike(id: VertexId): number {
    const exact = this.get(id);
    if (exact >= 0) return exact;
    for (; this.looseCount < this.ids.length; this.looseCount++) {
      const known = this.ids[this.looseCount];
      if (isDirect(known)) continue;
      const text = loosely(known);
      this.loose.set(text, this.looseCount);
      if (plainlySpelled(text) !== text) this.floats.set(plainlySpelled(text), this.looseCount);
    }
    const text = loosely(id);
    return Math.max(this.loose.get(text) ?? -1, this.get(idFromText(text)));
  }

  /** For an id from another file: like `findAlike`, but failing that `1.0` matches 1, and `1e+05` 100000. */
  find(id: VertexId): number {
    const alike = this.findAlike(id);
    if (alike >= 0) return alike;
    const text = loosely(id);
    const plain = plainlySpelled(text);
    return plain === text
      ? (this.floats.get(idFromText(text)) ?? -1)
      : Math.max(this.findAlike(plain), this.floats.get(plain) ?? -1);
  }

  /** The index of the id, which is added if it is new. */
  intern(id: VertexId): number {
    const index = this.get(id);
    return index >= 0 ? index : this.append(id);
  }

  private append(id: VertexId): number {
    const index = this.ids.push(id) - 1;
    if (!isDirect(id)) {
      this.others.set(id, index);
      return index;
    }
    if (id >= this.direct.length) {
      const grown = new Int32Array(Math.min(DIRECT_IDS, 2 * id));
      grown.set(this.direct);
      this.direct = grown;
    }
    this.direct[id] = index + 1;
    return index;
  }
}

const COMPARED_LENGTH = 60;
const MAX_COMPARISONS = 50_000;

/** A sentence that names the closest of `known`, with a leading blank, or nothing where there are none. */
export function nearestMatch(id: VertexId, known: readonly VertexId[]): string {
  const simplify = (value: VertexId) =>
    loosely(value)
      .toLowerCase()
      .replace(/^0+(?=\d)/, "")
      .slice(-COMPARED_LENGTH);
  const wanted = simplify(id);
  let best: VertexId | undefined;
  let least = Infinity;
  let comparisons = 0;
  for (const candidate of known) {
    const text = simplify(candidate);
    if (text === wanted) return ` The nearest match is ${quote(candidate)}.`;
    if (Math.abs(text.length - wanted.length) >= least || comparisons++ > MAX_COMPARISONS) continue;
    const distance = editDistance(wanted, text);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined ? "" : ` The nearest match is ${quote(best)}.`;
}

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 1; j <= b.length; j++) {
      const replaced = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = Math.min(replaced, row[j] + 1, row[j - 1] + 1);
    }
  }
  return row[b.length];
}

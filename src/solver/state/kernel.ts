// What is left of an incidence once some candidates are decided, and the way back to the whole.
import { type Incidence, incidenceOf, type SparseRows, scatter, unlessAllOne } from "../../model/cover.js";

/** What has been decided about a candidate. */
export const OPEN = 0;
export const TAKEN = 1;
export const DROPPED = 2;
/** Open if it serves an open need, and dropped if not. */
export const IF_NEEDED = 3;

export interface Kernel extends Incidence {
  /** For each candidate here, its number in the whole. */
  readonly original: Int32Array;
  /** The same for each need. */
  readonly originalNeed: Int32Array;
  /** 1 for each candidate of the whole that was taken. */
  readonly taken: Uint8Array;
  /** Pairs of candidates of the whole, in the order of merging: the first is chosen whenever the second is. */
  merged?: Int32Array;
  /** The same for needs: the first went because the second implies it. */
  implied?: Int32Array;
}

/**
 * Keeps the open candidates, and the needs that are neither `closed` nor served by the taken candidates, which
 * lower their `times`. The caller leaves each such need enough servers.
 */
export function restrict(
  servers: SparseRows,
  times: Int32Array | undefined,
  fate: Uint8Array,
  closed: Uint8Array,
): Kernel {
  const lacking = times === undefined ? times : timesLeft(servers, times, fate);
  const originalNeed = lacking === undefined ? openNeeds(servers, fate, closed) : lackingNeeds(lacking, closed);
  const numberOf = new Int32Array(fate.length);
  const original = new Int32Array(fate.length);
  const start = new Int32Array(originalNeed.length + 1);
  const items = new Int32Array(lengthOfRows(servers, originalNeed));
  const listed = copyRows(servers, originalNeed, fate, numberOf, original, { start, items });
  const taken = new Uint8Array(fate.length);
  const count = sortRest(fate, numberOf, original, listed, taken);
  const incidence = incidenceOf({ start, items: items.subarray(0, start[originalNeed.length]) }, count);
  const left = lacking === undefined ? lacking : unlessAllOne(lookUp(lacking, originalNeed));
  return kernelOf(incidence, left, original.subarray(0, count), originalNeed, taken);
}

function kernelOf(
  incidence: Incidence,
  times: Int32Array | undefined,
  original: Int32Array,
  originalNeed: Int32Array,
  taken: Uint8Array,
): Kernel {
  const { candidateCount, needCount, needs, servers } = incidence;
  return { candidateCount, needCount, needs, servers, times, original, originalNeed, taken };
}

function timesLeft({ start, items }: SparseRows, times: Int32Array, fate: Uint8Array): Int32Array {
  const left = times.slice();
  for (let need = 0; need < left.length; need++) {
    for (let i = start[need]; i < start[need + 1]; i++) if (fate[items[i]] === TAKEN) left[need]--;
  }
  return left;
}

function lackingNeeds(lacking: Int32Array, closed: Uint8Array): Int32Array {
  const open = new Int32Array(closed.length);
  let count = 0;
  for (let need = 0; need < closed.length; need++) if (closed[need] === 0 && lacking[need] > 0) open[count++] = need;
  return open.subarray(0, count);
}

function openNeeds({ start, items }: SparseRows, fate: Uint8Array, closed: Uint8Array): Int32Array {
  const open = new Int32Array(closed.length);
  return open.subarray(0, listOpenNeeds(start, items, fate, closed, open));
}

function listOpenNeeds(
  start: Int32Array,
  items: Int32Array,
  fate: Uint8Array,
  closed: Uint8Array,
  open: Int32Array,
): number {
  let count = 0;
  for (let need = 0; need < closed.length; need++) {
    if (closed[need] === 1) continue;
    const end = start[need + 1];
    let i = start[need];
    while (i < end && fate[items[i]] !== TAKEN) i++;
    if (i === end) open[count++] = need;
  }
  return count;
}

function lengthOfRows({ start }: SparseRows, rows: Int32Array): number {
  let length = 0;
  for (let i = 0; i < rows.length; i++) length += start[rows[i] + 1] - start[rows[i]];
  return length;
}

/**
 * Copies the servers of some needs, and returns how many it met. Numbering them as they are met keeps neighbours close
 * in memory; `numberOf` counts from 1.
 */
function copyRows(
  from: SparseRows,
  needs: Int32Array,
  fate: Uint8Array,
  numberOf: Int32Array,
  original: Int32Array,
  to: SparseRows,
): number {
  const { start, items } = from;
  const { start: newStart, items: newItems } = to;
  let count = 0;
  let size = 0;
  for (let row = 0; row < needs.length; row++) {
    for (let i = start[needs[row]], end = start[needs[row] + 1]; i < end; i++) {
      const candidate = items[i];
      if (fate[candidate] === DROPPED || fate[candidate] === TAKEN) continue;
      if (numberOf[candidate] === 0) {
        original[count++] = candidate;
        numberOf[candidate] = count;
      }
      newItems[size++] = numberOf[candidate] - 1;
    }
    newStart[row + 1] = size;
  }
  return count;
}

/** Marks the taken candidates, appends the open ones that serve no open need, and returns the new count. */
function sortRest(
  fate: Uint8Array,
  numberOf: Int32Array,
  original: Int32Array,
  listed: number,
  taken: Uint8Array,
): number {
  let count = listed;
  for (let candidate = 0; candidate < fate.length; candidate++) {
    if (fate[candidate] === TAKEN) taken[candidate] = 1;
    else if (fate[candidate] === OPEN && numberOf[candidate] === 0) original[count++] = candidate;
  }
  return count;
}

/** A kernel of a kernel, in terms of the whole. Neither may have merged candidates. */
export function nest(outer: Kernel, inner: Kernel): Kernel {
  const original = lookUp(outer.original, inner.original);
  const originalNeed = lookUp(outer.originalNeed, inner.originalNeed);
  return kernelOf(
    inner,
    inner.times,
    original,
    originalNeed,
    scatter(inner.taken, outer.original, outer.taken.slice()),
  );
}

function lookUp(values: Int32Array, indices: Int32Array): Int32Array {
  const found = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) found[i] = values[indices[i]];
  return found;
}

/** A set of the kernel's candidates as a set of the whole, with the taken ones. */
export function expand({ original, taken, merged }: Kernel, chosen: Uint8Array): Uint8Array {
  const whole = scatter(chosen, original, taken.slice());
  for (let i = (merged?.length ?? 0) - 2; merged && i >= 0; i -= 2) whole[merged[i]] = whole[merged[i + 1]];
  return whole;
}

/** A set of the whole as a set of the kernel's candidates. */
export function project({ original }: Kernel, chosen: Uint8Array): Uint8Array {
  return new Uint8Array(original.length).map((_, i) => chosen[original[i]]);
}

/** Duals of the whole, with that of each implied need moved to the one that implies it. No candidate is paid more for it. */
export function gatherDuals({ implied }: Kernel, duals: Float64Array): Float64Array {
  const gathered = duals.slice();
  for (let i = 0; implied && i < implied.length; i += 2) gathered[implied[i + 1]] += gathered[implied[i]];
  return gathered;
}

/** The pairs of the open candidates, or of all that are not dropped. */
export function openPairs({ needs: { start } }: Incidence, fate: Uint8Array, withTaken = false): number {
  let pairs = 0;
  for (let v = 0; v < fate.length; v++)
    if (fate[v] === OPEN || (withTaken && fate[v] === TAKEN)) pairs += start[v + 1] - start[v];
  return pairs;
}

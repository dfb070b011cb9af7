// Which streets are the main network, and which are stubs and scraps: by strongly connected pieces, after Kosaraju.

import { groupedBy } from "../reach/links.js";
import { metresBetween, type Streets } from "./streets.js";

/** A piece with this much street is a network in its own right. */
const MAIN_METRES = 5000;
const STEP = 1 << 16;

/** 1 for each segment within the largest piece, and 2 within any other large one. */
export function* mainSegments(streets: Streets): Generator<void, Uint8Array> {
  const { from, to } = streets;
  const pieceOf = yield* piecesOf(streets);
  const metres = new Float64Array(pieceOf.length);
  for (let segment = 0; segment < from.length; segment++)
    if (pieceOf[from[segment]] === pieceOf[to[segment]])
      metres[pieceOf[from[segment]]] += metresBetween(streets, from[segment], to[segment]);
  const largest = metres.reduce((best, own, piece) => (own > metres[best] ? piece : best), 0);
  const isMain = new Uint8Array(from.length);
  for (let segment = 0; segment < from.length; segment++) {
    const piece = pieceOf[from[segment]];
    if (metres[largest] === 0) isMain[segment] = 1;
    else if (piece === pieceOf[to[segment]])
      isMain[segment] = piece === largest ? 1 : metres[piece] >= MAIN_METRES ? 2 : 0;
  }
  return isMain;
}

function* piecesOf({ x, from, to, forward, backward }: Streets): Generator<void, Int32Array> {
  const count = from.length;
  const ends = new Int32Array(2 * count);
  ends.set(from);
  ends.set(to, count);
  const { start, items } = groupedBy(ends, x.length);
  const [order, stack, next] = [new Int32Array(x.length), new Int32Array(x.length), start.slice()];
  const pieceOf = new Int32Array(x.length).fill(-1);
  let finished = 0;
  for (const isBack of [false, true]) {
    const seen = new Uint8Array(x.length);
    const [fromStart, fromEnd] = isBack ? [backward, forward] : [forward, backward];
    let [depth, root, rank] = [0, 0, 0];
    const advance = () => {
      for (let work = 0; work < STEP; work++) {
        if (depth === 0) {
          if (rank === x.length) return false;
          root = isBack ? order[x.length - ++rank] : rank++;
          if (!seen[root]) stack[depth++] = root;
          seen[root] = 1;
          continue;
        }
        const point = stack[depth - 1];
        if (next[point] === start[point + 1]) {
          if (isBack) pieceOf[point] = root;
          else order[finished++] = point;
          depth--;
          continue;
        }
        const end = items[next[point]++];
        const other = end < count ? to[end] : from[end - count];
        if (seen[other] || (end < count ? fromStart[end] : fromEnd[end - count]) === Infinity) continue;
        seen[other] = 1;
        stack[depth++] = other;
      }
      return true;
    };
    while (advance()) yield;
    next.set(start);
  }
  return pieceOf;
}

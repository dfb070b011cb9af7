// Streets, with sites and places on them, as the links that a search for shortest paths follows.

import type { Distances } from "../problem.js";
import { groupedBy } from "../reach/links.js";
import { NearestStreet } from "./nearest.js";
import { emptyStands, metresBetween, type OnStreets, partOf } from "./streets.js";

/**
 * The nodes are the streets' points, then the vertices, then the feet of the sites on their streets. A site's foot cuts its
 * segment. A place only hangs on the two nodes beside it, as no trip goes on from a place.
 */
export function distancesOn(streets: OnStreets, siteCount: number): Distances {
  const { x, from, to, forward, backward, stands, unit } = streets;
  const vertexCount = stands.segment.length;
  const most = 2 * from.length + 2 * vertexCount + siteCount;
  const [sources, targets, lengths] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
  let count = 0;
  const link = (source: number, target: number, length: number) => {
    if (length === Infinity) return;
    sources[count] = source;
    targets[count] = target;
    lengths[count++] = length;
  };
  const wayTo = (vertex: number) => {
    const segment = stands.segment[vertex];
    const rate =
      streets.offStreet ??
      Math.min(forward[segment], backward[segment]) / metresBetween(streets, from[segment], to[segment]);
    return rate < Infinity ? rate * stands.gap[vertex] : 0;
  };
  const firstFoot = x.length + vertexCount;
  const { start, items } = groupedBy(stands.segment, from.length);
  for (let segment = 0; segment < from.length; segment++) {
    const [first, end] = [start[segment], start[segment + 1]];
    // Where a site and a place stand at one spot, the place lies after the foot, at no distance.
    if (end - first > 1) items.subarray(first, end).sort((a, b) => stands.share[a] - stands.share[b] || a - b);
    let [node, share, waiting] = [from[segment], 0, first];
    for (let i = first; i <= end; i++) {
      if (i < end && items[i] >= siteCount) continue;
      const next = i < end ? firstFoot + items[i] : to[segment];
      const nextShare = i < end ? stands.share[items[i]] : 1;
      link(node, next, partOf(forward[segment], nextShare - share));
      link(next, node, partOf(backward[segment], nextShare - share));
      for (; waiting < i; waiting++) {
        const place = items[waiting];
        link(node, x.length + place, partOf(forward[segment], stands.share[place] - share) + wayTo(place));
        link(next, x.length + place, partOf(backward[segment], nextShare - stands.share[place]) + wayTo(place));
      }
      if (i < end) link(x.length + items[i], next, wayTo(items[i]));
      node = next;
      share = nextShare;
      waiting = i + 1;
    }
  }
  const nodeOf = new Int32Array(vertexCount).map((_, vertex) => x.length + vertex);
  const links = {
    sources: sources.subarray(0, count),
    targets: targets.subarray(0, count),
    lengths: lengths.subarray(0, count),
  };
  return { kind: "paths", directed: true, unit, ...links, nodeOf, nodeCount: firstFoot + siteCount };
}

/** With a few more vertices, from the index `at` on. */
export function withPoints(streets: OnStreets, at: number, points: readonly (readonly number[])[]): OnStreets {
  const stands = emptyStands(streets.stands.segment.length + points.length);
  for (const name of ["segment", "share", "gap"] as const) {
    stands[name].set(streets.stands[name].subarray(0, at));
    stands[name].set(streets.stands[name].subarray(at), at + points.length);
  }
  const nearest = new NearestStreet(streets, streets.isMain);
  for (const [i, [east, north]] of points.entries()) {
    nearest.begin(east, north);
    for (let segment = 0; segment < streets.from.length; segment++) nearest.consider(segment);
    nearest.write(stands, at + i);
  }
  return { ...streets, stands };
}

// Seeded graphs. Each takes a rough vertex count and a source of random numbers, and gives `{ count, ends }`,
// where `ends` holds the two ends of each edge in turn.
import { createHash } from "node:crypto";

/** Numbers in [0, 1) from a xorshift generator, fixed by a name. */
export function randomFrom(name) {
  let state = createHash("sha256").update(name).digest().readInt32LE() || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (Math.imul(state, 0x2545f491) >>> 0) / 2 ** 32;
  };
}

export const below = (random, count) => Math.floor(random() * count);

export const indices = (count) => new Int32Array(count).map((_, index) => index);

function lattice(count, width) {
  const ends = new Int32Array(4 * count);
  let size = 0;
  const join = (u, v) => {
    ends[size++] = u;
    ends[size++] = v;
  };
  for (let vertex = 0; vertex < count; vertex++) {
    if (vertex % width > 0) join(vertex - 1, vertex);
    if (vertex >= width) join(vertex - width, vertex);
  }
  return { count, ends: ends.subarray(0, size) };
}

function attached(count, parentOf) {
  const ends = [];
  for (let vertex = 1; vertex < count; vertex++) ends.push(parentOf(vertex), vertex);
  return { count, ends };
}

/** Uniformly random edges, for a mean degree of 6. */
function uniform(count, random) {
  const pairs = new Set();
  while (pairs.size < Math.min(3 * count, (count * (count - 1)) / 2)) {
    const [u, v] = [below(random, count), below(random, count)];
    if (u < v) pairs.add(u * count + v);
  }
  return { count, ends: [...pairs].flatMap((pair) => [Math.floor(pair / count), pair % count]) };
}

/** Preferential attachment, with three edges for each newcomer: a few hubs and many small vertices. */
function social(count, random) {
  const ends = [0, 1];
  for (let vertex = 2; vertex < count; vertex++) {
    const earlier = ends.length;
    for (let edge = 0; edge < 3; edge++) ends.push(ends[below(random, earlier)], vertex);
  }
  return { count, ends };
}

/** Random points in a square, joined within the distance that gives a mean degree of about 8. */
function radio(count, random) {
  const reach = Math.sqrt(8 / (Math.PI * count));
  const points = Array.from({ length: count }, () => ({ x: random(), y: random() })).sort((a, b) => a.x - b.x);
  const ends = [];
  points.forEach(({ x, y }, u) => {
    for (let v = u + 1; v < count && points[v].x - x <= reach; v++) {
      if (Math.hypot(points[v].x - x, points[v].y - y) <= reach) ends.push(u, v);
    }
  });
  return { count, ends };
}

/**
 * Connected and planar, with a mean degree of about 2.6: a random spanning tree of a square lattice, and 30% of the
 * other streets, most of them in towns of about a thousand junctions.
 */
function road(count, random) {
  const width = Math.ceil(Math.sqrt(count));
  const streets = lattice(count, width).ends;
  const order = indices(streets.length / 2);
  for (let i = order.length - 1; i > 0; i--) {
    const j = below(random, i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  const leader = indices(count);
  const leaderOf = (vertex) => {
    let at = vertex;
    while (leader[at] !== at) at = leader[at] = leader[leader[at]];
    return at;
  };
  const kept = new Uint8Array(order.length);
  for (const street of order) {
    const junction = streets[2 * street];
    const [u, v] = [leaderOf(junction), leaderOf(streets[2 * street + 1])];
    const town = Math.sin((junction % width) / 10) * Math.sin(junction / width / 10);
    kept[street] = u !== v || random() < 0.3 * (1 + town) ? 1 : 0;
    leader[u] = v;
  }
  let size = 0;
  for (let end = 0; end < streets.length; end++) if (kept[end >> 1]) streets[size++] = streets[end];
  return { count, ends: streets.subarray(0, size) };
}

export const GRAPHS = {
  tree: (count, random) => attached(count, (vertex) => below(random, vertex)),
  strip: (count) => lattice(count, 6),
  grid: (count) => lattice(count, Math.ceil(Math.sqrt(count))),
  random: uniform,
  radio,
  social,
  road,
  star: (count) => attached(count, () => 0),
};

/** For each vertex, itself and its neighbours, without repeats. */
export function closedNeighbourhoods({ count, ends }) {
  const closed = Array.from({ length: count }, (_, vertex) => [vertex]);
  for (let end = 0; end < ends.length; end++) closed[ends[end]].push(ends[end ^ 1]);
  return closed.map((around) => [...new Set(around)]);
}

/** The same for a graph without loops or repeats, in little memory: vertex v has `items` from `start[v]` to `start[v + 1]`. */
export function closedRows({ count, ends }) {
  const start = new Int32Array(count + 1).fill(1, 0, count);
  for (let end = 0; end < ends.length; end++) start[ends[end]]++;
  for (let vertex = 0; vertex < count; vertex++) start[vertex + 1] += start[vertex];
  const items = new Int32Array(start[count]);
  for (let end = 0; end < ends.length; end++) items[--start[ends[end]]] = ends[end ^ 1];
  for (let vertex = 0; vertex < count; vertex++) items[--start[vertex]] = vertex;
  return { start, items };
}

/** Lists in the form of `closedRows`. */
export function asRows(lists) {
  const start = new Int32Array(lists.length + 1);
  for (const [row, { length }] of lists.entries()) start[row + 1] = start[row] + length;
  return { start, items: Int32Array.from(lists.flat()) };
}

export function withinHops(closed, hops) {
  let reached = hops === 0 ? closed.map((_, vertex) => [vertex]) : closed;
  for (let hop = 1; hop < hops; hop++)
    reached = reached.map((around) => [...new Set(around.flatMap((v) => closed[v]))]);
  return reached;
}

const EARTH_RADIUS_KM = 6371.0088;

/** For each of the points `{ lat, lon }`, those within a distance along the sphere, itself included. */
export function withinKm(points, km) {
  const angle = km / EARTH_RADIUS_KM;
  const haversine = (radians) => Math.sin(radians / 2) ** 2;
  const sorted = points
    .map(({ lat, lon }, index) => ({ index, lat: (lat * Math.PI) / 180, lon: (lon * Math.PI) / 180 }))
    .sort((a, b) => a.lat - b.lat);
  const near = points.map((_, index) => [index]);
  sorted.forEach((a, first) => {
    for (let next = first + 1; next < sorted.length && sorted[next].lat - a.lat <= angle; next++) {
      const b = sorted[next];
      const apart = haversine(b.lat - a.lat) + Math.cos(a.lat) * Math.cos(b.lat) * haversine(b.lon - a.lon);
      if (apart > haversine(angle)) continue;
      near[a.index].push(b.index);
      near[b.index].push(a.index);
    }
  });
  return near;
}

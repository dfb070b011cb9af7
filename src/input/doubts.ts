import { seeksTrips } from "../model/spec/rules.js";

// Checks of the problem itself, whatever it came from. Each names the likely cause, and is silent on a sound problem.

import { quote } from "../model/errors.js";
import { idOf, type Joined } from "../model/problem.js";
import { hasReach, isOnGlobe, reachOf } from "../model/reach/metric.js";
import { counted, grouped, listed } from "../words/text.js";

type Check = (problem: Joined) => string | false | undefined;

export function doubtsAbout(problem: Joined): string[] {
  const checks = hasReach(problem) ? [nothingInReach, strayPoints, allInReach, atNoDistance, inPieces] : [];
  return [...checks, peopleInFractions, noneToday, nobodyTravels].flatMap((check) => check(problem) || []);
}

const noneToday: Check = ({ existing }) =>
  existing &&
  !existing.includes(1) &&
  "no site is marked as existing, so the plan starts from nothing. Check that column.";

const nobodyTravels: Check = ({ rules, siteCount, vertexCount }) =>
  seeksTrips(rules) && siteCount === vertexCount && "there are no places, so nobody travels. Check their table.";

const nothingInReach: Check = (problem) => {
  const { vertexCount, siteCount, pairs, distances, lat, lon } = problem;
  if (vertexCount < 2 || siteCount === 0 || siteCount === vertexCount) return undefined;
  if (pairs.sources.some((source, pair) => source !== pairs.targets[pair])) return undefined;
  const found = siteCount === undefined ? "nothing is in reach of anything else" : "no place is in reach of any site";
  if (distances) {
    if (distances.lengths.length === 0)
      return `${found}, as there is no distance: every one is empty. Did the routing fail?`;
    if (distances.kind === "paths") return `${found}. Check the reach, its unit, and that the network joins them.`;
    const least = distances.lengths.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), Infinity);
    return `${found}. The shortest way is ${grouped(Number(least.toPrecision(6)))}${distances.unit ? ` ${distances.unit}` : ""}: check the units.`;
  }
  if (siteCount === undefined || !lat || !lon || !isOnGlobe(problem)) return `${found}. Check the reach, and its unit.`;
  const [sites, places] = [middleOf(lat, lon, 0, siteCount), middleOf(lat, lon, siteCount, vertexCount)];
  const apart = kilometres(sites, places);
  const cause =
    kilometres([sites[1], sites[0]], places) < apart / 10
      ? "Latitude and longitude look swapped in one of the files: choose them with --for sites:lat=NAME and the like."
      : "Check the positions and the reach.";
  return `${found}, and the middles of the two lie ${grouped(Math.round(apart))} km apart. ${cause}`;
};

/** Far from all others, and among them once its angles are exchanged or a sign is. */
const strayPoints: Check = (problem) => {
  const { vertexCount, lat, lon } = problem;
  if (!lat || !lon || !isOnGlobe(problem) || vertexCount < 4) return undefined;
  const middle = middleOf(lat, lon, 0, vertexCount);
  const step = Math.ceil(vertexCount / SAMPLE);
  const spread = Float64Array.from({ length: Math.floor(vertexCount / step) }, (_, i) =>
    kilometres([lat[i * step], lon[i * step]], middle),
  ).sort();
  const near = 3 * spread[Math.floor(0.7 * spread.length)] + 1;
  const strays: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const [north, east] = [lat[vertex], lon[vertex]];
    if (KM_PER_DEGREE * (Math.abs(north - middle[0]) + Math.abs(east - middle[1])) < 10 * near) continue;
    const mended: Point[] = [
      [east, north],
      [-north, east],
      [north, -east],
    ];
    if (kilometres([north, east], middle) > 10 * near && mended.some((point) => kilometres(point, middle) < near))
      strays.push(vertex);
  }
  return (
    strays.length > 0 &&
    `${listed(strays.map((vertex) => idOf(problem, vertex)))}: far from all others, and among them with latitude and longitude swapped, or a sign changed. Check the position.`
  );
};

const allInReach: Check = (problem) => {
  const { distances, radius, rules } = problem;
  if (distances?.kind !== "table" || radius || distances.lengths.length < 4) return undefined;
  const longest = distances.lengths.reduce((a, b) => Math.max(a, b));
  return (
    longest > 0 &&
    reachOf(problem)(0) > 20 * longest &&
    `within ${rules?.within} is far more than the longest way, which is ${grouped(longest)}. Check the units.`
  );
};

const atNoDistance: Check = (problem) => {
  const { distances, vertexCount } = problem;
  if (distances?.kind !== "table" || !distances.lengths.includes(0)) return undefined;
  const { sources, targets, lengths } = distances;
  for (const ends of [sources, targets]) {
    const [zeros, others] = [new Int32Array(vertexCount), new Int32Array(vertexCount)];
    for (let link = 0; link < lengths.length; link++)
      if (sources[link] !== targets[link]) (lengths[link] === 0 ? zeros : others)[ends[link]]++;
    const vertex = zeros.findIndex((count, own) => count >= 3 && 2 * others[own] < count);
    if (vertex >= 0)
      return `${others[vertex] === 0 ? "all " : ""}${zeros[vertex]} ways of ${quote(idOf(problem, vertex))} are 0. If that stands for no route, leave those cells empty.`;
  }
  return undefined;
};

const inPieces: Check = ({ distances, vertexCount, streets }) => {
  if (distances?.kind !== "paths") return undefined;
  const { sources, targets, nodeCount = vertexCount } = distances;
  const parent = new Int32Array(nodeCount).map((_, node) => node);
  const rootOf = (start: number) => {
    let node = start;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (let link = 0; link < sources.length; link++) parent[rootOf(sources[link])] = rootOf(targets[link]);
  const sizes = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) sizes[rootOf(node)]++;
  const [pieces, largest] = [sizes.filter((size) => size > 0).length, sizes.reduce((a, b) => Math.max(a, b), 0)];
  return (
    pieces >= 3 &&
    2 * largest < nodeCount &&
    `the network is in ${counted(pieces, "piece")}, and the largest has ${grouped(largest)} of its ${grouped(nodeCount)} nodes. ${streets ? "Lines are joined where they share a point: split them where they cross." : "Check that all its links are there."}`
  );
};

/** A spreadsheet that took the point of 1.200 for a decimal one leaves 1.2 among whole hundreds. */
const peopleInFractions: Check = ({ demand, tables }) => {
  if (
    !demand ||
    !tables?.some(({ names }) => names.some((name) => /popul|people|resident|inhabit|einwohner/i.test(name)))
  )
    return undefined;
  const [fractions, wholes] = [
    demand.filter((value) => !Number.isInteger(value)),
    demand.filter((value) => Number.isInteger(value) && value >= 100),
  ];
  const isCut =
    fractions.length > 0 &&
    wholes.length > 0 &&
    demand.every((value) => value < 1000) &&
    fractions.every((value) => value > 1 && Number(value.toFixed(3)) === value) &&
    fractions.some((value) => value < 20) &&
    wholes.length >= (demand.length - fractions.length) / 4;
  return (
    isCut &&
    `some people are counted in fractions, such as ${fractions[0]}. If that is ${Math.round(1000 * fractions[0])}, the mark of thousands was read as a decimal one.`
  );
};

type Point = [lat: number, lon: number];
const SAMPLE = 101;
const KM_PER_DEGREE = 111.195;

function middleOf(lat: Float64Array, lon: Float64Array, start: number, end: number): Point {
  const step = Math.ceil((end - start) / SAMPLE);
  const median = (angles: Float64Array) => {
    const sample = Float64Array.from({ length: Math.ceil((end - start) / step) }, (_, i) => angles[start + i * step]);
    return sample.sort()[sample.length >> 1];
  };
  return [median(lat), median(lon)];
}

function kilometres(...ends: [Point, Point]): number {
  const [[lat0, lon0], [lat1, lon1]] = ends.map((end) => end.map((degrees) => (degrees * Math.PI) / 180));
  const cosine = Math.sin(lat0) * Math.sin(lat1) + Math.cos(lat0) * Math.cos(lat1) * Math.cos(lon1 - lon0);
  return (Math.acos(Math.min(1, cosine)) * 180 * KM_PER_DEGREE) / Math.PI;
}

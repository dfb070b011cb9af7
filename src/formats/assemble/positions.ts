import { doubtsAbout } from "../../input/doubts.js";
import { published } from "../../input/published.js";
import { InputError } from "../../model/errors.js";
import { idOf, type Problem } from "../../model/problem.js";
import { joinInSteps, pairCount } from "../../model/reach/join.js";
import { hasReach } from "../../model/reach/metric.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";

/** Open sea and ice, where Europe, India and the Americas land when latitude and longitude are exchanged. */
const EMPTY_PLACES: [south: number, north: number, west: number, east: number][] = [
  [-9, 2, 47, 55],
  [2, 5, 48.5, 52],
  [-3.5, 11.5, 51, 72],
  [12.8, 14.5, 50, 72],
  [-54, -20, -38, 8],
  [-90, -57, -60, 70],
  [72, 90, 5, 40],
];

/** Reports positions that look wrong, and makes the edges where a distance is given. */
export async function applyPositions(problem: Problem, file: string, context: Context): Promise<Problem> {
  const { lat, lon, sources, rules, radius, distances } = problem;
  const isJoined = hasReach(problem);
  if (lat && lon && looksSwapped(lat, lon)) {
    const advice = "If latitude and longitude are swapped, choose the columns with --lat and --lon.";
    context.warn(`the points lie in open sea or on polar ice. ${advice}`, { file });
  }
  if (!distances || problem.streets) warnOfOrigin(problem, file, context);
  if (!isJoined) return problem;
  try {
    const made = await context.finish(joinInSteps(problem, (context.options.memoryLimit ?? Infinity) * 2 ** 20));
    const replaced =
      sources.length > 0 && !distances ? `, in place of the ${counted(sources.length, "edge")} given` : "";
    if (radius && rules?.within !== undefined && !radius.subarray(0, problem.siteCount).includes(NaN)) {
      const advice = "Leave out --radius to give all that reach.";
      context.warn(`within ${rules.within} went unused, as it only fills empty cells among the radii. ${advice}`, {
        file,
      });
    }
    const reach = radius ? "each radius" : rules?.within;
    const way = distances?.kind !== "paths" ? "" : ` along the ${problem.streets ? "streets" : "edges"}`;
    context.note(`joined ${counted(pairCount(made.pairs), "pair")} within ${reach}${way}${replaced}.`, { file });
    for (const doubt of doubtsAbout(made)) context.warn(doubt, { file });
    return published(made);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file }) : error;
  }
}

function looksSwapped(lat: Float64Array, lon: Float64Array): boolean {
  const isEmpty = (latitude: number, longitude: number) =>
    EMPTY_PLACES.some(
      ([south, north, west, east]) => latitude >= south && latitude <= north && longitude >= west && longitude <= east,
    );
  let swapped = 0;
  for (let vertex = 0; vertex < lat.length; vertex++) {
    if (isEmpty(lat[vertex], lon[vertex]) && !isEmpty(lon[vertex], lat[vertex])) swapped++;
  }
  return swapped > 0.75 * lat.length;
}

/** Geocoders put what they cannot find at 0, 0. That shows where all the other points are far from there. */
function warnOfOrigin(problem: Problem, file: string, context: Context): void {
  const [across, up] = problem.lon ? [problem.lon, problem.lat] : [problem.x, problem.y];
  if (!across?.includes(0) || !up) return;
  const atOrigin: number[] = [];
  let [nearest, furthest] = [Infinity, 0];
  for (let vertex = 0; vertex < across.length; vertex++) {
    const away = Math.abs(across[vertex]) + Math.abs(up[vertex]);
    if (away === 0) atOrigin.push(vertex);
    else if (away > 0) [nearest, furthest] = [Math.min(nearest, away), Math.max(furthest, away)];
  }
  const isApart = problem.lon
    ? nearest > 4
    : nearest > 0.8 * furthest && across.length - atOrigin.length > 1 && nearest > 20;
  if (atOrigin.length === 0 || !isApart) return;
  const found = `${counted(atOrigin.length, "vertex lies", "vertices lie")} at 0, 0: ${listed(atOrigin.map((vertex) => idOf(problem, vertex)))}.`;
  context.warn(`${found} That often stands for a missing position. Correct or remove such rows.`, { file });
}

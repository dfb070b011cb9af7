import type { SparseRows } from "../../model/cover.js";
import { tidied } from "../../model/decimal.js";
import { InputError } from "../../model/errors.js";
import { capacityOf, hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { demandOf } from "../../model/problem.js";
import { groupedBy } from "../../model/reach/links.js";
import { spreadOf } from "../../model/reach/spread.js";
import { partialRule } from "../../model/spec/rules.js";
import { grouped } from "../../words/text.js";
import type { Work } from "./pieces.js";
import type { Program, Row } from "./program-rows.js";
import { chained, indicesWhere, listedRows, rowsFor, shareRows } from "./program-rows.js";

// The textbook models of trips and of capacities, which have a column for the part of each place that goes to each site.

const MOST_PAIRS = 20_000_000;

/** `sites` has the sites' columns, and the rows about them. */
export function* withAssignment(sites: Program, problem: Joined): Work<Program> {
  const { vertexCount, siteCount = vertexCount, exempt, rules } = problem;
  const { goal } = sites;
  const isPartial = partialRule(rules) !== undefined;
  if (goal === "reach" && hasCapacities(problem))
    throw new InputError("reach with capacities has no textbook model. Export cheapest with --within, for one reach.");
  const spread = spreadOf(problem);
  const [siteOf, placeOf, distances]: number[][] = [[], [], []];
  for (let site = 0; site < siteCount; site++) {
    const add = (place: number, distance: number) => {
      if (exempt?.[place]) return;
      siteOf.push(site);
      placeOf.push(place);
      distances.push(distance);
    };
    if (!rules?.total) add(site, 0);
    spread.each(site, add);
    if (siteOf.length > MOST_PAIRS)
      throw new InputError(`the model would have over ${grouped(MOST_PAIRS)} pairs. Give --within, or fewer sites.`);
    yield;
  }
  const places = indicesWhere(vertexCount, (place) => !exempt?.[place]);
  const [bySite, byPlace] = [
    groupedBy(Int32Array.from(siteOf), siteCount),
    groupedBy(Int32Array.from(placeOf), vertexCount),
  ];
  const pairsIn = ({ start, items }: SparseRows, row: number) => Array.from(items.subarray(start[row], start[row + 1]));

  // A place is within the reach or not, so for a share it has a whole column that says so.
  const firstServed = sites.objective.length;
  const firstPair = firstServed + (goal === "reach" && isPartial ? places.length : 0);
  const longest = firstPair + siteOf.length;
  const demandAt = (pair: number) => demandOf(problem, placeOf[pair]);
  const objective = new Float64Array(longest + Number(goal === "reach")).fill(1, longest);
  objective.set(sites.objective);
  if (goal === "served" || goal === "travel")
    objective.set(
      distances.map((distance, pair) => tidied(demandAt(pair) * (goal === "travel" ? distance : 1))),
      firstPair,
    );
  const rowOn = (
    name: string,
    pairs: number[],
    weightOf: (pair: number) => number,
    sense: Row["sense"],
    limit: number,
    other?: [number, number],
  ): Row => ({
    name,
    columns: [...pairs.map((pair) => firstPair + pair), ...(other ? [other[0]] : [])],
    coefficients: [...pairs.map(weightOf), ...(other ? [other[1]] : [])],
    sense,
    limit,
  });
  const rows = chained(
    sites,
    rowsFor(
      places.map((_, index) => index),
      (index) => {
        const [name, pairs] = [`assign${places[index] + 1}`, pairsIn(byPlace, places[index])];
        return firstPair > firstServed
          ? rowOn(name, pairs, () => 1, "=", 0, [firstServed + index, -1])
          : rowOn(name, pairs, () => 1, isPartial ? "<=" : "=", 1);
      },
    ),
    {
      rowCount: siteOf.length,
      rowAt: (pair) =>
        rowOn(`open${siteOf[pair] + 1}_${placeOf[pair] + 1}`, [pair], () => 1, "<=", 0, [siteOf[pair], -1]),
    },
    {
      rowCount: hasCapacities(problem) ? siteCount : 0,
      rowAt: (site) =>
        rowOn(`capacity${site + 1}`, pairsIn(bySite, site), demandAt, "<=", 0, [site, -capacityOf(problem, site)]),
    },
    rowsFor(goal === "reach" ? places : [], (place) =>
      rowOn(`trip${place + 1}`, pairsIn(byPlace, place), (pair) => distances[pair], "<=", 0, [longest, -1]),
    ),
    listedRows(
      shareRows(problem, (counts) =>
        rowOn("", [...siteOf.keys()], (pair) => (counts(placeOf[pair]) ? demandAt(pair) : 0), ">=", 0),
      ),
    ),
  );
  function* comments() {
    yield* sites.comments;
    yield "aM_N is the part of the Nth vertex that goes to the Mth.";
    if (firstPair > firstServed) yield "yN is 1 where the Nth vertex is served.";
  }
  const columnName = (column: number) => {
    if (column < firstPair)
      return column < firstServed ? sites.columnName(column) : `y${places[column - firstServed] + 1}`;
    return column < longest ? `a${siteOf[column - firstPair] + 1}_${placeOf[column - firstPair] + 1}` : "longest";
  };
  const upperOf = (column: number) =>
    column < longest ? 1 : distances.reduce((most, distance) => Math.max(most, distance), 0);
  return { ...sites, ...rows, comments: comments(), objective, binaryCount: firstPair, upperOf, columnName };
}

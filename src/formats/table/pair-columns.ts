// What the names of a table of pairs say: which end is the site, and which column a reach can go by.

import { measureOf, parseQuantity, unitInName, wordsOf } from "../../model/spec/units.js";
import type { ReadOptions } from "../base/types.js";
import { simplified } from "./roles.js";

const SITE_WORD =
  /^(site|candidate|facility|facilities|depot|warehouse|hub|store|clinic|hospital|school|station|mast|tower)s?$/;
const PLACE_WORD = /^(place|demand|customer|client|patient|home|household|address|addresses|village|tract|zone)s?$/;

/** 1 for a name such as `depot_id`, -1 for one such as `customer`, and 0 where it tells neither. */
export function sideInName(name: string): number {
  const says = (pattern: RegExp) => Number(wordsOf(name).some((word) => pattern.test(word)));
  return says(SITE_WORD) - says(PLACE_WORD);
}

/** The two columns in the order given, unless their names say that the places come first. */
export function sitesFirst(names: readonly string[], [first, second]: [number, number]): [number, number] {
  return sideInName(names[second]) > sideInName(names[first]) ? [second, first] : [first, second];
}

/** The only column that names sites, and the only one that names places. */
export function endsNamedBySide(names: readonly string[]): [number, number] | undefined {
  const [sites, places] = [1, -1].map((side) =>
    [...names.keys()].filter((i) => sideInName(names[i]) === side && simplified(names[i]) !== "demand"),
  );
  return sites.length === 1 && places.length === 1 ? [sites[0], places[0]] : undefined;
}

/** What `--within` is, where its unit tells. */
export function measureOfReach({ within = "" }: ReadOptions): "length" | "time" | undefined {
  const unit = parseQuantity(within)?.unit;
  return unit && measureOf(unit);
}

/** Of several columns of distances, those that are not plainly of another kind than the reach. */
export function fittingReach(names: readonly string[], columns: number[], options: ReadOptions): number[] {
  const wanted = measureOfReach(options);
  const fitting = columns.filter((column) => (measureInName(names[column]) ?? wanted) === wanted);
  return wanted && fitting.length > 0 ? fitting : columns;
}

function measureInName(name: string): "length" | "time" | undefined {
  const unit = unitInName(name);
  if (unit) return measureOf(unit);
  return /time|duration/i.test(name) ? "time" : /dist|len/i.test(name) ? "length" : undefined;
}

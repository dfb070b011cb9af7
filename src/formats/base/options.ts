// What the options of a reading ask for, taken together.
import { InputError, quote } from "../../model/errors.js";
import { seeksTrips } from "../../model/spec/rules.js";
import type { ReadOptions } from "./types.js";

/** The edges' attribute that the user named to measure by. */
export function lengthName({ distance, along }: ReadOptions): string | undefined {
  const name = distance ?? along;
  return name === undefined || name === "none" ? undefined : String(name);
}

export function asksForReach(options: ReadOptions): boolean {
  return (
    seeksTrips(options) ||
    (options.within ?? lengthName(options)) !== undefined ||
    (options.radius ?? "none") !== "none"
  );
}

export function sidesGiven({ sides, sites, places }: ReadOptions): 1 | 2 | undefined {
  if (sides === undefined) return sites || places ? 2 : undefined;
  if (String(sides) === "2") return 2;
  if (String(sides) !== "1") throw new InputError(`--sides must be 1 or 2, not ${quote(sides)}.`);
  if (sites || places) throw new InputError("--sides 1 is one set of vertices. Give its table with --vertices.");
  return 1;
}

export function asksForSides(options: ReadOptions): boolean {
  return sidesGiven(options) === 2;
}

// What the page and the report say about numbers and things.

import type { Problem } from "../model/problem.js";
import { isMeasured, unitOf } from "../model/reach/spread.js";
import { measureOf } from "../model/spec/units.js";
import { counted } from "../words/text.js";
import { tripInWords } from "../words/trips.js";
import type { Voice } from "../words/voice.js";
import { voiceOf } from "../words/voice.js";

// Fourteen digits hide the noise of a floating-point difference; whole numbers are shown in full.
const decimal = new Intl.NumberFormat("en", { maximumSignificantDigits: 14 });
const whole = new Intl.NumberFormat("en");
const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export function amount(value: number): string {
  return (Number.isInteger(value) ? whole : decimal).format(value);
}

export function roughly(value: number): string {
  return brief.format(value);
}

/** `a - b`, with no more decimals than they have. */
export function difference(a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) return a - b;
  const digits = 13 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  return Number((a - b).toFixed(Math.max(0, Math.min(100, digits))));
}

/** A part of a total, as the nearest percentage. */
export function share(part: number, total: number): string {
  return `${amount(Number(((100 * part) / total).toPrecision(2)))}%`;
}

/** Plain data, as workers and reports are given it. */
export interface Words extends Omit<Voice, "number"> {
  /** What demand is counted in: people, a column's name, or else places. */
  demand: readonly [string, string];
}

const PEOPLE = /pop|people|person|resident|inhabitant/i;
/** Their demands are of water and power. */
const UTILITIES = ["epanet", "matpower"];

/** `demandColumn` is the name that the user gave for it, if any. */
export function wordsFor(problem: Problem, demandColumn = "demand"): Words {
  const { number, ...terms } = voiceOf(problem);
  if (!problem.demand) return { ...terms, demand: terms.place };
  if (demandColumn.toLowerCase() === "demand") {
    const counts = problem.demand.every(Number.isInteger) && !UTILITIES.includes(problem.format ?? "");
    return { ...terms, demand: counts ? ["person", "people"] : ["unit of demand", "units of demand"] };
  }
  const name = /^\d+$/.test(demandColumn) ? "units" : demandColumn.toLowerCase().replaceAll("_", " ");
  return { ...terms, demand: PEOPLE.test(name) ? ["person", "people"] : [name, name] };
}

/** In metres, as a map would put it. */
export function metres(value: number): string {
  return value < 1000
    ? `${amount(Number(value.toPrecision(3)))} m`
    : `${amount(Number((value / 1000).toPrecision(3)))} km`;
}

/** A distance as the problem measures it, with its unit where that is known. */
export function distanceIn(problem: Problem, distance: number, { isGraph }: Words): string {
  if (!isMeasured(problem)) return counted(distance, isGraph ? "edge" : "link");
  return tripInWords(distance, unitOf(problem));
}

/** How a reach is measured, and so how to write one. */
export function reachHint({ distances, lat, streets }: Problem): string {
  if (streets?.unit) return `along the streets, such as ${measureOf(streets.unit) === "time" ? "8min" : "2km"}`;
  if (!distances) return lat ? "in a straight line, such as 5km" : "in the units of x and y";
  return `${distances.kind === "paths" ? "along the network" : "by the table"}, in ${distances.unit ?? "its own unit"}`;
}

export function sizeInWords(
  { vertexCount, siteCount }: Problem,
  { site, place, isGraph }: Words,
  edgeCount?: number,
): string {
  const edges = edgeCount ? `, ${counted(edgeCount, isGraph ? "edge" : "link")}` : "";
  if (siteCount === undefined) return counted(vertexCount, ...place) + edges;
  return `${counted(siteCount, ...site)}, ${counted(vertexCount - siteCount, ...place)}`;
}

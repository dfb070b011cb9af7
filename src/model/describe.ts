// A problem in sentences, for a plan's summary sheet, the report and the page.
import type { Problem } from "./problem.js";
import { hasReach } from "./reach/metric.js";
import { parseQuantity } from "./reach/units.js";
import { shareOf } from "./rules.js";
import { grouped } from "./words.js";

/** The call that gave a result. */
export type Question = "solve" | "cheapest" | "coverage";

/** One and many. */
export type Noun = readonly [string, string];

export interface Terms {
  isGraph: boolean;
  site: Noun;
  place: Noun;
}

const VERTEX: Noun = ["vertex", "vertices"];
const TABLES = ["csv", "xlsx", "geojson"];

/** Only what came as a bare graph is spoken of as one. */
export function termsOf(problem: Problem): Terms {
  const { siteCount, demand, lat, format = "", rules } = problem;
  const isSiting = (siteCount ?? demand ?? lat) !== undefined || hasReach(problem) || TABLES.includes(format);
  return isSiting && rules?.cover !== "edges"
    ? { isGraph: false, site: ["site", "sites"], place: ["place", "places"] }
    : { isGraph: true, site: VERTEX, place: VERTEX };
}

/** With commas between the thousands. */
export function figure(value: number): string {
  return String(value).replace(/^\d+/, (whole) => grouped(Number(whole)));
}

export function numbered(count: number, [one, many]: Noun): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

export function questionInWords(problem: Problem, question: Question): string {
  const { site, place } = termsOf(problem);
  const { budget, serve, cover, size, maxSize } = problem.rules ?? {};
  const everything = cover === "edges" ? "cover every edge" : `serve every ${place[0]}`;
  const demand = problem.demand ? "demand" : place[1];
  const money = budget === undefined ? "" : ` for at most ${figure(budget)}`;
  const count = size ?? maxSize;
  const which = `Which ${count === undefined ? site[1] : `${site[1]}, ${size === undefined ? "at most" : "exactly"} ${figure(count)},`}`;
  if (question === "solve") return `${which} ${everything} and earn the most${money}?`;
  if (question === "coverage") return `${which} serve the most ${demand}${money}?`;
  return `${which} ${serve === undefined ? everything : `serve ${shareInWords(serve)} of the ${demand}`} at the least cost?`;
}

export function shareInWords(serve: string | number): string {
  return `${Number((100 * shareOf(serve)).toPrecision(12))}%`;
}

/** Who serves whom, and what else was assumed: a sentence each. */
export function rulesInWords(problem: Problem): string[] {
  const { site, place } = termsOf(problem);
  const { vertexCount, siteCount, rules: { times = 1, total, minimal, target } = {} } = problem;
  const marked = (flags: Uint8Array | undefined, start: number, end: number | undefined, noun: Noun, what: string) => {
    const count = flags?.subarray(start, end).reduce((sum, flag) => sum + Number(flag > 0), 0) ?? 0;
    return count > 0 && `${numbered(count, noun)} ${what}.`;
  };
  const sentences = [
    reachInWords(problem),
    times > 1 && `A ${place[0]} is served once ${times} chosen ${site[1]} reach it.`,
    total && siteCount === undefined && `A chosen ${site[0]} does not serve itself.`,
    minimal && `No chosen ${site[0]} can be spared.`,
    target !== undefined && `The target is a profit of ${figure(target)}.`,
    marked(problem.required, 0, siteCount, site, "must be chosen"),
    marked(problem.forbidden, 0, siteCount, site, "may not be chosen"),
    marked(problem.exempt, siteCount ?? 0, vertexCount, place, "need not be served"),
    !problem.cost && `No costs were given, so each ${site[0]} costs 1.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function reachInWords(problem: Problem): string {
  const { isGraph, site, place } = termsOf(problem);
  const { distances, radius, siteCount, rules: { cover, hops = 1, within } = {} } = problem;
  const measure = !distances
    ? "in a straight line"
    : distances.kind === "paths"
      ? "by the shortest path"
      : "by the table";
  const common = within === undefined ? "" : distanceInWords(within, problem);
  const reach = `${radius ? `its own radius${common && `, or else ${common},`}` : common} ${measure}`;
  const joining = hasReach(problem) ? ` Each is joined to those within ${reach}.` : "";
  if (cover === "edges") return `An edge is covered if one of its ends is chosen.${joining}`;
  const serves = `A chosen ${site[0]} serves the ${place[1]}`;
  if (hasReach(problem) && hops === 1) return `${serves} within ${reach}.`;
  if (siteCount !== undefined) return `${serves} that it is paired with.`;
  return `${serves} up to ${numbered(hops, isGraph ? ["edge", "edges"] : ["link", "links"])} away.${joining}`;
}

/** A reach as it was given, with its unit or the data's. */
export function distanceInWords(within: string | number, { distances }: Problem): string {
  const quantity = parseQuantity(within);
  return quantity ? `${figure(quantity.amount)} ${quantity.unit ?? distances?.unit ?? ""}`.trim() : String(within);
}

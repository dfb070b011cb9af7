import type { Problem } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import { seeksTrips } from "../model/spec/rules.js";
import { grouped } from "./text.js";

// Sites and places are spoken of in a planner's words, and graphs in a graph's.

/** One and many. */
export type Noun = readonly [string, string];

export interface Voice {
  isGraph: boolean;
  site: Noun;
  place: Noun;
  /** What is chosen, and one of those that keeps the rules. */
  set: string;
  validSet: string;
  /** A graph's numbers are as a program would print them. */
  number(value: number): string;
  /** How the user names a rule, if not as the library does. */
  rule?(name: string): string;
}

const VERTEX: Noun = ["vertex", "vertices"];

/** Also that of the library's messages. */
export const OF_GRAPHS: Voice = {
  isGraph: true,
  site: VERTEX,
  place: VERTEX,
  set: "set",
  validSet: "valid set",
  number: String,
};

const OF_PLANS: Voice = {
  isGraph: false,
  site: ["site", "sites"],
  place: ["place", "places"],
  set: "plan",
  validSet: "plan",
  number: grouped,
};

const TABLES = ["csv", "xlsx", "geojson"];

/** For the page, the report and workbooks, only what came as a bare graph is spoken of as one. */
export function voiceOf(problem: Problem): Voice {
  const { siteCount, demand, lat, format = "", rules } = problem;
  const isSiting =
    (siteCount ?? demand ?? lat) !== undefined || hasReach(problem) || seeksTrips(rules) || TABLES.includes(format);
  return isSiting && rules?.cover !== "edges" ? OF_PLANS : OF_GRAPHS;
}

/** The command keeps a graph's words, unless there are sites and places, or towns with a demand and a reach. */
export function commandVoiceOf(problem: Problem): Voice {
  if (problem.siteCount !== undefined) return OF_PLANS;
  return (problem.demand && hasReach(problem)) || seeksTrips(problem.rules) ? voiceOf(problem) : OF_GRAPHS;
}

export function howMany(count: number, [one, many]: Noun, { number }: Voice): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

// The readers' messages name the command line's flags. The page has a control for each, under a plainer name.

import { namesIn } from "../../../../model/spec/checks.js";
import { flagOf } from "../../../../model/spec/options.js";
import { READ_OPTIONS } from "../../../../model/spec/reading.js";

const NAMES: Record<string, string> = {
  id: "Name",
  "skip-unplaced": "Leave out rows without a position",
  for: "For one file",
  existing: "Stands today",
  group: "District",
  "site-group": "Group of sites",
  lat: "Latitude",
  lon: "Longitude",
  within: "Reach",
  distance: "Distance or time",
  along: "Length along links",
  "edge-header": "Header of the links",
  "edge-sheet": "Sheet of the links",
  vertices: "Places that are also sites",
  sites: "Candidate sites",
  places: "Places to serve",
};

const FLAGS = [...namesIn(READ_OPTIONS).map(flagOf), "--within", "--vertices", "--sites", "--places"];
const MENTION = new RegExp(`(?<= )(${FLAGS.join("|")})(?![\\w-])(?: [A-Z]{3,}\\b)?`, "g");

/** The name of the control for a flag, or for a column's role. */
export function controlName(flag: string): string {
  const word = (flag.startsWith("--") ? flag : flagOf(flag)).slice(2);
  return NAMES[word] ?? word[0].toUpperCase() + word.slice(1).replaceAll("-", " ");
}

const PLAIN: Record<string, string> = {
  vertex: "place",
  vertices: "places",
  edge: "link",
  edges: "links",
  "an edge": "a link",
  graph: "network",
};
/** Quotes are matched only to be passed over: they hold the user's own words, as does a file's name. */
const GRAPH_TERM = /"[^"]*"|(?<=^| )(an edge|vertex|vertices|edges?|graph)(?![\w-]|\.\w)/g;

/** `isGraph` keeps the words of graphs. */
export function inPageTerms(message: string, isGraph = false): string {
  const named = message
    .replace(MENTION, (_, flag) => `“${controlName(flag)}”`)
    .replaceAll("” “", "” and “")
    .replace(/(?<=^|: )within\b/, "The reach")
    .replace("that --help lists", "that the manual lists");
  return isGraph ? named : named.replace(GRAPH_TERM, (term) => PLAIN[term] ?? term);
}

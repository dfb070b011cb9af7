import { InvalidArgumentError, Option } from "commander";
import type { Settings } from "../batch/question.js";
import { READ_FLAGS } from "../formats/flags.js";
import { ENGINES } from "../model/options.js";
import { GOALS, shareOf } from "../model/rules.js";

/** What the commands that read a graph are given: the library's options, with paths in place of files. */
export interface Flags extends Settings {
  vertices?: string;
  sites?: string;
  places?: string;
  decomposition?: string;
  vertexCover?: string;
  /** Another name for `cost`. */
  weight?: string;
  json?: boolean;
  verbose?: boolean;
  output?: string;
  report?: string;
}

type Parser = (text: string) => unknown;

const READING = "Reading files:";
const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

export function amount(text: string, advice = "Give a number, 0 or more, such as 2500 or 0.75."): number {
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : refuse(advice);
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Parser {
  const range = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
  return (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : refuse(`Give a whole number${range}.`);
}

function seconds(text: string): number | "none" {
  return text === "none" ? text : amount(text, "Give a number of seconds, or none.");
}

function fraction(text: string): number {
  const advice = "Give a fraction below 1 or a percentage, such as 0.01 or 1%.";
  const value = text.endsWith("%") ? amount(text.slice(0, -1), advice) / 100 : amount(text, advice);
  return value < 1 ? value : refuse(advice);
}

function share(text: string): number {
  return shareOf(text) <= 1 ? shareOf(text) : refuse("Give a percentage or a fraction up to 1, such as 95% or 0.95.");
}

function distance(text: string): string | number {
  return DECIMAL.test(text) ? Number(text) : text;
}

export function flag(usage: string, help: string, values?: Parser | readonly string[]): Option {
  const option = new Option(usage, help);
  if (typeof values === "function") return option.argParser((text) => values(text));
  return values ? option.choices(values) : option;
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export const budgetFlag = (help = "the most that the chosen vertices may cost together") =>
  flag("-b, --budget <N>", help, amount);
export const targetFlag = (help = "only decide whether this profit can be reached") =>
  flag("--target <D>", help, amount);
export const serveFlag = (help = "serve only this share of the demand, such as 95%") =>
  flag("--serve <SHARE>", help, share);
export const goalFlag = (help: string) => flag("--goal <GOAL>", help, GOALS);
export const verticesFlag = () =>
  flag(
    "--vertices <TABLE>",
    "a row for each vertex: id, cost, profit, and optionally required, forbidden, exempt, lat, lon, x, y",
  );
export const tableFlags = () => [
  verticesFlag(),
  flag("--sites <TABLE>", "a row for each site, which may be chosen and needs no service"),
  flag("--places <TABLE>", "a row for each place, which needs service and cannot be chosen"),
];
export const jsonFlag = () => flag("--json", "print JSON in place of the summary");
export const verboseFlag = () => flag("--verbose", "say on standard error what each stage of the solver does");
export const reportFlag = () => flag("--report <FILE>", "write a page to share, as one .html file");

export const ruleFlags = () =>
  group("Rules:", [
    flag("--size <K>", "choose exactly K vertices", wholeNumber(0)),
    flag("--max-size <K>", "choose at most K vertices", wholeNumber(0)),
    flag("--minimal", "no chosen vertex can be removed, required ones aside"),
    flag("--cover <WHAT>", "what must be covered; edges is Vertex Cover Knapsack", ["vertices", "edges"]),
    flag("--hops <R>", "a chosen vertex serves those up to R edges away", wholeNumber(0)),
    flag(
      "--within <DISTANCE>",
      "serve up to this far: 2km, 500m, 1mi, 10min, or a number in the data's unit",
      distance,
    ),
    flag("--times <K>", "a vertex is served once K chosen vertices reach it", wholeNumber(1)),
    flag("--total", "a chosen vertex does not serve itself"),
    flag("--directed", "an edge lets only its source serve its target").conflicts("undirected"),
    flag("--undirected", "ignore the direction that the file declares"),
  ]);

const memoryFlag = () => flag("--memory-limit <MB>", "megabytes, reading included (default: 2048)", wholeNumber(1));

export const limitFlags = () => [
  flag("-t, --time-limit <S>", "seconds, reading included, or none (default: 60)", seconds),
  flag("--gap <G>", "stop this close to the bound, such as 0.01 or 1% (default: 0)", fraction),
  memoryFlag(),
  flag("--threads <N>", "for one solve (default: the machine's cores; in a batch, 1)", wholeNumber(1)),
  flag("--seed <N>", "for the search's random choices (default: fixed)", wholeNumber(0)),
  flag("--engine <NAME>", "the method; by default auto", ENGINES),
];

export const solverFlags = () =>
  group("Solving:", [
    ...limitFlags(),
    flag("--decomposition <FILE>", "a PACE .td file, for the treewidth engine"),
    flag("--vertex-cover <FILE>", "a list of vertices, for the vertex-cover engine"),
  ]);

export const readFlags = () =>
  group(READING, [
    ...READ_FLAGS.map(({ flag: name, value, help }) => flag(value ? `${name} <${value}>` : name, help)),
    flag("--weight <NAME>", "the same as --cost").conflicts("cost"),
    flag("--default-cost <N>", "the cost of a vertex that has none", amount),
    flag("--default-profit <N>", "the profit of a vertex that has none", amount),
  ]);

/** For a command that reads, and does not solve. */
export const readOnlyFlags = () => [...readFlags(), memoryFlag().helpGroup(READING)];

/** All that says what to solve and how: the columns that a table of scenarios may have. */
export const scenarioFlags = () => [
  ...tableFlags(),
  budgetFlag(),
  targetFlag(),
  serveFlag("for the command cheapest: the share of the demand to serve"),
  ...ruleFlags(),
  ...solverFlags(),
  ...readFlags(),
];

export const DEFAULT_WAIT_SECONDS = 300;

export const redisFlag = (help: string) => flag("--redis <URL>", `${help}: redis://HOST:PORT/DB`);
export const waitFlag = () =>
  flag("--wait <S>", `seconds to wait for a worker or a lost Redis (default: ${DEFAULT_WAIT_SECONDS})`, amount);
export const jobsFlag = () =>
  flag("-j, --jobs <N>", "scenarios to solve at once (default: the machine's cores)", wholeNumber(1, 1024));

export const EXPORTS = ["lp", "mps", "json", "gr", "td"] as const;

/** `export` has a `--to` of its own. */
export const exportReadFlags = () =>
  readOnlyFlags().map((option) =>
    option.long === "--to" ? flag("--to-column <NAME>", option.description).helpGroup(READING) : option,
  );

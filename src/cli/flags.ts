import { InvalidArgumentError, Option } from "commander";
import type { TaskSettings } from "../batch/question.js";
import type { Check, Declaration } from "../model/spec/checks.js";
import { shareOf } from "../model/spec/checks.js";
import { flagOf, OPTION_NAMES, OPTIONS } from "../model/spec/options.js";
import { EXTRAS } from "../model/spec/questions/question.js";
import type { Question } from "../model/spec/questions.js";
import { refuses } from "../model/spec/questions.js";
import { READ_OPTIONS } from "../model/spec/reading.js";
import type { RuleName } from "../model/spec/rules.js";
import { COMMON_RULES, goesBy, RULE_NAMES, RULES } from "../model/spec/rules.js";
import type { Paths } from "./files.js";

/** What the commands that read a graph are given: the library's options, with paths in place of files. */
export interface Flags extends TaskSettings {
  vertices?: Paths;
  sites?: Paths;
  places?: Paths;
  decomposition?: string;
  vertexCover?: string;
  start?: string;
  /** Another name for `cost`. */
  weight?: string;
  json?: boolean;
  verbose?: boolean;
  output?: string;
  report?: string;
  title?: string;
  notes?: string;
  appendix?: boolean;
}

export interface FrontierFlags extends Flags {
  points?: number;
  sets?: boolean;
  csv?: boolean;
  redis?: string;
  wait?: number;
}

type Parser = (text: string) => unknown;

const READING = "Reading files:";
const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

export function amountIn(text: string, advice = "Give a number, 0 or more, such as 2500 or 0.75."): number {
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
  return text === "none" ? text : amountIn(text, "Give a number of seconds, or none.");
}

function fraction(text: string): number {
  const advice = "Give a fraction below 1 or a percentage, such as 0.01 or 1%.";
  const value = text.endsWith("%") ? amountIn(text.slice(0, -1), advice) / 100 : amountIn(text, advice);
  return value < 1 ? value : refuse(advice);
}

function share(text: string): number {
  return shareOf(text) <= 1 ? shareOf(text) : refuse("Give a percentage or a fraction up to 1, such as 95% or 0.95.");
}

function distance(text: string): string | number {
  return DECIMAL.test(text) ? Number(text) : text;
}

const PARSERS: Record<Check["kind"], (check: Check) => Parser | readonly string[] | undefined> = {
  amount: () => amountIn,
  whole: ({ least = 0, most = Infinity }) => wholeNumber(least, Math.min(most, Number.MAX_SAFE_INTEGER)),
  choice: ({ choices }) => choices as string[],
  distance: () => distance,
  share: () => share,
  seconds: () => seconds,
  fraction: () => fraction,
  flag: () => undefined,
  text: () => undefined,
};

function declaredFlag(name: string, { check, short, value, help }: Declaration): Option {
  return flag(
    `${short ? `-${short}, ` : ""}${flagOf(name)}${value ? ` <${value}>` : ""}`,
    help,
    PARSERS[check.kind](check),
  );
}

export function ruleFlag(name: RuleName, help = RULES[name].help): Option {
  return declaredFlag(name, { ...RULES[name], help });
}

function optionFlag(name: keyof typeof OPTIONS): Option {
  const option: Declaration = OPTIONS[name];
  return declaredFlag(name, {
    ...option,
    help: option.help + (option.fallback === undefined ? "" : ` (default: ${option.fallback})`),
  });
}

export function flag(usage: string, help: string, values?: Parser | readonly string[]): Option {
  const option = new Option(usage, help);
  if (typeof values === "function") return option.argParser((text) => values(text));
  return values ? option.choices(values) : option;
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

/** Given again, it adds a file. */
const tableFlag = (usage: string, help: string) =>
  new Option(usage, help).argParser((file, before?: Paths) => (before === undefined ? file : [before, file].flat()));

export const verticesFlag = () =>
  tableFlag(
    "--vertices <TABLE>",
    "a row for each vertex: id, cost, profit, and optionally required, forbidden, exempt, lat, lon, x, y",
  );
export const tableFlags = () => [
  verticesFlag(),
  tableFlag("--sites <TABLE>", "a row for each site, which may be chosen and needs no service; may be repeated"),
  tableFlag("--places <TABLE>", "a row for each place, which needs service and cannot be chosen; may be repeated"),
];
export const startFlag = () => flag("--start <FILE>", "a plan to start from, in any form that verify takes");

export const jsonFlag = () => flag("--json", "print JSON in place of the summary");

export const reportFlags = () => [
  flag("--report <FILE>", "write a page to share or print, as one .html file"),
  flag("--title <TEXT>", "the report's title"),
  flag("--notes <TEXT>", "your own words under that title"),
  flag("--no-appendix", "keep the report to its first page"),
];

/** The columns of a real plan, each before the rules that need it. */
const OF_PLANS = ["existing", "group", "siteGroup", "capacity"] as const;
const columnOf = (name: RuleName) => (name === "capacityEach" ? "capacity" : RULES[name].needs);

/** A question still knows the flags that it refuses, so that it can say why. */
export const ruleFlags = (question?: Question) => [
  ...group("Rules:", [
    ...COMMON_RULES.filter((name) => !columnOf(name)).map((name) =>
      ruleFlag(name).hideHelp(question !== undefined && refuses(question, name)),
    ),
    declaredFlag("directed", READ_OPTIONS.directed).conflicts("undirected"),
    declaredFlag("undirected", READ_OPTIONS.undirected),
  ]),
  ...group(
    "Today's sites, groups and capacities:",
    OF_PLANS.flatMap((role) => [
      declaredFlag(role, READ_OPTIONS[role]),
      ...RULE_NAMES.filter((name) => columnOf(name) === role).map((name) =>
        ruleFlag(name).hideHelp(question !== undefined && !goesBy(question, name)),
      ),
    ]),
  ),
];

export const extraFlags = () =>
  group(
    "How firm a plan is:",
    EXTRAS.map((name) => ruleFlag(name)),
  );

/** Those that some questions take and others do not, and that no group of flags has. */
export const isOwnRule = (name: RuleName) =>
  name !== "goal" && !COMMON_RULES.includes(name) && !columnOf(name) && !EXTRAS.some((extra) => extra === name);

export const solverFlags = () =>
  group("Solving:", [
    ...OPTION_NAMES.map(optionFlag),
    flag("--decomposition <FILE>", "a PACE .td file, for the treewidth engine"),
    flag("--vertex-cover <FILE>", "a list of vertices, for the vertex-cover engine"),
  ]);

export const readFlags = () =>
  group(READING, [
    ...Object.entries(READ_OPTIONS).flatMap(([name, option]) =>
      name.endsWith("directed") || OF_PLANS.some((role) => role === name)
        ? []
        : name === "for"
          ? declaredFlag(name, option).argParser((text, before?: string) => (before ? `${before};${text}` : text))
          : declaredFlag(name, option),
    ),
    flag("--weight <NAME>", "the same as --cost").conflicts("cost"),
  ]);

/** For a command that reads, and does not solve. */
export const readOnlyFlags = () => [...readFlags(), optionFlag("memoryLimit").helpGroup(READING)];

/** All that says what to solve and how: the columns that a table of scenarios may have. */
export const scenarioFlags = () => [
  ...tableFlags(),
  ...RULE_NAMES.filter(isOwnRule).map((name) => ruleFlag(name)),
  ...ruleFlags(),
  ...extraFlags(),
  startFlag(),
  ...solverFlags(),
  ...readFlags(),
];

export const DEFAULT_WAIT_SECONDS = 300;

export const redisFlag = (help: string) => flag("--redis <URL>", `${help}: redis://HOST:PORT/DB`);
export const waitFlag = () =>
  flag("--wait <S>", `seconds to wait for a worker or a lost Redis (default: ${DEFAULT_WAIT_SECONDS})`, amountIn);
export const jobsFlag = () =>
  flag("-j, --jobs <N>", "scenarios to solve at once (default: the machine's cores)", wholeNumber(1, 1024));

export const EXPORTS = ["lp", "mps", "opb", "json", "gr", "td", "distances"] as const;

/** `export` has a `--to` of its own. */
export const exportReadFlags = () =>
  readOnlyFlags().map((option) =>
    option.long === "--to" ? flag("--to-column <NAME>", option.description).helpGroup(READING) : option,
  );

import { InputError, quote } from "../../model/errors.js";
import type { Role } from "../../model/spec/columns.js";
import { CHOOSABLE_ROLES, COLUMNS, NUMBER_ROLES, ROLES } from "../../model/spec/columns.js";
import { flagOf } from "../../model/spec/options.js";
import { wordsOf } from "../../model/spec/units.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { nearestMatch } from "../base/ids.js";
import type { ReadOptions } from "../base/types.js";
import { fileOf, placeOf, type Table } from "./table.js";

/** What particular programs call them. Such a name counts only in a table that has none of the usual ones. */
const OTHER_NAMES: Partial<Record<Role, RegExp>> = {
  label: /^stopname$/,
  lat: /^(stop|point|site|store|station|node|decimal|centroid|cent(er|re)|intpt|geo|gps|wgs84)lat(itude)?\d*$|^lat(itude)?(dd|deg|degrees|wgs84)$/,
  lon: /^(stop|point|site|store|station|node|decimal|centroid|cent(er|re)|intpt|geo|gps|wgs84)(lng|long?|longitude)\d*$|^(long?|longitude)(dd|deg|degrees|wgs84)$/,
  x: /^(point|coord|pos|centroid|inside|utm)x$|^x(coord|coordinate|pos|utm)$|^eastings$/,
  y: /^(point|coord|pos|centroid|inside|utm)y$|^y(coord|coordinate|pos|utm)$|^northings$/,
  from: /^(from|start|source|f|hv|us)(bus|node|stop|station|junction|vertex)(id|name|no)?$|^(bus|node)from$/,
  to: /^(to|end|target|t|lv|ds)(bus|node|stop|station|junction|vertex)(id|name|no)?$|^(bus|node)to$/,
};
/** Most names are passed over by this one pattern, and a small solve then compiles none of those above. */
const MAY_BE_OTHER = /l(at|on|ng)|bus|node|st(op|ation)|junction|vertex|ings$|.[xy]$|^[xy]./;

function isOtherName(simple: string, role: Role): boolean {
  return (
    simple.length > 3 && role in OTHER_NAMES && MAY_BE_OTHER.test(simple) && OTHER_NAMES[role]?.test(simple) === true
  );
}

/** What a column of numbers holds. The last two belong to edges. */
export type NumberRole = (typeof NUMBER_ROLES)[number] | "distance" | "length";

export function isNumberRole(role: string): boolean {
  return NUMBER_ROLES.some((each) => each === role);
}

const DISTANCE_WORD =
  /^(distances?|dist|length|len|(travel|drive|walk)?times?|durations?|kms?|kilomet(re|er)s|met(re|er)s|miles|minutes|mins|seconds|hours)$/;
const NO_DISTANCE_WORD = /^(id|rank|start|end|stamp|zone|date|departure|arrival|per|h)$/;

/** Whether a column of edges is plainly a distance or a time. QNEAT and pgRouting call theirs a total cost. */
export function isDistanceName(name: string): boolean {
  const words = wordsOf(name);
  if (/^(total|agg) cost$|^min$|^duration h$/.test(words.join(" "))) return true;
  return words.some((word) => DISTANCE_WORD.test(word)) && !words.some((word) => NO_DISTANCE_WORD.test(word));
}

function folded(name: string): string {
  return name.normalize().toLowerCase().replace(/\s+/g, " ").trim();
}

/** Drops case, punctuation and units: `Cost (EUR)` and `cost_usd` are both `cost`. */
export function simplified(name: string): string {
  // The patterns below take milliseconds to compile, which a small solve would notice.
  if (/^[a-z\d]*$/.test(name)) return name;
  return folded(name.slice(0, 200))
    .replace(/\(.*\)|\[.*\]|[ _](in )?(usd|eur|gbp)$/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The column that the user named for the role, if any. */
export function choiceFor(role: Role, options: ReadOptions): string | undefined {
  const choosable = CHOOSABLE_ROLES.find((each) => each === role);
  const choice = choosable && options[choosable];
  return choice === undefined || choice === null ? undefined : String(choice);
}

/** The roles that a column of this name could have. */
export function rolesOf(name: string, options: ReadOptions): Role[] {
  const simple = simplified(name);
  return ROLES.filter((role) => {
    const choice = choiceFor(role, options);
    return (
      COLUMNS[role].names.some((usual) => usual === simple) ||
      isOtherName(simple, role) ||
      (choice !== undefined && folded(choice) === folded(name))
    );
  });
}

const FLAG_LIKE_NAMES = {
  required: /^(is)?(requi|mandator|compulsor|must(have|choose|open|include)?$|forced|exist|already|built$|lockedin)/,
  forbidden: /^(is)?(forbid|prohibit|banned|exclude|notallowed|lockedout)/,
  exempt: /^(is)?e[xc]+emp/,
};

/** The flag that a column's name resembles, though it is not read as one. */
export function flagMeantBy(name: string): string | undefined {
  const simple = simplified(name);
  return Object.entries(FLAG_LIKE_NAMES).find(([flag, pattern]) => simple !== flag && pattern.test(simple))?.[0];
}

/** The column of this name or number, or -1. */
export function findColumn({ names }: Pick<Table, "names">, choice: string): number {
  const spellings = [(name: string) => name, folded, simplified];
  for (const spell of spellings) {
    const matches = names.flatMap((name, column) => (spell(name) === spell(choice) ? [column] : []));
    if (matches.length === 1 && spell(choice) !== "") return matches[0];
  }
  return /^[1-9]\d*$/.test(choice) && Number(choice) <= names.length ? Number(choice) - 1 : -1;
}

export function noSuchColumn(
  table: Pick<Table, "file" | "sheet" | "names" | "spreadsheet">,
  role: Role | "distance" | "along",
  choice: string,
): InputError {
  const what = table.spreadsheet ? "column" : "vertex attribute";
  const twins = table.names.flatMap((name, column) => (folded(name) === folded(choice) ? [column + 1] : []));
  if (twins.length > 1) {
    const advice = `Choose by number: ${twins.map((twin) => `${flagOf(role)} ${twin}`).join(" or ")}.`;
    return new InputError(`more than one ${what} is named ${quote(choice)}. ${advice}`, { file: fileOf(table) });
  }
  const offer =
    table.names.length === 0
      ? " Give a table of vertices with --vertices."
      : `${nearestMatch(choice, table.names)} There are ${listed(table.names, 20)}.`;
  return new InputError(`there is no ${what} ${quote(choice)} for ${flagOf(role)}.${offer}`, { file: fileOf(table) });
}

/** The columns with a usual name for the role, the most usual first, leaving out those chosen for other roles. */
export function usualColumns(table: Pick<Table, "names">, role: Role, options: ReadOptions): number[] {
  const chosen = ROLES.flatMap((other) => {
    const choice = choiceFor(other, options);
    return choice === undefined ? [] : [findColumn(table, choice)];
  });
  const simple = table.names.map(simplified);
  const usual = COLUMNS[role].names.flatMap((usual) =>
    simple.flatMap((name, column) =>
      name === usual && (name === role || role === "demand" || !chosen.includes(column)) ? [column] : [],
    ),
  );
  if (usual.length > 0) return usual;
  return [...simple.keys()].filter((column) => isOtherName(simple[column], role) && !chosen.includes(column));
}

/** Names that are too short to mean the ends of an edge unless both are there: those of OSMnx and R. */
const END_PAIRS = [
  ["u", "v"],
  ["v1", "v2"],
  ["x1", "x2"],
];

export function pairedEnds({ names, headless }: Table): [number, number] | undefined {
  const simple = names.map(simplified);
  const pair = END_PAIRS.find((ends) => ends.every((end) => simple.includes(end)));
  return pair && !headless ? [simple.indexOf(pair[0]), simple.indexOf(pair[1])] : undefined;
}

/** The two ends, where the names alone tell them. */
export function usualEnds(table: Table, options: ReadOptions): [number, number] | undefined {
  const [[from], [to]] = [usualColumns(table, "from", options), usualColumns(table, "to", options)];
  return from !== undefined && to !== undefined ? [from, to] : pairedEnds(table);
}

export function hasPositions(table: Table, options: ReadOptions): boolean {
  const has = (role: Role) => table.names.some((name) => rolesOf(name, options).includes(role));
  return (has("lat") && has("lon")) || (has("x") && has("y")) || (options.lat ?? options.x) !== undefined;
}

/** Graph files use a name such as "value" for anything, so there it counts only if it holds some number. */
function mayServe({ spreadsheet, names, columns }: Table, column: number, role: Role): boolean {
  if (spreadsheet || (role !== "cost" && role !== "profit") || simplified(names[column]) === role) return true;
  return columns[column].some(
    (cell: unknown) => typeof cell === "number" || (typeof cell === "string" && /\d/.test(cell)),
  );
}

/** The column that the user chose for the role, or else the one with a usual name, or -1. */
export function columnFor(table: Table, role: Role, context: Context): number {
  const choice = choiceFor(role, context.options);
  if (choice !== undefined) {
    const column = findColumn(table, choice);
    if (column < 0 && choice !== "none") throw noSuchColumn(table, role, choice);
    return column;
  }
  const candidates = usualColumns(table, role, context.options).filter((column) => mayServe(table, column, role));
  // In a plan, the columns that were read come first, and the user's own follow.
  const isPlan = table.names.includes("servedBy") && table.names[candidates[0]] === role;
  if (candidates.length < 2 || role === "label" || isPlan) return candidates[0] ?? -1;
  const names = candidates.map((column) => table.names[column]);
  const flag = CHOOSABLE_ROLES.some((each) => each === role) ? `Choose with --${role} NAME or NUMBER.` : "Rename one.";
  if (names.filter((name) => simplified(name) === role).length !== 1) {
    throw new InputError(`the ${role} column could be any of ${listed(names)}. ${flag}`, placeOf(table));
  }
  context.warn(`took ${quote(names[0])} as the ${role}, and not ${listed(names.slice(1))}. ${flag}`, placeOf(table));
  return candidates[0];
}
